//! Real pixels: which protocol the terminal speaks, and images of the figures on screen.

mod encode;
mod indexed;
mod probe;
mod sixel;
mod slots;

pub use probe::{Graphics, Probe};
pub use slots::ImageSlots;
