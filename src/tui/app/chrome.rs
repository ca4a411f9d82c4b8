//! The lines around the panes: header, tabs, notice and footer.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::deck::Deck;
use crate::render::notation::join;
use crate::report::subject;
use crate::tui::keys::{Legend, Rank};
use crate::tui::selection::Selection;
use crate::tui::widgets::{FAINT, PLAIN, SELECTED, STRONG, Screen, Target, take_bottom};

pub fn header(screen: &mut Screen, selection: &Selection, mut area: Rect) {
    screen.put(&mut area, " bravais ", screen.theme.accent().bold().reversed());
    let share = area.width.saturating_sub(if selection.is_comparing() { 9 } else { 1 })
        / selection.fields().len() as u16;
    let dot = screen.theme.charset.pick(" · ", " | ");
    for (side, field) in selection.fields().iter().enumerate() {
        // The longest form that fits: without the group first, then the degree, then the symmetry.
        let [n, fold, degree, group, h] = &subject::summary(field);
        let forms = [vec![fold, degree, group, h], vec![fold, degree, h], vec![fold, h], vec![h]];
        let mut forms = forms.iter().map(|parts| format!("{dot}{}", join(parts, dot)));
        let rest =
            forms.find(|rest| screen.width(rest) + screen.width(n) <= share).unwrap_or_default();
        screen.put(&mut area, if side == 0 { " " } else { "  vs " }, FAINT);
        if selection.is_comparing() {
            screen.put(&mut area, if side == selection.side() { "▸" } else { " " }, STRONG);
        }
        let name = screen.put(&mut area, n, screen.theme.side(side).bold());
        let rest = screen.put(&mut area, &rest, PLAIN);
        screen.target(name.union(rest), Target::Side(side));
    }
}

pub fn tabs(screen: &mut Screen, deck: &Deck, mut area: Rect) {
    let roomy = deck.titles().map(|title| title.len() + 4).sum::<usize>() <= area.width.into();
    for (place, title) in deck.titles().enumerate() {
        let focused = place == deck.focus();
        let name = if roomy || focused { format!("{title} ") } else { String::new() };
        let style = if focused { SELECTED } else { screen.theme.accent() };
        let number = screen.put(&mut area, &format!(" {} ", Deck::digit(place)), style);
        let name = screen.put(&mut area, &name, if focused { SELECTED } else { PLAIN });
        screen.target(number.union(name), Target::Key(Deck::digit(place).into()));
    }
}

/// As many hints as fit. The last two always stay, and exporting and comparing outlast a pane's keys.
pub fn footer(screen: &mut Screen, mut hints: Vec<Legend>, mut area: Rect) {
    hints.retain(|legend| !legend.hint.is_empty());
    let width = |legend: &Legend| screen.width(&legend.label) + screen.width(legend.hint) + 3;
    while hints.len() > 2 && hints.iter().map(width).sum::<u16>() > area.width + 1 {
        let droppable = hints[..hints.len() - 2].iter();
        let least_needed = droppable.clone().rposition(|legend| legend.rank >= Rank::Extra);
        let of_pane = || droppable.clone().rposition(|legend| legend.rank == Rank::Pane);
        hints.remove(least_needed.or_else(of_pane).unwrap_or(hints.len() - 3));
    }
    for (i, legend) in hints.iter().enumerate() {
        screen.put(&mut area, if i == 0 { " " } else { "  " }, PLAIN);
        let label = screen.put(&mut area, &legend.label, screen.theme.accent().bold());
        let hint = screen.put(&mut area, &format!(" {}", legend.hint), PLAIN);
        if let Some(&key) = legend.keys.first() {
            screen.target(label.union(hint), Target::Key(key));
        }
    }
}

/// From the bottom of `area` upward; a long one covers the pane.
pub fn notice(screen: &mut Screen, mut area: Rect, text: &str, style: Style) {
    let rows = screen.wrapped(text, area.width - 2).len().min(6) as u16;
    let rows = take_bottom(&mut area, rows);
    screen.clear(rows);
    screen.paragraph(Rect { x: rows.x + 1, width: rows.width - 2, ..rows }, text, style);
}
