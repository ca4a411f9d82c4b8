//! Computation behind the event loop.

mod slot;
mod task;
mod workers;

pub use slot::{AnySlot, Job, Scheduler, Slot, Status};
pub use task::{Load, Running, Task, Thread, Update};
pub use workers::Workers;
