//! Computation behind the event loop.

mod slot;
mod task;
mod workers;

pub use slot::{AnySlot, Job, Plan, Slot, Status};
pub use task::{Lane, Running, Task, Update};
pub use workers::Workers;
