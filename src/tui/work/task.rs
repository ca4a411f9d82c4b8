//! One run of some work: the end that a thread runs, and the end that hears from it.
//!
//! Each run has a channel of its own type. Dropping the hearing end cancels the work and closes
//! the channel, so a late result has nowhere to go.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::mpsc::{self, Receiver};

use crate::math::{Control, Error, Result};
use crate::system::panics;

/// Tells the event loop that some run has news.
pub type Bell = Arc<dyn Fn() + Send + Sync>;

/// Which thread a task runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lane {
    /// That of all the jobs of one slot, of which only the newest is wanted.
    Shared(usize),
    Own,
}

pub enum Update<T> {
    /// The fraction done.
    Progress(f64),
    /// A result that is right but not yet complete.
    Early(T),
    Finished(Result<T>),
}

pub struct Task {
    pub lane: Lane,
    work: Box<dyn FnOnce(Bell) + Send>,
}

pub struct Running<T> {
    control: Control,
    updates: Receiver<Update<T>>,
}

impl Task {
    /// `heavy` work can hold every thread of a pool for seconds, so it gets a pool of its own.
    pub fn new<T: Send + 'static>(
        lane: Lane,
        heavy: bool,
        work: impl FnOnce(&Control, &mut dyn FnMut(T)) -> Result<T> + Send + 'static,
    ) -> (Self, Running<T>) {
        let (sender, updates) = mpsc::channel();
        let running = Running { control: Control::default(), updates };
        let control = running.control.clone();
        let work = move |bell: Bell| {
            let send = move |update| {
                if sender.send(update).is_ok() {
                    bell();
                }
            };
            let control = reporting(&control, send.clone());
            let outcome = guarded(heavy, || {
                control.check()?;
                work(&control, &mut |output| send(Update::Early(output)))
            });
            send(Update::Finished(outcome));
        };
        (Self { lane, work: Box::new(work) }, running)
    }

    /// Runs here and now.
    pub fn run(self, bell: Bell) {
        (self.work)(bell);
    }
}

/// A handle that sends each new whole percent.
fn reporting<T>(control: &Control, send: impl Fn(Update<T>) + Send + Sync + 'static) -> Control {
    let percent = AtomicU32::new(0);
    control.observed(move |done| {
        let now = (100.0 * done) as u32;
        if percent.fetch_max(now, Ordering::Relaxed) < now {
            send(Update::Progress(done));
        }
    })
}

/// A panic becomes a failure like any other.
fn guarded<T: Send>(heavy: bool, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    let outcome = panics::catch(|| {
        panics::fault("worker");
        if !heavy {
            return work();
        }
        let pool = rayon::ThreadPoolBuilder::new().build();
        pool.map_err(|error| Error::Failed(error.to_string()))?.install(work)
    });
    outcome.unwrap_or_else(|panic| Err(Error::Failed(panic)))
}

impl<T> Running<T> {
    /// What has come since the last call.
    pub fn news(&self) -> Vec<Update<T>> {
        self.updates.try_iter().collect()
    }

    /// Asks the work to stop. It still says how it ended.
    pub fn cancel(&self) {
        self.control.cancel();
    }
}

impl<T> Drop for Running<T> {
    fn drop(&mut self) {
        self.cancel();
    }
}
