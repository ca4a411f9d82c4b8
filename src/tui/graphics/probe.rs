//! What the terminal can show. Nothing waits for its answers: the first frames are characters,
//! and pixels follow if the answers allow them.

use std::time::{Duration, Instant};

use crate::render::Charset;
use crate::render::palette::Rgb;
use crate::tui::input::Reply;
use crate::tui::terminal;
use crate::tui::widgets::{Depth, Theme};

/// Asks for kitty's protocol, the background and the number of sixel colours.
const ABILITIES: &str = "\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\\x1b]11;?\x1b\\\x1b[?1;1;0S";
/// Asks for the size of a cell, and then for the attributes, with which every terminal answers last.
const CELL_AND_ATTRIBUTES: &str = "\x1b[16t\x1b[c";
/// Answers that are owed this long after the question are no longer expected.
const PATIENCE: Duration = Duration::from_millis(500);
/// For a protocol that was asked for by name, on a terminal that does not say.
const USUAL_CELL: (u16, u16) = (10, 20);
const USUAL_BACKGROUND: Rgb = Rgb(0x16, 0x18, 0x1c);

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Graphics {
    /// Pixels where the terminal is sure to have them, and otherwise characters
    Auto,
    Kitty,
    Sixel,
    Iterm2,
    Off,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Protocol {
    Kitty,
    Sixel,
    Iterm2,
}

/// All that an image depends on, besides its figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Canvas {
    pub protocol: Protocol,
    /// The width and height of a character, in pixels.
    pub cell: (u16, u16),
    pub background: Rgb,
}

#[derive(Default)]
struct Answers {
    kitty: bool,
    /// `None` until the attributes have come.
    sixel: Option<bool>,
    few_colours: bool,
    cell: Option<(u16, u16)>,
    background: Option<Rgb>,
}

pub struct Probe {
    wanted: Graphics,
    answers: Answers,
    asked: bool,
    /// When the latest question was put, until its last answer comes.
    owed_since: Option<Instant>,
}

fn variable(name: &str) -> String {
    std::env::var(name).unwrap_or_default()
}

impl Probe {
    pub fn new(wanted: Graphics, theme: Theme) -> Self {
        // A multiplexer answers for itself, and may or may not pass an image on.
        let term = variable("TERM");
        let multiplexed = ["TMUX", "STY", "ZELLIJ"].iter().any(|name| !variable(name).is_empty())
            || ["tmux", "screen"].iter().any(|name| term.starts_with(name));
        let plain = theme.depth == Depth::None || theme.charset == Charset::Ascii;
        let unsure = multiplexed || plain || !cfg!(unix);
        let wanted = if wanted == Graphics::Auto && unsure { Graphics::Off } else { wanted };
        Self { wanted, answers: Answers::default(), asked: false, owed_since: None }
    }

    /// What to ask at the start, and after a resize, which may be one of the font.
    pub fn question(&mut self) -> Option<String> {
        let question = match std::mem::replace(&mut self.asked, true) {
            _ if self.wanted == Graphics::Off || !cfg!(unix) => return None,
            false => format!("{ABILITIES}{CELL_AND_ATTRIBUTES}"),
            true => self.answers.cell.map(|_| CELL_AND_ATTRIBUTES.into())?,
        };
        self.owed_since = Some(Instant::now());
        Some(question)
    }

    /// How much longer an answer is worth waiting for before the terminal is given back, so that
    /// the shell does not take it for typing.
    pub fn patience(&self) -> Option<Duration> {
        PATIENCE.checked_sub(self.owed_since?.elapsed())
    }

    pub fn hear(&mut self, reply: Reply) {
        match reply {
            Reply::Kitty => self.answers.kitty = true,
            Reply::SixelColours(count) => self.answers.few_colours = count < 256,
            Reply::Cell(width, height) => self.answers.cell = Some((width, height)),
            Reply::Background(r, g, b) => self.answers.background = Some(Rgb(r, g, b)),
            Reply::Attributes { sixel } => {
                (self.answers.sixel, self.owed_since) = (Some(sixel), None)
            }
        }
    }

    pub fn give_up(&mut self) {
        self.wanted = Graphics::Off;
    }

    /// `None` for characters.
    pub fn canvas(&self) -> Option<Canvas> {
        let is_credible =
            |(width, height): &(u16, u16)| (2..=64).contains(width) && (4..=128).contains(height);
        let cell = self
            .answers
            .cell
            .filter(is_credible)
            .or_else(|| terminal::cell_size().filter(is_credible));
        let protocol = match self.wanted {
            Graphics::Off => return None,
            Graphics::Auto => cell.and(self.detected())?,
            Graphics::Kitty => Protocol::Kitty,
            Graphics::Sixel => Protocol::Sixel,
            Graphics::Iterm2 => Protocol::Iterm2,
        };
        let background = self.answers.background.unwrap_or(USUAL_BACKGROUND);
        Some(Canvas { protocol, cell: cell.unwrap_or(USUAL_CELL), background })
    }

    fn detected(&self) -> Option<Protocol> {
        let sixel = self.answers.sixel? && !self.answers.few_colours;
        // WezTerm and Konsole answer as kitty does, but lack the placeholders that place an image.
        if ["iTerm.app", "WezTerm"].contains(&&*variable("TERM_PROGRAM"))
            || variable("LC_TERMINAL") == "iTerm2"
        {
            Some(Protocol::Iterm2)
        } else if self.answers.kitty && variable("KONSOLE_VERSION").is_empty() {
            Some(Protocol::Kitty)
        } else {
            sixel.then_some(Protocol::Sixel)
        }
    }
}
