//! Pane 5: exact sums A_n(x) against α_n·x, and the constants of the field (Table 6).

mod chart;
mod written;

use std::sync::Arc;

use crate::math::constants::closed_form::ClosedForm;
use crate::math::constants::{Ball, Constants, Density};
use crate::math::sums::Sum;
use crate::math::{Control, Counter, Result, limits};
use crate::render::Format;
use crate::render::notation::{closed_form, counted, magnitude, plural};
use crate::render::table::{Cell, Column, Table};

pub const DEFAULT_X: u64 = 1_000_000;
pub const DEFAULT_DIGITS: u32 = 12;

/// What the chart shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    /// A_n(x) against α_n·x.
    Sum,
    /// A_n(x) − α_n·x.
    Error,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Query {
    pub counters: Vec<Counter>,
    pub x: u64,
    pub digits: u32,
    /// The chart has this many evenly spaced exact values.
    pub points: u64,
    pub view: View,
}

/// As many chart points as add little to the time that A_n(x) itself takes.
pub fn coarse_points(x: u64) -> u64 {
    match x {
        ..=10_000_000 => 400,
        10_000_001..=100_000_000 => 200,
        100_000_001..=10_000_000_000 => 20,
        _ => 4,
    }
}

/// As many chart points as take a few seconds at most, or a few times what A_n(x) does.
pub fn fine_points(x: u64) -> u64 {
    match x.ilog10() {
        ..=8 => 400,
        9..=10 => 100,
        11..=12 => 40,
        13 => 20,
        _ => 8,
    }
}

/// The sum is a straight line to the eye; a figure, or the error, is worth more points.
pub fn default_points(x: u64, view: View, format: Format) -> u64 {
    if view == View::Error || format == Format::Svg { fine_points(x) } else { coarse_points(x) }
}

/// The largest x that all of these can be summed to.
pub fn limit(counters: &[Counter]) -> limits::Limit {
    let each = counters.iter().map(|counter| counter.sum_limit());
    each.min_by_key(|limit| limit.max).unwrap_or(limits::X)
}

/// The sums that are known so far; all of them once the computation has ended.
#[derive(Clone)]
pub struct Asymptotics {
    pub query: Query,
    pub sides: Vec<Growth>,
}

/// One field's side of the report.
#[derive(Clone)]
pub struct Growth {
    pub counter: Counter,
    pub constants: Arc<Constants>,
    /// The x of each row of the table.
    decades: Vec<u64>,
    sums: Vec<Sum>,
}

impl Query {
    fn chart_points(&self) -> Vec<u64> {
        let count = self.points.min(self.x);
        (1..=count).map(|j| self.x * j / count).collect()
    }

    /// `so_far` sees the report each time it gains sums, which come from small x upward.
    pub fn compute(
        &self,
        control: &Control,
        so_far: &mut dyn FnMut(&Asymptotics),
    ) -> Result<Asymptotics> {
        limits::CHART_POINTS.check(self.points)?;
        limit(&self.counters).check(self.x)?;
        let mut decades: Vec<u64> =
            (1..=self.x.ilog10()).map(|e| 10u64.pow(e)).chain([self.x]).collect();
        decades.dedup();
        let mut points = [self.chart_points(), decades.clone()].concat();
        points.sort_unstable();
        points.dedup();
        // Many digits make the constants the larger part of the work.
        let split = if self.digits > 100 { 0.7 } else { 0.02 };
        let (count, mut report) =
            (self.counters.len(), Asymptotics { query: self.clone(), sides: Vec::new() });
        for (i, &counter) in self.counters.iter().enumerate() {
            let constants = Constants::of(
                counter.field,
                self.digits,
                &control.part(0.0, split).step(i, count),
            )?;
            // Found here, so that showing the report has nothing left to compute.
            counter.field.relative_class_number();
            report.sides.push(Growth {
                counter,
                constants,
                decades: decades.clone(),
                sums: Vec::new(),
            });
        }
        for (i, counter) in self.counters.iter().enumerate() {
            counter.sums(&points, &control.part(split, 1.0).step(i, count), &mut |sums| {
                report.sides[i].sums = sums.to_vec();
                so_far(&report);
            })?;
        }
        Ok(report)
    }
}

impl Growth {
    /// α: the slope of the sum.
    pub fn slope(&self) -> &Density {
        match &self.constants.principal {
            Some(principal) if self.counter.is_selective() => principal,
            _ => &self.constants.residue,
        }
    }

    pub fn sum(&self, x: u64) -> Option<u64> {
        self.sums.iter().find(|sum| sum.x == x).map(|sum| sum.value)
    }

    /// α as a multiple of the regulator: `R·2·π²·√5/5³`.
    pub fn closed_form(&self) -> String {
        let all_classes =
            !self.counter.is_selective() && !self.counter.field.every_ideal_is_principal();
        format!(
            "{}·{}",
            if all_classes { "h·R" } else { "R" },
            closed_form(&ClosedForm::new(self.counter.field))
        )
    }

    /// `R = …`, or `h·R = …` where h is not computed.
    pub fn regulator(&self) -> String {
        match &self.constants.regulator {
            Some(regulator) => format!("R = {regulator}"),
            None => format!("h·R = {}", self.class_number_times_regulator()),
        }
    }

    fn class_number_times_regulator(&self) -> String {
        let (mantissa, exponent) = &self.constants.class_number_times_regulator;
        format!("{mantissa}e{exponent}")
    }

    /// One row of the table in plain words.
    pub fn explain(&self, row: usize) -> String {
        let x = self.decades[row];
        let (Some(sum), [.., Some(error)]) = (self.sum(x), self.comparison(x)) else {
            return format!("The sum to {} is not known yet.", magnitude(x));
        };
        let (size, way) =
            error.strip_prefix('-').map_or((&*error, "above"), |size| (size, "below"));
        format!(
            "{} with k ≤ {}: {size} {way} α·x.",
            counted(sum, plural(self.counter.counts())),
            magnitude(x)
        )
    }

    /// α·x, the ratio and the error at x. A digit that is not certain is not shown.
    fn comparison(&self, x: u64) -> [Option<String>; 3] {
        let (slope, sum) = (self.slope(), self.sum(x));
        let rounded = |ball: Option<Ball>, decimals| Some(ball?.round(decimals)?.to_string());
        [
            rounded(Some(slope.estimate(x)), 2),
            rounded(sum.and_then(|sum| slope.ratio(x, sum)), 9),
            rounded(sum.map(|sum| slope.error(x, sum)), 2),
        ]
    }
}

impl Table for Growth {
    fn columns(&self) -> Vec<Column> {
        vec![
            Column::number("x", "x"),
            Column::text("", "counts"),
            Column::number(
                format!("A_{}(x) {}", self.counter.field.n(), plural(self.counter.counts())),
                "sum",
            ),
            Column::number("", "alpha"),
            Column::number("α·x", "estimate").dispensable(3),
            Column::number("ratio", "ratio").dispensable(2),
            Column::number("error", "error").dispensable(1),
        ]
    }

    fn height(&self) -> usize {
        self.decades.len()
    }

    fn row(&self, index: usize) -> Vec<Cell> {
        let x = self.decades[index];
        let sum = self.sum(x).map_or("…".into(), Cell::Number);
        let known = [
            Cell::Magnitude(x),
            plural(self.counter.counts()).into(),
            sum,
            self.slope().rounded.to_string().into(),
        ];
        known.into_iter().chain(self.comparison(x).map(Cell::from)).collect()
    }
}
