//! (ℓ, m) by residue class.

use ratatui::layout::Rect;

use super::shared::{each_side, explain, go_to_pointer, point_at};
use crate::math::Result;
use crate::render::table::Table;
use crate::report::EachField;
use crate::report::splitting::SplittingTable;
use crate::tui::keys::moved;
use crate::tui::pane::{Bound, Context, Export, Pane, PaneBinding, Shown, export_of};
use crate::tui::selection::Selection;
use crate::tui::widgets::Screen;

pub struct SplittingPane;

impl Bound for SplittingPane {
    fn bindings(&self) -> Vec<PaneBinding<Self>> {
        vec![go_to_pointer()]
    }
}

impl Pane for SplittingPane {
    fn title(&self) -> &'static str {
        "Splitting"
    }

    fn about(&self) -> &'static str {
        "Every number of colours is built from primes. What a prime p can contribute depends only \
         on its remainder mod n: m building blocks, each with the basic index as its number of \
         colours. The few primes that divide n ramify: e is how often each block divides p, and r \
         is n without its factors p. The Euler factor is the generating function of one prime."
    }

    fn share(&self, _: &Selection) -> u16 {
        51
    }

    fn draw(&self, screen: &mut Screen, selection: &Selection, area: Rect) -> Shown {
        each_side(screen, selection, area, |screen, side, mut area| {
            let table = SplittingTable::new(selection.fields()[side]);
            explain(screen, &mut area, table.explain(selection.pointer));
            screen.table(area, &table, table.row_of(selection.pointer));
        });
        Shown::Content
    }

    fn export(&self, context: &Context) -> Export {
        export_of(EachField::<SplittingTable>::request(context.selection.fields()))
    }

    fn scroll(&mut self, step: isize, context: &mut Context) {
        let table = SplittingTable::new(context.selection.field());
        let row = table.row_of(context.selection.pointer).unwrap_or(0);
        self.select_row(moved(row, step, table.height()), context);
    }

    fn select_row(&mut self, row: usize, context: &mut Context) {
        let table = SplittingTable::new(context.selection.field());
        if row < table.height() {
            context.selection.pointer = table.number(row);
        }
    }

    fn answer(&mut self, text: &str, context: &mut Context) -> Result<()> {
        point_at(text, context)
    }
}
