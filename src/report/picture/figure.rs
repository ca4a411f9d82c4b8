//! The pictures of one or two colourings, with their captions, and their points as JSON.

use std::io::Write;

use serde_json::{Value, json};

use super::{Choice, Query, Sketch, Style, natural_scale};
use crate::math::ideals::{Colouring, Colourings};
use crate::math::tiling::Cells;
use crate::math::{self, Control, Error, Field};
use crate::render::document::Document;
use crate::render::notation::counted;
use crate::render::scene::{Entry, Page, Role, Scene, Viewport, cells};
use crate::render::{Form, Format, json};
use crate::report::colourings::{self, CYCLES, Described, List};
use crate::report::{Report, Result, sides, subject};

/// JSON gives each colour's image if there are at most this many.
const MOST_IMAGES: u64 = 1000;
/// The characters that a caption gives to the cycles of one motion.
const CAPTION_CYCLES: usize = 120;

pub struct Figure<'a> {
    query: &'a Query,
    panels: Vec<Panel>,
    /// Why a side of a comparison is not drawn.
    omitted: Option<String>,
}

struct Panel {
    field: &'static Field,
    colouring: Colouring,
    /// a_n(k).
    count: u64,
    patch: Cells,
}

impl Panel {
    fn new(
        query: &Query,
        choice: Choice,
        list: &Colourings,
        control: &Control,
    ) -> math::Result<Self> {
        let (Choice { field, index }, count) = (choice, list.count());
        if !(1..=count).contains(&index) {
            let (n, k, list) = (field.n(), query.k, counted(count, "colourings"));
            return Err(Error::Input(format!(
                "n = {n} has {list} with k = {k}; choose an index from 1 to {count}"
            )));
        }
        let patch = query.style.patch(field, query.disc, query.offset_of(field), control)?;
        Ok(Self {
            field,
            colouring: list.entries(index - 1..index, control)?.remove(0),
            count,
            patch,
        })
    }
}

impl<'a> Figure<'a> {
    pub fn new(query: &'a Query, format: Format, control: &Control) -> math::Result<Self> {
        let (mut panels, mut omitted) = (Vec::new(), None);
        for (list, &choice) in
            List::of_sides(&query.fields(), query.k, control)?.iter().zip(&query.choices)
        {
            if let Some(reason) = &list.reason {
                omitted
                    .get_or_insert(format!("nothing to draw for n = {}. {reason}", list.field.n()));
            } else if let Some(list) = &list.colourings {
                panels.push(Panel::new(query, choice, list, control)?);
            }
        }
        match omitted {
            // A figure can say in its caption that a side is missing; an array of pictures cannot.
            Some(reason) if panels.is_empty() || format == Format::Json => {
                Err(Error::Input(reason))
            }
            _ => Ok(Self {
                query,
                panels,
                omitted: omitted.map(|reason| format!("There is {reason}")),
            }),
        }
    }

    fn sketch<'b>(&self, panel: &'b Panel) -> Sketch<'b> {
        let Query { k, disc, style, highlight, .. } = *self.query;
        let scale = natural_scale(&self.panels.iter().map(|panel| panel.field).collect::<Vec<_>>());
        Sketch {
            subject: Described { field: panel.field, k, colouring: &panel.colouring },
            patch: &panel.patch,
            radius: disc.radius,
            offset: self.query.offset_of(panel.field),
            style,
            highlight,
            viewport: Viewport { centre: disc.centre(), scale, aspect: Viewport::USUAL_ASPECT },
            lettered: true,
        }
    }

    /// With the key and the caption that a page has room for.
    fn captioned(&self, panel: &Panel) -> Scene {
        let (sketch, &Query { k, highlight, style, .. }) = (self.sketch(panel), self.query);
        let ([n, fold, ..], subject) = (subject::summary(panel.field), sketch.subject);
        let marked = match (highlight, style) {
            (Some(colour @ 1..), _) => format!("only colour {colour} is shown"),
            (_, Style::Vertices) => "ringed points are the ideal (q)".into(),
            (_, Style::Cells) => "dotted cells are the ideal (q)".into(),
        };
        let mut caption = vec![
            format!("{}: {}.", name(panel, &sketch), subject.symmetry()),
            format!("{}; {marked}.", coverage(&sketch)),
            format!("{} {}", subject.groups().join(" "), subject.translations()),
        ];
        caption.extend(subject.motions(CAPTION_CYCLES).into_iter().chain(self.omitted.clone()));
        let shown =
            sketch.colours(None).into_iter().filter(|&colour| sketch.role(colour) != Role::Muted);
        let entry =
            |c: u64| Entry { role: Role::Colour(c), name: c.to_string(), detail: String::new() };
        Scene {
            key: shown.map(entry).collect(),
            title: format!("{n} ({fold}), k = {}, {}", counted(k, "colours"), subject.name()),
            caption,
            ..sketch.scene(None)
        }
    }

    fn write_text(&self, document: &mut dyn Document, form: Form) -> Result<()> {
        for panel in &self.panels {
            let sketch = self.sketch(panel);
            let subject = sketch.subject;
            let reach =
                f64::from(sketch.radius) + if sketch.style == Style::Cells { 0.25 } else { 0.0 };
            let width = (2.0 * reach * sketch.viewport.scale) as usize + 3;
            let height = if panel.field.is_planar() { (width / 2) | 1 } else { 1 };
            let mut facts = vec![subject.ideal()];
            facts.extend(subject.remark().into_iter().chain([subject.handedness()]));
            facts.extend(subject.groups().into_iter().chain([subject.translations()]));
            subject::introduce(document, panel.field, colourings::caveat(panel.field))?;
            document.paragraph(&format!("{}. {}", name(panel, &sketch), facts.join(" ")))?;
            document.figure(&cells::draw(&sketch.scene(None), (width, height), form.charset))?;
            document.paragraph(&format!("{}. {}", coverage(&sketch), sketch.key()))?;
            subject.motions(CYCLES).iter().try_for_each(|motion| document.paragraph(motion))?;
        }
        Ok(self.omitted.iter().try_for_each(|reason| document.paragraph(reason))?)
    }

    /// The captions are set as text, where they can be edited.
    fn write_latex(&self, document: &mut dyn Document) -> Result<()> {
        let mut scenes = self.scenes();
        let take = |scene: &mut Scene| {
            let title = std::mem::take(&mut scene.title);
            format!("{title}. {}", std::mem::take(&mut scene.caption).join(" "))
        };
        let captions: Vec<String> = scenes.iter_mut().map(take).collect();
        document.drawing(&Page::of(&scenes))?;
        Ok(captions.iter().try_for_each(|caption| document.paragraph(caption))?)
    }

    fn head(&self, sketch: &Sketch) -> Value {
        let Described { field, k, colouring } = sketch.subject;
        let images = |image: &dyn Fn(u64) -> Option<u64>| {
            json!((k <= MOST_IMAGES).then(|| (0..k).map(image).collect::<Option<Vec<u64>>>()))
        };
        let mut head = subject::object(field, colourings::caveat(field), sketch.subject.members());
        head["radius"] = sketch.radius.into();
        head["colours_appearing"] = sketch.colours(None).len().into();
        head["offset"] = json!((field.degree() > 2).then(|| sketch.offset.to_string()));
        if k <= MOST_IMAGES {
            head["rotation"] = images(&|colour| Some(colouring.rotated(colour)));
            head["reflection"] = images(&|colour| colouring.reflected(colour));
        }
        head
    }
}

/// `Colouring 1 of 4 on the Penrose tiling`.
fn name(panel: &Panel, sketch: &Sketch) -> String {
    format!(
        "Colouring {} of {} on {}",
        panel.colouring.place + 1,
        panel.count,
        sketch.tiling_name()
    )
}

/// How many of the k colours a patch has.
fn coverage(sketch: &Sketch) -> String {
    let appearing = sketch.colours(None).len();
    let verb = if appearing == 1 { "appears" } else { "appear" };
    format!("{appearing} of {} {verb} in this patch", counted(sketch.subject.k, "colours"))
}

impl Report for Figure<'_> {
    fn document(&self, document: &mut dyn Document, form: Form, _: &Control) -> Result<()> {
        if form.format == Format::Latex {
            self.write_latex(document)
        } else {
            self.write_text(document, form)
        }
    }

    fn json(&self, writer: &mut dyn Write, _: &Control) -> Result<()> {
        sides::write_json(writer, &self.panels, |_, panel, writer| {
            let (sketch, Cells { tiling, outlines }) = (self.sketch(panel), &panel.patch);
            let mut stream = json::Stream::new(writer, &self.head(&sketch))?;
            stream.list("points")?;
            for (i, vertex) in tiling.vertices.iter().enumerate() {
                let (x, y, colour) =
                    (vertex.position.re, vertex.position.im, sketch.colour(vertex));
                let mut point = json!({ "coefficients": vertex.coefficients, "x": x, "y": y, "colour": colour });
                if let Some(outline) = outlines.get(i) {
                    point["cell"] =
                        outline.iter().map(|corner| json!([corner.re, corner.im])).collect();
                }
                stream.item(point)?;
            }
            stream.list("tiles")?;
            tiling.tiles.iter().try_for_each(|tile| stream.item(json!(tile)))?;
            Ok(stream.finish()?)
        })
    }

    fn scenes(&self) -> Vec<Scene> {
        self.panels.iter().map(|panel| self.captioned(panel)).collect()
    }
}
