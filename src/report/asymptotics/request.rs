//! The asymptotics report as it is asked for and written.

use std::io::Write;

use serde_json::{Value, json};

use super::facts::LValues;
use super::{Course, DEFAULT_DIGITS, Decades, Growth, Survey, Window, is_logarithmic, view_name};
use crate::math::sums::{Band, View};
use crate::math::{self, Control, Counter, Error};
use crate::render::document::Document;
use crate::render::scene::{Page, Scene, cells};
use crate::render::{Form, Format, json};
use crate::report::{Report, Request, Result, sides, subject};

const CHART_SIZE: (usize, usize) = (78, 18);

#[derive(Clone, Debug, PartialEq)]
pub struct Query {
    pub counters: Vec<Counter>,
    pub x: u64,
    pub digits: u32,
    pub chart: Chart,
    /// Another chart, which spans the whole way to x.
    pub second: Option<Chart>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Chart {
    pub view: View,
    pub window: Window,
    /// The most bands or samples; `None` for what suits the format.
    pub points: Option<u64>,
}

impl Chart {
    /// `None` where the format has no chart. JSON and LaTeX have one only if it is asked for by its
    /// points.
    fn survey(self, counters: &[Counter], format: Format) -> Option<Survey> {
        let points = match format {
            Format::Csv => None,
            Format::Json | Format::Latex => self.points,
            _ => self.points.or(Some(self.window.default_points(self.view, format))),
        };
        let (logarithmic, sum_only) = (is_logarithmic(self.view), self.view == View::Sum);
        Some(Survey {
            counters: counters.into(),
            window: self.window,
            logarithmic,
            sum_only,
            points: points?,
        })
    }

    /// Its points, where leaving them out would change the chart.
    fn chosen_points(self, format: Format) -> Option<u64> {
        self.points.filter(|&points| {
            matches!(format, Format::Json | Format::Latex)
                || points != self.window.default_points(self.view, format)
        })
    }
}

impl Request for Query {
    fn name(&self) -> &'static str {
        "asymptotics"
    }

    fn title(&self) -> String {
        format!("Asymptotics: {}, up to x = {}", subject::counted(&self.counters), self.x)
    }

    fn arguments(&self, format: Format) -> Vec<String> {
        let Chart { view, window: Window { from, to }, .. } = self.chart;
        let options = [
            Some(format!("--x {}", self.x)),
            (self.digits != DEFAULT_DIGITS).then(|| format!("--digits {}", self.digits)),
            (from > 1).then(|| format!("--from {from}")),
            (to != self.x).then(|| format!("--to {to}")),
            self.chart.chosen_points(format).map(|points| format!("--points {points}")),
            (view != View::Sum).then(|| format!("--view {}", view_name(view))),
            self.second.map(|second| format!("--second-view {}", view_name(second.view))),
            self.second
                .and_then(|second| second.chosen_points(format))
                .map(|points| format!("--second-points {points}")),
        ];
        subject::arguments(&self.counters, options.into_iter().flatten().collect())
    }

    fn formats(&self) -> &'static [Format] {
        &Format::ALL
    }

    fn caveats(&self) -> Vec<String> {
        subject::caveats(&self.counters)
    }

    fn has_drawing(&self) -> bool {
        self.chart.points.or(self.second.and_then(|second| second.points)).is_some()
    }

    fn is_silent_for_long(&self) -> bool {
        true
    }

    fn prepare(&self, format: Format, control: &Control) -> math::Result<Box<dyn Report + '_>> {
        let (Self { counters, x, digits, .. }, Window { from, to }) =
            (self.clone(), self.chart.window);
        if from > to || to > x {
            return Err(Error::Input(format!(
                "the chart from {from} to {to} is reversed or goes past x = {x}; \
                 keep --from at most --to, and both at most --x"
            )));
        }
        let charts = [Some(self.chart), self.second].map(|chart| {
            chart.and_then(|chart| Some((chart.view, chart.survey(&counters, format)?)))
        });
        let steps = 1 + charts.iter().flatten().count();
        // The samples come first, since sums that are found together share their work.
        let mut courses = [None, None];
        for (step, (place, chart)) in
            charts.iter().enumerate().filter(|(_, chart)| chart.is_some()).enumerate()
        {
            if let Some((view, survey)) = chart {
                courses[place] =
                    Some((*view, survey.compute(digits, &control.step(step, steps), &mut |_| {})?));
            }
        }
        let sides = Decades { counters, x, digits }
            .compute(&control.step(steps - 1, steps), &mut |_| {})?;
        Ok(Box::new(Asymptotics { x, sides, courses }))
    }
}

struct Asymptotics {
    x: u64,
    sides: Vec<Growth>,
    /// The first and the second chart.
    courses: [Option<(View, Course)>; 2],
}

impl Report for Asymptotics {
    fn document(&self, document: &mut dyn Document, form: Form, _: &Control) -> Result<()> {
        let caveats =
            subject::caveats(&self.sides.iter().map(|side| side.counter).collect::<Vec<_>>());
        for mut scene in self.scenes() {
            if form.format == Format::Latex {
                document.drawing(&Page::of(&[scene]))?;
                continue;
            }
            // Each side's own part has its caveat.
            scene.caption.retain(|note| !caveats.contains(note));
            document.figure(&cells::draw(&scene, CHART_SIZE, form.charset))?;
            document.paragraph(&scene.caption.join(" "))?;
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
        sides::write_json(writer, &self.sides, |i, side, writer| {
            let mut object = subject::object(
                side.counter.field,
                subject::caveat(side.counter),
                side.members(self.x),
            );
            for (prefix, course) in ["", "second_"].into_iter().zip(&self.courses) {
                let Some((view, course)) = course else { continue };
                object[format!("{prefix}view")] = view_name(*view).into();
                object[format!("{prefix}chart")] =
                    course.sides[i].bands.iter().map(|band| member(band, *view)).collect();
                if *view == View::Scaled {
                    object["theta"] = course.sides[i].exponent().into();
                    object["theta_note"] = json::ascii(&course.conjecture());
                }
            }
            Ok(write!(writer, "{object}")?)
        })
    }

    fn scenes(&self) -> Vec<Scene> {
        self.courses.iter().flatten().map(|(view, course)| course.chart(*view, None)).collect()
    }
}

/// Sums stay whole numbers.
fn member(band: &Band, view: View) -> Value {
    let (low, high) = match (view, band.extent(view)) {
        (View::Sum, _) => (json!(band.first), json!(band.last)),
        (_, (low, high)) => (json!(low), json!(high)),
    };
    json!({ "from": band.from, "to": band.to, "low": low, "high": high })
}
