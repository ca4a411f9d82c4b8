//! A part of the plane in characters.

use super::{Ink, Plane, Point, Raster, Role, Scene, Shape};
use crate::render::Charset;

const LETTERS: &[u8; 52] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
/// Below this many columns to an edge, edges would be a blur.
const SMALLEST_EDGE: f64 = 3.5;

/// How characters tell the colours apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marks {
    Discs,
    Letters,
}

pub fn draw(scene: &Scene, plane: &Plane, raster: &mut Raster) {
    let (viewport, size) = (plane.viewport, (raster.width, raster.height));
    let mut marks = Vec::new();
    for shape in &scene.shapes {
        match shape {
            Shape::Polygon(corners, _)
                if viewport.scale >= SMALLEST_EDGE && viewport.shows(corners[0], size, 2.0) =>
            {
                outline(corners, plane, raster)
            }
            Shape::Marks(points, role) => {
                marks.extend(points.iter().map(|&at| (*role, viewport.place(at, size))))
            }
            _ => {}
        }
    }
    marks.retain(|&(_, at)| raster.contains(at));
    marks.sort_by_key(|&(role, _)| role != Role::Colour(plane.foremost));
    for (role, at) in marks {
        mark(at, glyphs(role, plane, raster.charset), raster);
    }
}

fn outline(corners: &[Point], plane: &Plane, raster: &mut Raster) {
    let size = (raster.width, raster.height);
    for (i, &corner) in corners.iter().enumerate() {
        let [from, to] =
            [corner, corners[(i + 1) % corners.len()]].map(|at| plane.viewport.place(at, size));
        raster.line(from, to, Ink::Faint);
    }
}

/// Unless another mark is in the way. Two letters need a gap on both sides, or they could be misread.
fn mark((x, y): Point, (glyphs, ink): (String, Ink), raster: &mut Raster) {
    let (mut cells, end) = if glyphs.chars().count() > 1 { (-1..3, x + 1.0) } else { (0..1, x) };
    let taken =
        |i: i32| matches!(raster.ink((x + f64::from(i), y)), Some(Ink::Label(_) | Ink::Colour(_)));
    if !cells.any(taken) && raster.contains((end, y)) {
        raster.write((x, y), &glyphs, ink);
    }
}

/// The mark of a point.
pub fn glyphs(role: Role, plane: &Plane, charset: Charset) -> (String, Ink) {
    let Role::Colour(colour) = role else { return (charset.pick("·", ".").into(), Ink::Faint) };
    match (plane.marks, plane.letters(colour)) {
        (Marks::Discs, _) if colour == 0 => ("◆".into(), Ink::Colour(colour)),
        (Marks::Discs, _) => ("●".into(), Ink::Colour(colour)),
        (Marks::Letters, Some(letters)) => (letters, Ink::Label(colour)),
        (Marks::Letters, None) if colour == plane.foremost => ("@".into(), Ink::Label(colour)),
        (Marks::Letters, None) => ("o".into(), Ink::Colour(colour)),
    }
}

impl Plane {
    /// A colour's own name in one or two letters; `None` where there are too many for that.
    pub fn letters(&self, colour: u64) -> Option<String> {
        let letter = |number: u64| char::from(LETTERS[number as usize % LETTERS.len()]);
        match self.colours {
            ..=52 => Some(letter(colour).into()),
            53..=2704 => Some([letter(colour / 52), letter(colour)].iter().collect()),
            _ => None,
        }
    }
}
