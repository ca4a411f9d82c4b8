//! The Dirichlet series, above an endless table of its terms.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::shared::{count_warnings, side_prefix, toggle_ideals};
use crate::math::series::series_limit;
use crate::math::{Control, Counts, Result, limits};
use crate::parse::number;
use crate::render::notation::magnitude;
use crate::report::series::{Row, SeriesPage, SeriesPageSpec, SeriesRequest};
use crate::tui::keys::{Move, Rank, moved};
use crate::tui::pane::{
    Bound, Context, Export, Pane, PaneBinding, Shown, Topic, export_of, travel_in_table,
};
use crate::tui::selection::{Revision, Selection};
use crate::tui::widgets::{FAINT, PLAIN, Screen, take_top, window};
use crate::tui::work::{AnySlot, Job, Plan, Slot, Status};

#[derive(Default)]
pub struct SeriesPane {
    page: Slot<SeriesPageSpec>,
    /// Steps past the end of the page, which are taken on the next.
    owed: isize,
    /// A held key may run only this far ahead.
    most_owed: isize,
    revision: Revision,
}

impl Job for SeriesPageSpec {
    type Output = SeriesPage;

    fn is_heavy(&self) -> bool {
        self.is_slow()
    }

    fn run(&self, control: &Control, early: &mut dyn FnMut(SeriesPage)) -> Result<SeriesPage> {
        self.compute(control, early)
    }

    fn extends(&self, earlier: &Self) -> bool {
        self.counters == earlier.counters
    }
}

/// The selected k. Past the limit on series, only one that was asked for by name is shown.
fn aim(selection: &Selection) -> u64 {
    let limit = series_limit(&selection.counters()).max;
    if selection.is_pinned() { selection.k() } else { selection.k().min(limit) }
}

/// A row that the series would not list by itself stays selected by name.
fn choose(selection: &mut Selection, row: &Row) {
    let limit = series_limit(&selection.counters()).max;
    selection.choose_k(row.k, row.is_zero() || row.k > limit);
}

impl SeriesPane {
    /// The page, and the selected row if it is on it.
    fn located(&self, selection: &Selection) -> Option<(&SeriesPage, usize)> {
        let page = self.page.output()?;
        Some((page, page.locate(aim(selection), selection.is_pinned())?))
    }

    /// Whether a slow search is still adding to the page, or was stopped.
    fn is_growing(&self) -> bool {
        self.page.job().is_some_and(SeriesPageSpec::is_slow) && *self.page.status() != Status::Done
    }

    /// The page stays where it is until the cursor nears an end that has more beyond it.
    fn query(&self, selection: &Selection, rows: usize) -> SeriesPageSpec {
        let (around, counters) = (aim(selection), selection.counters());
        let pinned = selection.is_pinned().then_some(around);
        let all_slow = counters.iter().all(|counter| counter.countability().has_slow_terms());
        let reach = if all_slow { rows } else { rows.max(48) };
        let wanted = SeriesPageSpec { counters, around, reach, pinned };
        let Some(current) = self.page.job() else { return wanted };
        let roomy = self.located(selection).is_some_and(|(page, row)| {
            let (above, below) = (row, page.rows.len() - row);
            let inside =
                (above > reach / 2 || page.is_first()) && (below > reach / 2 || page.is_last());
            inside || self.is_growing()
        });
        let kept = SeriesPageSpec { around: current.around, ..wanted.clone() };
        if roomy && kept == *current { kept } else { wanted }
    }

    /// Moves by `step` and by what is still owed.
    fn step(&mut self, step: isize, selection: &mut Selection) {
        let step = (self.owed + step).clamp(-self.most_owed, self.most_owed);
        let (mut owed, limit) = (step, series_limit(&selection.counters()).max);
        if aim(selection) > limit && step < 0 {
            selection.choose_k(limit, false);
            owed = 0;
        } else if let Some((page, row)) = self.located(selection).filter(|_| step != 0) {
            let target = moved(row, step, page.rows.len());
            let at_an_end =
                self.is_growing() || if step < 0 { page.is_first() } else { page.is_last() };
            owed = if at_an_end { 0 } else { step - (target as isize - row as isize) };
            choose(selection, &page.rows[target]);
        }
        (self.owed, self.revision) = (owed, selection.revision());
    }

    /// Opens the colourings of exactly the selected term.
    fn open_colourings(&mut self, context: &mut Context) {
        let selection = &mut *context.selection;
        if let Some(row) = self.located(selection).map(|(page, row)| page.rows[row]) {
            // A term that counts ideals may have no colouring, and must not give way to the next.
            let has_both_counts = SeriesPageSpec::has_both_counts(&selection.counters());
            let mut sides = selection.counters().into_iter().zip(row.entries);
            let coloured = sides.any(|(counter, entry)| match counter.counts() {
                Counts::Colourings => entry.count > 0,
                Counts::Ideals => {
                    counter.field.offers_colourings() && has_both_counts && entry.other > Some(0)
                }
            });
            selection.choose_k(row.k, selection.is_pinned() || !coloured);
        }
        context.open(Topic::Colourings);
    }
}

impl Bound for SeriesPane {
    fn bindings(&self) -> Vec<PaneBinding<Self>> {
        vec![
            Self::bind(Rank::Pane, "Enter", "draw", "list and draw the colourings of this term")
                .on(KeyCode::Enter, Self::open_colourings),
            Self::bind(Rank::Pane, "/", "go to", "go to a number k of colours")
                .on('/', |_, context| context.ask("Go to k")),
            toggle_ideals(),
        ]
    }
}

impl Pane for SeriesPane {
    fn title(&self) -> &'static str {
        "Series"
    }

    fn about(&self) -> &'static str {
        "Each row is a possible number k of colours, with the number of ways to colour the module \
         and the running total A(k). The same numbers are the numerators of the Dirichlet series \
         on top. The lines below the table build the selected count from the primes of k. In a \
         comparison, 'both' marks the k that both symmetries allow."
    }

    fn share(&self, selection: &Selection) -> u16 {
        if selection.is_comparing() { 53 } else { 45 }
    }

    fn subtitle(&self, _: &Selection) -> String {
        let page =
            self.page.output().filter(|_| self.page.job().is_some_and(SeriesPageSpec::is_slow));
        match page.map(SeriesPage::covers).filter(|covers| covers.start() < covers.end()) {
            Some(covers) => {
                format!(": searched {}..{}", magnitude(*covers.start()), magnitude(*covers.end()))
            }
            None => String::new(),
        }
    }

    fn topic(&self) -> Option<Topic> {
        Some(Topic::Term)
    }

    fn caveats(&self, selection: &Selection) -> Vec<String> {
        count_warnings(selection)
    }

    fn follow(&mut self, selection: &Selection, plan: &mut Plan) {
        if self.revision != selection.revision() {
            (self.owed, self.revision) = (0, selection.revision());
        }
        self.most_owed = 2 * plan.size.height as isize;
        let query = self.query(selection, usize::from(plan.size.height).max(1));
        plan.want(&mut self.page, query);
    }

    fn slots(&mut self) -> Vec<&mut dyn AnySlot> {
        vec![&mut self.page]
    }

    fn status(&self) -> &Status {
        self.page.status()
    }

    fn settle(&mut self, selection: &mut Selection) {
        self.step(0, selection);
    }

    fn draw(&self, screen: &mut Screen, selection: &Selection, mut area: Rect) -> Shown {
        let Some((page, cursor)) = self.located(selection) else { return Shown::Nothing };
        let comparing = selection.is_comparing();
        for (side, opening) in page.leading_terms.iter().enumerate() {
            let prefix = side_prefix(selection, opening.counter);
            let series = longest(screen, area.width, opening.terms.len(), |count| {
                format!("{prefix}{}", opening.series(count))
            });
            screen.line(take_top(&mut area, 1), &series, screen.theme.side(side).bold());
            if !comparing && area.height > 10 {
                let generators =
                    longest(screen, area.width, opening.basic_indices.len(), |count| {
                        opening.generators(count)
                    });
                screen.line(take_top(&mut area, 1), &generators, FAINT);
            }
        }
        let explanations = page.explanations[cursor].iter().zip(&page.leading_terms);
        let explanations: Vec<_> = explanations
            .map(|(text, opening)| (side_prefix(selection, opening.counter) + text, PLAIN))
            .collect();
        let rows = if comparing || area.width < 60 { 4 } else { 2 };
        screen.explanation(&mut area, &explanations, rows);
        screen.table(area, page, Some(cursor));
        Shown::Content
    }

    /// The terms on screen, or those from the selected k if there are none yet.
    fn export(&self, context: &Context) -> Export {
        let (counters, k) = (context.selection.counters(), aim(context.selection));
        let both = SeriesPageSpec::has_both_counts(&counters);
        let shown = self.located(context.selection).map_or(&[][..], |(page, row)| {
            &page.rows[window(row, context.measure().rows, page.rows.len())]
        });
        match shown.first().zip(shown.last()) {
            Some((first, last)) => {
                export_of(Box::new(SeriesRequest { counters, from: first.k, to: last.k, both }))
            }
            None => Box::new(move |_, control| {
                Ok(vec![Box::new(SeriesRequest {
                    both,
                    ..SeriesRequest::starting_at(counters, k, control)?
                })])
            }),
        }
    }

    fn scroll(&mut self, step: isize, context: &mut Context) {
        self.step(step, context.selection);
    }

    fn select_row(&mut self, row: usize, context: &mut Context) {
        if let Some(row) = self.page.output().and_then(|page| page.rows.get(row)) {
            choose(context.selection, row);
        }
    }

    fn travel(&mut self, direction: Move, context: &mut Context) {
        match direction {
            Move::Home => context.selection.choose_k(1, false),
            Move::End => context.selection.choose_k(limits::K.max, false),
            _ => travel_in_table(self, direction, context),
        }
    }

    fn answer(&mut self, text: &str, context: &mut Context) -> Result<()> {
        let k = number::within(text, limits::K)?;
        context.selection.counters().iter().try_for_each(|counter| counter.check_term(k))?;
        context.selection.choose_k(k, true);
        Ok(())
    }
}

/// The text with the most items, up to `most`, that fits the width.
fn longest(screen: &Screen, width: u16, most: usize, text: impl Fn(usize) -> String) -> String {
    (1..=most).rev().map(&text).find(|text| screen.width(text) <= width).unwrap_or_else(|| text(1))
}
