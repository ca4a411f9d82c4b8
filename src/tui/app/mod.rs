//! The explorer's state, and how input changes it: key → action → state. It holds the selection
//! and the list of panes, and knows none of their insides.

mod bindings;
mod chrome;
mod deck;
mod exports;
mod field_list;
mod help;
mod layouts;
mod mouse;
mod prompt;
mod view;

use std::path::PathBuf;

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};

use super::input::{Input, Key};
use super::keys::{self, Legend, moved};
use super::pane::{Context, Pane, Wish};
use super::panes;
use super::selection::Selection;
use super::widgets::{Depth, Map, PlacedScene, Theme};
use super::work::{Task, Update};
use crate::math::{Error, Field, Result};
use crate::parse::number;
use crate::render::notation::join;
use crate::report::subject;
use crate::system::file::{self, Existing, Found};
use bindings::Action;
use deck::Deck;
use exports::{Destination, Exported, Exports};
use prompt::{Edit, Prompt, Purpose};

enum Mode {
    Browsing,
    Prompt(Prompt),
    /// Whether to replace this file.
    Confirm(PathBuf),
    Help {
        scroll: usize,
    },
}

/// A message in the status line.
enum Notice {
    Info(String),
    Error(String),
}

/// What the app asks of the world outside.
pub enum Effect {
    Start(Task),
    Copy(String),
    Mouse(bool),
    Redraw,
    Suspend,
    Quit,
}

/// Whether figures can be real pixels, and whether they are wanted so.
#[derive(Default)]
struct Pixels {
    /// The height of a cell over its width, if the terminal has pixels.
    aspect: Option<f64>,
    /// How the terminal lets figures be drawn, and why.
    explanation: String,
    switched_off: bool,
}

pub struct App {
    selection: Selection,
    deck: Deck,
    mode: Mode,
    notice: Option<Notice>,
    theme: Theme,
    pixels: Pixels,
    /// What the last frame showed.
    map: Map,
    mouse: bool,
    /// The figure that is being dragged, and where the mouse was last.
    drag: Option<(Rect, Position)>,
    exports: Exports,
    /// Whether to quit as soon as the exports are written.
    leaving: bool,
    effects: Vec<Effect>,
}

impl App {
    /// `notes` are shown in the status line at the start.
    pub fn new(fields: Vec<&'static Field>, notes: &[String], theme: Theme, mouse: bool) -> Self {
        Self {
            selection: Selection::new(fields),
            deck: Deck::new(panes::all(theme)),
            mode: Mode::Browsing,
            notice: (!notes.is_empty()).then(|| Notice::Info(notes.join(" "))),
            theme,
            pixels: Pixels::default(),
            map: Map::default(),
            mouse,
            drag: None,
            exports: Exports::default(),
            leaving: false,
            effects: Vec::new(),
        }
    }

    pub fn update(&mut self, input: Input) {
        match (input, &mut self.mode) {
            (Input::Key(key), _) => self.press(key),
            (Input::Mouse(event), _) => mouse::point(self, event),
            (Input::Resize(width, height), _) => self.deck.size = Size::new(width, height),
            (Input::Paste(text), Mode::Prompt(prompt)) => {
                self.notice =
                    prompt.paste(&text).err().map(|error| Notice::Error(error.to_string()))
            }
            (Input::Paste(_), Mode::Browsing) => {
                self.inform("To paste a number, first press n, c or /.")
            }
            (Input::Paste(_) | Input::Reply(_), _) => {}
        }
        self.schedule();
    }

    /// Takes in whatever the work has sent.
    pub fn receive(&mut self) {
        self.deck.receive(&mut self.selection);
        self.exports.news().into_iter().for_each(|update| self.hear_export(update));
        if self.leaving && self.exports.is_idle() {
            self.effects.push(Effect::Quit);
        }
        self.schedule();
    }

    /// Draws the screen, with the figures that it leaves to images, and keeps its map for the input
    /// that follows.
    pub fn frame(&mut self) -> (Buffer, Vec<PlacedScene>) {
        let mut buffer = Buffer::empty(Rect::from((Position::ORIGIN, self.deck.size)));
        self.map = view::draw(self, &mut buffer);
        self.deck.remember(&self.map);
        (buffer, std::mem::take(&mut self.map.images))
    }

    /// Says whether the terminal has pixels, with cells of this height over their width, and why.
    pub fn offer_pixels(&mut self, aspect: Option<f64>, explanation: String) {
        (self.pixels.aspect, self.pixels.explanation) = (aspect, explanation);
        self.theme.pixels = aspect.filter(|_| !self.pixels.switched_off);
        // A terminal that has pixels has the colours for their legend too.
        if aspect.is_some() && self.theme.depth == Depth::Basic {
            self.theme.depth = Depth::Indexed;
        }
        self.schedule();
    }

    fn toggle_pixels(&mut self) {
        self.pixels.switched_off = self.theme.pixels.is_some();
        self.theme.pixels = self.pixels.aspect.filter(|_| !self.pixels.switched_off);
        self.inform(self.how_figures_are_drawn());
    }

    fn how_figures_are_drawn(&self) -> String {
        match self.pixels.switched_off {
            true => "Figures are characters. Press p for pixels again.".into(),
            false => format!("Figures are {}.", self.pixels.explanation),
        }
    }

    pub fn take_effects(&mut self) -> Vec<Effect> {
        std::mem::take(&mut self.effects)
    }

    /// Whether some pane is waiting for its first result.
    pub fn has_blank_pane(&mut self) -> bool {
        self.deck.slots().any(|slot| slot.is_blank())
    }

    pub fn inform(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice::Info(text.into()));
    }

    fn schedule(&mut self) {
        self.effects
            .extend(self.deck.follow(&self.selection, self.theme).into_iter().map(Effect::Start));
    }

    /// The keys that are live in a mode, in the order of the footer and the help.
    fn legends(&self, mode: &Mode) -> Vec<Legend> {
        let mut legends: Vec<_> =
            bindings::live(self, mode).into_iter().map(|bound| bound.legend).collect();
        if matches!(mode, Mode::Browsing) {
            legends.extend(self.deck.pane().legends());
        }
        legends.sort_by_key(|legend| legend.rank);
        legends
    }

    /// Lets the focused pane act, and grants its wishes.
    fn with_pane<T>(&mut self, act: impl FnOnce(&mut dyn Pane, &mut Context) -> T) -> T {
        let (pane, measures) = self.deck.pane_mut();
        let mut context = Context { selection: &mut self.selection, measures, wishes: Vec::new() };
        let outcome = act(pane, &mut context);
        for wish in context.wishes {
            match wish {
                Wish::Inform(text) => self.inform(text),
                Wish::Ask(label) => self.open_prompt(Purpose::Pane(label)),
                Wish::Open(topic) => self.deck.open(topic),
            }
        }
        outcome
    }

    fn is_bound(&self, key: Key) -> bool {
        self.legends(&self.mode).iter().any(|legend| legend.keys.contains(&key))
    }

    /// A key that is not bound may stand for one that is.
    fn press_unbound(&mut self, key: Key) {
        let is_answer = matches!(self.mode, Mode::Confirm(_));
        match (key, &mut self.mode) {
            (Key::Alt(code), _) => {
                [KeyCode::Esc, code].into_iter().for_each(|code| self.press(code.into()))
            }
            (Key::Plain(KeyCode::Char(c)), Mode::Prompt(prompt)) => {
                prompt.edit(Edit::InsertChar(c));
                self.notice = None;
            }
            (Key::Plain(KeyCode::Char(c)), _) => {
                // The Russian н lies on y, but begins the word for no.
                match layouts::meanings(c).find(|&meant| !is_answer && self.is_bound(meant.into()))
                {
                    Some(meant) => self.press(meant.into()),
                    None if c.is_ascii() || !c.is_alphabetic() => {}
                    None => {
                        self.inform("That key does nothing here. Is the keyboard's layout Latin?")
                    }
                }
            }
            _ => {}
        }
    }

    fn press(&mut self, key: Key) {
        if !self.is_bound(key) {
            return self.press_unbound(key);
        }
        let action = keys::action(&bindings::live(self, &self.mode), key);
        self.notice = None;
        self.leaving &= action == Some(Action::Quit);
        match action {
            Some(action) => self.act(action),
            None => self.with_pane(|pane, context| pane.press(key, context)),
        }
    }

    fn act(&mut self, action: Action) {
        match (action, &mut self.mode) {
            (Action::Edit(edit), Mode::Prompt(prompt)) => prompt.edit(edit),
            (Action::NextFormat, Mode::Prompt(prompt)) => {
                prompt.next_format(self.deck.pane().formats())
            }
            (Action::Edit(_) | Action::NextFormat, _) => {}
            (Action::Move(direction), Mode::Help { .. }) => {
                self.scroll_help(direction.steps(self.map.help.map_or(0, |(page, _)| page)).1)
            }
            (Action::Move(direction), _) => {
                self.with_pane(|pane, context| pane.travel(direction, context))
            }
            (Action::Focus(place), _) => self.deck.focus_on(place),
            (Action::StepField(step), _) => self.step_field(step),
            (Action::Prompt(purpose), _) => self.open_prompt(purpose),
            (Action::ToggleCompare, _) => self.toggle_compare(),
            (Action::SwitchSide, _) => self.selection.choose_side(1 - self.selection.side()),
            (Action::ToggleOverview, _) => self.deck.zoomed = !self.deck.zoomed,
            (Action::ToggleMouse, _) => self.toggle_mouse(),
            (Action::TogglePixels, _) => self.toggle_pixels(),
            (Action::Copy, _) => self.start_export(Destination::Clipboard),
            (Action::Help, _) => self.mode = Mode::Help { scroll: 0 },
            (Action::Accept, _) => self.accept(),
            (Action::Back, _) => self.back(),
            (Action::Redraw, _) => {
                self.deck.slots().for_each(|slot| slot.forget_if_stopped());
                self.effects.push(Effect::Redraw);
            }
            (Action::Suspend, _) => self.effects.push(Effect::Suspend),
            (Action::Quit, _) => self.quit(),
        }
    }

    fn scroll_help(&mut self, step: isize) {
        let furthest = self.map.help.map_or(u16::MAX.into(), |(_, furthest)| furthest);
        if let Mode::Help { scroll } = &mut self.mode {
            *scroll = moved(furthest.min(*scroll), step, furthest + 1);
        }
    }

    fn step_field(&mut self, step: isize) {
        let list = field_list::listed_fields(&self.selection);
        let place = list.iter().position(|&field| field == self.selection.field()).unwrap_or(0);
        match place.checked_add_signed(step).and_then(|place| list.get(place)) {
            Some(field) => self.selection.choose_field(field),
            None => self.inform("The list ends here. Press n to type any other n."),
        }
    }

    fn toggle_compare(&mut self) {
        match *self.selection.fields() {
            [first, _] => self.selection.choose_fields(vec![first], 0),
            _ => self.open_prompt(Purpose::Compare),
        }
    }

    fn toggle_mouse(&mut self) {
        self.mouse = !self.mouse;
        self.effects.push(Effect::Mouse(self.mouse));
        self.inform(match self.mouse {
            true => "The mouse clicks and scrolls.",
            false => "The mouse selects text. Press m to click and scroll again.",
        });
    }

    fn back(&mut self) {
        let busy = !self.exports.is_idle() || self.deck.slots().any(|slot| slot.is_running());
        match std::mem::replace(&mut self.mode, Mode::Browsing) {
            Mode::Confirm(path) => {
                self.inform(format!("Kept {}; nothing was written.", path.display()))
            }
            Mode::Prompt(_) | Mode::Help { .. } => {}
            Mode::Browsing if busy => {
                self.deck.slots().for_each(|slot| slot.cancel());
                self.exports.cancel();
                self.inform("Cancelled. Press r to resume.");
            }
            Mode::Browsing => self.deck.step_back(),
        }
    }

    fn quit(&mut self) {
        if self.exports.is_idle() || self.leaving {
            return self.effects.push(Effect::Quit);
        }
        (self.leaving, self.mode) = (true, Mode::Browsing);
        self.inform("Finishing the export first. Press q again to abandon it.");
    }

    fn open_prompt(&mut self, purpose: Purpose) {
        let text = if purpose == Purpose::Export { self.offered_name() } else { String::new() };
        self.mode = Mode::Prompt(Prompt::new(purpose, text));
    }

    /// A prompt that is refused stays open, with its text.
    fn accept(&mut self) {
        match std::mem::replace(&mut self.mode, Mode::Browsing) {
            Mode::Confirm(path) => self.start_export(Destination::File(path, Existing::Replace)),
            Mode::Prompt(prompt) => {
                if let Err(error) = self.submit(&prompt) {
                    self.notice = Some(Notice::Error(error.to_string()));
                    self.mode = Mode::Prompt(prompt);
                }
            }
            Mode::Browsing | Mode::Help { .. } => {}
        }
    }

    fn submit(&mut self, prompt: &Prompt) -> Result<()> {
        match prompt.purpose {
            Purpose::Pane(_) => self.with_pane(|pane, context| pane.answer(prompt.text(), context)),
            Purpose::Export => {
                self.export_to(prompt.path(self.deck.pane().formats(), &self.offered_name())?)
            }
            Purpose::Field | Purpose::Compare => {
                let (typed, field) = number::field(prompt.text())?;
                match prompt.purpose {
                    Purpose::Compare => {
                        self.selection.choose_fields(vec![self.selection.field(), field], 1)
                    }
                    _ => self.selection.choose_field(field),
                }
                self.notice = subject::halving_note(typed, field).map(Notice::Info);
                Ok(())
            }
        }
    }

    /// `bravais-20-series.txt`.
    fn offered_name(&self) -> String {
        let fields = join(self.selection.fields().iter().map(|field| field.n()), "-");
        format!("bravais-{fields}-{}.txt", self.deck.pane().title().to_lowercase())
    }

    fn export_to(&mut self, path: PathBuf) -> Result<()> {
        match file::inspect(&path).map_err(|error| Error::Input(error.to_string()))? {
            Found::File => self.mode = Mode::Confirm(path),
            Found::NothingToLose => self.start_export(Destination::File(path, Existing::Keep)),
            Found::Terminal => {
                return Err(Error::Input("that is a terminal; name a file instead".into()));
            }
        }
        Ok(())
    }

    fn start_export(&mut self, destination: Destination) {
        let export = self.with_pane(|pane, context| pane.export(context));
        self.effects.push(Effect::Start(self.exports.start(
            export,
            destination,
            self.theme.charset,
        )));
        self.inform("Exporting…");
    }

    fn hear_export(&mut self, update: Update<Exported>) {
        match update {
            Update::Progress(done) if matches!(self.mode, Mode::Browsing) && !self.leaving => {
                self.inform(format!("Exporting… {:.0}% (Esc cancels)", 100.0 * done))
            }
            Update::Progress(_) | Update::Early(_) => {}
            Update::Finished(Ok(Exported::File(path))) => {
                self.inform(format!("Wrote {}", path.display()))
            }
            Update::Finished(Ok(Exported::Clipboard(text))) => {
                self.effects.push(Effect::Copy(text))
            }
            Update::Finished(Err(Error::Cancelled)) => {
                self.inform("The export was cancelled; nothing was written.")
            }
            Update::Finished(Err(error)) => {
                (self.leaving, self.notice) = (false, Some(Notice::Error(error.to_string())))
            }
        }
    }
}

#[cfg(test)]
mod tests;
