//! Prompts. One that is refused stays open, with its text.

use crate::math::{Result, limits};
use crate::parse::number;
use crate::report::{asymptotics, subject};
use crate::tui::editor::{Edit, Editor};
use crate::tui::state::{App, Mode, Notice, Pane, Prompt, PromptKind};

impl App {
    pub(super) fn open_prompt(&mut self, kind: PromptKind) {
        let text = if kind == PromptKind::Export { self.offered_name() } else { String::new() };
        self.mode = Mode::Prompt(Prompt { kind, editor: Editor::new(text) });
    }

    pub(super) fn edit(&mut self, edit: Edit) {
        if let Mode::Prompt(prompt) = &mut self.mode {
            prompt.editor.apply(edit);
        }
    }

    pub(super) fn submit(&mut self, prompt: Prompt) {
        let text = prompt.editor.text();
        let outcome = match prompt.kind {
            PromptKind::Field | PromptKind::Compare => self.type_field(&text, prompt.kind),
            PromptKind::GoTo => self.go_to(&text),
            PromptKind::Export => self.export_to(&text),
        };
        if let Err(error) = outcome {
            self.complain(error);
            self.mode = Mode::Prompt(prompt);
        }
    }

    fn type_field(&mut self, text: &str, kind: PromptKind) -> Result<()> {
        let (typed, field) = number::field(text)?;
        match kind {
            PromptKind::Compare => {
                self.selection.choose_fields(vec![self.selection.field(), field], 1)
            }
            _ => self.selection.choose_field(field),
        }
        self.notice = subject::halving_note(typed, field).map(Notice::Info);
        Ok(())
    }

    fn go_to(&mut self, text: &str) -> Result<()> {
        let selection = &mut self.selection;
        match self.pane {
            Pane::Group | Pane::Characters | Pane::Splitting => {
                selection.pointer = number::within(text, limits::K)?
            }
            Pane::Series => selection.choose_k(number::within(text, limits::K)?, true),
            Pane::Colourings => selection.choose_k(number::within(text, limits::K_EXPLICIT)?, true),
            Pane::Asymptotics => {
                (selection.x, selection.decade) =
                    (number::within(text, asymptotics::limit(&selection.counters()))?, 0);
            }
        }
        Ok(())
    }
}
