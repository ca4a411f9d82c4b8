//! The catalogue of fields, and which of them allow a number of colours.

use std::io::Write;

use serde_json::json;

use super::{Report, Request, Result};
use crate::math::{self, Control, Counter, Counts, catalogue, limits};
use crate::render::document::Document;
use crate::render::notation::{abelian_group, join, or};
use crate::render::table::{Cell, Column, Table};
use crate::render::{Form, Format};

pub struct Query {
    pub colours: Option<u64>,
}

/// Which fields the catalogue holds.
fn scope() -> String {
    format!("φ(n) ≤ {}", limits::EXPLICIT_DEGREE)
}

impl Request for Query {
    fn name(&self) -> &'static str {
        "fields"
    }

    fn title(&self) -> String {
        match self.colours {
            None => format!("Fields: the planar modules Z[ξ_n] with {}", scope()),
            Some(k) => format!("Fields: which symmetries with {} allow {k} colours", scope()),
        }
    }

    fn arguments(&self, _: Format) -> Vec<String> {
        self.colours.iter().map(|k| format!("--colours {k}")).collect()
    }

    fn caveats(&self) -> Vec<String> {
        Vec::new()
    }

    fn prepare(&self, _: Format, control: &Control) -> math::Result<Box<dyn Report + '_>> {
        Ok(Box::new(Catalogue::new(self.colours, control)?))
    }
}

struct Catalogue {
    /// k, and a_n(k) for each field of the catalogue.
    colourings: Option<(u64, Vec<u64>)>,
}

impl Catalogue {
    pub fn new(colours: Option<u64>, control: &Control) -> math::Result<Self> {
        let counts = |k: u64| {
            let count =
                |&field| Ok(Counter::new(field, Counts::Colourings).term(k, control)?.count);
            Ok((k, catalogue::fields().iter().map(count).collect::<math::Result<_>>()?))
        };
        Ok(Self { colourings: colours.map(counts).transpose()? })
    }
}

impl Table for Catalogue {
    fn columns(&self) -> Vec<Column> {
        let mut columns = vec![
            Column::number("n", "n"),
            Column::number("N-fold", "symmetry"),
            Column::number("φ(n)", "degree"),
            Column::text("Galois group", "galois_group"),
            Column::number("h", "class_number"),
            Column::text("in the paper", "in_paper"),
        ];
        columns
            .extend(self.colourings.as_ref().map(|_| Column::number("colourings", "colourings")));
        columns
    }

    fn height(&self) -> usize {
        catalogue::fields().len()
    }

    fn row(&self, index: usize) -> Vec<Cell> {
        let field = catalogue::fields()[index];
        vec![
            field.n().into(),
            field.symmetry().into(),
            field.degree().into(),
            abelian_group(&field.group.orders).into(),
            field.relative_class_number().to_string().into(),
            if field.every_ideal_is_principal() { "yes" } else { "no" }.into(),
            self.colourings.as_ref().map(|(_, counts)| counts[index]).into(),
        ]
    }
}

impl Report for Catalogue {
    fn document(&self, document: &mut dyn Document, _: Form, _: &Control) -> Result<()> {
        if let Some((k, counts)) = &self.colourings {
            let allowed = catalogue::fields().iter().zip(counts).filter(|(_, count)| **count > 0);
            let mut allowed: Vec<_> = allowed.map(|(field, _)| field.symmetry()).collect();
            allowed.sort_unstable();
            let allowed =
                or(join(allowed.iter().map(|symmetry| format!("{symmetry}-fold")), ", "), "none");
            document.paragraph(&format!(
                "Of the symmetries with {}, these allow {k} colours: {allowed}.",
                scope()
            ))?;
        }
        document.table(self)?;
        Ok(document.paragraph(
            "h is the class number. The paper of Baake and Grimm treats the fields with h = 1.",
        )?)
    }

    fn json(&self, writer: &mut dyn Write, _: &Control) -> Result<()> {
        let mut fields = Vec::new();
        for (index, field) in catalogue::fields().iter().enumerate() {
            fields.push(json!({
                "n": field.n(),
                "symmetry": field.symmetry(),
                "degree": field.degree(),
                "class_number": field.relative_class_number().to_string(),
                "in_paper": field.every_ideal_is_principal(),
            }));
            if let Some((_, counts)) = &self.colourings {
                fields[index]["colourings"] = counts[index].into();
            }
        }
        Ok(writeln!(writer, "{}", json!({ "fields": fields }))?)
    }
}
