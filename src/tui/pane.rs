//! What a pane is: all that the app knows of one, and all that one knows of the app.

use ratatui::layout::Rect;

use super::input::Key;
use super::keys::{self, Binding, Legend, Move, Rank, moved};
use super::selection::Selection;
use super::widgets::{Measure, Screen};
use super::work::{AnySlot, Plan, Status};
use crate::math::{Control, Result};
use crate::render::Format;
use crate::report::{Request, subject};

/// The rows that one turn of the wheel moves by.
pub const WHEEL_ROWS: isize = 3;

/// Something about the selected k that one pane shows and another can open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Term,
    Colourings,
}

/// What a pane asks of the app.
pub enum Wish {
    Inform(String),
    /// Open a prompt with this label. The text goes to [`Pane::answer`].
    Ask(&'static str),
    Open(Topic),
}

/// What a pane may read and change when it is given input.
pub struct Context<'a> {
    pub selection: &'a mut Selection,
    /// The room that each side had when the pane was last drawn.
    pub measures: [Measure; 2],
    pub wishes: Vec<Wish>,
}

impl Context<'_> {
    pub fn measure(&self) -> Measure {
        self.measures[self.selection.side()]
    }

    pub fn inform(&mut self, text: impl Into<String>) {
        self.wishes.push(Wish::Inform(text.into()));
    }

    pub fn ask(&mut self, label: &'static str) {
        self.wishes.push(Wish::Ask(label));
    }

    pub fn open(&mut self, topic: Topic) {
        self.wishes.push(Wish::Open(topic));
    }
}

/// Whether a pane had anything to show yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shown {
    Content,
    Nothing,
}

/// The reports that hold a pane in a format. It runs behind the event loop, and settles whatever
/// the screen has not settled yet.
pub type Export = Box<dyn FnOnce(Format, &Control) -> Result<Vec<Box<dyn Request>>> + Send>;

/// The export that is one report in every format.
pub fn export_of(request: Box<dyn Request>) -> Export {
    Box::new(|_, _| Ok(vec![request]))
}

pub trait Pane: Keys {
    fn title(&self) -> &'static str;

    /// The pane in plain words, for the help.
    fn about(&self) -> &'static str;

    /// What follows the title in the frame.
    fn subtitle(&self, _selection: &Selection) -> String {
        String::new()
    }

    /// Its width in the overview, relative to the others in its row.
    fn share(&self, _selection: &Selection) -> u16 {
        50
    }

    fn topic(&self) -> Option<Topic> {
        None
    }

    /// What must be said above its content.
    fn caveats(&self, selection: &Selection) -> Vec<String> {
        selection.fields().iter().filter_map(|field| subject::field_warning(field)).collect()
    }

    /// Brings its state up to date with the selection, and names the jobs that it needs.
    fn follow(&mut self, _selection: &Selection, _plan: &mut Plan) {}

    /// The places of its results.
    fn slots(&mut self) -> Vec<&mut dyn AnySlot> {
        Vec::new()
    }

    fn status(&self) -> &Status {
        &Status::Done
    }

    /// Takes the steps that were typed before its results had come.
    fn settle(&mut self, _selection: &mut Selection) {}

    fn draw(&self, screen: &mut Screen, selection: &Selection, area: Rect) -> Shown;

    fn formats(&self) -> &'static [Format] {
        &Format::TABLES
    }

    fn export(&self, context: &Context) -> Export;

    /// Moves the cursor by so many rows.
    fn scroll(&mut self, step: isize, context: &mut Context);

    /// Selects a row that was clicked, if it is still there.
    fn select_row(&mut self, row: usize, context: &mut Context);

    fn select_column(&mut self, _column: usize, _context: &mut Context) {}

    /// An arrow, or another key that moves.
    fn travel(&mut self, direction: Move, context: &mut Context) {
        travel_in_table(self, direction, context);
    }

    fn wheel(&mut self, wheel: Wheel, context: &mut Context) {
        self.scroll(wheel.step * WHEEL_ROWS, context);
    }

    /// The mouse is down on its figure, so far across it, from 0 to 1.
    fn point(&mut self, _across: f64) {}

    /// Its figure was dragged by so many columns and rows.
    fn drag(&mut self, _columns: f64, _rows: f64) {}

    /// Takes the text of the prompt that it asked for. An error keeps the prompt open.
    fn answer(&mut self, _text: &str, _context: &mut Context) -> Result<()> {
        Ok(())
    }

    /// Undoes one step for Esc, and returns whether there was one.
    fn step_back(&mut self) -> bool {
        false
    }

    /// Where Esc leads when nothing is left to undo.
    fn opened_from(&self) -> Option<Topic> {
        None
    }
}

/// Left and right change the side, and the other moves the row.
pub fn travel_in_table(pane: &mut (impl Pane + ?Sized), direction: Move, context: &mut Context) {
    let (across, down) = direction.steps(context.measure().rows);
    match direction {
        Move::Left | Move::Right => {
            context.selection.choose_side(moved(context.selection.side(), across, 2))
        }
        _ => pane.scroll(down, context),
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Wheel {
    /// 1 for down or right, and −1 for up or left.
    pub step: isize,
    pub sideways: bool,
    pub over_figure: bool,
}

pub type PaneBinding<P> = Binding<fn(&mut P, &mut Context)>;

/// A pane's own keys, as they stand in its present state.
pub trait Bound: Sized {
    fn bindings(&self) -> Vec<PaneBinding<Self>>;

    fn bind(rank: Rank, label: &str, hint: &'static str, help: &'static str) -> PaneBinding<Self> {
        Binding::new(rank, label, hint, help)
    }
}

/// What the app does with a pane's bindings, whatever the pane's type.
pub trait Keys {
    fn legends(&self) -> Vec<Legend>;

    fn press(&mut self, key: Key, context: &mut Context);
}

impl<P: Bound> Keys for P {
    fn legends(&self) -> Vec<Legend> {
        self.bindings().into_iter().map(|binding| binding.legend).collect()
    }

    fn press(&mut self, key: Key, context: &mut Context) {
        if let Some(action) = keys::action(&self.bindings(), key) {
            action(self, context);
        }
    }
}
