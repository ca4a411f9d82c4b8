//! Steps that were typed before there was a result to take them in.

use crate::tui::selection::{Revision, Selection};

/// A signed number of steps. They lapse when anything else changes the fields or k.
#[derive(Default)]
pub struct TypedAhead(isize, Revision);

impl TypedAhead {
    pub fn get(&self, selection: &Selection) -> isize {
        if self.1 == selection.revision() { self.0 } else { 0 }
    }

    pub fn set(&mut self, steps: isize, selection: &Selection) {
        *self = Self(steps, selection.revision());
    }

    /// Adds steps and returns the total. A held key takes it no further than `most` either way.
    pub fn add(&mut self, steps: isize, most: isize, selection: &Selection) -> isize {
        self.set(self.get(selection).saturating_add(steps).clamp(-most, most), selection);
        self.0
    }
}
