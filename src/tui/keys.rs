//! The one key table. Key handling, the footer and the help all read it.

use crossterm::event::KeyCode::*;

use super::editor::Edit;
use super::input::Key::{self, Control, Plain, Shift};
use super::state::{App, Mode, Pane, PromptKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    Home,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Focus(Pane),
    CyclePane(isize),
    Move(Move),
    StepField(isize),
    Prompt(PromptKind),
    ToggleCompare,
    SwitchSide,
    ToggleIdeals,
    ToggleView,
    ToggleOverview,
    ToggleMouse,
    ToggleLetters,
    /// Positive is in.
    Zoom(i32),
    Pan(Move),
    StepColouring(i64),
    StepColours(isize),
    Highlight(isize),
    Enter,
    Copy,
    Help,
    Back,
    Edit(Edit),
    NextFormat,
    Redraw,
    Suspend,
    Quit,
}

const fn key(c: char) -> Key {
    Plain(Char(c))
}

/// When a binding applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Always,
    /// Whenever no prompt or overlay is open.
    Browsing,
    Comparing,
    Large,
    In(&'static [Pane]),
    /// Pane 6, when the picture fills it.
    Picture,
    Prompt,
    ExportPrompt,
    Confirm,
    Help,
}

pub struct Binding {
    pub scope: Scope,
    /// The keys as people read them.
    pub label: &'static str,
    /// The footer's word; empty to leave it to the help.
    pub hint: &'static str,
    pub help: &'static str,
    pub keys: &'static [(Key, Action)],
}

const fn bind(
    scope: Scope,
    label: &'static str,
    hint: &'static str,
    help: &'static str,
    keys: &'static [(Key, Action)],
) -> Binding {
    Binding { scope, label, hint, help, keys }
}

const COLOURINGS: Scope = Scope::In(&[Pane::Colourings]);
const ASYMPTOTICS: Scope = Scope::In(&[Pane::Asymptotics]);
const CLASSES: Scope = Scope::In(&[Pane::Group, Pane::Characters, Pane::Splitting]);
const GO_TO: &[(Key, Action)] = &[(key('/'), Action::Prompt(PromptKind::GoTo))];
const ZOOM: &[(Key, Action)] =
    &[(key('+'), Action::Zoom(1)), (key('='), Action::Zoom(1)), (key('-'), Action::Zoom(-1))];
const ENTER: &[(Key, Action)] = &[(Plain(Enter), Action::Enter)];
#[rustfmt::skip]
const MOVES: &[(Key, Action)] = &[
    (Plain(Up), Action::Move(Move::Up)), (key('k'), Action::Move(Move::Up)),
    (Plain(Down), Action::Move(Move::Down)), (key('j'), Action::Move(Move::Down)),
    (Plain(Left), Action::Move(Move::Left)), (key('h'), Action::Move(Move::Left)),
    (Plain(Right), Action::Move(Move::Right)), (key('l'), Action::Move(Move::Right)),
    (Plain(PageUp), Action::Move(Move::PageUp)), (Plain(PageDown), Action::Move(Move::PageDown)),
    (Plain(Home), Action::Move(Move::Home)), (Plain(End), Action::Move(Move::End)),
];

/// The first binding that applies wins. The footer keeps the first hints and the last two.
#[rustfmt::skip]
pub const BINDINGS: &[Binding] = &[
    bind(Scope::Picture, "arrows", "pan", "pan the picture", &[]),
    bind(Scope::Picture, "Esc", "list", "return to the list", &[]),
    bind(Scope::Browsing, "[ ]", "field", "previous or next field in the list",
        &[(key('['), Action::StepField(-1)), (key(']'), Action::StepField(1))]),
    bind(Scope::Comparing, "s", "side", "switch the side that the keys act on", &[(key('s'), Action::SwitchSide)]),
    bind(ASYMPTOTICS, "+ -", "zoom", "zoom in or out by a decade", ZOOM),
    bind(ASYMPTOTICS, "v", "view", "show the sum, or its error", &[(key('v'), Action::ToggleView)]),
    bind(COLOURINGS, "+ -", "zoom", "zoom the picture in or out", ZOOM),
    bind(COLOURINGS, "v", "one colour", "show one colour alone, the ideal first; V goes back",
        &[(key('v'), Action::Highlight(1)), (key('V'), Action::Highlight(-1))]),
    bind(COLOURINGS, "< >", "k", "previous or next possible number of colours",
        &[(key('<'), Action::StepColours(-1)), (key('>'), Action::StepColours(1))]),
    bind(Scope::In(&[Pane::Series]), "Enter", "draw", "list and draw the colourings of this term", ENTER),
    bind(CLASSES, "/", "go to", "go to a residue or a prime", GO_TO),
    bind(Scope::In(&[Pane::Series, Pane::Colourings]), "/", "go to", "go to a number k of colours", GO_TO),
    bind(ASYMPTOTICS, "/", "go to", "go to x", GO_TO),
    bind(Scope::Browsing, "e", "export", "export this pane; the file's extension picks the format",
        &[(key('e'), Action::Prompt(PromptKind::Export))]),
    bind(Scope::Browsing, "c", "compare", "compare with another n, or end the comparison", &[(key('c'), Action::ToggleCompare)]),
    bind(Scope::Browsing, "n", "type n", "choose any n up to 1000", &[(key('n'), Action::Prompt(PromptKind::Field))]),
    bind(Scope::Large, "z", "zoom pane", "fill the screen with this pane, or show them all", &[(key('z'), Action::ToggleOverview)]),
    bind(Scope::In(&[Pane::Series, Pane::Asymptotics]), "i", "ideals", "count all ideals, or colourings (they differ where h > 1)",
        &[(key('i'), Action::ToggleIdeals)]),
    bind(COLOURINGS, "Enter", "picture", "fill the pane with the picture, where the arrows pan", ENTER),
    bind(COLOURINGS, "HJKL", "pan", "pan the picture; so do Shift-arrows and dragging", &[
        (key('K'), Action::Pan(Move::Up)), (Shift(Up), Action::Pan(Move::Up)),
        (key('J'), Action::Pan(Move::Down)), (Shift(Down), Action::Pan(Move::Down)),
        (key('H'), Action::Pan(Move::Left)), (Shift(Left), Action::Pan(Move::Left)),
        (key('L'), Action::Pan(Move::Right)), (Shift(Right), Action::Pan(Move::Right)),
    ]),
    bind(COLOURINGS, ", .", "", "previous or next colouring",
        &[(key(','), Action::StepColouring(-1)), (key('.'), Action::StepColouring(1))]),
    bind(COLOURINGS, "a", "letters", "mark colours by letters, or by discs", &[(key('a'), Action::ToggleLetters)]),
    bind(Scope::Browsing, "1-6 Tab", "pane", "focus a pane; Shift-Tab goes back", &[
        (key('1'), Action::Focus(Pane::Group)), (key('2'), Action::Focus(Pane::Characters)),
        (key('3'), Action::Focus(Pane::Splitting)), (key('4'), Action::Focus(Pane::Series)),
        (key('5'), Action::Focus(Pane::Asymptotics)), (key('6'), Action::Focus(Pane::Colourings)),
        (Plain(Tab), Action::CyclePane(1)), (Plain(BackTab), Action::CyclePane(-1)),
    ]),
    bind(Scope::Browsing, "arrows", "", "move; so do hjkl, PgUp, PgDn, Home, End, clicks and the wheel", MOVES),
    bind(Scope::Browsing, "y", "copy", "copy this pane as text (the terminal must allow OSC 52)", &[(key('y'), Action::Copy)]),
    bind(Scope::Browsing, "m", "", "leave the mouse to the terminal, to select text", &[(key('m'), Action::ToggleMouse)]),
    bind(Scope::Browsing, "Esc", "", "cancel the work in progress, or go back", &[(Plain(Esc), Action::Back)]),
    bind(Scope::Browsing, "r", "", "resume cancelled work, and redraw", &[(key('r'), Action::Redraw), (Control('l'), Action::Redraw)]),
    bind(Scope::Prompt, "Enter", "accept", "", ENTER),
    bind(Scope::ExportPrompt, "Tab", "format", "", &[(Plain(Tab), Action::NextFormat)]),
    bind(Scope::Prompt, "Ctrl-U", "clear", "", &[
        (Control('u'), Action::Edit(Edit::Clear)), (Control('w'), Action::Edit(Edit::DeleteWord)),
        (Plain(Left), Action::Edit(Edit::Left)), (Plain(Right), Action::Edit(Edit::Right)),
        (Plain(Home), Action::Edit(Edit::Start)), (Control('a'), Action::Edit(Edit::Start)),
        (Plain(End), Action::Edit(Edit::End)), (Control('e'), Action::Edit(Edit::End)),
        (Plain(Backspace), Action::Edit(Edit::Backspace)), (Plain(Delete), Action::Edit(Edit::Delete)),
    ]),
    bind(Scope::Prompt, "Esc", "cancel", "", &[(Plain(Esc), Action::Back)]),
    bind(Scope::Confirm, "y", "replace", "", &[(key('y'), Action::Enter), (key('Y'), Action::Enter)]),
    bind(Scope::Confirm, "n", "keep it", "",
        &[(key('n'), Action::Back), (key('N'), Action::Back), (Plain(Esc), Action::Back), (Plain(Enter), Action::Back)]),
    bind(Scope::Help, "↑ ↓", "scroll", "", MOVES),
    bind(Scope::Help, "Esc", "close", "", &[(Plain(Esc), Action::Back), (key('?'), Action::Back), (Plain(Enter), Action::Back)]),
    bind(Scope::Help, "q", "quit", "", &[(key('q'), Action::Quit)]),
    bind(Scope::Always, "Ctrl-Z", "", "suspend; fg brings it back", &[(Control('z'), Action::Suspend), (Control('c'), Action::Quit)]),
    bind(Scope::Browsing, "?", "help", "this help", &[(key('?'), Action::Help), (Plain(F(1)), Action::Help)]),
    bind(Scope::Browsing, "q", "quit", "quit; so does Ctrl-C", &[(key('q'), Action::Quit)]),
];

impl Scope {
    fn applies(self, app: &App, mode: &Mode) -> bool {
        match (self, mode) {
            (Self::Always, _) | (Self::Browsing, Mode::Browsing) => true,
            (Self::Comparing, Mode::Browsing) => app.selection.is_comparing(),
            (Self::Large, Mode::Browsing) => app.is_large(),
            (Self::In(panes), Mode::Browsing) => panes.contains(&app.pane),
            (Self::Picture, Mode::Browsing) => {
                app.pane == Pane::Colourings && app.selection.picture.fills_pane
            }
            (Self::ExportPrompt, Mode::Prompt(prompt)) => prompt.kind == PromptKind::Export,
            (Self::Prompt, Mode::Prompt(_))
            | (Self::Confirm, Mode::Confirm(..))
            | (Self::Help, Mode::Help { .. }) => true,
            _ => false,
        }
    }
}

/// The bindings that apply in a mode.
pub fn live<'a>(app: &'a App, mode: &'a Mode) -> impl Iterator<Item = &'static Binding> + 'a {
    BINDINGS.iter().filter(|binding| binding.scope.applies(app, mode))
}

pub fn action(app: &App, pressed: Key) -> Option<Action> {
    live(app, &app.mode)
        .flat_map(|binding| binding.keys)
        .find(|(key, _)| *key == pressed)
        .map(|&(_, action)| action)
}
