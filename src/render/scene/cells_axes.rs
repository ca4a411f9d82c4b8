//! A chart in characters: a row for the key, the plot, and two rows for the lower axis.

use super::{Axis, Ink, Point, Raster, Role, Scene, Shape};

/// Where the plot lies on the raster.
struct Plot<'a> {
    x: &'a Axis,
    y: &'a Axis,
    /// The column of the left axis, and the row of the lower one.
    margin: f64,
    bottom: f64,
    columns: f64,
    rows: f64,
}

pub fn draw(scene: &Scene, x: &Axis, y: &Axis, raster: &mut Raster) {
    if raster.width < 16 || raster.height < 5 {
        return;
    }
    let plot = Plot::with_axes(x, y, raster);
    for shape in &scene.shapes {
        if let Shape::Line(points, Role::Guide) = shape {
            plot.guide(points[0], points[1], raster);
        }
    }
    for shape in &scene.shapes {
        match shape {
            Shape::Line(points, role @ Role::Side(side)) => {
                plot.trace(points, true, *side, mark(scene, *role, x, raster), raster)
            }
            // A cell cannot show a mark on a line.
            Shape::Marks(points, role @ Role::Side(side)) if !has_line(scene, *role) => {
                plot.trace(points, false, *side, mark(scene, *role, x, raster), raster)
            }
            Shape::Label(at, text, role) => {
                let (column, row) = plot.place(*at);
                raster.write((column - 3.0, row), &format!(" {text} "), Ink::of(*role));
            }
            _ => {}
        }
    }
    key(scene, x, raster);
}

fn has_line(scene: &Scene, role: Role) -> bool {
    scene.shapes.iter().any(|shape| matches!(shape, Shape::Line(_, own) if *own == role))
}

/// The sides differ in their marks as well as in their ink, unless their lines carry their names.
fn mark(scene: &Scene, role: Role, x: &Axis, raster: &Raster) -> char {
    let named =
        scene.shapes.iter().any(|shape| matches!(shape, Shape::Label(.., own) if *own == role));
    let (unicode, ascii) = match role {
        Role::Side(0) if x.sparse => ('●', '*'),
        Role::Side(0) => ('⣿', '*'),
        _ if named && !x.sparse => ('⣿', 'o'),
        _ => ('×', 'o'),
    };
    raster.charset.pick(unicode, ascii)
}

fn key(scene: &Scene, x: &Axis, raster: &mut Raster) {
    let mut column = 0.0;
    for entry in &scene.key {
        let sample = match entry.role {
            Role::Guide => raster.charset.pick("⠂⠂", "..").into(),
            role => mark(scene, role, x, raster).to_string(),
        };
        let gap = if entry.role == Role::Guide { "" } else { "  " };
        let text = raster.charset.spell(&format!("{sample} {}{gap}", entry.name)).into_owned();
        raster.write((column, 0.0), &text, Ink::of(entry.role));
        column += text.chars().count() as f64;
    }
}

impl<'a> Plot<'a> {
    /// Draws the axes, and returns the plot that they leave room for.
    fn with_axes(x: &'a Axis, y: &'a Axis, raster: &mut Raster) -> Self {
        let (width, rows) = (raster.width as f64, raster.height - 3);
        // A tick to two rows looks even.
        let y_ticks = y.ticks((rows / 2).clamp(if y.is_signed() { rows.min(5) } else { 1 }, 8));
        let margin = y_ticks.iter().map(|(_, label)| label.len()).max().unwrap_or(0) as f64 + 1.0;
        let bottom = rows as f64 + 1.0;
        let plot = Self { x, y, margin, bottom, columns: width - margin - 1.0, rows: rows as f64 };

        (1..=rows).for_each(|row| raster.put((margin, row as f64), '|', Ink::Axis('│')));
        raster.write((margin, bottom), &"-".repeat(raster.width), Ink::Axis('─'));
        raster.put((margin, bottom), '+', Ink::Axis('└'));
        for (position, label) in y_ticks {
            raster.write(
                (margin - 1.0 - label.len() as f64, plot.up(position)),
                &label,
                Ink::Plain,
            );
            raster.put((margin, plot.up(position)), '+', Ink::Axis('┤'));
        }
        for (position, label) in x.ticks(raster.width / 11) {
            let (column, length) = (plot.across(position).floor(), label.len() as f64);
            raster.put((column, bottom), '+', Ink::Axis('┬'));
            let start = (column - (length / 2.0).floor()).min(width - length);
            raster.write((start, bottom + 1.0), &label, Ink::Plain);
        }
        raster.write((0.0, bottom + 1.0), &x.name, Ink::Plain);
        plot
    }

    fn across(&self, position: f64) -> f64 {
        self.margin + 1.0 + position * (self.columns - 0.01)
    }

    fn up(&self, position: f64) -> f64 {
        self.bottom - 0.005 - position * (self.rows - 0.01)
    }

    fn place(&self, (x, y): Point) -> Point {
        (self.across(self.x.position(x)), self.up(self.y.position(y)))
    }

    /// A dot to a column.
    fn guide(&self, from: Point, to: Point, raster: &mut Raster) {
        let (from, to) = (self.place(from), self.place(to));
        for t in (0..=self.columns as usize).map(|column| column as f64 / self.columns) {
            let at = (from.0 + t * (to.0 - from.0), from.1 + t * (to.1 - from.1));
            raster.dot(at, '.', Ink::Faint);
        }
    }

    fn trace(&self, points: &[Point], joined: bool, side: usize, mark: char, raster: &mut Raster) {
        let (points, ink) =
            (points.iter().map(|&at| self.place(at)).collect::<Vec<_>>(), Ink::Side(side));
        if mark != '⣿' {
            // A mark fills a cell, so a second side's are thinned out to leave the first in sight.
            let thinned = side > 0 && !self.x.sparse;
            let stride = if thinned { (2 * points.len() / raster.width).max(1) } else { 1 };
            points.iter().rev().step_by(stride).for_each(|&point| raster.put(point, mark, ink));
        } else if joined {
            points.windows(2).for_each(|pair| raster.line(pair[0], pair[1], ink));
        } else {
            points.iter().for_each(|&point| raster.dot(point, mark, ink));
        }
    }
}
