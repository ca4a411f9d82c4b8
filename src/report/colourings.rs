//! Pane 6: the list of the colourings with k colours.

use std::io::Write;

use serde_json::{Value, json};

use super::sides::Side;
use super::{Report, Request, Result, series, subject};
use crate::math::ideals::{Colouring, Colourings, Factor};
use crate::math::{self, Control, Counter, Counts, Field};
use crate::render::document::Document;
use crate::render::notation::{abelian_group, counted, join, or, polynomial, power};
use crate::render::table::{Cell, Column};
use crate::render::{Form, Format, json};

/// Entries built at a time when a list is written.
const BATCH: u64 = 512;

const KEY: &str = "Two points share a colour when their difference is a multiple of q. The \
    rotations column counts those, the identity included, under which no point changes colour.";

pub struct Query {
    pub fields: Vec<&'static Field>,
    pub k: u64,
}

impl Request for Query {
    fn name(&self) -> &'static str {
        "colourings"
    }

    fn title(&self) -> String {
        format!("Colourings of {} with k = {}", subject::named(&self.fields), self.k)
    }

    fn arguments(&self, _: Format) -> Vec<String> {
        let other = self.fields.get(1).map(|other| format!("--with {}", other.n()));
        [format!("{} {}", self.fields[0].n(), self.k)].into_iter().chain(other).collect()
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
        Ok(Box::new(List::of_sides(&self.fields, self.k, control)?))
    }
}

pub struct List {
    pub field: &'static Field,
    pub k: u64,
    /// `None` for a field whose colourings cannot be built.
    pub colourings: Option<Colourings>,
    /// Why nothing is listed, if that is so.
    pub reason: Option<String>,
}

/// What a reader of a list or a picture must know about its field.
pub fn caveat(field: &'static Field) -> Option<String> {
    match field.ring() {
        Ok(_) => subject::field_caveat(field),
        Err(limit) => Some(format!("Nothing is listed: {limit}.")),
    }
}

impl List {
    pub fn new(field: &'static Field, k: u64, control: &Control) -> math::Result<Self> {
        let colourings = Colourings::new(field, k, control)?;
        let why_none =
            || series::why_none(Counter::new(field, Counts::Colourings), k, &control.quiet());
        let reason = (colourings.count() == 0).then(why_none).transpose()?;
        Ok(Self { field, k, colourings: Some(colourings), reason })
    }

    /// One side of a comparison may be past the limit on the degree, and then says so.
    pub fn of_sides(
        fields: &[&'static Field],
        k: u64,
        control: &Control,
    ) -> math::Result<Vec<Self>> {
        let any_listed = fields.iter().any(|field| field.is_explicit());
        let side = |&field: &&'static Field| match field.is_explicit() || !any_listed {
            true => Self::new(field, k, control),
            false => Ok(Self { field, k, colourings: None, reason: caveat(field) }),
        };
        fields.iter().map(side).collect()
    }

    fn each(
        &self,
        control: &Control,
        mut visit: impl FnMut(&Colouring) -> std::io::Result<()>,
    ) -> Result<()> {
        let Some(colourings) = &self.colourings else { return Ok(()) };
        for start in (0..colourings.count()).step_by(BATCH as usize) {
            control.progress(start as f64 / colourings.count() as f64)?;
            colourings.entries(start..start + BATCH, control)?.iter().try_for_each(&mut visit)?;
        }
        Ok(())
    }
}

pub fn columns() -> Vec<Column> {
    vec![
        Column::number("#", "index"),
        Column::text("symmetry", ""),
        Column::text("", "perfect"),
        Column::number("", "mirror"),
        Column::text("colour group", "colour_group").dispensable(2),
        Column::number("rotations", "fixing_rotations").dispensable(3),
        Column::text("generator q", "generator"),
        Column::text("", "coefficients"),
        Column::text("prime ideals", "prime_ideals").dispensable(4),
    ]
}

pub fn cells(field: &Field, colouring: &Colouring) -> Vec<Cell> {
    vec![
        (colouring.place + 1).into(),
        symmetry(colouring).into(),
        colouring.is_perfect().to_string().into(),
        (colouring.mirror + 1).into(),
        abelian_group(&colouring.colour_group).into(),
        colouring.fixing_rotations.into(),
        polynomial(&colouring.generator).into(),
        join(&colouring.generator, " ").into(),
        prime_ideals(field, colouring).into(),
    ]
}

/// `perfect`, or `chiral, mirror #3`.
pub fn symmetry(colouring: &Colouring) -> String {
    match colouring.is_perfect() {
        true => "perfect".into(),
        false => format!("chiral, mirror #{}", colouring.mirror + 1),
    }
}

/// `(5, ξ − 1)² (11, ξ − 3)`.
fn prime_ideals(field: &Field, colouring: &Colouring) -> String {
    let factor = |Factor { prime, exponent, .. }: &Factor| {
        let p = prime.p;
        let ideal = match prime.polynomial[..] {
            ref g if g.len() > field.degree() as usize => format!("({p})"),
            [constant, _] => format!("({p}, ξ − {})", p - constant),
            ref g => {
                format!("({p}, {})", polynomial(&g.iter().map(|&c| c as i64).collect::<Vec<_>>()))
            }
        };
        power(ideal, *exponent)
    };
    or(join(colouring.factors.iter().map(factor), " "), "(1)")
}

/// One colouring in plain words, a sentence or two to a paragraph.
pub fn explain(field: &Field, colouring: &Colouring) -> [String; 2] {
    let mirror = match colouring.is_perfect() {
        true => "Perfect: reflections permute the colours too".into(),
        false => format!("Chiral: its mirror image is #{}", colouring.mirror + 1),
    };
    let rotations = match colouring.fixing_rotations {
        1 => "No rotation but the identity keeps".into(),
        order => format!("Rotations by multiples of 1/{order} turn keep"),
    };
    let group = abelian_group(&colouring.colour_group);
    let composite = colouring.factors.iter().any(|factor| !factor.principal);
    let remark = if composite { ", a principal product of non-principal primes" } else { "" };
    [
        format!(
            "q = {}, and (q) = {}{remark}.",
            polynomial(&colouring.generator),
            prime_ideals(field, colouring)
        ),
        format!("{mirror}. The colours form {group}. {rotations} every colour fixed."),
    ]
}

/// The JSON members that describe one colouring.
pub fn members(colouring: &Colouring) -> Value {
    let factor = |factor: &Factor| {
        json!({
            "p": factor.prime.p,
            "polynomial": factor.prime.polynomial,
            "exponent": factor.exponent,
            "principal": factor.principal,
        })
    };
    json!({
        "index": colouring.place + 1,
        "generator": colouring.generator,
        "perfect": colouring.is_perfect(),
        "mirror": colouring.mirror + 1,
        "colour_group": colouring.colour_group,
        "fixing_rotations": colouring.fixing_rotations,
        "factors": colouring.factors.iter().map(factor).collect::<Vec<_>>(),
    })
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
        let Some(count) = self.colourings.as_ref().map(Colourings::count) else {
            // A row with nothing but n carries the note.
            if form.format == Format::Csv {
                document.begin_table(columns())?;
                document.row(&[])?;
                document.end_table()?;
            }
            return Ok(());
        };
        let summary =
            format!("{} with {}. {KEY}", counted(count, "colourings"), counted(self.k, "colours"));
        document.paragraph(self.reason.as_ref().unwrap_or(&summary))?;
        if self.reason.is_none() || form.format == Format::Csv {
            let mut columns = columns();
            columns[0] = columns[0].clone().reserve_for(count);
            document.begin_table(columns)?;
            self.each(control, |colouring| document.row(&cells(self.field, colouring)))?;
            document.end_table()?;
        }
        Ok(())
    }

    fn object(&self, writer: &mut dyn Write, control: &Control) -> Result<()> {
        let (count, reason) = (
            self.colourings.as_ref().map(Colourings::count),
            self.reason.as_deref().map(json::ascii),
        );
        let head = json!({ "k": self.k, "count": count, "reason": reason });
        let mut stream =
            json::Stream::new(writer, &subject::object(self.field, self.caveat(), head))?;
        stream.list("colourings")?;
        self.each(control, |colouring| stream.item(members(colouring)))?;
        Ok(stream.finish()?)
    }
}
