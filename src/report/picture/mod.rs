//! A colouring drawn on a tiling: in characters, as SVG and as JSON.

mod figure_svg;
mod sketch;

use std::collections::BTreeSet;
use std::io::Write;

use serde_json::json;

use super::colourings::{self, List};
use super::document::Document;
use super::forms::{Form, Report};
use super::notation::counted;
use super::{Format, Result, json};
use crate::math::ideals::{Colouring, Colourings};
use crate::math::tiling::{Disc, Tiling};
use crate::math::{self, Control, Error, Field};

pub use sketch::{Marks, Sketch, Viewport};

/// The radius that fills 80 columns as text, or makes a clear figure.
pub fn default_radius(fields: &[&Field], format: Format) -> u32 {
    if format == Format::Text { (38.0 / Viewport::natural_scale(fields)) as u32 } else { 10 }
}

/// A colouring by its number in the list, from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Choice {
    pub field: &'static Field,
    pub index: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Query {
    pub choices: Vec<Choice>,
    pub k: u64,
    pub disc: Disc,
    /// The one colour to show, if not all.
    pub highlight: Option<u64>,
}

impl Query {
    /// The command's arguments after N.
    pub fn options(&self) -> Vec<String> {
        let Disc { centre: (x, y), radius } = self.disc;
        let mut options =
            vec![format!("{} --index {} --radius {radius}", self.k, self.choices[0].index)];
        options.extend(((x, y) != (0, 0)).then(|| format!("--centre={x},{y}")));
        options.extend(self.highlight.map(|colour| format!("--highlight {colour}")));
        options.extend(
            self.choices
                .get(1)
                .map(|other| format!("--with {} --with-index {}", other.field.n(), other.index)),
        );
        options
    }
}

pub struct Figure {
    query: Query,
    panels: Vec<Panel>,
    /// Why a side of a comparison is not drawn.
    omitted: Option<String>,
}

struct Panel {
    field: &'static Field,
    colouring: Colouring,
    /// a_n(k).
    count: u64,
    tiling: Tiling,
    /// The colour of each vertex.
    colours: Vec<u64>,
}

impl Figure {
    pub fn new(query: &Query, format: Format, control: &Control) -> math::Result<Self> {
        let k = query.k;
        if query.highlight.is_some_and(|colour| colour >= k) {
            return Err(Error::Input(format!(
                "there is no such colour to highlight; choose one from 0 to {}",
                k - 1
            )));
        }
        let fields: Vec<_> = query.choices.iter().map(|choice| choice.field).collect();
        let lists = List::of_sides(&fields, k, control)?;
        let omitted = lists.iter().find_map(|list| {
            Some(format!("nothing to draw for n = {}. {}", list.field.n(), list.reason.as_ref()?))
        });
        let drawn = lists.iter().zip(&query.choices).filter(|(list, _)| list.reason.is_none());
        let drawn: Vec<_> =
            drawn.filter_map(|(list, choice)| Some((list.colourings.as_ref()?, choice))).collect();
        // A figure can say in its caption that a side is missing; an array of pictures cannot.
        if let Some(reason) = omitted.clone().filter(|_| drawn.is_empty() || format == Format::Json)
        {
            return Err(Error::Input(reason));
        }
        let panel = |(colourings, &Choice { field, index }): (&Colourings, &Choice)| {
            let (n, count) = (field.n(), colourings.count());
            let place = index.checked_sub(1).filter(|&place| place < count).ok_or_else(|| {
                let list = counted(count, "colourings");
                Error::Input(format!(
                    "n = {n} has {list} with k = {k}; choose an index from 1 to {count}"
                ))
            })?;
            let tiling = Tiling::new(field, query.disc, control)?;
            let colouring = colourings.entries(place..index, control)?.remove(0);
            let colours = tiling
                .vertices
                .iter()
                .map(|vertex| colouring.colour(&vertex.coefficients))
                .collect();
            Ok(Panel { field, colouring, count, tiling, colours })
        };
        Ok(Self {
            query: query.clone(),
            panels: drawn.into_iter().map(panel).collect::<math::Result<_>>()?,
            omitted: omitted.map(|reason| format!("There is {reason}")),
        })
    }
}

impl Panel {
    fn appearing(&self) -> BTreeSet<u64> {
        self.colours.iter().copied().collect()
    }

    /// `Colouring 1 of 4 on the Penrose tiling`.
    fn name(&self) -> String {
        format!(
            "Colouring {} of {} on {}",
            self.colouring.place + 1,
            self.count,
            tiling_name(self.field)
        )
    }
}

fn tiling_name(field: &Field) -> String {
    match field.n() {
        1 => "the line".into(),
        3 => "the triangular lattice".into(),
        4 => "the square lattice".into(),
        5 => "the Penrose tiling".into(),
        8 => "the Ammann-Beenker tiling".into(),
        _ => format!("the {}-fold rhombus tiling", field.symmetry()),
    }
}

/// How many of the k colours a patch has.
fn coverage(appearing: usize, k: u64) -> String {
    format!(
        "{appearing} of {} appear{} in this patch",
        counted(k, "colours"),
        if appearing == 1 { "s" } else { "" }
    )
}

impl Report for Figure {
    fn document(&self, document: &mut dyn Document, form: Form, _: &Control) -> Result<()> {
        let Query { k, disc, highlight, .. } = self.query;
        let fields: Vec<_> = self.panels.iter().map(|panel| panel.field).collect();
        let viewport = Viewport { centre: disc.centre(), scale: Viewport::natural_scale(&fields) };
        let width = (2.0 * f64::from(disc.radius) * viewport.scale) as usize + 3;
        for panel in &self.panels {
            let height = if panel.field.is_planar() { (width / 2) | 1 } else { 1 };
            let sketch = Sketch {
                tiling: &panel.tiling,
                colouring: &panel.colouring,
                k,
                highlight,
                marks: Marks::Letters,
            };
            document.introduce(panel.field, colourings::caveat(panel.field))?;
            document.paragraph(&format!(
                "{}. {}",
                panel.name(),
                colourings::explain(panel.field, &panel.colouring).join(" ")
            ))?;
            document.figure(&sketch.raster(viewport, width, height, form.charset).0)?;
            document.paragraph(&format!(
                "{}. {}",
                coverage(panel.appearing().len(), k),
                sketch.key()
            ))?;
        }
        Ok(self.omitted.iter().try_for_each(|reason| document.paragraph(reason))?)
    }

    fn json(&self, writer: &mut dyn Write, _: &Control) -> Result<()> {
        json::write_sides(writer, &self.panels, |_, panel, writer| {
            let mut head = json::about_field(panel.field, colourings::members(&panel.colouring));
            head["k"] = self.query.k.into();
            head["radius"] = self.query.disc.radius.into();
            head["colours_appearing"] = panel.appearing().len().into();
            let mut stream = json::Stream::new(writer, &head)?;
            stream.list("points")?;
            for (vertex, colour) in panel.tiling.vertices.iter().zip(&panel.colours) {
                let (x, y) = (vertex.position.re, vertex.position.im);
                stream.item(json!({ "coefficients": vertex.coefficients, "x": x, "y": y, "colour": colour }))?;
            }
            stream.list("tiles")?;
            panel.tiling.tiles.iter().try_for_each(|tile| stream.item(json!(tile)))?;
            Ok(stream.finish()?)
        })
    }

    fn svg(&self, writer: &mut dyn Write, command: &str) -> Result<()> {
        Ok(figure_svg::write(self, writer, command)?)
    }
}
