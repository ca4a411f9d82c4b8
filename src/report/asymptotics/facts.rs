//! A field's constants, as facts, as a table and as JSON.

use std::io;

use serde_json::{Value, json};

use super::SumTable;
use crate::math::Discriminant;
use crate::math::constants::closed_form::ClosedForm;
use crate::render::document::{Document, Fact};
use crate::render::json;
use crate::render::notation::{closed_form, plural, product};
use crate::render::table::{Cell, Column};
use crate::report::characters::label;

impl SumTable {
    pub(super) fn facts(&self) -> Vec<Fact> {
        let (field, constants) = (self.counter.field, &self.constants);
        let discriminant = Discriminant::new(field.modulus);
        let mut facts = Vec::new();
        let mut add = |name: &str, value: String| facts.push((name.into(), value));
        let name = format!("α, {} per k", plural(self.counter.counts()));
        add(&name, self.slope().rounded.to_string());
        add("α in closed form", self.closed_form());
        add("Residue of ζ_K at 1", constants.residue.rounded.to_string());
        match constants.regulator.as_ref().zip(field.class_number()) {
            Some((regulator, h)) => {
                add("Regulator R", regulator.to_string());
                add("Class number h", h.to_string());
            }
            None => add("h·R (h⁺ is not computed here)", self.class_number_times_regulator()),
        }
        add("Relative class number h⁻", field.relative_class_number().to_string());
        let sign = if discriminant.negative { "−" } else { "" };
        add("Discriminant", format!("{sign}{}", product(&discriminant.factors)));
        facts
    }

    /// Writes the table of the L(1, χ), whose product is the residue.
    pub(super) fn write_l_values(&self, document: &mut dyn Document) -> io::Result<()> {
        let numbers = ["Conrey", "Re L(1, χ)", "Im L(1, χ)"].map(|title| Column::number(title, ""));
        document.begin_table([Column::text("χ", "")].into_iter().chain(numbers).collect())?;
        for (chi, l) in self.counter.field.characters()[1..].iter().zip(&self.constants.l_values) {
            let texts = [label(chi), chi.conrey_label(), l.re.to_string(), l.im.to_string()];
            document.row(&texts.map(Cell::from))?;
        }
        document.end_table()
    }

    pub(super) fn members(&self, x: u64) -> Value {
        let (field, constants) = (self.counter.field, &self.constants);
        let decades = self.decades.iter().map(|&x| {
            let [_, ratio, error] = self.against_the_line(x, self.sum(x));
            json!({ "x": x, "sum": self.sum(x), "ratio": ratio, "error": error })
        });
        let l_values = field.characters()[1..].iter().zip(&constants.l_values).map(|(chi, l)| {
            json!({ "label": chi.label, "conrey": chi.conrey_label(), "re": l.re.to_string(), "im": l.im.to_string() })
        });
        json!({
            "counts": plural(self.counter.counts()),
            "x": x,
            "sum": self.sum(x),
            "alpha": self.slope().rounded.to_string(),
            "residue": constants.residue.rounded.to_string(),
            "relative_class_number": field.relative_class_number().to_string(),
            "regulator": constants.regulator.as_ref().map(ToString::to_string),
            "class_number": field.class_number().map(ToString::to_string),
            "class_number_times_regulator": self.class_number_times_regulator(),
            "closed_form": closed_form_json(&ClosedForm::new(field)),
            "discriminant": Discriminant::new(field.modulus).value().to_string(),
            "decades": decades.collect::<Vec<_>>(),
            "l_values": l_values.collect::<Vec<_>>(),
        })
    }
}

/// The closed form in a syntax that computer algebra systems read.
fn closed_form_json(form: &ClosedForm) -> Value {
    let radicand = form.radicand;
    json::ascii(&closed_form(form).replace(&format!("√{radicand}"), &format!("√({radicand})")))
}
