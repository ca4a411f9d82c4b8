//! Owns the terminal's modes, and gives them back however the explorer ends.

mod clipboard;
mod images;
mod paint;

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;

use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute, queue};
use ratatui::buffer::Buffer;
use ratatui::layout::Size;

use crate::system::signals::Job;

use images::Images;

pub use clipboard::Clipboard;
pub use images::Image;

/// The size of a terminal that reports none, unless the environment gives one.
const USUAL_SIZE: Size = Size::new(80, 24);
/// The environment is not believed past this many columns or rows.
const LARGEST_SIDE: u16 = 1000;

pub struct Terminal {
    job: Job,
    /// What is on the screen; `None` while the terminal is not ours.
    shown: Option<Buffer>,
    images: Images,
    mouse: bool,
}

/// Whether standard output is a terminal that can move its cursor.
pub fn is_capable() -> bool {
    io::stdout().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// Whether the terminal has been closed.
pub fn is_gone() -> bool {
    !io::stdout().is_terminal()
}

pub fn size() -> Size {
    #[cfg(unix)]
    let reported =
        rustix::termios::tcgetwinsize(io::stdout()).map(|size| (size.ws_col, size.ws_row));
    #[cfg(not(unix))]
    let reported = terminal::size();
    let (columns, rows) = reported.unwrap_or((0, 0));
    let side = |reported: u16, variable: &str, usual: u16| {
        let named = std::env::var(variable).ok().and_then(|value| value.trim().parse().ok());
        let named = named.filter(|side| (1..=LARGEST_SIDE).contains(side));
        if reported > 0 { reported } else { named.unwrap_or(usual) }
    };
    Size::new(side(columns, "COLUMNS", USUAL_SIZE.width), side(rows, "LINES", USUAL_SIZE.height))
}

/// The width and height of a character in pixels, if the system knows them.
pub fn cell_size() -> Option<(u16, u16)> {
    let size = terminal::window_size().ok()?;
    size.width.checked_div(size.columns).zip(size.height.checked_div(size.rows))
}

impl Terminal {
    /// Changes nothing until [`Self::take`].
    pub fn new(job: Job, mouse: bool) -> Self {
        Self { job, shown: None, images: Images::default(), mouse }
    }

    /// Takes the terminal once the job is in the foreground, or takes it again after a stop. The
    /// next frame is drawn in full.
    pub fn take(&mut self) -> io::Result<()> {
        if !self.job.await_foreground()? {
            self.shown = None;
            return Ok(());
        }
        self.shown = Some(Buffer::default());
        // crossterm remembers raw mode, but a shell resets the terminal when a job stops.
        terminal::disable_raw_mode()?;
        terminal::enable_raw_mode()?;
        execute!(io::stdout(), EnterAlternateScreen, cursor::Hide)?;
        // Old Windows consoles have no bracketed paste, and work without it.
        let _ = execute!(io::stdout(), EnableBracketedPaste);
        if self.mouse { report_mouse(true) } else { Ok(()) }
    }

    /// Each step is tried whatever became of the others: the terminal may be gone.
    fn give_back(&mut self) {
        if self.shown.take().is_some() && self.job.is_in_foreground() {
            if !self.images.is_empty() {
                let mut bytes = Vec::new();
                let _ = self.clear(&mut bytes).and_then(|()| send(&bytes));
            }
            let _ = report_mouse(false);
            let _ = execute!(io::stdout(), DisableBracketedPaste);
            let _ = execute!(io::stdout(), LeaveAlternateScreen, cursor::Show);
            let _ = terminal::disable_raw_mode();
        }
    }

    fn clear(&mut self, out: &mut Vec<u8>) -> io::Result<()> {
        self.images.replace(&[], out);
        queue!(out, Clear(ClearType::All))
    }

    /// Sends what differs from the last frame, in one write.
    pub fn draw(&mut self, frame: Buffer, images: &[Arc<Image>]) -> io::Result<()> {
        let Some(mut shown) = self.shown.take() else { return Ok(()) };
        let mut bytes = Vec::new();
        if shown.area != frame.area {
            self.clear(&mut bytes)?;
            shown = Buffer::empty(frame.area);
        }
        self.images.mark_vacated(images, &mut shown);
        paint::changes(&shown, &frame, &mut bytes)?;
        self.images.replace(images, &mut bytes);
        self.shown = Some(frame);
        send(&bytes)
    }

    /// Puts a question, whose answer comes as input. A terminal that takes it for text is cleared.
    pub fn ask(&mut self, question: &str) -> io::Result<()> {
        self.forget_screen();
        if self.shown.is_some() { send(question.as_bytes()) } else { Ok(()) }
    }

    /// Has the next frame drawn in full: a terminal may cut or reflow its lines when it is resized.
    pub fn forget_screen(&mut self) {
        self.shown = self.shown.as_ref().map(|_| Buffer::default());
    }

    pub fn capture_mouse(&mut self, on: bool) -> io::Result<()> {
        self.mouse = on;
        report_mouse(on)
    }

    /// Asks the terminal to put text on the clipboard (OSC 52), unless it has none.
    pub fn copy(&mut self, text: &str) -> Clipboard {
        let clipboard = Clipboard::of_environment();
        let sent = clipboard != Clipboard::Missing
            && execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text)).is_ok();
        if sent { clipboard } else { Clipboard::Missing }
    }

    /// Gives the terminal back and asks the whole job to stop, if it can.
    pub fn suspend(&mut self) -> io::Result<()> {
        if self.job.can_stop() {
            self.give_back();
            self.job.ask_to_stop()?;
        }
        Ok(())
    }

    /// Gives the terminal back, and stops until the process is continued.
    pub fn stop(&mut self) -> io::Result<()> {
        self.give_back();
        self.job.stop()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.give_back();
    }
}

fn send(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush())
}

/// Clicks, drags and the wheel. crossterm would also ask for every movement.
#[cfg(unix)]
fn report_mouse(on: bool) -> io::Result<()> {
    let switch = if on { 'h' } else { 'l' };
    let modes = [1000, 1002, 1006].map(|mode| format!("\x1b[?{mode}{switch}"));
    execute!(io::stdout(), crossterm::style::Print(modes.concat()))
}

#[cfg(not(unix))]
fn report_mouse(on: bool) -> io::Result<()> {
    match on {
        true => execute!(io::stdout(), crossterm::event::EnableMouseCapture),
        // This fails if the mouse was never captured.
        false => execute!(io::stdout(), crossterm::event::DisableMouseCapture).or(Ok(())),
    }
}
