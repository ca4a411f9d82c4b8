//! Worker threads. Each runs one task at a time, and only the newest of those waiting runs next.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};
use std::thread;

use super::task::{Task, Thread, Waker};

/// Starts a thread that gives way to the one that draws, as do the threads that it starts. Only Linux
/// keeps a priority for each thread.
fn spawn_at_low_priority(work: impl FnOnce() + Send + 'static) {
    thread::spawn(|| {
        #[cfg(target_os = "linux")]
        let _ = rustix::process::nice(10);
        work();
    });
}

pub struct Workers {
    waker: Waker,
    threads: HashMap<usize, Sender<Task>>,
}

impl Workers {
    /// `waker` is called whenever a task has an update.
    pub fn new(waker: impl Fn() + Send + Sync + 'static) -> Self {
        Self { waker: Arc::new(waker), threads: HashMap::new() }
    }

    pub fn start(&mut self, task: Task) {
        let waker = self.waker.clone();
        let Thread::OfSlot(slot) = task.thread else {
            return spawn_at_low_priority(move || task.run(waker));
        };
        let queue = self.threads.entry(slot).or_insert_with(|| {
            let (sender, tasks) = mpsc::channel::<Task>();
            spawn_at_low_priority(move || {
                while let Ok(task) = tasks.recv() {
                    tasks.try_iter().last().unwrap_or(task).run(waker.clone());
                }
            });
            sender
        });
        // A slot's thread lives as long as its sender.
        let _ = queue.send(task);
    }
}
