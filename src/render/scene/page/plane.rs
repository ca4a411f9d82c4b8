//! Coloured parts of the plane on a page.

use super::{Anchor, PAPER, Page, Pen, Piece};
use crate::render::palette::{self, Rgb};
use crate::render::scene::{Frame, Plane, Point, Role, Scene, Shape};

/// The side of a picture, and the margin inside it.
const SIZE: f64 = 800.0;
const MARGIN: f64 = 20.0;
/// The key has a swatch for each colour if at most two rows of this many hold them.
const SWATCHES_PER_ROW: usize = 21;
const DARK: Rgb = Rgb(0x22, 0x26, 0x2b);

pub fn figure(scenes: &[Scene]) -> Page {
    let mut page = Page::new(SIZE * scenes.len() as f64, SIZE, PAPER);
    for (place, scene) in scenes.iter().enumerate() {
        let Frame::Plane(plane) = &scene.frame else { continue };
        let (middle, centre) = (SIZE * (place as f64 + 0.5), plane.viewport.centre);
        // Cells reach beyond their vertices.
        let scale = (SIZE / 2.0 - MARGIN) / (plane.radius + if plane.filled { 0.7 } else { 0.3 });
        let place = |(x, y): Point| {
            (middle + (x - centre.re) * scale, SIZE / 2.0 - (y - centre.im) * scale)
        };
        shapes(&mut page, scene, plane, scale, &place);
        let mut end = key(&mut page, scene, plane, middle);
        let paragraphs =
            [(&scene.title, 18.0)].into_iter().chain(scene.caption.iter().map(|text| (text, 14.0)));
        for (text, size) in paragraphs.filter(|(text, _)| !text.is_empty()) {
            end = page.paragraph((middle, end), size, Anchor::Middle, text, SIZE - 2.0 * MARGIN);
        }
        page.height = page.height.max(end.ceil() + 12.0);
    }
    page
}

/// What a `grid` of characters shows, with cells of this size.
pub fn window(
    page: &mut Page,
    scene: &Scene,
    plane: &Plane,
    grid: (usize, usize),
    cell: (f64, f64),
) {
    let place = |point: Point| {
        let (column, row) = plane.viewport.place(point, grid);
        (column * cell.0, row * cell.1)
    };
    shapes(page, scene, plane, plane.viewport.scale * cell.0, &place);
}

/// Adds a scene's polygons and marks to a page on which an edge is `scale` long.
fn shapes(
    page: &mut Page,
    scene: &Scene,
    plane: &Plane,
    scale: f64,
    place: &dyn Fn(Point) -> Point,
) {
    let width = (0.03 * scale).min(1.4);
    // The gaps between cells are the background's, like the joints of a mosaic.
    let edges = match plane.filled {
        true => Pen::solid(page.background, width.min(1.0)),
        false => Pen::solid(page.ink(if page.background.is_light() { 0.75 } else { 0.45 }), width),
    };
    for shape in &scene.shapes {
        let piece = match shape {
            Shape::Polygon(corners, role) => Piece::Polygon {
                corners: corners.iter().map(|&corner| place(corner)).collect(),
                fill: fill(page, *role),
                opacity: 1.0,
                pen: Some(edges),
            },
            Shape::Mark(at, Role::Colour(colour)) if !plane.filled => {
                swatch(place(*at), scale * plane.mark, *colour, 0.6 * width, page)
            }
            Shape::Mark(at, Role::Colour(0)) => Piece::Disc {
                centre: place(*at),
                radius: 0.5 * scale * plane.mark,
                fill: PAPER,
                pen: None,
            },
            _ => continue,
        };
        page.pieces.push(piece);
    }
}

fn fill(page: &Page, role: Role) -> Rgb {
    match role {
        Role::Colour(colour) => palette::colour(colour),
        // Thinner rhombi are shaded more, in greys that leave colour to the points.
        Role::Tile(fullness) if page.background.is_light() => {
            page.ink(0.015 + 0.35 * (1.0 - fullness))
        }
        Role::Tile(fullness) => page.ink(0.03 + 0.2 * (1.0 - fullness)),
        _ => page.ink(0.13),
    }
}

/// A disc in a colour. That of colour 0, the ideal, has a ring.
fn swatch(centre: Point, radius: f64, colour: u64, outline: f64, page: &Page) -> Piece {
    let pen = if colour == 0 {
        Pen::solid(page.ink(1.0), 0.3 * radius)
    } else {
        Pen::solid(DARK, outline)
    };
    Piece::Disc { centre, radius, fill: palette::colour(colour), pen: Some(pen) }
}

/// A numbered swatch for each colour in the picture. Returns where the key ends.
fn key(page: &mut Page, scene: &Scene, plane: &Plane, middle: f64) -> f64 {
    let rows = (plane.colours as usize).div_ceil(SWATCHES_PER_ROW);
    if rows > 2 {
        return SIZE;
    }
    for (row, entries) in scene.key.chunks(SWATCHES_PER_ROW).enumerate() {
        for (i, entry) in entries.iter().enumerate() {
            let Role::Colour(colour) = entry.role else { continue };
            let x = middle + 34.0 * (i as f64 - (entries.len() - 1) as f64 / 2.0);
            let y = SIZE + 4.0 + 44.0 * row as f64;
            page.pieces.push(match plane.filled {
                true => Piece::square((x, y), 9.0, palette::colour(colour)),
                false => swatch((x, y), 8.0, colour, 0.7, page),
            });
            page.text((x, y + 24.0), 12.0, Anchor::Middle, &entry.name);
        }
    }
    SIZE + 44.0 * rows as f64
}
