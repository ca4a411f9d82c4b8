//! The chart as a scene.
//!
//! Only exact values are marked. They are joined only when every x is a point, and then as the
//! staircase that A_n is.

use super::{Asymptotics, Growth, View};
use crate::render::notation::{join, plural};
use crate::render::scene::{Axis, Entry, Frame, Point, Role, Scene, Shape};
use crate::report::subject;

impl Asymptotics {
    pub fn chart(&self, view: View) -> Scene {
        let (xs, end) = (self.query.chart_points(), self.query.x as f64);
        let complete = xs.len() as u64 == self.query.x;
        let (mut shapes, mut labels) = (Vec::new(), Vec::new());
        for (side, growth) in self.sides.iter().enumerate() {
            let (role, points) = (Role::Side(side), growth.points(&xs, view));
            let slope = growth.slope().enclosure.to_f64();
            let (rise, drift) = if view == View::Sum { (slope, 0.0) } else { (0.0, slope) };
            shapes.extend(complete.then(|| Shape::Line(staircase(&points, drift), role)));
            shapes.push(Shape::Marks(points, role));
            shapes.push(Shape::Line(vec![(0.0, 0.0), (end, rise * end)], Role::Guide));
            // Each line of a comparison is named on itself, at places far enough apart.
            if view == View::Sum && self.sides.len() > 1 {
                let (x, n) = (end * [0.66, 0.88][side], growth.counter.field.n());
                labels.push(Shape::Label((x, slope * x), format!("n={n}"), role));
            }
        }
        let mut x = Axis::new("x", 0.0, end, 1.0);
        x.sparse = !complete && xs.len() <= 50;
        let mut key: Vec<Entry> =
            self.sides.iter().enumerate().map(|(side, growth)| growth.entry(side, view)).collect();
        let title = join(key.iter().map(|entry| &entry.name), " and ");
        let guide = Entry { role: Role::Guide, name: "α·x".into(), detail: String::new() };
        key.extend((view == View::Sum).then_some(guide));
        Scene {
            frame: Frame::Axes { x, y: value_axis(&shapes, view) },
            shapes: [shapes, labels].concat(),
            key,
            title,
            caption: subject::caveats(&self.query.counters),
        }
    }
}

/// The points, with the corner before each jump. Between jumps the value falls by `drift`.
fn staircase(points: &[Point], drift: f64) -> Vec<Point> {
    let before = [0.0].into_iter().chain(points.iter().map(|&(_, y)| y));
    let steps =
        points.iter().zip(before).flat_map(|(&(x, y), before)| [(x, before - drift), (x, y)]);
    [(0.0, 0.0)].into_iter().chain(steps).collect()
}

fn value_axis(shapes: &[Shape], view: View) -> Axis {
    let points = shapes.iter().flat_map(|shape| match shape {
        Shape::Line(points, _) | Shape::Marks(points, _) => &points[..],
        _ => &[],
    });
    let (low, high) =
        points.fold((0.0f64, 0.0f64), |(low, high), &(_, y)| (low.min(y), high.max(y)));
    match view {
        View::Sum => Axis::new("A(x)", low, high, 1.0),
        View::Error => Axis::new("A(x) − α·x", low, high, 0.1),
    }
}

impl Growth {
    fn points(&self, xs: &[u64], view: View) -> Vec<Point> {
        let sums = self.sums.iter().filter(|sum| xs.binary_search(&sum.x).is_ok());
        sums.map(|sum| match view {
            View::Sum => (sum.x as f64, sum.value as f64),
            View::Error => (sum.x as f64, self.slope().error(sum.x, sum.value).to_f64()),
        })
        .collect()
    }

    fn entry(&self, side: usize, view: View) -> Entry {
        let (error, dashed) =
            if view == View::Sum { ("", "; dashed: α·x") } else { (" − α·x", "") };
        let alpha = self.slope().rounded.to_string();
        let alpha = if alpha.len() > 22 { format!("{}…", &alpha[..18]) } else { alpha };
        Entry {
            role: Role::Side(side),
            name: format!(
                "A_{}(x){error} {}",
                self.counter.field.n(),
                plural(self.counter.counts())
            ),
            detail: format!("exact{dashed}; α = {alpha}"),
        }
    }
}
