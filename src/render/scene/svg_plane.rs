//! A coloured tiling as an SVG figure, with its legend and caption.

use std::io::{self, Write};

use super::{Frame, Plane, Point, Role, Scene, Shape, svg};
use crate::render::notation::join;
use crate::render::{palette, wrap};

/// The side of a panel, and the margin inside it.
const SIZE: f64 = 800.0;
const MARGIN: f64 = 20.0;
const LINE: f64 = 24.0;
/// The legend has a swatch for each colour if at most two rows of this many hold them.
const SWATCHES_PER_ROW: usize = 21;

pub fn write(
    scenes: &[Scene],
    colours: u64,
    writer: &mut dyn Write,
    command: &str,
) -> io::Result<()> {
    let caption = |scene: &Scene| {
        let paragraphs = scene.caption.iter().flat_map(|line| wrap(line, 98, false));
        wrap(&scene.title, 72, false).into_iter().chain(paragraphs).collect()
    };
    let captions: Vec<Vec<String>> = scenes.iter().map(caption).collect();
    let swatch_rows =
        Some((colours as usize).div_ceil(SWATCHES_PER_ROW)).filter(|&rows| rows <= 2).unwrap_or(0);
    let caption_top = SIZE + 20.0 + 44.0 * swatch_rows as f64;
    let height = caption_top + LINE * captions.iter().map(Vec::len).max().unwrap_or(0) as f64;
    let title = join(captions.iter().map(|caption| &caption[0]), "; ");
    svg::begin(writer, SIZE * scenes.len() as f64, height, &title, command)?;
    for (i, (scene, caption)) in scenes.iter().zip(&captions).enumerate() {
        writeln!(writer, "<g transform=\"translate({} 0)\">", SIZE * i as f64)?;
        if let Frame::Plane(plane) = &scene.frame {
            shapes(scene, plane, writer)?;
        }
        if swatch_rows > 0 {
            legend(scene, writer)?;
        }
        for (row, line) in caption.iter().enumerate() {
            svg::text(
                writer,
                (SIZE / 2.0, caption_top + LINE * row as f64),
                if row == 0 { 18 } else { 15 },
                "middle",
                line,
            )?;
        }
        writeln!(writer, "</g>")?;
    }
    svg::end(writer)
}

fn shapes(scene: &Scene, plane: &Plane, writer: &mut dyn Write) -> io::Result<()> {
    let (centre, scale) = (plane.viewport.centre, (SIZE / 2.0 - MARGIN) / (plane.radius + 0.3));
    let place = |(x, y): Point| {
        (SIZE / 2.0 + (x - centre.re) * scale, SIZE / 2.0 - (y - centre.im) * scale)
    };
    let stroke = (0.03 * scale).min(1.4);
    writeln!(
        writer,
        "<g stroke=\"#555b63\" stroke-width=\"{stroke:.3}\" stroke-linejoin=\"round\">"
    )?;
    for shape in &scene.shapes {
        let Shape::Polygon(corners, Role::Tile(fullness)) = shape else { continue };
        // Thinner rhombi are shaded darker, in greys that leave colour to the points.
        let grey = (252.0 - 78.0 * (1.0 - fullness)).round() as u8;
        let corners =
            join(corners.iter().map(|&at| place(at)).map(|(x, y)| format!("{x:.2},{y:.2}")), " ");
        writeln!(
            writer,
            "<polygon points=\"{corners}\" fill=\"{}\"/>",
            palette::Rgb(grey, grey, grey).hex()
        )?;
    }
    writeln!(writer, "</g>\n<g stroke=\"{}\" stroke-width=\"{:.3}\">", svg::INK, 0.6 * stroke)?;
    for shape in &scene.shapes {
        if let Shape::Marks(points, Role::Colour(colour)) = shape {
            points
                .iter()
                .try_for_each(|&at| disc(writer, place(at), scale * plane.mark, *colour))?;
        }
    }
    writeln!(writer, "</g>")
}

fn disc(writer: &mut dyn Write, (x, y): (f64, f64), radius: f64, colour: u64) -> io::Result<()> {
    let ring =
        if colour == 0 { format!(" stroke-width=\"{:.3}\"", 0.3 * radius) } else { String::new() };
    let fill = palette::colour(colour).hex();
    writeln!(
        writer,
        "<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius:.2}\" fill=\"{fill}\"{ring}/>"
    )
}

/// A numbered swatch for each colour that is in the picture.
fn legend(scene: &Scene, writer: &mut dyn Write) -> io::Result<()> {
    for (row, colours) in scene.key.chunks(SWATCHES_PER_ROW).enumerate() {
        for (i, entry) in colours.iter().enumerate() {
            let Role::Colour(colour) = entry.role else { continue };
            let x = SIZE / 2.0 + 34.0 * (i as f64 - (colours.len() - 1) as f64 / 2.0);
            let y = SIZE + 4.0 + 44.0 * row as f64;
            writeln!(writer, "<g stroke=\"{}\" stroke-width=\"0.7\">", svg::INK)?;
            disc(writer, (x, y), 8.0, colour)?;
            writeln!(writer, "</g>")?;
            svg::text(writer, (x, y + 24.0), 12, "middle", &entry.name)?;
        }
    }
    Ok(())
}
