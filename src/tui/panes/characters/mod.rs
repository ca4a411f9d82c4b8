//! The Dirichlet characters.

mod grid;

use ratatui::layout::Rect;

use super::shared::{each_side, explain, go_to_pointer, point_at};
use crate::math::{Control, Field, Result};
use crate::report::EachField;
use crate::report::characters::CharacterTable;
use crate::tui::keys::{Move, moved};
use crate::tui::pane::{
    Bound, Context, Export, Pane, PaneBinding, Shown, WHEEL_ROWS, Wheel, export_of,
};
use crate::tui::selection::Selection;
use crate::tui::widgets::Screen;
use crate::tui::work::{AnySlot, Job, Plan, Slot, Status};

#[derive(Default)]
pub struct CharactersPane {
    tables: Slot<CharactersJob>,
    /// Each side's selected row, and the field that it is a row of.
    rows: [(usize, Option<&'static Field>); 2],
}

#[derive(Clone, PartialEq)]
struct CharactersJob(Vec<&'static Field>);

impl Job for CharactersJob {
    type Output = Vec<CharacterTable>;

    fn run(&self, control: &Control, _: &mut dyn FnMut(Self::Output)) -> Result<Self::Output> {
        self.0
            .iter()
            .enumerate()
            .map(|(i, field)| CharacterTable::new(field, &control.step(i, self.0.len())))
            .collect()
    }
}

/// The pointer's column in a field's table, from 0.
fn column(selection: &Selection, field: &Field) -> usize {
    ((selection.pointer - 1) % u64::from(field.n())) as usize
}

impl CharactersPane {
    fn move_column(&mut self, step: isize, context: &mut Context) {
        if step != 0 {
            let field = context.selection.field();
            let column = moved(column(context.selection, field), step, field.n() as usize);
            self.select_column(column, context);
        }
    }
}

impl Bound for CharactersPane {
    fn bindings(&self) -> Vec<PaneBinding<Self>> {
        vec![go_to_pointer()]
    }
}

impl Pane for CharactersPane {
    fn title(&self) -> &'static str {
        "Characters"
    }

    fn about(&self) -> &'static str {
        "Each row is a periodic pattern of phases on the integers that turns products into \
         products: a Fourier mode of the Galois group. ζ12^5 means exp(2πi·5/12), and the tint \
         repeats that phase. A character is 0 where k shares a factor with its conductor f. The \
         column of a prime gives its ℓ and m, shown underneath. It is even or odd as χ(−1) is 1 \
         or −1, and Conrey is its name in the LMFDB."
    }

    fn share(&self, _: &Selection) -> u16 {
        61
    }

    fn follow(&mut self, selection: &Selection, plan: &mut Plan) {
        for (side, row) in self.rows.iter_mut().enumerate() {
            let field = selection.fields().get(side).copied();
            if row.1 != field {
                *row = (0, field);
            }
        }
        plan.want(&mut self.tables, CharactersJob(selection.fields().into()));
    }

    fn slots(&mut self) -> Vec<&mut dyn AnySlot> {
        vec![&mut self.tables]
    }

    fn status(&self) -> &Status {
        self.tables.status()
    }

    fn draw(&self, screen: &mut Screen, selection: &Selection, area: Rect) -> Shown {
        let Some(tables) = self.tables.output() else { return Shown::Nothing };
        each_side(screen, selection, area, |screen, side, mut area| {
            let table = &tables[side];
            let (row, k) = (self.rows[side].0, column(selection, table.field) as u32 + 1);
            explain(screen, &mut area, table.explain(row, k));
            grid::draw(screen, area, table, row, k);
        });
        Shown::Content
    }

    fn export(&self, context: &Context) -> Export {
        export_of(EachField::<CharacterTable>::request(context.selection.fields()))
    }

    fn scroll(&mut self, step: isize, context: &mut Context) {
        self.select_row(self.rows[context.selection.side()].0.saturating_add_signed(step), context);
    }

    fn select_row(&mut self, row: usize, context: &mut Context) {
        let last = context.selection.field().degree() as usize - 1;
        self.rows[context.selection.side()].0 = row.min(last);
    }

    fn select_column(&mut self, column: usize, context: &mut Context) {
        context.selection.pointer = column as u64 + 1;
    }

    fn travel(&mut self, direction: Move, context: &mut Context) {
        let (across, down) = direction.steps(context.measure().rows);
        self.move_column(across, context);
        self.scroll(down, context);
    }

    fn wheel(&mut self, wheel: Wheel, context: &mut Context) {
        match wheel.sideways {
            true => self.move_column(wheel.step, context),
            false => self.scroll(wheel.step * WHEEL_ROWS, context),
        }
    }

    fn answer(&mut self, text: &str, context: &mut Context) -> Result<()> {
        point_at(text, context)
    }
}
