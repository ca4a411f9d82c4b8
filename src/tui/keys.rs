//! Key bindings. Key handling, the footer and the help all read the same ones.

use crossterm::event::KeyCode;

use super::input::Key;

/// Where a binding stands in the footer and the help.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// The keys of a state that a pane has entered.
    State,
    Selection,
    /// The keys that a newcomer needs in a pane.
    Pane,
    Common,
    /// A pane's other keys.
    Extra,
    Rest,
}

/// What people are told of a binding.
#[derive(Clone, Debug)]
pub struct KeyHelp {
    pub rank: Rank,
    /// The keys as people read them.
    pub label: String,
    /// The footer's word; empty to leave it to the help.
    pub hint: &'static str,
    pub help: &'static str,
    pub keys: Vec<Key>,
}

pub struct Binding<A> {
    pub help: KeyHelp,
    /// One for each key in `help`.
    actions: Vec<A>,
}

impl<A: Copy> Binding<A> {
    pub fn new(rank: Rank, label: &str, hint: &'static str, help: &'static str) -> Self {
        let help = KeyHelp { rank, label: label.into(), hint, help, keys: Vec::new() };
        Self { help, actions: Vec::new() }
    }

    pub fn on(mut self, key: impl Into<Key>, action: A) -> Self {
        self.help.keys.push(key.into());
        self.actions.push(action);
        self
    }
}

/// The action of the first binding that has this key.
pub fn action<A: Copy>(bindings: &[Binding<A>], key: Key) -> Option<A> {
    let mut all =
        bindings.iter().flat_map(|binding| binding.help.keys.iter().zip(&binding.actions));
    all.find(|(bound, _)| **bound == key).map(|(_, action)| *action)
}

impl From<char> for Key {
    fn from(c: char) -> Self {
        Self::Plain(KeyCode::Char(c))
    }
}

impl From<KeyCode> for Key {
    fn from(code: KeyCode) -> Self {
        Self::Plain(code)
    }
}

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

impl Move {
    /// The columns and rows that it moves by, in a table that shows `page` rows.
    pub fn steps(self, page: usize) -> (isize, isize) {
        const ALL_THE_WAY: isize = isize::MAX / 2;
        let page = page.max(1) as isize;
        match self {
            Self::Up => (0, -1),
            Self::Down => (0, 1),
            Self::Left => (-1, 0),
            Self::Right => (1, 0),
            Self::PageUp => (0, -page),
            Self::PageDown => (0, page),
            Self::Home => (-ALL_THE_WAY, -ALL_THE_WAY),
            Self::End => (ALL_THE_WAY, ALL_THE_WAY),
        }
    }
}

/// A row of a table of `height` rows, moved by `step`.
pub fn moved(row: usize, step: isize, height: usize) -> usize {
    row.saturating_add_signed(step).min(height.saturating_sub(1))
}
