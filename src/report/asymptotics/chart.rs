//! A course as a scene.

use super::course::{Course, Trace};
use super::slope;
use crate::math::sums::{Band, View};
use crate::render::notation::{join, plural};
use crate::render::scene::{Axis, Entry, Frame, Role, Scene, Shape, Span};
use crate::report::subject;

/// The name that `--view` takes.
pub fn view_name(view: View) -> &'static str {
    match view {
        View::Sum => "sum",
        View::Error => "error",
        View::Ratio => "ratio",
        View::Scaled => "scaled",
    }
}

/// What a view makes of a sum with this name.
fn formula(view: View, sum: &str) -> String {
    match view {
        View::Sum => sum.into(),
        View::Error => format!("{sum} − α·x"),
        View::Ratio => format!("{sum}/(α·x)"),
        View::Scaled => format!("({sum} − α·x)/x^θ"),
    }
}

impl Course {
    fn x_axis(&self) -> Axis {
        self.survey.window.axis(self.survey.logarithmic)
    }

    /// With an upright line at the `cursor`.
    pub fn chart(&self, view: View, cursor: Option<u64>) -> Scene {
        let x = self.x_axis();
        let mut shapes: Vec<Shape> = self.values(view).collect();
        let guides = self.guides(view, &x);
        let (low, high) = extent(&shapes).or(extent(&guides)).unwrap_or((0.0, 1.0));
        // Far out, α·x can lie many times a window's own height away from it.
        let is_near = |(least, most): (f64, f64)| {
            least <= 4.0 * high - 3.0 * low && most >= 4.0 * low - 3.0 * high
        };
        let guided = self.survey.window.from == 1 || extent(&guides).is_some_and(is_near);
        shapes.extend(guides.into_iter().filter(|_| guided));
        let y = value_axis(view, extent(&shapes).unwrap_or((low, high)));
        shapes.extend(self.labels(view));
        shapes.extend(cursor.map(|at| {
            Shape::Line((at as f64, y.value(0.0)), (at as f64, y.value(1.0)), Role::Cursor)
        }));

        let mut key: Vec<Entry> =
            (0..self.sides.len()).map(|side| self.entry(side, view)).collect();
        let title = join(key.iter().map(|entry| &entry.name), " and ");
        let line = Entry { role: Role::Guide, name: "α·x".into(), detail: String::new() };
        key.extend((view == View::Sum && guided).then_some(line));
        let mut caption = self.notes(view);
        caption.extend(
            (view == View::Sum && !guided).then(|| "The line α·x lies outside this window.".into()),
        );
        caption.extend(subject::caveats(&self.survey.counters));
        Scene { frame: Frame::Axes { x, y }, shapes, key, title, caption }
    }

    /// What a reader must know about a view's values.
    fn notes(&self, view: View) -> Vec<String> {
        let values = match self.survey.window.is_sampled() {
            true => "The marks are exact samples; the values between them are not shown.",
            false => {
                "Each column spans the least and the greatest value over all the whole x in it."
            }
        };
        [values.into()]
            .into_iter()
            .chain((view == View::Scaled).then(|| self.conjecture()))
            .collect()
    }

    pub fn conjecture(&self) -> String {
        let each = self.sides.iter().map(|trace| match self.sides.len() {
            1 => format!("θ = {}", trace.exponent()),
            _ => format!("θ = {} for n = {}", trace.exponent(), trace.counter.field.n()),
        });
        format!("{}: conjectured order of the error, not a proven bound.", join(each, ", "))
    }

    fn values(&self, view: View) -> impl Iterator<Item = Shape> {
        self.sides.iter().enumerate().flat_map(move |(side, trace)| {
            let sample =
                |band: &Band| Shape::Mark((band.to as f64, band.extent(view).0), Role::Side(side));
            match self.survey.window.is_sampled() {
                true => trace.bands.iter().map(sample).collect(),
                false => vec![Shape::Ribbon(spans(&trace.bands, view), Role::Side(side))],
            }
        })
    }

    /// α·x for each side, or what it becomes in the view.
    fn guides(&self, view: View, axis: &Axis) -> Vec<Shape> {
        let (from, to) = (axis.value(0.0), axis.value(1.0));
        let line = |first: f64, last: f64| Shape::Line((from, first), (to, last), Role::Guide);
        match view {
            View::Sum => self
                .sides
                .iter()
                .map(Trace::slope)
                .map(|slope| line(slope * from, slope * to))
                .collect(),
            View::Ratio => vec![line(1.0, 1.0)],
            View::Error | View::Scaled => vec![line(0.0, 0.0)],
        }
    }

    /// The sums of a comparison are named on themselves, at places far enough apart.
    fn labels(&self, view: View) -> impl Iterator<Item = Shape> {
        let named = self
            .sides
            .iter()
            .enumerate()
            .filter(move |_| view == View::Sum && self.sides.len() > 1);
        named.filter_map(|(side, trace)| {
            let x = self.x_axis().value([0.66, 0.88][side]);
            let band = trace.bands.iter().find(|band| band.to as f64 >= x)?;
            let height =
                if self.survey.window.is_sampled() { trace.slope() * x } else { band.last as f64 };
            Some(Shape::Label(
                (x, height),
                format!("n={}", trace.counter.field.n()),
                Role::Side(side),
            ))
        })
    }

    fn entry(&self, side: usize, view: View) -> Entry {
        let Trace { counter, constants, .. } = &self.sides[side];
        let alpha = slope(*counter, constants).rounded.to_string();
        let alpha = if alpha.len() > 22 { format!("{}…", &alpha[..18]) } else { alpha };
        let formula = formula(view, &format!("A_{}(x)", counter.field.n()));
        let sampled = if self.survey.window.is_sampled() { ", samples" } else { "" };
        Entry {
            role: Role::Side(side),
            name: format!("{formula} {}{sampled}", plural(counter.counts())),
            detail: format!("; α = {alpha}"),
        }
    }
}

impl Trace {
    fn slope(&self) -> f64 {
        slope(self.counter, &self.constants).enclosure.to_f64()
    }

    /// θ = 1/2 − 1/(2φ(n)), in lowest terms.
    pub fn exponent(&self) -> String {
        match self.counter.field.degree() {
            1 => "0".into(),
            degree => format!("{}/{}", degree - 1, 2 * degree),
        }
    }
}

/// Each band at its full height. The sum stays level until its next step; the other views are
/// joined from one whole x to the next.
fn spans(bands: &[Band], view: View) -> Vec<Span> {
    let mut spans: Vec<Span> = Vec::new();
    for band in bands {
        let (low, high) = band.extent(view);
        if let Some(&Span { high: level, .. }) = spans.last().filter(|_| view == View::Sum) {
            spans.push(Span { x: band.from as f64, low: level, high: level });
        }
        spans.extend([band.from, band.to].map(|x| Span { x: x as f64, low, high }));
    }
    spans.dedup();
    spans
}

/// The least and greatest height of some shapes.
fn extent(shapes: &[Shape]) -> Option<(f64, f64)> {
    let heights = shapes.iter().flat_map(|shape| match shape {
        Shape::Ribbon(spans, _) => spans.iter().flat_map(|span| [span.low, span.high]).collect(),
        Shape::Line(from, to, _) => vec![from.1, to.1],
        Shape::Mark(at, _) => vec![at.1],
        Shape::Polygon(..) | Shape::Label(..) => Vec::new(),
    });
    heights.map(|y| (y, y)).reduce(|(low, high), (y, _)| (low.min(y), high.max(y)))
}

fn value_axis(view: View, (low, high): (f64, f64)) -> Axis {
    let smallest_step = match view {
        View::Sum => 1.0,
        View::Error => 0.1,
        // Doubles give these no finer than this.
        View::Ratio | View::Scaled => 1e-13 * low.abs().max(high.abs()).max(1.0),
    };
    Axis::linear(&formula(view, "A(x)"), low, high, smallest_step)
}
