//! Event → action → state.

mod export;
mod mouse;
mod movement;
mod picture;
mod prompt;

use crossterm::event::KeyCode;
use ratatui::layout::Size;

use super::Event;
use super::input::{Input, Key};
use super::keys::{self, Action};
use super::state::{App, Effect, Mode, Pane, PromptKind};
use super::view;
use crate::math::Counts;
use crate::report::asymptotics::{self, View};
use crate::report::notation::magnitude;

impl App {
    pub fn update(&mut self, event: Event) {
        match event {
            Event::Input(Input::Key(key)) => self.press(key),
            Event::Input(Input::Mouse(mouse)) => self.point(mouse),
            Event::Input(Input::Resize(width, height)) => self.size = Size::new(width, height),
            Event::Input(Input::Paste(text)) => match &mut self.mode {
                Mode::Prompt(prompt) => prompt.editor.insert(&text),
                Mode::Browsing => self.inform("To paste a number, first press n, c or /."),
                _ => {}
            },
            Event::Work(message) if self.results.exports.contains_key(&message.ticket) => {
                self.exported(message)
            }
            Event::Work(message) => {
                self.results.receive(message);
                self.step_series(0);
                self.settle_colourings();
            }
            _ => {}
        }
        self.schedule();
    }

    fn press(&mut self, key: Key) {
        match (keys::action(self, key), &mut self.mode, key) {
            (Some(action), ..) => self.act(action),
            (None, Mode::Prompt(prompt), Key::Plain(KeyCode::Char(c))) => {
                prompt.editor.insert(&c.to_string());
                self.notice = None;
            }
            _ => {}
        }
    }

    fn act(&mut self, action: Action) {
        self.notice = None;
        if action != Action::Quit {
            self.leaving = false;
        }
        let selection = &mut self.selection;
        match action {
            Action::Focus(pane) => self.pane = pane,
            Action::CyclePane(step) => {
                self.pane = Pane::ALL[(self.pane as isize + step).rem_euclid(6) as usize]
            }
            Action::Move(direction) => self.travel(direction),
            Action::StepField(step) => self.step_field(step),
            Action::Prompt(kind) => self.open_prompt(kind),
            Action::ToggleCompare if selection.is_comparing() => {
                selection.choose_fields(vec![selection.fields[0]], 0)
            }
            Action::ToggleCompare => self.open_prompt(PromptKind::Compare),
            Action::SwitchSide => selection.side = 1 - selection.side,
            Action::ToggleIdeals => self.toggle_ideals(),
            Action::ToggleView => {
                selection.view = if selection.view == View::Sum { View::Error } else { View::Sum }
            }
            Action::ToggleOverview => self.zoomed = !self.zoomed,
            Action::ToggleMouse => self.toggle_mouse(),
            Action::ToggleLetters => self.toggle_letters(),
            Action::Zoom(step) if self.pane == Pane::Asymptotics => self.zoom_chart(step),
            Action::Zoom(step) => self.zoom_picture(step),
            Action::Pan(direction) => self.pan_towards(direction),
            Action::StepColouring(step) => self.step_colouring(step),
            Action::StepColours(step) => self.step_colours(step),
            Action::Highlight(step) => self.step_highlight(step),
            Action::Enter => self.enter(),
            Action::Copy => self.copy(),
            Action::Help => self.mode = Mode::Help { scroll: 0 },
            Action::Back => self.back(),
            Action::Edit(edit) => self.edit(edit),
            Action::NextFormat => self.next_format(),
            Action::Redraw => {
                self.results.resume();
                self.effects.push(Effect::Redraw);
            }
            Action::Suspend => self.effects.push(Effect::Suspend),
            Action::Quit if self.results.exports.is_empty() || self.leaving => {
                self.effects.push(Effect::Quit)
            }
            Action::Quit => {
                (self.leaving, self.mode) = (true, Mode::Browsing);
                self.inform("Finishing the export first. Press q again to abandon it.");
            }
        }
    }

    fn enter(&mut self) {
        match std::mem::replace(&mut self.mode, Mode::Browsing) {
            Mode::Prompt(prompt) => self.submit(prompt),
            Mode::Confirm(path) => self.replace_file(path),
            _ if self.pane == Pane::Series => self.open_colourings(),
            _ => self.selection.picture.fills_pane ^= true,
        }
    }

    fn back(&mut self) {
        let picture = &mut self.selection.picture;
        match std::mem::replace(&mut self.mode, Mode::Browsing) {
            Mode::Confirm(path) => {
                self.inform(format!("Kept {}; nothing was written.", path.display()))
            }
            Mode::Prompt(_) | Mode::Help { .. } => {}
            Mode::Browsing if self.results.cancel_all() => {
                self.inform("Cancelled. Press r to resume.")
            }
            Mode::Browsing if self.pane != Pane::Colourings => self.zoomed = false,
            Mode::Browsing if picture.highlight.is_some() => picture.highlight = None,
            Mode::Browsing if picture.fills_pane => picture.fills_pane = false,
            Mode::Browsing if self.zoomed => self.zoomed = false,
            Mode::Browsing => self.pane = Pane::Series,
        }
    }

    fn step_field(&mut self, step: isize) {
        let list = view::listed_fields(&self.selection);
        let place = list.iter().position(|&field| field == self.selection.field()).unwrap_or(0);
        match place.checked_add_signed(step).and_then(|place| list.get(place)) {
            Some(field) => self.selection.choose_field(field),
            None => self.inform("The list ends here. Press n to type any other n."),
        }
    }

    fn toggle_ideals(&mut self) {
        let selection = &mut self.selection;
        let ideals = selection.counts == Counts::Colourings;
        selection.counts = if ideals { Counts::Ideals } else { Counts::Colourings };
        let message = match selection.field() {
            field if !field.is_explicit() => "Past φ = 32 only ideals can be counted.",
            field if field.every_ideal_is_principal() => {
                "With h = 1, ideals and colourings are the same in number."
            }
            _ if ideals => "Counting all ideals. Press i for colourings.",
            _ => "Counting colourings. Press i for all ideals.",
        };
        self.inform(message);
    }

    fn toggle_mouse(&mut self) {
        self.mouse = !self.mouse;
        self.effects.push(Effect::Mouse(self.mouse));
        self.inform(if self.mouse {
            "The mouse clicks and scrolls."
        } else {
            "The mouse selects text. Press m to click and scroll again."
        });
    }

    /// Moves x to the next power of ten.
    fn zoom_chart(&mut self, step: i32) {
        let x = self.selection.reachable_x();
        let target =
            if step > 0 { 10u64.pow((x - 1).max(10).ilog10()) } else { 10u64.pow(x.ilog10() + 1) };
        let limit = asymptotics::limit(&self.selection.counters());
        match limit.check(target) {
            Ok(x) => (self.selection.x, self.selection.decade) = (x, 0),
            Err(_) if limit == crate::math::limits::X => {
                self.inform(format!("x = {} is the limit.", magnitude(x)))
            }
            Err(_) => self.inform(format!(
                "x = {} is the limit for colourings where h > 1. Press i to count all ideals.",
                magnitude(x)
            )),
        }
    }
}
