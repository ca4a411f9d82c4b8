//! The explorer. One channel carries keys, signals and results into [`App::update`]; drawing only
//! reads the state.

mod editor;
mod input;
mod keys;
mod panes;
mod state;
mod terminal;
mod theme;
mod update;
mod view;
mod work;

use std::io;
use std::sync::mpsc::{self};
use std::time::{Duration, Instant};

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use crate::math::Field;
use crate::report::Charset;
use crate::report::notation::counted;
use crate::system::signals::{Fatal, Job, Signal};
use crate::system::{self, panics};
use input::{Input, Reader};
use state::{App, Effect};
use terminal::Terminal;
use theme::{Depth, Theme};
use work::{Message, Workers};

pub use terminal::is_capable;

/// How long a frame waits for work that has just begun, so that quick results do not flicker.
const GRACE: Duration = Duration::from_millis(6);

pub struct Options {
    /// One field, or two to compare.
    pub fields: Vec<&'static Field>,
    /// Shown in the status line at the start.
    pub notes: Vec<String>,
    pub charset: Charset,
    pub mouse: bool,
}

/// Everything that can happen to the explorer.
pub enum Event {
    Input(Input),
    Work(Message),
    Signal(Signal),
    /// Input cannot be read any more.
    Broken(io::Error),
}

pub fn run(options: Options) -> io::Result<()> {
    let theme = Theme { depth: Depth::of_environment(), charset: options.charset };
    let mut app = App::new(options, theme);
    let outcome = panics::silenced(|| serve(&mut app));
    app.results.cancel_all();
    drop(system::discard_drafts());
    match outcome.unwrap_or_else(|panic| Err(io::Error::other(panic))) {
        Ok(None) => return Ok(()),
        Ok(Some(signal)) => signal.die(),
        Err(_) if terminal::is_gone() => Fatal::HANG_UP.die(),
        Err(error) => return Err(error),
    }
    Err(io::Error::other("the terminal was closed"))
}

/// Runs until the person quits or a signal ends it, and returns that signal.
fn serve(app: &mut App) -> io::Result<Option<Fatal>> {
    // Sending fails only when the explorer has already ended.
    let (sender, events) = mpsc::channel();
    let (signals, inputs) = (sender.clone(), sender.clone());
    // Signals are caught before the terminal changes, so none can leave it changed.
    let job = Job::watch(move |signal| drop(signals.send(Event::Signal(signal))))?;
    let reader = Reader::start(move |input| {
        drop(inputs.send(input.map_or_else(Event::Broken, Event::Input)));
    })?;
    let (mut terminal, mut workers) = (Terminal::new(job, app.mouse), Workers::new(sender));
    let resize = |app: &mut App| {
        let size = terminal::size();
        app.update(Event::Input(Input::Resize(size.width, size.height)));
    };
    let take = |terminal: &mut Terminal, app: &mut App| {
        terminal.take().map(|()| (reader.resume(), resize(app)))
    };
    take(&mut terminal, app)?;
    // When the frame that is being gathered must be drawn; `None` while nothing has happened.
    let mut due = Some(Instant::now() + GRACE);
    let mut started = false;
    loop {
        for effect in std::mem::take(&mut app.effects) {
            match effect {
                Effect::Start(task) => {
                    started = true;
                    workers.start(task);
                }
                Effect::Copy(text) => app.inform(
                    terminal.copy(&text).outcome(&counted(text.lines().count() as u64, "lines")),
                ),
                Effect::Mouse(on) => terminal.capture_mouse(on)?,
                Effect::Redraw => terminal.take()?,
                Effect::Suspend => terminal.suspend()?,
                Effect::Quit => return Ok(None),
            }
        }
        let event = match due.map(|due| due.checked_duration_since(Instant::now())) {
            None => events.recv().ok(),
            Some(Some(left)) if started && app.results.has_blank() => {
                events.recv_timeout(left).ok()
            }
            Some(Some(_)) => events.try_recv().ok(),
            Some(None) => None,
        };
        match event {
            None => {
                let mut frame = Buffer::empty(Rect::from((Position::ORIGIN, app.size)));
                view::draw(app, &mut frame);
                terminal.draw(frame)?;
                panics::fault("main");
                (due, started) = (None, false);
                continue;
            }
            Some(Event::Signal(Signal::End(signal))) => return Ok(Some(signal)),
            Some(Event::Broken(error)) => return Err(error),
            Some(Event::Signal(Signal::Stop)) => {
                terminal.stop()?;
                take(&mut terminal, app)?;
            }
            Some(Event::Signal(Signal::Continued)) => drop(take(&mut terminal, app)?),
            Some(Event::Signal(Signal::Resized)) => {
                terminal.forget_screen();
                resize(app);
            }
            Some(event) => app.update(event),
        }
        due.get_or_insert_with(|| Instant::now() + GRACE);
    }
}

#[cfg(test)]
mod tests;
