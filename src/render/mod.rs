//! How anything is written: as text, CSV, JSON or LaTeX, and a scene by one of its back ends.

mod charset;
pub mod document;
mod format;
pub mod json;
mod latex_notation;
pub mod notation;
pub mod palette;
pub mod scene;
pub mod table;
mod wrap;

pub use charset::Charset;
pub use format::{Form, Format};
pub use wrap::wrap;
