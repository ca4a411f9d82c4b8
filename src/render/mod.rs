//! How anything is written: as text, CSV, JSON or LaTeX, and a scene by one of its back ends.

mod charset;
pub mod document;
mod figure_options;
mod format;
pub mod json;
mod latex_notation;
pub mod notation;
pub mod palette;
pub mod scene;
pub mod table;
mod typeset;
mod wrap;

pub use charset::Charset;
pub use figure_options::FigureOptions;
pub use format::{Form, Format};
pub use typeset::{typeset, with_level_letters};
pub use wrap::wrap;
