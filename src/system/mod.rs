//! Where the program meets the operating system: files, signals and panics.

mod draft;
pub mod file;
pub mod panics;
#[cfg_attr(not(unix), path = "no_signals.rs")]
pub mod signals;
mod target;
#[cfg(unix)]
pub mod unix;

pub use draft::discard_all as discard_drafts;
