//! Clicks, drags and the wheel, resolved against the last frame.

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::{App, Mode};
use crate::tui::pane::{WHEEL_ROWS, Wheel};
use crate::tui::widgets::Target;

pub fn point(app: &mut App, event: MouseEvent) {
    use MouseEventKind::{Down, Drag, ScrollDown, ScrollLeft, ScrollRight, ScrollUp};

    let at = Position::new(event.column, event.row);
    let shifted = event.modifiers.contains(KeyModifiers::SHIFT);
    match (event.kind, &app.mode) {
        (ScrollUp, Mode::Help { .. }) => app.scroll_help(-WHEEL_ROWS),
        (ScrollDown, Mode::Help { .. }) => app.scroll_help(WHEEL_ROWS),
        (Down(MouseButton::Left), Mode::Help { .. }) => app.mode = Mode::Browsing,
        (_, Mode::Prompt(_) | Mode::Confirm(_) | Mode::Help { .. }) => {}
        (Down(MouseButton::Left), _) => click(app, at),
        (Drag(MouseButton::Left), _) => drag(app, at),
        (ScrollUp, _) => wheel(app, at, -1, shifted),
        (ScrollDown, _) => wheel(app, at, 1, shifted),
        (ScrollLeft, _) => wheel(app, at, -1, true),
        (ScrollRight, _) => wheel(app, at, 1, true),
        _ => {}
    }
}

/// Focuses the pane and side under the mouse, and returns all that is there, outermost first.
fn aim(app: &mut App, at: Position) -> Vec<Target> {
    let targets = app.map.at(at);
    for target in &targets {
        match *target {
            Target::Pane(place) => app.deck.focus_on(place as isize),
            Target::Side(side) => app.selection.choose_side(side),
            _ => {}
        }
    }
    app.notice = None;
    targets
}

fn click(app: &mut App, at: Position) {
    app.drag = None;
    for target in aim(app, at) {
        match target {
            Target::Field(field) => app.selection.choose_field(field),
            Target::Row(row) => app.with_pane(|pane, context| pane.select_row(row, context)),
            Target::Column(column) => {
                app.with_pane(|pane, context| pane.select_column(column, context))
            }
            Target::Figure(area) => {
                app.drag = Some((area, at));
                drag(app, at);
            }
            Target::Key(key) => app.press(key),
            Target::Pane(_) | Target::Side(_) | Target::FieldList => {}
        }
    }
}

fn drag(app: &mut App, to: Position) {
    if let Some((area, from)) = app.drag {
        let (columns, rows) =
            (f64::from(to.x) - f64::from(from.x), f64::from(to.y) - f64::from(from.y));
        let across = (f64::from(to.x) + 0.5 - f64::from(area.x)) / f64::from(area.width);
        app.with_pane(|pane, _| {
            pane.point(across);
            pane.drag(columns, rows);
        });
        app.drag = Some((area, to));
    }
}

fn wheel(app: &mut App, at: Position, step: isize, sideways: bool) {
    let targets = aim(app, at);
    let wheel = Wheel {
        step,
        sideways,
        over_figure: targets.iter().any(|target| matches!(target, Target::Figure(_))),
    };
    match targets.contains(&Target::FieldList) {
        true => app.step_field(step),
        false => app.with_pane(|pane, context| pane.wheel(wheel, context)),
    }
}
