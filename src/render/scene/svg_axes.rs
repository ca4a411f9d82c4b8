//! The chart as an SVG figure.

use std::io::{self, Write};

use super::{Axis, Point, Role, Scene, Shape, svg};
use crate::render::notation::join;
use crate::render::{palette, wrap};

const WIDTH: f64 = 820.0;
const LEFT: f64 = 90.0;
const RIGHT: f64 = 780.0;
const TOP: f64 = 30.0;
const BOTTOM: f64 = 430.0;
const LINE: f64 = 22.0;

pub fn write(
    scene: &Scene,
    x_axis: &Axis,
    y_axis: &Axis,
    writer: &mut dyn Write,
    command: &str,
) -> io::Result<()> {
    let across = |position: f64| LEFT + position * (RIGHT - LEFT);
    let up = |position: f64| BOTTOM - 8.0 - position * (BOTTOM - TOP - 16.0);
    let place = |(x, y): Point| (across(x_axis.position(x)), up(y_axis.position(y)));
    let notes: Vec<String> = scene.caption.iter().flat_map(|note| wrap(note, 90, false)).collect();
    let sides = scene.key.iter().filter(|entry| entry.role != Role::Guide).count();
    let key_top = BOTTOM + 72.0;
    svg::begin(
        writer,
        WIDTH,
        key_top + LINE * (sides + notes.len()) as f64,
        &scene.title,
        command,
    )?;

    for (position, label) in x_axis.ticks(8) {
        let x = across(position);
        writeln!(writer, "<path d=\"M{x:.1} {TOP}V{BOTTOM}\" stroke=\"#e6e8eb\"/>")?;
        svg::text(writer, (x, BOTTOM + 20.0), 14, "middle", &label)?;
    }
    for (position, label) in y_axis.ticks(8) {
        let y = up(position);
        writeln!(writer, "<path d=\"M{LEFT} {y:.1}H{RIGHT}\" stroke=\"#e6e8eb\"/>")?;
        svg::text(writer, (LEFT - 8.0, y + 5.0), 14, "end", &label.replace('-', "−"))?;
    }
    writeln!(
        writer,
        "<path d=\"M{LEFT} {TOP}V{BOTTOM}H{RIGHT}\" fill=\"none\" stroke=\"{}\"/>",
        svg::INK
    )?;
    svg::text(writer, ((LEFT + RIGHT) / 2.0, BOTTOM + 44.0), 16, "middle", &x_axis.name)?;
    svg::text(writer, (LEFT, TOP - 10.0), 16, "middle", &y_axis.name)?;

    for (side, entry) in scene.key.iter().take(sides).enumerate() {
        let colour = palette::side(side).hex();
        let path = |points: &[Point]| {
            join(points.iter().map(|&p| place(p)).map(|(x, y)| format!("{x:.1},{y:.1}")), " ")
        };
        // Discs for the first side and squares for the second, so that grey print tells them apart.
        let mark = |writer: &mut dyn Write, (x, y): Point, r: f64| {
            let rounding = if side == 0 { r } else { 0.0 };
            let (x, y, size) = (x - r, y - r, 2.0 * r);
            writeln!(
                writer,
                "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{size}\" height=\"{size}\" rx=\"{rounding}\" fill=\"{colour}\"/>"
            )
        };
        for shape in &scene.shapes {
            match shape {
                Shape::Line(points, role) if *role == entry.role => writeln!(
                    writer,
                    "<polyline points=\"{}\" fill=\"none\" stroke=\"{colour}\"/>",
                    path(points)
                )?,
                Shape::Marks(points, role) if *role == entry.role => {
                    let radius = if points.len() <= 50 { 3.5 } else { 1.75 };
                    points.iter().try_for_each(|&point| mark(writer, place(point), radius))?;
                }
                _ => {}
            }
        }
        // On top, as the exact values lie all along it.
        let mut guides =
            scene.shapes.iter().filter(|shape| matches!(shape, Shape::Line(_, Role::Guide)));
        if let Some(Shape::Line(points, _)) = guides.nth(side) {
            let guide = path(points);
            writeln!(
                writer,
                "<polyline points=\"{guide}\" stroke=\"#111\" stroke-dasharray=\"5 4\"/>"
            )?;
        }
        let y = key_top + LINE * side as f64;
        mark(writer, (LEFT + 4.0, y - 5.0), 4.0)?;
        svg::text(
            writer,
            (LEFT + 18.0, y),
            15,
            "start",
            &format!("{}, {}", entry.name, entry.detail),
        )?;
    }
    for (i, note) in notes.iter().enumerate() {
        svg::text(writer, (LEFT, key_top + LINE * (sides + i) as f64), 14, "start", note)?;
    }
    svg::end(writer)
}
