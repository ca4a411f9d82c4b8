//! The catalogue of fields, and which of them allow a number of colours.

use std::io::{self, Write};

use serde_json::json;

use super::{Report, Request, Result};
use crate::math::{self, Control, Counter, Field, catalogue, limits};
use crate::render::document::Document;
use crate::render::notation::{abelian_group, join, or};
use crate::render::table::Column;
use crate::render::{Form, Format};

pub struct FieldsRequest {
    /// The largest φ(n).
    pub degree: u32,
    pub colours: Option<u64>,
}

/// The condition that the listed fields meet, such as `φ(n) ≤ 4`.
fn scope(degree: u32) -> String {
    let proviso = if catalogue::left_out(degree).is_empty() { "" } else { " and h⁺ = 1" };
    format!("φ(n) ≤ {degree}{proviso}")
}

impl Request for FieldsRequest {
    fn name(&self) -> &'static str {
        "fields"
    }

    fn title(&self) -> String {
        let scope = scope(self.degree);
        match self.colours {
            None => format!("Fields: the planar modules Z[ξ_n] with {scope}"),
            Some(k) => format!("Fields: which symmetries with {scope} allow {k} colours"),
        }
    }

    fn arguments(&self, _: Format) -> Vec<String> {
        let degree = (self.degree != limits::DEFAULT_DEGREE).then_some(self.degree);
        let degree = degree.map(|degree| format!("--degree {degree}"));
        degree.into_iter().chain(self.colours.map(|k| format!("--colours {k}"))).collect()
    }

    fn caveats(&self) -> Vec<String> {
        Vec::new()
    }

    fn prepare(&self, _: Format, control: &Control) -> math::Result<Box<dyn Report + '_>> {
        Ok(Box::new(Catalogue::new(self, control)?))
    }
}

struct Catalogue {
    degree: u32,
    fields: Vec<&'static Field>,
    /// k, and a_n(k) for each field of the catalogue.
    colourings: Option<(u64, Vec<u64>)>,
}

impl Catalogue {
    fn new(
        &FieldsRequest { degree, colours }: &FieldsRequest,
        control: &Control,
    ) -> math::Result<Self> {
        let fields = catalogue::up_to(degree);
        let counters = || fields.iter().map(|field| Counter::colourings(field));
        let counts = |k: u64| -> math::Result<_> {
            counters()
                .try_for_each(|counter| counter.check_term(k))
                .map_err(|limit| math::Error::Input(format!("{limit}, or a lower --degree")))?;
            let count = |(i, counter): (usize, Counter)| {
                control.progress(i as f64 / fields.len() as f64)?;
                Ok(counter.term(k, &control.quiet())?.count)
            };
            Ok((k, counters().enumerate().map(count).collect::<math::Result<_>>()?))
        };
        Ok(Self { degree, colourings: colours.map(counts).transpose()?, fields })
    }

    fn write_table(&self, document: &mut dyn Document) -> io::Result<()> {
        let mut columns = vec![
            Column::number("n", "n"),
            Column::number("N-fold", "symmetry"),
            Column::number("φ(n)", "degree"),
            Column::text("Galois group", "galois_group"),
            Column::number("h", "class_number"),
            Column::text("in the paper", "in_paper"),
        ];
        let counts = self.colourings.as_ref().map(|(_, counts)| counts);
        columns.extend(counts.map(|_| Column::number("colourings", "colourings")));
        document.begin_table(columns)?;
        for (index, field) in self.fields.iter().enumerate() {
            document.row(&[
                field.n().into(),
                field.symmetry().into(),
                field.degree().into(),
                abelian_group(&field.group.orders).into(),
                field.relative_class_number().to_string().into(),
                if catalogue::is_in_paper(field) { "yes" } else { "no" }.into(),
                counts.map(|counts| counts[index]).into(),
            ])?;
        }
        document.end_table()
    }
}

impl Report for Catalogue {
    fn document(&self, document: &mut dyn Document, _: Form, _: &Control) -> Result<()> {
        if let Some((k, counts)) = &self.colourings {
            let allowed = self.fields.iter().zip(counts).filter(|(_, count)| **count > 0);
            let mut allowed: Vec<_> = allowed.map(|(field, _)| field.symmetry()).collect();
            allowed.sort_unstable();
            let allowed =
                or(join(allowed.iter().map(|symmetry| format!("{symmetry}-fold")), ", "), "none");
            document.paragraph(&format!(
                "Of the symmetries with {}, these allow {k} colours: {allowed}.",
                scope(self.degree)
            ))?;
        }
        self.write_table(document)?;
        for n in catalogue::left_out(self.degree) {
            document.paragraph(&format!(
                "n = {n} is left out: its real subfield has class number h⁺ > 1."
            ))?;
        }
        Ok(document.paragraph(
            "h is the class number. The paper of Baake and Grimm treats the fields with h = 1.",
        )?)
    }

    fn json(&self, writer: &mut dyn Write, _: &Control) -> Result<()> {
        let mut fields = Vec::new();
        for (index, field) in self.fields.iter().enumerate() {
            fields.push(json!({
                "n": field.n(),
                "symmetry": field.symmetry(),
                "degree": field.degree(),
                "class_number": field.relative_class_number().to_string(),
                "in_paper": catalogue::is_in_paper(field),
            }));
            if let Some((_, counts)) = &self.colourings {
                fields[index]["colourings"] = counts[index].into();
            }
        }
        Ok(writeln!(writer, "{}", json!({ "fields": fields }))?)
    }
}
