//! Progress on stderr, once the work has lasted long enough to need it.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::math::Control;

const BAR_DELAY: Duration = Duration::from_millis(300);
const STEPS: u64 = 1000;

pub struct Progress {
    bar: ProgressBar,
    /// Whether a stderr that is not a terminal gets a line each second.
    logged: bool,
}

impl Progress {
    pub fn new(wants_log: bool) -> Self {
        let bar = ProgressBar::with_draw_target(Some(STEPS), ProgressDrawTarget::stderr());
        if let Ok(style) = ProgressStyle::with_template("computing [{bar:40}] {percent}% {elapsed}")
        {
            bar.set_style(style.progress_chars("#>-"));
        }
        Self { bar, logged: wants_log && !io::stderr().is_terminal() }
    }

    pub fn control(&self) -> Control {
        let (bar, logged, start) = (self.bar.clone(), self.logged, Instant::now());
        let last_logged = AtomicU64::new(0);
        Control::default().observed(move |done| {
            let elapsed = start.elapsed();
            if logged
                && last_logged.fetch_max(elapsed.as_secs(), Ordering::Relaxed) < elapsed.as_secs()
            {
                let _ = writeln!(io::stderr(), "progress: {:.0}%", 100.0 * done);
            } else if elapsed > BAR_DELAY && !bar.is_finished() {
                bar.set_position((done * STEPS as f64) as u64);
            }
        })
    }

    pub fn clear(&self) {
        // Finishing a bar that was never drawn would still write to the terminal.
        if self.bar.position() == 0 {
            self.bar.set_draw_target(ProgressDrawTarget::hidden());
        }
        self.bar.finish_and_clear();
    }
}
