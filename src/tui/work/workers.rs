//! Worker threads. Each lane runs one task, and only the newest of those waiting runs next.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};
use std::thread;

use super::task::{Bell, Lane, Task};

/// A thread that gives way to the one that draws, as do the threads that it starts. Only Linux
/// keeps a priority for each thread.
fn spawn_behind(work: impl FnOnce() + Send + 'static) {
    thread::spawn(|| {
        #[cfg(target_os = "linux")]
        let _ = rustix::process::nice(10);
        work();
    });
}

pub struct Workers {
    bell: Bell,
    lanes: HashMap<usize, Sender<Task>>,
}

impl Workers {
    /// `bell` is called whenever a task has news.
    pub fn new(bell: impl Fn() + Send + Sync + 'static) -> Self {
        Self { bell: Arc::new(bell), lanes: HashMap::new() }
    }

    pub fn start(&mut self, task: Task) {
        let bell = self.bell.clone();
        let Lane::Shared(slot) = task.lane else { return spawn_behind(move || task.run(bell)) };
        let lane = self.lanes.entry(slot).or_insert_with(|| {
            let (sender, tasks) = mpsc::channel::<Task>();
            spawn_behind(move || {
                while let Ok(task) = tasks.recv() {
                    tasks.try_iter().last().unwrap_or(task).run(bell.clone());
                }
            });
            sender
        });
        // A lane's thread lives as long as its sender.
        let _ = lane.send(task);
    }
}
