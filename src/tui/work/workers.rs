//! Worker threads. Each lane runs one task, and only the newest of those waiting runs next.

use std::any::Any;
use std::collections::HashMap;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering};
use std::sync::mpsc::{self, Sender};
use std::thread::{self, JoinHandle};

use crate::math::{Control, Error, Result};
use crate::system::panics::{catch as catch_panic, fault};
use crate::tui::Event;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lane {
    Group,
    Characters,
    Series,
    Sums,
    Colourings,
    Tiling,
    /// Exports do not replace each other: each has its own thread.
    Export,
}

/// Tells the messages of one task from those of all others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ticket(u64);

type Output = Box<dyn Any + Send>;
type Work = Box<dyn FnOnce(&Control, &mut dyn FnMut(Output)) -> Result<Output> + Send>;

pub enum Update {
    Progress(f64),
    Early(Output),
    Finished(Result<Output>),
}

pub struct Message {
    pub ticket: Ticket,
    pub update: Update,
}

pub struct Task {
    pub ticket: Ticket,
    pub control: Control,
    lane: Lane,
    work: Work,
}

impl Task {
    pub fn new<T: Send + 'static>(
        lane: Lane,
        work: impl FnOnce(&Control, &mut dyn FnMut(T)) -> Result<T> + Send + 'static,
    ) -> Self {
        static ISSUED: AtomicU64 = AtomicU64::new(0);
        let work: Work = Box::new(|control, early| {
            Ok(Box::new(work(control, &mut |output| early(Box::new(output)))?) as Output)
        });
        Self {
            ticket: Ticket(ISSUED.fetch_add(1, Ordering::Relaxed)),
            control: Control::default(),
            lane,
            work,
        }
    }

    /// Runs here and now. A panic becomes a failure like any other.
    pub fn run(self, events: &Sender<Event>) {
        let Self { ticket, control, lane, work } = self;
        let events = events.clone();
        // Sending fails only when the explorer has already ended.
        let send = move |update| drop(events.send(Event::Work(Message { ticket, update })));
        let (report, percent) = (send.clone(), AtomicU32::new(0));
        let control = control.observed(move |done| {
            let now = (100.0 * done) as u32;
            if percent.fetch_max(now, Ordering::Relaxed) < now {
                report(Update::Progress(done));
            }
        });
        let work = || {
            fault("worker");
            control.check()?;
            work(&control, &mut |output| send(Update::Early(output)))
        };
        let outcome = catch_panic(|| match lane {
            // These can hold every thread of a pool for seconds, so they do not share one.
            Lane::Sums | Lane::Export => {
                let pool = rayon::ThreadPoolBuilder::new().build();
                pool.map_err(|error| Error::Failed(error.to_string()))?.install(work)
            }
            _ => work(),
        });
        send(Update::Finished(outcome.unwrap_or_else(|panic| Err(Error::Failed(panic)))));
    }
}

/// A thread that gives way to the one that draws, as do the threads that it starts. Only Linux
/// keeps a priority for each thread.
fn spawn_behind(work: impl FnOnce() + Send + 'static) -> JoinHandle<()> {
    thread::spawn(|| {
        #[cfg(target_os = "linux")]
        let _ = rustix::process::nice(10);
        work();
    })
}

pub struct Workers {
    events: Sender<Event>,
    lanes: HashMap<Lane, Sender<Task>>,
}

impl Workers {
    pub fn new(events: Sender<Event>) -> Self {
        Self { events, lanes: HashMap::new() }
    }

    pub fn start(&mut self, task: Task) {
        let events = self.events.clone();
        if task.lane == Lane::Export {
            return drop(spawn_behind(move || task.run(&events)));
        }
        let lane = self.lanes.entry(task.lane).or_insert_with(|| {
            let (sender, tasks) = mpsc::channel::<Task>();
            spawn_behind(move || {
                while let Ok(task) = tasks.recv() {
                    tasks.try_iter().last().unwrap_or(task).run(&events);
                }
            });
            sender
        });
        // A lane's thread lives as long as its sender.
        let _ = lane.send(task);
    }
}
