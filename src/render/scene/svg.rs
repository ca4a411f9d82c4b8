//! Scenes as SVG.

use std::io::{self, Write};

use super::{Frame, Scene, svg_axes, svg_plane};

/// One chart, or pictures side by side. `command` is what made them.
pub fn write(scenes: &[Scene], writer: &mut dyn Write, command: &str) -> io::Result<()> {
    match &scenes[0].frame {
        Frame::Axes { x, y } => svg_axes::write(&scenes[0], x, y, writer, command),
        Frame::Plane(plane) => svg_plane::write(scenes, plane.colours, writer, command),
    }
}

pub const INK: &str = "#22262b";

/// Opens a figure on white. `description` records the command that made it.
pub fn begin(
    writer: &mut dyn Write,
    width: f64,
    height: f64,
    title: &str,
    description: &str,
) -> io::Result<()> {
    writeln!(
        writer,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"Georgia, 'DejaVu Serif', serif\" fill=\"{INK}\">"
    )?;
    writeln!(writer, "<title>{}</title>\n<desc>{}</desc>", escape(title), escape(description))?;
    writeln!(writer, "<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>")
}

pub fn end(writer: &mut dyn Write) -> io::Result<()> {
    writeln!(writer, "</svg>")
}

/// A line of text; `anchor` is `start`, `middle` or `end`.
pub fn text(
    writer: &mut dyn Write,
    (x, y): (f64, f64),
    size: u32,
    anchor: &str,
    text: &str,
) -> io::Result<()> {
    writeln!(
        writer,
        "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size}\" text-anchor=\"{anchor}\">{}</text>",
        escape(text)
    )
}

/// XML in ASCII, whatever the text holds.
fn escape(text: &str) -> String {
    let escape = |c: char| match c {
        '&' | '<' | '>' | '\u{80}'.. => format!("&#{};", u32::from(c)),
        _ => c.into(),
    };
    text.chars().map(escape).collect()
}
