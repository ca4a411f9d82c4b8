//! Real pixels: which protocol the terminal speaks, and images of the figures on screen.

mod encode;
mod gallery;
mod probe;

pub use gallery::Gallery;
pub use probe::{Graphics, Probe};
