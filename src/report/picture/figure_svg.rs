//! A coloured tiling as an SVG figure, with its legend and caption.

use std::f64::consts::PI;
use std::io::{self, Write};

use super::{Figure, Panel, Query, coverage};
use crate::report::colourings::symmetry;
use crate::report::notation::{abelian_group, counted, join, polynomial, wrap};
use crate::report::{palette, subject, svg};

/// The side of a panel, and the margin inside it.
const SIZE: f64 = 800.0;
const MARGIN: f64 = 20.0;
const LINE: f64 = 24.0;
/// The legend has a swatch for each colour if at most two rows of this many hold them.
const SWATCHES_PER_ROW: usize = 21;

pub fn write(figure: &Figure, writer: &mut dyn Write, command: &str) -> io::Result<()> {
    let query = &figure.query;
    let omitted = || figure.omitted.iter().flat_map(|reason| wrap(reason, 98, false));
    let captions: Vec<Vec<String>> = figure
        .panels
        .iter()
        .map(|panel| caption(panel, query).into_iter().chain(omitted()).collect())
        .collect();
    let swatch_rows = if query.k as usize <= 2 * SWATCHES_PER_ROW {
        (query.k as usize).div_ceil(SWATCHES_PER_ROW)
    } else {
        0
    };
    let caption_top = SIZE + 20.0 + 44.0 * swatch_rows as f64;
    let height = caption_top + LINE * captions.iter().map(Vec::len).max().unwrap_or(0) as f64;
    let title = join(captions.iter().map(|caption| &caption[0]), "; ");
    svg::begin(writer, SIZE * figure.panels.len() as f64, height, &title, command)?;
    for (i, (panel, caption)) in figure.panels.iter().zip(&captions).enumerate() {
        writeln!(writer, "<g transform=\"translate({} 0)\">", SIZE * i as f64)?;
        tiling(panel, query, writer)?;
        if swatch_rows > 0 {
            legend(panel, query, writer)?;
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

fn caption(panel: &Panel, query: &Query) -> Vec<String> {
    let (field, colouring) = (panel.field, &panel.colouring);
    let [n, fold, ..] = subject::summary(field);
    let title = format!(
        "{n} ({fold}), k = {}, q = {}",
        counted(query.k, "colours"),
        polynomial(&colouring.generator)
    );
    let marked = match query.highlight {
        Some(colour) if colour > 0 => format!("only colour {colour} is shown"),
        _ => "ringed points are the ideal (q)".into(),
    };
    let group = abelian_group(&colouring.colour_group);
    let lines = [
        format!("{}: {}; colour group {group}.", panel.name(), symmetry(colouring)),
        format!("{}; {marked}.", coverage(panel.appearing().len(), query.k)),
    ];
    wrap(&title, 72, false)
        .into_iter()
        .chain(lines.iter().flat_map(|line| wrap(line, 98, false)))
        .collect()
}

fn tiling(panel: &Panel, query: &Query, writer: &mut dyn Write) -> io::Result<()> {
    let scale = (SIZE / 2.0 - MARGIN) / (f64::from(query.disc.radius) + 0.3);
    let vertices = &panel.tiling.vertices;
    let place = |i: usize| {
        let offset = (vertices[i].position - query.disc.centre()) * scale;
        (SIZE / 2.0 + offset.re, SIZE / 2.0 - offset.im)
    };
    let stroke = (0.03 * scale).min(1.4);
    writeln!(
        writer,
        "<g stroke=\"#555b63\" stroke-width=\"{stroke:.3}\" stroke-linejoin=\"round\">"
    )?;
    for tile in &panel.tiling.tiles {
        // Thinner rhombi are shaded darker, in greys that leave colour to the points.
        let [a, b, c] = [0, 1, 2].map(|corner| vertices[tile[corner]].position);
        let area = if tile.len() == 4 { ((c - b) * (b - a).conj()).im } else { 1.0 };
        let grey = (252.0 - 78.0 * (1.0 - area.clamp(0.0, 1.0))).round() as u8;
        let corners =
            join(tile.iter().map(|&i| place(i)).map(|(x, y)| format!("{x:.2},{y:.2}")), " ");
        writeln!(
            writer,
            "<polygon points=\"{corners}\" fill=\"{}\"/>",
            palette::Rgb(grey, grey, grey).hex()
        )?;
    }
    writeln!(writer, "</g>\n<g stroke=\"{}\" stroke-width=\"{:.3}\">", svg::INK, 0.6 * stroke)?;
    // The closest points lie across the thinnest rhombus.
    let closest = 2.0 * (PI / f64::from(panel.field.symmetry())).sin();
    let radius = scale * (0.38 * closest).clamp(0.1, 0.23);
    for (i, &colour) in panel.colours.iter().enumerate() {
        if query.highlight.is_none_or(|shown| shown == colour) {
            disc(writer, place(i), radius, colour)?;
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
fn legend(panel: &Panel, query: &Query, writer: &mut dyn Write) -> io::Result<()> {
    let shown = panel
        .appearing()
        .into_iter()
        .filter(|&colour| query.highlight.is_none_or(|only| only == colour));
    for (row, colours) in shown.collect::<Vec<_>>().chunks(SWATCHES_PER_ROW).enumerate() {
        for (i, &colour) in colours.iter().enumerate() {
            let x = SIZE / 2.0 + 34.0 * (i as f64 - (colours.len() - 1) as f64 / 2.0);
            let y = SIZE + 4.0 + 44.0 * row as f64;
            writeln!(writer, "<g stroke=\"{}\" stroke-width=\"0.7\">", svg::INK)?;
            disc(writer, (x, y), 8.0, colour)?;
            writeln!(writer, "</g>")?;
            svg::text(writer, (x, y + 24.0), 12, "middle", &colour.to_string())?;
        }
    }
    Ok(())
}
