//! The explorer: its loop. One channel carries keys, signals and news of work into
//! [`App::update`], and drawing only reads the state.

mod app;
mod graphics;
mod input;
mod keys;
mod pane;
mod panes;
mod selection;
mod terminal;
mod widgets;
mod work;

use std::io;
use std::ops::ControlFlow;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crate::math::Field;
use crate::render::Charset;
use crate::render::notation::counted;
use crate::system::signals::{Fatal, Job, Signal};
use crate::system::{self, panics};
use app::{App, Effect};
use graphics::{Gallery, Probe};
use input::{Input, Reader};
use terminal::Terminal;
use widgets::{Depth, Theme};
use work::Workers;

pub use graphics::Graphics;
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
    pub graphics: Graphics,
}

/// Everything that can happen to the explorer.
enum Event {
    Input(Input),
    /// Some work has news.
    Work,
    Signal(Signal),
    /// Input cannot be read any more.
    Broken(io::Error),
}

pub fn run(options: Options) -> io::Result<()> {
    let theme = Theme { depth: Depth::of_environment(), charset: options.charset, pixels: None };
    let app = App::new(options.fields, &options.notes, theme, options.mouse);
    let probe = Probe::new(options.graphics, theme);
    // Dropping the app cancels its work, and dropping the terminal restores it.
    let outcome = panics::silenced(|| Explorer::new(app, probe, options.mouse)?.serve());
    drop(system::discard_drafts());
    match outcome.unwrap_or_else(|panic| Err(io::Error::other(panic))) {
        Ok(None) => return Ok(()),
        Ok(Some(signal)) => signal.die(),
        Err(_) if terminal::is_gone() => Fatal::HANG_UP.die(),
        Err(error) => return Err(error),
    }
    Err(io::Error::other("the terminal was closed"))
}

/// The app, and all that connects it to the world.
struct Explorer {
    app: App,
    terminal: Terminal,
    reader: Reader,
    workers: Workers,
    probe: Probe,
    gallery: Gallery,
    events: Receiver<Event>,
    /// When the frame that is being gathered must be drawn; `None` while nothing has happened.
    due: Option<Instant>,
    /// Whether work has been started since the last frame.
    started: bool,
}

impl Explorer {
    fn new(app: App, probe: Probe, mouse: bool) -> io::Result<Self> {
        // Sending fails only when the explorer has already ended.
        let (work, events) = mpsc::channel();
        let (signals, inputs) = (work.clone(), work.clone());
        // Signals are caught before the terminal changes, so none can leave it changed.
        let job = Job::watch(move |signal| drop(signals.send(Event::Signal(signal))))?;
        let reader = Reader::start(move |input| {
            drop(inputs.send(input.map_or_else(Event::Broken, Event::Input)));
        })?;
        let workers = Workers::new(move || drop(work.send(Event::Work)));
        let terminal = Terminal::new(job, mouse);
        let gallery = Gallery::default();
        Ok(Self {
            app,
            terminal,
            reader,
            workers,
            probe,
            gallery,
            events,
            due: None,
            started: false,
        })
    }

    /// Runs until the person quits or a signal ends it, and returns that signal.
    fn serve(&mut self) -> io::Result<Option<Fatal>> {
        let mut event = Event::Signal(Signal::Continued);
        loop {
            match event {
                Event::Input(Input::Reply(reply)) => {
                    self.probe.hear(reply);
                    self.adopt_canvas();
                }
                Event::Input(input) => self.app.update(input),
                Event::Work => self.app.receive(),
                Event::Broken(error) => return Err(error),
                Event::Signal(Signal::End(signal)) => return Ok(Some(signal)),
                Event::Signal(Signal::Stop) => {
                    self.terminal.stop()?;
                    self.take_terminal()?;
                }
                Event::Signal(Signal::Continued) => self.take_terminal()?,
                Event::Signal(Signal::Resized) => self.resize()?,
            }
            for effect in self.app.take_effects() {
                if self.perform(effect)?.is_break() {
                    self.await_answers();
                    return Ok(None);
                }
            }
            self.due.get_or_insert_with(|| Instant::now() + GRACE);
            event = self.next_event()?;
        }
    }

    fn take_terminal(&mut self) -> io::Result<()> {
        self.terminal.take()?;
        self.reader.resume();
        self.resize()
    }

    fn resize(&mut self) -> io::Result<()> {
        self.terminal.forget_screen();
        let size = terminal::size();
        self.app.update(Input::Resize(size.width, size.height));
        self.adopt_canvas();
        self.probe.question().map_or(Ok(()), |question| self.terminal.ask(&question))
    }

    fn adopt_canvas(&mut self) {
        let aspect = |(width, height): (u16, u16)| f64::from(height) / f64::from(width);
        self.app.use_pixels(self.probe.canvas().map(|canvas| aspect(canvas.cell)));
    }

    /// Takes in the answers that are still on their way, or the shell would.
    fn await_answers(&mut self) {
        while let Some(Ok(event)) = self.probe.patience().map(|left| self.events.recv_timeout(left))
        {
            if let Event::Input(Input::Reply(reply)) = event {
                self.probe.hear(reply);
            }
        }
    }

    fn draw(&mut self) -> io::Result<()> {
        let (frame, figures) = self.app.frame();
        match self.gallery.show(figures, self.probe.canvas(), &mut self.workers) {
            Ok(images) => self.terminal.draw(frame, &images),
            Err(error) => {
                self.probe.give_up();
                self.adopt_canvas();
                self.app.inform(format!("An image failed ({error}); figures are now characters."));
                self.draw()
            }
        }
    }

    fn perform(&mut self, effect: Effect) -> io::Result<ControlFlow<()>> {
        match effect {
            Effect::Start(task) => {
                self.started = true;
                self.workers.start(task);
            }
            Effect::Copy(text) => {
                let lines = counted(text.lines().count() as u64, "lines");
                self.app.inform(self.terminal.copy(&text).outcome(&lines));
            }
            Effect::Mouse(on) => self.terminal.capture_mouse(on)?,
            Effect::Redraw => self.terminal.take()?,
            Effect::Suspend => self.terminal.suspend()?,
            Effect::Quit => return Ok(ControlFlow::Break(())),
        }
        Ok(ControlFlow::Continue(()))
    }

    /// The frame is drawn first if no event is waiting, or if it is overdue.
    fn next_event(&mut self) -> io::Result<Event> {
        let waiting = match self.due.and_then(|due| due.checked_duration_since(Instant::now())) {
            Some(left) if self.started && self.app.has_blank_pane() => {
                self.events.recv_timeout(left).ok()
            }
            Some(_) => self.events.try_recv().ok(),
            None => None,
        };
        if let Some(event) = waiting {
            return Ok(event);
        }
        self.draw()?;
        panics::fault("main");
        (self.due, self.started) = (None, false);
        self.events.recv().map_err(io::Error::other)
    }
}
