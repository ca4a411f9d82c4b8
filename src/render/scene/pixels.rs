//! A page as anti-aliased pixels, and as a PNG file.

use std::io::{self, Write};

use tiny_skia::{
    Color, FillRule, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, StrokeDash, Transform,
};

use super::font::{self, FONT};
use super::page::{Anchor, Pen, Piece};
use super::{Page, Point};
use crate::math::{Control, Error, Result};
use crate::render::palette::Rgb;

/// Pixels to a unit of the page in a file, which makes a picture 20 cm wide at 300 dots per inch.
const PRINT_SCALE: f32 = 3.0;
const PIXELS_PER_METRE: u32 = 11_811;

/// The page's background, with `scale` pixels to each of its units.
pub fn blank(page: &Page, scale: f32) -> Result<Pixmap> {
    let [width, height] =
        [page.width, page.height].map(|side| (side as f32 * scale).round() as u32);
    let mut pixmap =
        Pixmap::new(width, height).ok_or_else(|| Error::Failed("an image has no pixels".into()))?;
    pixmap.fill(colour(page.background, 1.0));
    Ok(pixmap)
}

/// Every pixel is opaque.
pub fn draw(page: &Page, scale: f32, control: &Control) -> Result<Pixmap> {
    let mut pixmap = blank(page, scale)?;
    let transform = Transform::from_scale(scale, scale);
    for piece in &page.pieces {
        control.check()?;
        let Some(path) = outline(piece) else { continue };
        if let Some(fill) = fill(piece) {
            pixmap.fill_path(&path, &paint(fill), FillRule::Winding, transform, None);
        }
        if let Some(pen) = piece.pen() {
            pixmap.stroke_path(
                &path,
                &paint(colour(pen.colour, 1.0)),
                &stroke(pen),
                transform,
                None,
            );
        }
    }
    Ok(pixmap)
}

pub fn draw_for_print(page: &Page, control: &Control) -> Result<Pixmap> {
    draw(page, PRINT_SCALE, control)
}

/// `description` records the command that made it.
pub fn write_png(pixmap: &Pixmap, description: &str, writer: &mut dyn Write) -> io::Result<()> {
    let mut encoder = png::Encoder::new(writer, pixmap.width(), pixmap.height());
    encoder.set_color(png::ColorType::Rgb);
    let (xppu, yppu) = (PIXELS_PER_METRE, PIXELS_PER_METRE);
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu, yppu, unit: png::Unit::Meter }));
    let rgb: Vec<u8> =
        pixmap.data().chunks_exact(4).flat_map(|pixel| [pixel[0], pixel[1], pixel[2]]).collect();
    let encode = || {
        encoder.add_text_chunk("Description".into(), description.into())?;
        let mut image = encoder.write_header()?;
        image.write_image_data(&rgb)?;
        image.finish()
    };
    // A failure to write keeps its kind, which tells a closed pipe from a full disk.
    encode().map_err(|error| match error {
        png::EncodingError::IoError(error) => error,
        other => io::Error::other(other),
    })
}

fn colour(Rgb(r, g, b): Rgb, opacity: f64) -> Color {
    Color::from_rgba8(r, g, b, (255.0 * opacity).round() as u8)
}

fn paint(colour: Color) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color(colour);
    paint
}

fn fill(piece: &Piece) -> Option<Color> {
    match *piece {
        Piece::Polygon { fill, opacity, .. } => Some(colour(fill, opacity)),
        Piece::Disc { fill, .. } | Piece::Text { colour: fill, .. } => Some(colour(fill, 1.0)),
        Piece::Line { .. } => None,
    }
}

fn stroke(Pen { width, dashes, .. }: Pen) -> Stroke {
    let dash = dashes.and_then(|(dash, gap)| StrokeDash::new(vec![dash as f32, gap as f32], 0.0));
    Stroke { width: width as f32, line_join: LineJoin::Bevel, dash, ..Stroke::default() }
}

/// `None` for a piece without extent.
fn outline(piece: &Piece) -> Option<Path> {
    let through = |points: &[Point]| {
        let mut path = PathBuilder::new();
        for (i, &(x, y)) in points.iter().enumerate() {
            if i == 0 { path.move_to(x as f32, y as f32) } else { path.line_to(x as f32, y as f32) }
        }
        path
    };
    match piece {
        Piece::Polygon { corners, .. } => {
            let mut path = through(corners);
            path.close();
            path.finish()
        }
        Piece::Line { from, to, .. } => through(&[*from, *to]).finish(),
        Piece::Disc { centre: (x, y), radius, .. } => {
            PathBuilder::from_circle(*x as f32, *y as f32, *radius as f32)
        }
        Piece::Text { at, size, anchor, text, .. } => lettering(text, *at, *size, *anchor),
    }
}

fn lettering(text: &str, (x, y): Point, size: f64, anchor: Anchor) -> Option<Path> {
    let before = match anchor {
        Anchor::Start => 0.0,
        Anchor::Middle => font::width(text, size) / 2.0,
        Anchor::End => font::width(text, size),
    };
    let mut line = Lettering { path: PathBuilder::new(), pen: 0.0 };
    for (glyph, advance) in font::glyphs(text) {
        FONT.outline_glyph(glyph, &mut line);
        line.pen += advance as f32;
    }
    let unit = font::unit(size) as f32;
    line.path.finish()?.transform(Transform::from_row(
        unit,
        0.0,
        0.0,
        -unit,
        (x - before) as f32,
        y as f32,
    ))
}

/// A line of glyphs in the font's own units.
struct Lettering {
    path: PathBuilder,
    pen: f32,
}

impl ttf_parser::OutlineBuilder for Lettering {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.pen + x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.pen + x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.pen + x1, y1, self.pen + x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.cubic_to(self.pen + x1, y1, self.pen + x2, y2, self.pen + x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
