//! What panes draw on and with. Nothing here knows a pane or the selection.

mod map;
mod screen;
mod table;
mod theme;

pub use map::{Map, Measure, PlacedScene, Target};
pub use screen::{Screen, take_bottom, take_top};
pub use table::{fit_columns, window};
pub use theme::{FAINT, PLAIN, SELECTED, STRONG, Theme};

pub use crate::system::Depth;
