//! What part of the plane a grid of characters shows.

use num_complex::Complex64;

use super::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub centre: Complex64,
    /// Columns to an edge.
    pub scale: f64,
    /// The height of a cell over its width.
    pub aspect: f64,
}

impl Viewport {
    /// The shape of a cell whose size is not known.
    pub const USUAL_ASPECT: f64 = 2.0;

    /// The point with whole coordinates nearest to the centre.
    pub fn nearest_point(self) -> (i32, i32) {
        (self.centre.re.round() as i32, self.centre.im.round() as i32)
    }

    /// The column and row of a point, in a grid of this width and height.
    pub fn place(self, (x, y): Point, (width, height): (usize, usize)) -> Point {
        // The centre falls in the middle of a cell, and the nudge keeps rounding errors from
        // throwing points of one row of a lattice to both sides of a cell's border.
        let middle = ((width / 2) as f64 + 0.5001, (height / 2) as f64 + 0.5001);
        let offset = (Complex64::new(x, y) - self.centre) * self.scale;
        (middle.0 + offset.re, middle.1 - offset.im / self.aspect)
    }

    /// Whether a point is in view, or within `margin` edges of it.
    pub fn shows(self, point: Point, size: (usize, usize), margin: f64) -> bool {
        let ((column, row), spare) = (self.place(point, size), margin * self.scale);
        (-spare..size.0 as f64 + spare).contains(&column)
            && (-spare / self.aspect..size.1 as f64 + spare / self.aspect).contains(&row)
    }
}
