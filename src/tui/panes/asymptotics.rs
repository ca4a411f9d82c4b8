//! The chart of A_n(x), the table by decade, and the constants.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::shared::{side_prefix, toggle_ideals};
use crate::math::{Control, Result, limits};
use crate::parse::number;
use crate::render::Format;
use crate::render::notation::magnitude;
use crate::render::table::Table;
use crate::report::asymptotics::{self, Asymptotics, Query, View};
use crate::report::subject;
use crate::tui::keys::{Move, Rank, moved};
use crate::tui::pane::{
    Bound, Context, Export, Pane, PaneBinding, Shown, Wheel, export_of, travel_in_table,
};
use crate::tui::selection::Selection;
use crate::tui::widgets::{PLAIN, Screen, Target, take_bottom, take_top};
use crate::tui::work::{AnySlot, Job, Plan, Slot, Status};

pub struct AsymptoticsPane {
    report: Slot<Query>,
    x: u64,
    view: View,
    /// The selected row of the table, counted from its end.
    decade: usize,
}

impl Default for AsymptoticsPane {
    fn default() -> Self {
        Self { report: Slot::default(), x: asymptotics::DEFAULT_X, view: View::Sum, decade: 0 }
    }
}

impl Job for Query {
    type Output = Asymptotics;
    const HEAVY: bool = true;

    /// The table comes first, with a coarse chart; a finer chart then takes its place.
    fn run(&self, control: &Control, early: &mut dyn FnMut(Asymptotics)) -> Result<Asymptotics> {
        let points = asymptotics::fine_points(self.x);
        if points > self.points {
            self.compute(&control.part(0.0, 0.4), &mut |so_far| early(so_far.clone()))?;
            return Self { points, ..self.clone() }.compute(&control.part(0.4, 1.0), &mut |_| {});
        }
        self.compute(control, &mut |so_far| early(so_far.clone()))
    }
}

impl AsymptoticsPane {
    /// x, lowered to the limit of these fields.
    fn reachable_x(&self, selection: &Selection) -> u64 {
        self.x.min(asymptotics::limit(&selection.counters()).max)
    }

    /// Both views come from the same sums, so the view is not part of the job.
    fn query(&self, selection: &Selection) -> Query {
        let x = self.reachable_x(selection);
        let (digits, points) = (asymptotics::DEFAULT_DIGITS, asymptotics::coarse_points(x));
        Query { counters: selection.counters(), x, digits, points, view: View::Sum }
    }

    /// The rows of the table.
    fn decades(&self) -> usize {
        self.report.output().map_or(1, |report| report.sides[0].height())
    }

    /// Moves x to the next power of ten.
    fn zoom(&mut self, step: isize, context: &mut Context) {
        let x = self.reachable_x(context.selection);
        let target =
            if step > 0 { 10u64.pow((x - 1).max(10).ilog10()) } else { 10u64.pow(x.ilog10() + 1) };
        let limit = asymptotics::limit(&context.selection.counters());
        match limit.check(target) {
            Ok(x) => (self.x, self.decade) = (x, 0),
            Err(_) if limit == limits::X => {
                context.inform(format!("x = {} is the limit.", magnitude(x)))
            }
            Err(_) => context.inform(format!(
                "x = {} is the limit for colourings where h > 1. Press i to count all ideals.",
                magnitude(x)
            )),
        }
    }
}

impl Bound for AsymptoticsPane {
    fn bindings(&self) -> Vec<PaneBinding<Self>> {
        vec![
            Self::bind(Rank::Pane, "+ -", "zoom", "zoom in or out by a decade")
                .on('+', |pane, context| pane.zoom(1, context))
                .on('=', |pane, context| pane.zoom(1, context))
                .on('-', |pane, context| pane.zoom(-1, context)),
            Self::bind(Rank::Pane, "v", "view", "show the sum, or its error").on('v', |pane, _| {
                pane.view = if pane.view == View::Sum { View::Error } else { View::Sum }
            }),
            Self::bind(Rank::Pane, "/", "go to", "go to x")
                .on('/', |_, context| context.ask("Go to x")),
            toggle_ideals(),
        ]
    }
}

impl Pane for AsymptoticsPane {
    fn title(&self) -> &'static str {
        "Asymptotics"
    }

    fn about(&self) -> &'static str {
        "A(x) counts all colourings with at most x colours. It grows like the straight line α·x. \
         Every mark in the chart is an exact count, and the dotted line is the estimate. The \
         error view shows their difference, which is tiny beside x. The table gives both at each \
         power of ten."
    }

    fn share(&self, _: &Selection) -> u16 {
        61
    }

    fn subtitle(&self, selection: &Selection) -> String {
        let view = if self.view == View::Sum { "A(x)" } else { "error" };
        format!(": {view} to x = {}", magnitude(self.reachable_x(selection)))
    }

    fn caveats(&self, selection: &Selection) -> Vec<String> {
        subject::caveats(&selection.counters())
    }

    fn follow(&mut self, selection: &Selection, plan: &mut Plan) {
        let query = self.query(selection);
        plan.want(&mut self.report, query);
    }

    fn slots(&mut self) -> Vec<&mut dyn AnySlot> {
        vec![&mut self.report]
    }

    fn status(&self) -> &Status {
        self.report.status()
    }

    fn draw(&self, screen: &mut Screen, selection: &Selection, mut area: Rect) -> Shown {
        let Some(report) = self.report.output() else { return Shown::Nothing };
        for (side, growth) in report.sides.iter().enumerate() {
            let mut line = take_top(&mut area, 1);
            let alpha =
                format!("{}α = {}", side_prefix(selection, growth.counter), growth.slope().rounded);
            screen.put(&mut line, &alpha, screen.theme.side(side).bold());
            let (form, regulator) =
                (format!(" = {}", growth.closed_form()), format!("   {}", growth.regulator()));
            if screen.width(&form) + screen.width(&regulator) <= line.width {
                screen.put(&mut line, &form, PLAIN);
            }
            screen.put(&mut line, &regulator, PLAIN);
        }
        let height = report.sides[0].height();
        let row = height.saturating_sub(1 + self.decade);
        if area.height >= 19 {
            let growth = &report.sides[selection.side()];
            screen.explanation(
                &mut area,
                &[(side_prefix(selection, growth.counter) + &growth.explain(row), PLAIN)],
                1,
            );
        }
        let share = match area.height {
            // No chart fits, so the table takes it all.
            ..9 => area.height,
            9..17 => 4,
            17..30 => area.height / 4 + 1,
            _ => area.height / 3,
        };
        let rows = (height as u16 + 1).min(share);
        tables(screen, take_bottom(&mut area, rows), report, row, selection.side());
        screen.scene(area, &report.chart(self.view));
        Shown::Content
    }

    fn formats(&self) -> &'static [Format] {
        &Format::ALL
    }

    fn export(&self, context: &Context) -> Export {
        let shown = self.report.output().map(|report| report.query.clone());
        let query = shown.unwrap_or_else(|| self.query(context.selection));
        export_of(Box::new(Query { view: self.view, ..query }))
    }

    fn scroll(&mut self, step: isize, _: &mut Context) {
        self.decade = moved(self.decade, -step, self.decades());
    }

    fn select_row(&mut self, row: usize, _: &mut Context) {
        self.decade = self.decades().saturating_sub(row + 1);
    }

    fn travel(&mut self, direction: Move, context: &mut Context) {
        match direction {
            Move::Left => self.zoom(1, context),
            Move::Right => self.zoom(-1, context),
            _ => travel_in_table(self, direction, context),
        }
    }

    fn wheel(&mut self, wheel: Wheel, context: &mut Context) {
        self.scroll(wheel.step, context);
    }

    fn answer(&mut self, text: &str, context: &mut Context) -> Result<()> {
        let limit = asymptotics::limit(&context.selection.counters());
        (self.x, self.decade) = (number::within(text, limit)?, 0);
        Ok(())
    }
}

fn tables(screen: &mut Screen, area: Rect, report: &Asymptotics, row: usize, active: usize) {
    let shares = report.sides.iter().map(|_| if area.width > 150 { Length(74) } else { Fill(1) });
    let areas = Layout::horizontal(shares).spacing(1).split(area);
    for (side, (growth, &area)) in report.sides.iter().zip(areas.iter()).enumerate() {
        screen.target(area, Target::Side(side));
        screen.as_side(side, side == active, |screen| screen.table(area, growth, Some(row)));
    }
}
