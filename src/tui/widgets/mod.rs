//! What panes draw on and with. Nothing here knows a pane or the selection.

mod map;
mod screen;
mod table;
mod theme;

pub use map::{Figure, Map, Measure, Target};
pub use screen::{Screen, take_bottom, take_top};
pub use table::{fit_columns, window};
pub use theme::{Depth, FAINT, PLAIN, SELECTED, STRONG, Theme};
