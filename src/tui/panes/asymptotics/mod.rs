//! The charts of A_n(x) against α_n·x, the table by decade, and the constants.

mod jobs;
mod outlook;
mod view;

use crossterm::event::KeyCode::Enter;
use ratatui::layout::Rect;

use super::shared::{count_warnings, toggle_ideals};
use crate::math::series::sum_limit;
use crate::math::sums::{Band, View};
use crate::math::{Counter, Error, Result, limits};
use crate::parse::number;
use crate::render::Format;
use crate::render::notation::magnitude;
use crate::render::table::Table;
use crate::report::asymptotics::{
    self, AsymptoticsRequest, Chart, ChartData, ChartSpec, DEFAULT_DIGITS, MOST_SWEPT,
    SumTableSpec, Window,
};
use crate::tui::keys::{Move, Rank, moved};
use crate::tui::pane::{
    Bound, Context, Export, Pane, PaneBinding, Shown, Topic, Wheel, export_of, travel_in_table,
};
use crate::tui::selection::Selection;
use crate::tui::widgets::Screen;
use crate::tui::work::{AnySlot, Plan, Slot, Status};
use outlook::Outlook;

/// From this many rows of the terminal on, the whole way shows with the window.
const PAIRED_FROM: u16 = 36;

#[derive(Default)]
pub struct AsymptoticsPane {
    table: Slot<SumTableSpec>,
    /// The chart of the window, unless that is the whole way.
    window: Slot<ChartSpec>,
    whole_way: Slot<ChartSpec>,
    outlook: Outlook,
    /// Whether there is room for a second chart.
    paired: bool,
    /// What the outlook is adapted to.
    counters: Vec<Counter>,
    /// The selected row of the table, counted from its end.
    decade: usize,
}

impl AsymptoticsPane {
    /// The rows of the table.
    fn decades(&self) -> usize {
        self.table.output().map_or(1, |sides| sides[0].height())
    }

    fn shows_whole_way(&self) -> bool {
        self.outlook.is_logarithmic() && self.outlook.window() == Window::up_to(self.outlook.x())
    }

    /// The values of the first chart.
    fn course(&self) -> Option<&ChartData> {
        if self.shows_whole_way() { self.whole_way.output() } else { self.window.output() }
    }

    /// The band that ends nearest to the cursor. Its last value is the one that is read out.
    fn reading(&self, side: usize) -> Option<&Band> {
        self.band_near(side, self.outlook.cursor())
    }

    fn band_near(&self, side: usize, x: u64) -> Option<&Band> {
        self.course()?.sides[side].bands.iter().min_by_key(|band| band.to.abs_diff(x))
    }

    /// The x that the cursor reads.
    fn cursor(&self, selection: &Selection) -> u64 {
        self.reading(selection.side()).map_or(self.outlook.cursor(), |band| band.to)
    }

    /// Moves by a column, but at least to the next value that can be read; at an edge, the window
    /// moves on.
    fn move_cursor(&mut self, step: isize, context: &mut Context) {
        let (here, side) = (self.cursor(context.selection), context.selection.side());
        let aim = self.outlook.beside_cursor(step, context.measure().figure.width);
        let is_on = |x: &u64| if step > 0 { *x > here } else { *x < here };
        let next = match self
            .course()
            .filter(|_| self.status() == &Status::Done || self.outlook.window().is_sampled())
        {
            Some(course) => course.sides[side]
                .bands
                .iter()
                .map(|band| band.to)
                .filter(is_on)
                .min_by_key(|x| x.abs_diff(aim)),
            None => Some(aim).filter(|&aim| aim != self.outlook.cursor()),
        };
        match next {
            Some(x) => self.outlook.point_at(x),
            None if step > 0 && here == self.outlook.x() => {
                context.inform("This is x. Press / to go further.")
            }
            None => self.outlook.centre(),
        }
    }

    fn zoom(&mut self, step: isize, context: &mut Context) {
        self.outlook.point_at(self.cursor(context.selection));
        if step > 0 {
            self.outlook.zoom_in();
        } else if !self.outlook.zoom_out() {
            let x = magnitude(self.outlook.x());
            context.inform(match sum_limit(&self.counters) == limits::X {
                true => format!("x = {x} is the limit."),
                false => format!(
                    "x = {x} is the limit for colourings where h > 1. Press i to count all ideals."
                ),
            });
        }
    }

    fn open_series(&mut self, context: &mut Context) {
        context.selection.choose_k(self.cursor(context.selection), true);
        context.open(Topic::Term);
    }
}

impl Bound for AsymptoticsPane {
    fn bindings(&self) -> Vec<PaneBinding<Self>> {
        vec![
            Self::bind(
                Rank::Pane,
                "v",
                "view",
                "show the sum, its ratio to α·x, its scaled error, or its error",
            )
            .on('v', |pane, _| pane.outlook.next_view()),
            Self::bind(
                Rank::Pane,
                "+ -",
                "zoom",
                "zoom in or out around the cursor; so does the wheel",
            )
            .on('+', |pane, context| pane.zoom(1, context))
            .on('=', |pane, context| pane.zoom(1, context))
            .on('-', |pane, context| pane.zoom(-1, context)),
            Self::bind(Rank::Pane, "/", "go to", "go to x, or to a window such as 1000..1500")
                .on('/', |_, context| context.ask("Go to x, or from..to")),
            Self::bind(Rank::Extra, "← →", "cursor", "move the cursor; so do clicks and dragging"),
            Self::bind(Rank::Extra, "Enter", "series", "open the series at the cursor")
                .on(Enter, Self::open_series),
            toggle_ideals(),
        ]
    }
}

impl Pane for AsymptoticsPane {
    fn title(&self) -> &'static str {
        "Asymptotics"
    }

    fn about(&self) -> &'static str {
        "A(x) counts all colourings with at most x colours. It is a staircase that winds about the \
         dotted line α·x. Their ratio closes in on 1. Their difference, the error, is also shown \
         divided by x^θ, where θ = 1/2 − 1/(2φ) is its conjectured order, not a proven bound. Each \
         column spans the least and greatest value over all the whole x in it. Over more than 10^9 \
         of them, the marks are exact samples. The table gives each power of ten."
    }

    fn share(&self, _: &Selection) -> u16 {
        61
    }

    fn subtitle(&self, _: &Selection) -> String {
        let view = if self.outlook.view == View::Sum {
            "A(x)"
        } else {
            asymptotics::view_name(self.outlook.view)
        };
        let (x, window) = (self.outlook.x(), self.outlook.window());
        let part = format!(", chart {}..{}", magnitude(window.from), magnitude(window.to));
        // Far out, the axes say where the window is.
        let named = window != Window::up_to(x) && part.len() < 24;
        format!(": {view} to x = {}{}", magnitude(x), if named { &part } else { "" })
    }

    fn caveats(&self, selection: &Selection) -> Vec<String> {
        count_warnings(selection)
    }

    fn follow(&mut self, selection: &Selection, plan: &mut Plan) {
        let counters = selection.counters();
        if plan.visible && self.counters != counters {
            self.outlook.adapt(&counters, sum_limit(&counters).max);
            self.counters = counters.clone();
        }
        self.paired =
            plan.size.height >= PAIRED_FROM && !(plan.overview && selection.is_comparing());
        let (x, whole_way) = (self.outlook.x(), self.shows_whole_way());
        plan.want(
            &mut self.table,
            SumTableSpec { counters: counters.clone(), x, digits: DEFAULT_DIGITS },
        );
        // A chart is full once it has a sample for every column.
        let columns =
            if plan.overview { plan.size.width / 3 } else { plan.size.width.saturating_sub(20) };
        let samples = u64::from(columns).next_power_of_two().clamp(16, 256);
        let survey = |window: Window, logarithmic| {
            let points = if window.is_sampled() { samples } else { limits::CHART_POINTS.max };
            ChartSpec { counters: counters.clone(), window, logarithmic, sum_only: false, points }
        };
        // Far out, a chart starts from the table's sums.
        let table_done = *self.table.status() == Status::Done;
        let is_due = |window: Window| table_done || window.to <= MOST_SWEPT;
        let (window, all) = (self.outlook.window(), Window::up_to(x));
        plan.want_while(
            !whole_way && is_due(window),
            &mut self.window,
            survey(window, self.outlook.is_logarithmic()),
        );
        plan.want_while(
            (whole_way || self.paired) && is_due(all),
            &mut self.whole_way,
            survey(all, true),
        );
    }

    fn slots(&mut self) -> Vec<&mut dyn AnySlot> {
        vec![&mut self.table, &mut self.window, &mut self.whole_way]
    }

    fn status(&self) -> &Status {
        let each = [self.table.status(), self.window.status(), self.whole_way.status()];
        each.into_iter().find(|&status| *status != Status::Done).unwrap_or(&Status::Done)
    }

    fn draw(&self, screen: &mut Screen, selection: &Selection, area: Rect) -> Shown {
        let Some(sides) = self.table.output() else { return Shown::Nothing };
        view::draw(self, screen, selection, sides, area);
        Shown::Content
    }

    fn formats(&self) -> &'static [Format] {
        &Format::ALL
    }

    /// With as many bands or samples as are on screen.
    fn export(&self, _: &Context) -> Export {
        let chart = |view, window: Window, shown: Option<&ChartData>| {
            let unshown = window.default_points(view, Format::Svg);
            Chart { view, window, points: Some(shown.map_or(unshown, |course| course.spec.points)) }
        };
        let (outlook, x) = (&self.outlook, self.outlook.x());
        export_of(Box::new(AsymptoticsRequest {
            counters: self.counters.clone(),
            x,
            digits: DEFAULT_DIGITS,
            chart: chart(outlook.view, outlook.window(), self.course()),
            second: self
                .paired
                .then(|| chart(outlook.second_view(), Window::up_to(x), self.whole_way.output())),
        }))
    }

    fn scroll(&mut self, step: isize, _: &mut Context) {
        self.decade = moved(self.decade, -step, self.decades());
    }

    fn select_row(&mut self, row: usize, _: &mut Context) {
        self.decade = self.decades().saturating_sub(row + 1);
    }

    fn travel(&mut self, direction: Move, context: &mut Context) {
        match direction {
            Move::Left => self.move_cursor(-1, context),
            Move::Right => self.move_cursor(1, context),
            _ => travel_in_table(self, direction, context),
        }
    }

    fn wheel(&mut self, wheel: Wheel, context: &mut Context) {
        if wheel.over_figure {
            self.zoom(-wheel.step, context)
        } else {
            self.scroll(wheel.step, context)
        }
    }

    fn point(&mut self, across: f64) {
        self.outlook.point_at(self.outlook.at(across));
    }

    fn answer(&mut self, text: &str, _: &mut Context) -> Result<()> {
        let limit = sum_limit(&self.counters);
        match text.split_once("..") {
            None => self.outlook.go_to(number::within(text, limit)?),
            Some((from, to)) => {
                let (from, to) = (number::whole(from)?.max(1), number::within(to, limit)?);
                if from >= to {
                    return Err(Error::Input(
                        "the window is empty or reversed; put its smaller end first".into(),
                    ));
                }
                self.outlook.show(Window { from, to });
            }
        }
        self.decade = 0;
        Ok(())
    }

    fn step_back(&mut self) -> bool {
        self.outlook.reset()
    }
}
