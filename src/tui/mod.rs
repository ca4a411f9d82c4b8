//! The explorer: its loop. One channel carries keys, signals and updates of work into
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

use std::collections::VecDeque;
use std::io;
use std::ops::ControlFlow;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::math::Field;
use crate::render::Charset;
use crate::render::notation::counted;
use crate::system::signals::{Fatal, JobControl};
use crate::system::{self, Environment, Signal, panics};
use app::{App, Effect};
use graphics::{ImageSlots, Probe};
use input::{Input, Key, Reader, Reply};
use terminal::{Contents, Question, Terminal};
use widgets::Theme;
use work::Workers;

pub use graphics::Graphics;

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
    /// A task has an update.
    Work,
    Signal(Signal),
    /// Input cannot be read any more.
    Broken(io::Error),
}

pub fn run(options: Options, environment: &Environment) -> io::Result<()> {
    // Dropping the app cancels its work, and dropping the terminal restores it.
    let outcome = panics::silenced(|| Explorer::new(options, environment)?.serve());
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
    images: ImageSlots,
    events: Receiver<Event>,
    /// Events that came while answers were awaited.
    postponed: VecDeque<Event>,
    /// When the frame that is being gathered must be drawn; `None` while nothing has happened.
    due: Option<Instant>,
    /// Whether work has been started since the last frame.
    started: bool,
    /// Whether the person has done anything since the terminal was asked for its background. Not
    /// every terminal says when that changes.
    background_is_stale: bool,
}

/// However the explorer ends, no answer is left for the shell.
impl Drop for Explorer {
    fn drop(&mut self) {
        self.await_answers();
    }
}

impl Explorer {
    fn new(options: Options, environment: &Environment) -> io::Result<Self> {
        let Options { fields, mut notes, charset, mouse, graphics } = options;
        // Sending fails only when the explorer has already ended.
        let (work, events) = mpsc::channel();
        let (signals, inputs) = (work.clone(), work.clone());
        // Signals are caught before the terminal changes, so none can leave it changed.
        let job = JobControl::watch(move |signal| drop(signals.send(Event::Signal(signal))))?;
        let reader = Reader::start(move |input| {
            drop(inputs.send(input.map_or_else(Event::Broken, Event::Input)));
        })?;
        let probe = Probe::new(graphics, environment, charset);
        notes.extend(probe.is_overruled().then(|| format!("Figures are {}.", probe.explanation())));
        let mut terminal = Terminal::new(job, environment);
        (terminal.mouse, terminal.watches_colours) = (mouse, probe.is_asking());
        Ok(Self {
            app: App::new(fields, &notes, Theme::new(environment, charset), mouse),
            terminal,
            reader,
            workers: Workers::new(move || drop(work.send(Event::Work))),
            probe,
            images: ImageSlots::default(),
            events,
            postponed: VecDeque::new(),
            due: None,
            started: false,
            background_is_stale: false,
        })
    }

    /// Runs until the person quits or a signal ends it, and returns that signal.
    fn serve(&mut self) -> io::Result<Option<Fatal>> {
        let mut event = Event::Signal(Signal::Continued);
        loop {
            match event {
                Event::Input(Input::Reply(reply)) => self.hear(reply),
                Event::Input(input) => {
                    self.background_is_stale = true;
                    self.app.update(input);
                }
                Event::Work => self.app.receive(),
                Event::Broken(error) => return Err(error),
                Event::Signal(Signal::End(signal)) => return Ok(Some(signal)),
                Event::Signal(Signal::Stop) => {
                    self.await_answers();
                    self.terminal.stop()?;
                    self.take_terminal()?;
                }
                Event::Signal(Signal::Continued) => self.take_terminal()?,
                Event::Signal(Signal::Resized) => self.resize()?,
            }
            for effect in self.app.take_effects() {
                if self.perform(effect)?.is_break() {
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

    /// The next frame is drawn in full, which also wipes a question that was taken for text.
    fn resize(&mut self) -> io::Result<()> {
        self.terminal.forget_screen();
        let size = self.terminal.size();
        self.app.update(Input::Resize(size.width, size.height));
        self.adopt_canvas();
        self.terminal.ask(self.probe.question())
    }

    fn hear(&mut self, reply: Reply) {
        self.background_is_stale |= reply == Reply::ColoursMayDiffer;
        self.terminal.hear(&reply);
        self.reader.expect_reply_until(self.terminal.answer_deadline());
        self.probe.hear(reply);
        self.adopt_canvas();
    }

    fn adopt_canvas(&mut self) {
        let aspect = |(width, height): (u16, u16)| f64::from(height) / f64::from(width);
        let aspect = self.probe.canvas().map(|canvas| aspect(canvas.cell));
        self.app.offer_pixels(aspect, self.probe.explanation());
    }

    /// Takes in the answers that are still on their way, before the terminal is given back. Keys
    /// are dropped, but Ctrl-C ends a wait that has lasted a second.
    fn await_answers(&mut self) {
        let start = Instant::now();
        while let Some(deadline) = self.terminal.answer_deadline().filter(|_| !terminal::is_gone())
        {
            match self.events.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
                Ok(Event::Input(Input::Reply(reply))) => {
                    self.terminal.hear(&reply);
                    self.probe.hear(reply);
                }
                Ok(Event::Input(Input::Key(Key::Control('c'))))
                    if start.elapsed().as_secs() > 0 =>
                {
                    return;
                }
                Err(_) => return,
                Ok(Event::Input(_)) => {}
                Ok(event @ Event::Broken(_)) => return self.postponed.push_back(event),
                Ok(event) => self.postponed.push_back(event),
            }
        }
    }

    /// Returns until when the frame is held back at most, if it is.
    fn draw(&mut self) -> io::Result<Option<Instant>> {
        let (cells, scenes) = self.app.frame();
        if !scenes.is_empty()
            && self.background_is_stale
            && self.terminal.answer_deadline().is_none()
        {
            self.background_is_stale = false;
            self.terminal.ask(Question::Background)?;
        }
        match self.images.images(scenes, self.probe.canvas(), &mut self.workers) {
            Ok(images) => self.terminal.draw(Contents { cells, images }),
            Err(error) => {
                self.probe.rule_out(format!("an image failed ({error})"));
                self.adopt_canvas();
                self.app.inform(format!("Figures are now {}.", self.probe.explanation()));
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
            Effect::Redraw => self.take_terminal()?,
            Effect::Suspend if self.terminal.can_suspend() => {
                self.await_answers();
                self.terminal.suspend()?;
            }
            Effect::Suspend => {}
            Effect::Quit => return Ok(ControlFlow::Break(())),
        }
        Ok(ControlFlow::Continue(()))
    }

    /// Waits for the next event. A frame is drawn first, unless an event is waiting and the frame
    /// is not overdue.
    fn next_event(&mut self) -> io::Result<Event> {
        let waiting = match self.due.and_then(|due| due.checked_duration_since(Instant::now())) {
            _ if !self.postponed.is_empty() => self.postponed.pop_front(),
            Some(left) if self.started && self.app.has_blank_pane() => {
                self.events.recv_timeout(left).ok()
            }
            Some(_) => self.events.try_recv().ok(),
            None => None,
        };
        if let Some(event) = waiting {
            return Ok(event);
        }
        let held_until = self.draw()?;
        self.reader.expect_reply_until(self.terminal.answer_deadline());
        panics::fault("main");
        (self.due, self.started) = (None, false);
        let Some(deadline) = held_until else {
            return self.events.recv().map_err(io::Error::other);
        };
        match self.events.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            Err(RecvTimeoutError::Timeout) => self.next_event(),
            event => event.map_err(io::Error::other),
        }
    }
}
