//! A field's constants, as facts, as a table and as JSON.

use serde_json::{Value, json};

use super::Growth;
use crate::math::Discriminant;
use crate::math::constants::closed_form::ClosedForm;
use crate::render::document::Fact;
use crate::render::json;
use crate::render::notation::{closed_form, plural, product};
use crate::render::table::{Cell, Column, Table};
use crate::report::characters;

impl Growth {
    pub(super) fn facts(&self) -> Vec<Fact> {
        let (field, constants) = (self.counter.field, &self.constants);
        let discriminant = Discriminant::new(field.modulus);
        let mut facts = vec![(
            format!("α, {} per k", plural(self.counter.counts())),
            self.slope().rounded.to_string(),
        )];
        let mut add = |name: &str, value: String| facts.push((name.into(), value));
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
        add(
            "Discriminant",
            format!(
                "{}{}",
                if discriminant.negative { "−" } else { "" },
                product(&discriminant.factors)
            ),
        );
        facts
    }

    pub(super) fn members(&self, x: u64) -> Value {
        let (field, constants) = (self.counter.field, &self.constants);
        let decades = self.decades.iter().map(|&x| {
            let [_, ratio, error] = self.comparison(x);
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

/// In a syntax that computer algebra systems read.
fn closed_form_json(form: &ClosedForm) -> Value {
    json::ascii(
        &closed_form(form)
            .replace(&format!("√{}", form.radicand), &format!("√({})", form.radicand)),
    )
}

/// The L(1, χ), whose product is the residue.
pub struct LValues<'a>(pub &'a Growth);

impl Table for LValues<'_> {
    fn columns(&self) -> Vec<Column> {
        vec![
            Column::text("χ", ""),
            Column::number("Conrey", ""),
            Column::number("Re L(1, χ)", ""),
            Column::number("Im L(1, χ)", ""),
        ]
    }

    fn height(&self) -> usize {
        self.0.constants.l_values.len()
    }

    fn row(&self, index: usize) -> Vec<Cell> {
        let (chi, value) =
            (&self.0.counter.field.characters()[index + 1], &self.0.constants.l_values[index]);

        vec![
            characters::label(chi).into(),
            chi.conrey_label().into(),
            value.re.to_string().into(),
            value.im.to_string().into(),
        ]
    }
}
