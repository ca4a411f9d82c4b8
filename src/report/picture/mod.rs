//! A colouring drawn on a tiling: as a scene with its caption, and as JSON.

mod sketch;

use std::collections::BTreeSet;
use std::io::Write;

use serde_json::json;

use super::colourings::{self, List};
use super::{Report, Request, Result, sides, subject};
use crate::math::ideals::{Colouring, Colourings};
use crate::math::tiling::{Disc, Tiling};
use crate::math::{self, Control, Error, Field};
use crate::render::document::Document;
use crate::render::notation::{abelian_group, counted, polynomial};
use crate::render::scene::{Entry, Marks, Role, Scene, Viewport};
use crate::render::{Form, Format, json};

pub use sketch::Sketch;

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

impl Request for Query {
    fn name(&self) -> &'static str {
        "draw"
    }

    fn title(&self) -> String {
        format!("Picture of a colouring of {} with k = {}", subject::named(&self.fields()), self.k)
    }

    fn formats(&self) -> &'static [Format] {
        &[Format::Text, Format::Svg, Format::Json]
    }

    fn caveats(&self) -> Vec<String> {
        self.choices.iter().filter_map(|choice| colourings::caveat(choice.field)).collect()
    }

    fn prepare(&self, format: Format, control: &Control) -> math::Result<Box<dyn Report + '_>> {
        Ok(Box::new(Figure::new(self, format, control)?))
    }

    fn arguments(&self, _: Format) -> Vec<String> {
        let Choice { field, index } = self.choices[0];
        let Disc { centre: (x, y), radius } = self.disc;
        let mut options =
            vec![format!("{} {} --index {index} --radius {radius}", field.n(), self.k)];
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

impl Query {
    fn fields(&self) -> Vec<&'static Field> {
        self.choices.iter().map(|choice| choice.field).collect()
    }
}

struct Figure {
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
        let lists = List::of_sides(&query.fields(), k, control)?;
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

impl Figure {
    fn sketch<'a>(&self, panel: &'a Panel) -> Sketch<'a> {
        let Query { k, disc, highlight, .. } = self.query;
        let fields: Vec<_> = self.panels.iter().map(|panel| panel.field).collect();
        let viewport = Viewport { centre: disc.centre(), scale: Viewport::natural_scale(&fields) };
        let (field, tiling, colouring) = (panel.field, &panel.tiling, &panel.colouring);
        Sketch {
            field,
            tiling,
            colouring,
            k,
            highlight,
            viewport,
            radius: disc.radius,
            marks: Marks::Letters,
        }
    }

    /// With the key and the caption that a page has room for.
    fn captioned(&self, panel: &Panel) -> Scene {
        let (Query { k, highlight, .. }, colouring) = (&self.query, &panel.colouring);
        let [n, fold, ..] = subject::summary(panel.field);
        let marked = match highlight {
            Some(colour @ 1..) => format!("only colour {colour} is shown"),
            _ => "ringed points are the ideal (q)".into(),
        };
        let (symmetry, group) =
            (colourings::symmetry(colouring), abelian_group(&colouring.colour_group));
        let caption = [
            format!("{}: {symmetry}; colour group {group}.", panel.name()),
            format!("{}; {marked}.", coverage(panel.appearing().len(), *k)),
        ];
        let shown =
            panel.appearing().into_iter().filter(|&c| highlight.is_none_or(|only| only == c));
        let entry =
            |c: u64| Entry { role: Role::Colour(c), name: c.to_string(), detail: String::new() };
        Scene {
            key: shown.map(entry).collect(),
            title: format!(
                "{n} ({fold}), k = {}, q = {}",
                counted(*k, "colours"),
                polynomial(&colouring.generator)
            ),
            caption: caption.into_iter().chain(self.omitted.clone()).collect(),
            ..self.sketch(panel).scene(None)
        }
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
        let k = self.query.k;
        for panel in &self.panels {
            let sketch = self.sketch(panel);
            let width = (2.0 * f64::from(sketch.radius) * sketch.viewport.scale) as usize + 3;
            let height = if panel.field.is_planar() { (width / 2) | 1 } else { 1 };
            subject::introduce(document, panel.field, colourings::caveat(panel.field))?;
            document.paragraph(&format!(
                "{}. {}",
                panel.name(),
                colourings::explain(panel.field, &panel.colouring).join(" ")
            ))?;
            document.figure(&sketch.scene(None).raster(width, height, form.charset))?;
            document.paragraph(&format!(
                "{}. {}",
                coverage(panel.appearing().len(), k),
                sketch.key()
            ))?;
        }
        Ok(self.omitted.iter().try_for_each(|reason| document.paragraph(reason))?)
    }

    fn json(&self, writer: &mut dyn Write, _: &Control) -> Result<()> {
        sides::write_json(writer, &self.panels, |_, panel, writer| {
            let mut head = subject::object(
                panel.field,
                colourings::caveat(panel.field),
                colourings::members(&panel.colouring),
            );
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

    fn scenes(&self) -> Vec<Scene> {
        self.panels.iter().map(|panel| self.captioned(panel)).collect()
    }
}
