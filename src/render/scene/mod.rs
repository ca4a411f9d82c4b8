//! A figure, described once as polygons, lines, marks and labels, and the back ends that draw it.

mod axis;
mod cells_axes;
mod cells_plane;
mod raster;
pub mod svg;
mod svg_axes;
mod svg_plane;
mod viewport;

use super::Charset;

pub use axis::Axis;
pub use cells_plane::{Marks, glyphs};
pub use raster::{Ink, Raster};
pub use viewport::Viewport;

/// A place in a scene's own units, with y upward.
pub type Point = (f64, f64);

#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub frame: Frame,
    pub shapes: Vec<Shape>,
    /// What each role stands for.
    pub key: Vec<Entry>,
    pub title: String,
    /// Paragraphs under the title.
    pub caption: Vec<String>,
}

/// What a scene's units are, and which part of it is shown.
#[derive(Clone, Debug, PartialEq)]
pub enum Frame {
    Plane(Plane),
    Axes { x: Axis, y: Axis },
}

/// A coloured part of the plane, in true proportions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plane {
    /// What a grid of characters shows.
    pub viewport: Viewport,
    /// What a page shows around the viewport's centre.
    pub radius: f64,
    /// The radius of a mark.
    pub mark: f64,
    /// The number of colours.
    pub colours: u64,
    /// The colour that wins where marks crowd.
    pub foremost: u64,
    pub marks: Marks,
}

/// What a shape stands for. Each back end gives it a look.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// The first or second field of a comparison.
    Side(usize),
    /// A line to compare with.
    Guide,
    /// A tile, shaded from 0 for the thinnest to 1 for the fullest.
    Tile(f64),
    Colour(u64),
    /// A colour other than the one that is shown alone.
    Muted,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Polygon(Vec<Point>, Role),
    Line(Vec<Point>, Role),
    Marks(Vec<Point>, Role),
    Label(Point, String, Role),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub role: Role,
    pub name: String,
    /// What a page has room to add.
    pub detail: String,
}

impl Scene {
    /// The scene in characters.
    pub fn raster(&self, width: usize, height: usize, charset: Charset) -> Raster {
        let mut raster = Raster::new(width, height, charset);
        match &self.frame {
            Frame::Plane(plane) => cells_plane::draw(self, plane, &mut raster),
            Frame::Axes { x, y } => cells_axes::draw(self, x, y, &mut raster),
        }
        raster
    }
}
