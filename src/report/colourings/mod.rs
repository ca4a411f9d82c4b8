//! The list of the colourings with k colours.

mod range;
mod wording;

use std::io::{self, Write};

use serde_json::json;

use super::sides::Side;
use super::{Report, Request, Result, series, subject};
use crate::math::ideals::{self, Colouring, Colourings, Element};
use crate::math::{self, Control, Counter, Field};
use crate::render::document::Document;
use crate::render::notation::{counted, polynomial};
use crate::render::table::Column;
use crate::render::{Charset, Form, Format, json};

pub use range::Range;
pub use wording::Described;

/// The characters that a document gives to the cycles of one motion: all of them for k ≤ 1000.
pub const CYCLES: usize = 6000;

pub struct Query {
    pub fields: Vec<&'static Field>,
    pub k: u64,
    /// If this is given, the first side lists only the colouring of the ideal that it generates.
    pub generator: Option<Element>,
}

/// N, what names the colourings, and the field to compare with.
fn arguments(fields: &[&Field], colours: String) -> Vec<String> {
    let other = fields.get(1).map(|other| format!("--with {}", other.n()));
    [fields[0].n().to_string(), colours].into_iter().chain(other).collect()
}

impl Request for Query {
    fn name(&self) -> &'static str {
        "colourings"
    }

    fn title(&self) -> String {
        let (k, (first, other)) = (self.k, self.fields.split_at(1));
        let Some(q) = self.generator.as_deref().map(polynomial) else {
            return format!("Colourings of {} with k = {k}", subject::named(&self.fields));
        };
        let other =
            other.first().map(|other| format!(", and all of n = {} with that k", other.n()));
        format!(
            "The colouring of {} by ({q}), with k = {k}{}",
            subject::named(first),
            other.unwrap_or_default()
        )
    }

    fn arguments(&self, _: Format) -> Vec<String> {
        let typed = |q: &Element| format!("--generator='{}'", Charset::Ascii.spell(&polynomial(q)));
        arguments(&self.fields, self.generator.as_ref().map_or(self.k.to_string(), typed))
    }

    fn caveats(&self) -> Vec<String> {
        self.fields.iter().filter_map(|field| caveat(field)).collect()
    }

    fn remarks(&self, control: &Control) -> math::Result<Vec<String>> {
        let lists = List::of_sides(&self.fields, self.k, control)?;
        let reasons = lists.into_iter().filter_map(|list| list.colourings.and(list.reason));
        Ok(self.caveats().into_iter().chain(reasons).collect())
    }

    fn prepare(&self, _: Format, control: &Control) -> math::Result<Box<dyn Report + '_>> {
        let mut lists = List::of_sides(&self.fields, self.k, control)?;
        if let Some(generator) = &self.generator {
            let place = ideals::locate(self.fields[0], generator, control)?.place;
            lists[0].only = Some((place, generator.clone()));
        }
        Ok(Box::new(lists))
    }
}

pub struct List {
    pub field: &'static Field,
    k: u64,
    /// `None` for a field whose colourings cannot be built.
    pub colourings: Option<Colourings>,
    /// Why nothing is listed, if that is so.
    pub reason: Option<String>,
    /// The place of the one entry to write, if not all, and the generator that named it.
    only: Option<(u64, Element)>,
}

/// What a reader of a list or a picture must know about its field.
pub fn caveat(field: &'static Field) -> Option<String> {
    match field.check_colourings() {
        Ok(()) => subject::field_warning(field),
        Err(limit) => Some(format!("Nothing is listed: {limit}.")),
    }
}

/// In CSV, a row with nothing but n carries the note of a side that has no list.
fn unlisted_row(columns: Vec<Column>, document: &mut dyn Document, form: Form) -> io::Result<()> {
    if form.format == Format::Csv {
        document.begin_table(columns)?;
        document.row(&[])?;
        document.end_table()?;
    }
    Ok(())
}

fn each_entry(
    field: &Field,
    list: &Colourings,
    places: std::ops::Range<u64>,
    control: &Control,
    mut visit: impl FnMut(&Colouring) -> io::Result<()>,
) -> Result<()> {
    let batch = field.countability().list_batch();
    for start in places.clone().step_by(batch as usize) {
        control.progress(start as f64 / list.count() as f64)?;
        list.entries(start..places.end.min(start + batch), control)?
            .iter()
            .try_for_each(&mut visit)?;
    }
    Ok(())
}

impl List {
    pub fn new(field: &'static Field, k: u64, control: &Control) -> math::Result<Self> {
        let colourings = Colourings::new(field, k, control)?;
        let why_none = || series::why_none(Counter::colourings(field), k, &control.quiet());
        let reason = (colourings.count() == 0).then(why_none).transpose()?;
        Ok(Self { field, k, colourings: Some(colourings), reason, only: None })
    }

    /// One side of a comparison may be past the limit on the degree, and then says so.
    pub fn of_sides(
        fields: &[&'static Field],
        k: u64,
        control: &Control,
    ) -> math::Result<Vec<Self>> {
        let any_listed = fields.iter().any(|field| field.countability().offers_colourings());
        let side = |&field: &&'static Field| match field.countability().offers_colourings()
            || !any_listed
        {
            true => Self::new(field, k, control),
            false => Ok(Self { field, k, colourings: None, reason: caveat(field), only: None }),
        };
        fields.iter().map(side).collect()
    }

    fn each(
        &self,
        control: &Control,
        mut visit: impl FnMut(Described) -> io::Result<()>,
    ) -> Result<()> {
        let Some(list) = &self.colourings else { return Ok(()) };
        let mut visit =
            |colouring: &_| visit(Described { field: self.field, k: self.k, colouring });
        let Some((place, generator)) = &self.only else {
            return each_entry(self.field, list, 0..list.count(), control, visit);
        };
        for colouring in list.entries(*place..place + 1, control)? {
            visit(&colouring.or_generator(generator)?)?;
        }
        Ok(())
    }

    fn summary(&self, count: u64) -> String {
        let all = format!("{} with {}", counted(count, "colourings"), counted(self.k, "colours"));
        match &self.only {
            Some((place, _)) => format!(
                "It is number {} of {all}; its q may differ from yours by a unit.",
                place + 1
            ),
            None => format!("{all}."),
        }
    }
}

impl Side for List {
    fn field(&self) -> &'static Field {
        self.field
    }

    fn caveat(&self) -> Option<String> {
        caveat(self.field)
    }

    fn section(
        &self,
        _: &[Self],
        document: &mut dyn Document,
        form: Form,
        control: &Control,
    ) -> Result<()> {
        let mut columns = wording::columns(self.only.is_some());
        let Some(count) = self.colourings.as_ref().map(Colourings::count) else {
            return Ok(unlisted_row(columns, document, form)?);
        };
        document.paragraph(self.reason.as_ref().unwrap_or(&format!(
            "{} {}",
            self.summary(count),
            wording::KEY
        )))?;
        if self.reason.is_none() {
            wording::generator_note(self.field)
                .iter()
                .try_for_each(|note| document.paragraph(note))?;
        }
        if self.reason.is_some() && form.format != Format::Csv {
            return Ok(());
        }
        columns[1] = columns[1].clone().reserve_for(count);
        let mut motions = Vec::new();
        document.begin_table(columns)?;
        self.each(control, |entry| {
            motions.extend(self.only.iter().flat_map(|_| entry.motions(CYCLES)));
            document.row(&entry.cells())
        })?;
        document.end_table()?;
        Ok(motions.iter().try_for_each(|motion| document.paragraph(motion))?)
    }

    fn object(&self, writer: &mut dyn Write, control: &Control) -> Result<()> {
        let count = self.colourings.as_ref().map(Colourings::count);
        let head = json!({ "k": self.k, "count": count, "reason": self.reason.as_deref().map(json::ascii) });
        let mut stream =
            json::Stream::new(writer, &subject::object(self.field, self.caveat(), head))?;
        stream.list("colourings")?;
        self.each(control, |entry| stream.item(entry.members()))?;
        Ok(stream.finish()?)
    }
}
