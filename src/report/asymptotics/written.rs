//! The asymptotics report as a request, as a document and as JSON.

use std::io::Write;

use serde_json::{Value, json};

use super::{Asymptotics, DEFAULT_DIGITS, Growth, Query, View, default_points};
use crate::math::constants::{Discriminant, closed_form::ClosedForm};
use crate::math::{self, Control};
use crate::render::document::{Document, Fact};
use crate::render::notation::{closed_form, plural, product};
use crate::render::scene::Scene;
use crate::render::table::{Cell, Column, Table};
use crate::render::{Form, Format, json};
use crate::report::{Report, Request, Result, characters, sides, subject};

const CHART_SIZE: (usize, usize) = (78, 18);

impl Request for Query {
    fn name(&self) -> &'static str {
        "asymptotics"
    }

    fn title(&self) -> String {
        format!("Asymptotics: {}, up to x = {}", subject::counted(&self.counters), self.x)
    }

    fn arguments(&self, format: Format) -> Vec<String> {
        let mut options = vec![format!("--x {}", self.x)];
        options
            .extend((self.digits != DEFAULT_DIGITS).then(|| format!("--digits {}", self.digits)));
        options.extend(
            (self.points != default_points(self.x, self.view, format))
                .then(|| format!("--points {}", self.points)),
        );
        options.extend((self.view == View::Error).then(|| "--view error".into()));
        subject::arguments(&self.counters, options)
    }

    fn formats(&self) -> &'static [Format] {
        &Format::ALL
    }

    fn caveats(&self) -> Vec<String> {
        subject::caveats(&self.counters)
    }

    fn is_silent_for_long(&self) -> bool {
        true
    }

    fn prepare(&self, format: Format, control: &Control) -> math::Result<Box<dyn Report + '_>> {
        // Only text and SVG have a chart to compute points for.
        let points = if matches!(format, Format::Text | Format::Svg) { self.points } else { 1 };
        Ok(Box::new(Self { points, ..self.clone() }.compute(control, &mut |_| {})?))
    }
}

impl Report for Asymptotics {
    fn document(&self, document: &mut dyn Document, form: Form, _: &Control) -> Result<()> {
        if form.format == Format::Text {
            document.figure(&self.chart(self.query.view).raster(
                CHART_SIZE.0,
                CHART_SIZE.1,
                form.charset,
            ))?;
        }
        for side in &self.sides {
            subject::introduce(document, side.counter.field, subject::caveat(side.counter))?;
            document.table(side)?;
            document.facts(&side.facts())?;
            if side.counter.field.is_planar() {
                document.table(&LValues(side))?;
            }
        }
        Ok(())
    }

    fn json(&self, writer: &mut dyn Write, _: &Control) -> Result<()> {
        sides::write_json(writer, &self.sides, |_, side, writer| {
            Ok(write!(
                writer,
                "{}",
                subject::object(
                    side.counter.field,
                    subject::caveat(side.counter),
                    side.members(self.query.x)
                )
            )?)
        })
    }

    fn scenes(&self) -> Vec<Scene> {
        vec![self.chart(self.query.view)]
    }
}

impl Growth {
    fn facts(&self) -> Vec<Fact> {
        let (field, constants) = (self.counter.field, &self.constants);
        let discriminant = Discriminant::new(field);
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

    fn members(&self, x: u64) -> Value {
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
            "discriminant": Discriminant::new(field).value().to_string(),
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
struct LValues<'a>(&'a Growth);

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
