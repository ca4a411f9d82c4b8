//! What part of the plane a grid of characters shows. Its cells are twice as high as wide.

use num_complex::Complex64;

use super::Point;
use crate::math::Field;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub centre: Complex64,
    /// Columns to an edge.
    pub scale: f64,
}

impl Viewport {
    /// The scale at which these tilings are legible at the origin: higher symmetry has thinner rhombi.
    pub fn natural_scale(fields: &[&Field]) -> f64 {
        match fields.iter().map(|field| field.symmetry()).max().unwrap_or(0) {
            ..=12 => 6.0,
            13..=18 => 8.0,
            19..=30 => 10.0,
            31..=60 => 14.0,
            _ => 18.0,
        }
    }

    /// Where to begin looking. With high symmetry the origin is a star of needles, which only a
    /// figure can resolve, so the view starts beside it.
    pub fn natural(fields: &[&Field]) -> Self {
        match fields.iter().map(|field| field.symmetry()).max().unwrap_or(0) {
            ..=24 => Self { centre: Complex64::ZERO, scale: Self::natural_scale(fields) },
            symmetry => Self { centre: f64::from(symmetry / 2).into(), scale: 8.0 },
        }
    }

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
        (middle.0 + offset.re, middle.1 - offset.im / 2.0)
    }

    /// Whether a point is in view, or within `margin` edges of it.
    pub fn shows(self, point: Point, size: (usize, usize), margin: f64) -> bool {
        let ((column, row), spare) = (self.place(point, size), margin * self.scale);
        (-spare..size.0 as f64 + spare).contains(&column)
            && (-spare / 2.0..size.1 as f64 + spare / 2.0).contains(&row)
    }
}
