//! A line of text being typed.

use std::path::{Path, PathBuf};

use ratatui::layout::Rect;

use crate::math::{Error, Result};
use crate::render::Format;
use crate::render::notation::join;
use crate::system::file;
use crate::tui::widgets::{FAINT, PLAIN, SELECTED, Screen};

pub use tui_input::InputRequest as Edit;

/// Longer than any path; a paste beyond it is a mistake.
const LONGEST: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Field,
    Compare,
    Export,
    /// The focused pane asks, under this label.
    Pane(&'static str),
}

#[derive(Clone, Debug)]
pub struct Prompt {
    pub purpose: Purpose,
    line: tui_input::Input,
}

impl Prompt {
    pub fn new(purpose: Purpose, text: String) -> Self {
        Self { purpose, line: text.into() }
    }

    pub fn text(&self) -> &str {
        self.line.value()
    }

    /// The text before the cursor, and from it on.
    fn halves(&self) -> (&str, &str) {
        let cursor = self.text().char_indices().nth(self.line.cursor());
        self.text().split_at(cursor.map_or(self.text().len(), |(byte, _)| byte))
    }

    /// Inserts typed or pasted text. Line breaks at its ends are dropped, and others become spaces.
    pub fn insert(&mut self, text: &str) {
        let room = LONGEST.saturating_sub(self.text().chars().count());
        for c in text.trim_matches(['\r', '\n']).chars().take(room) {
            self.line.handle(Edit::InsertChar(if c.is_control() { ' ' } else { c }));
        }
    }

    pub fn edit(&mut self, edit: Edit) {
        if edit != Edit::DeletePrevWord {
            self.line.handle(edit);
            return;
        }
        // Here a point ends a word, so that an extension can be deleted alone.
        let (before, after) = self.halves();
        let word_end = before.trim_end_matches(|c: char| !c.is_alphanumeric());
        let kept = word_end.trim_end_matches(char::is_alphanumeric);
        self.line =
            tui_input::Input::new(format!("{kept}{after}")).with_cursor(kept.chars().count());
    }

    /// Gives the file name the extension of the next of these formats.
    pub fn next_format(&mut self, formats: &[Format]) {
        let path = Path::new(self.text());
        let place = formats.iter().position(|&format| Ok(format) == Format::of_path(path));
        let next = formats[(place.unwrap_or(0) + 1) % formats.len()];
        self.line = path.with_extension(next.extension()).to_string_lossy().into_owned().into();
    }

    /// The file that was typed, if it asks for one of these formats.
    pub fn path(&self, formats: &[Format], example: &str) -> Result<PathBuf> {
        if self.text().trim().is_empty() {
            return Err(Error::Input(format!(
                "the file name is empty; type one such as {example}"
            )));
        }
        let path = file::expand_home(Path::new(self.text().trim()));
        if !formats.contains(&Format::of_path(&path)?) {
            return Err(Error::Input(
                "only a chart or a picture has an SVG or PNG form; press Tab for this pane's formats"
                    .into(),
            ));
        }
        Ok(path)
    }

    /// `formats` are those that an export can have.
    pub fn draw(&self, screen: &mut Screen, mut area: Rect, formats: &[Format]) {
        let label = match self.purpose {
            Purpose::Field => "Choose n",
            Purpose::Compare => "Compare with n",
            Purpose::Export => "Export to",
            Purpose::Pane(label) => label,
        };
        screen.put(&mut area, &format!(" {label}: "), screen.theme.accent().bold());
        // Long text loses its start, so that the cursor stays in view.
        let (typed, after) = self.halves();
        let tails = typed.char_indices().rev().map(|(i, _)| &typed[i..]);
        let before = tails
            .take_while(|tail| screen.width(tail) + 6 <= area.width)
            .last()
            .unwrap_or_default();
        screen.put(&mut area, if before.len() < typed.len() { "…" } else { "" }, FAINT);
        screen.put(&mut area, before, PLAIN);
        let mut after = after.chars();
        screen.put(&mut area, &after.next().unwrap_or(' ').to_string(), SELECTED);
        screen.put(&mut area, after.as_str(), PLAIN);
        let formats = format!("  .{}", join(formats.iter().map(|format| format.extension()), " ."));
        if self.purpose == Purpose::Export && screen.width(&formats) <= area.width {
            screen.put(&mut area, &formats, FAINT);
        }
    }
}
