//! A colouring on a patch of a tiling, as a scene.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use crate::math::Field;
use crate::math::ideals::Colouring;
use crate::math::tiling::{Tiling, Vertex};
use crate::render::scene::{Frame, Marks, Plane, Point, Role, Scene, Shape, Viewport};

pub struct Sketch<'a> {
    pub field: &'a Field,
    pub tiling: &'a Tiling,
    pub colouring: &'a Colouring,
    pub k: u64,
    /// The one colour to show, if not all.
    pub highlight: Option<u64>,
    pub viewport: Viewport,
    pub radius: u32,
    pub marks: Marks,
}

fn place(vertex: &Vertex) -> Point {
    (vertex.position.re, vertex.position.im)
}

impl Sketch<'_> {
    pub fn plane(&self) -> Plane {
        // The closest points lie across the thinnest rhombus.
        let closest = 2.0 * (PI / f64::from(self.field.symmetry())).sin();
        Plane {
            viewport: self.viewport,
            radius: self.radius.into(),
            mark: (0.38 * closest).clamp(0.1, 0.23),
            colours: self.k,
            foremost: self.highlight.unwrap_or(0),
            marks: self.marks,
        }
    }

    pub fn role(&self, colour: u64) -> Role {
        if self.highlight.is_none_or(|shown| shown == colour) {
            Role::Colour(colour)
        } else {
            Role::Muted
        }
    }

    /// All of the patch, or only what a `window` of so many columns and rows needs.
    pub fn scene(&self, window: Option<(usize, usize)>) -> Scene {
        let vertices = &self.tiling.vertices;
        let near = |vertex: &Vertex, margin| {
            window.is_none_or(|size| self.viewport.shows(place(vertex), size, margin))
        };
        let tiles =
            self.tiling.tiles.iter().filter(|tile| near(&vertices[tile[0]], 2.0)).map(|tile| {
                let [a, b, c] = [0, 1, 2].map(|corner| vertices[tile[corner]].position);
                let area = if tile.len() == 4 { ((c - b) * (b - a).conj()).im } else { 1.0 };
                let corners = tile.iter().map(|&corner| place(&vertices[corner])).collect();
                Shape::Polygon(corners, Role::Tile(area.clamp(0.0, 1.0)))
            });
        let marks = vertices.iter().filter(|vertex| near(vertex, 0.0)).map(|vertex| {
            Shape::Marks(
                vec![place(vertex)],
                self.role(self.colouring.colour(&vertex.coefficients)),
            )
        });
        Scene {
            frame: Frame::Plane(self.plane()),
            shapes: tiles.chain(marks).collect(),
            key: Vec::new(),
            title: String::new(),
            caption: Vec::new(),
        }
    }

    /// The colours of the points in a window of so many columns and rows.
    pub fn colours_in(&self, window: (usize, usize)) -> BTreeSet<u64> {
        let visible = self
            .tiling
            .vertices
            .iter()
            .filter(|vertex| self.viewport.shows(place(vertex), window, 0.0));
        visible.map(|vertex| self.colouring.colour(&vertex.coefficients)).collect()
    }

    /// How to read the letters.
    pub fn key(&self) -> String {
        match (self.highlight, self.plane().letters(0)) {
            (Some(0), _) => "Only the ideal (q) itself is marked.".into(),
            (Some(colour), _) => format!("Only colour {colour} is marked."),
            (None, Some(ideal)) => format!("Each colour has its letters; {ideal} is the ideal (q) itself."),
            (None, None) => "There are too many colours for letters: @ is the ideal (q), and o any other colour.".into(),
        }
    }
}
