//! Images among the characters: showing them, and leaving none behind.

use std::io;
use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::paint;

/// An encoded image. The characters under it are blank.
pub struct Image {
    area: Rect,
    bytes: Vec<u8>,
    /// What makes the terminal forget it, besides writing over it.
    removal: String,
}

impl Image {
    /// From the cells that a protocol's widget has filled.
    pub fn new(cells: &Buffer, removal: String) -> io::Result<Self> {
        let mut bytes = Vec::new();
        paint::changes(&Buffer::empty(cells.area), cells, &mut bytes)?;
        Ok(Self { area: cells.area, bytes, removal })
    }
}

/// The images that the terminal has.
#[derive(Default)]
pub struct Images(Vec<Arc<Image>>);

impl Images {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Makes the `shown` cells differ from any others where an image is about to go, so that
    /// they are written again. An image that takes the place of another covers it anyway.
    pub fn mark_vacated(&self, next: &[Arc<Image>], shown: &mut Buffer) {
        let vacated = self.0.iter().filter(|old| next.iter().all(|new| new.area != old.area));
        for position in vacated.flat_map(|old| old.area.positions()) {
            if let Some(cell) = shown.cell_mut(position) {
                cell.set_symbol("\u{fffd}");
            }
        }
    }

    /// Sends the images that are new, and then has those that went forgotten.
    pub fn replace(&mut self, next: &[Arc<Image>], out: &mut Vec<u8>) {
        let is_among =
            |image, others: &[Arc<Image>]| others.iter().any(|other| Arc::ptr_eq(image, other));
        next.iter().filter(|new| !is_among(new, &self.0)).for_each(|new| out.extend(&new.bytes));
        self.0
            .iter()
            .filter(|old| !is_among(old, next))
            .for_each(|old| out.extend(old.removal.bytes()));
        self.0 = next.into();
    }
}
