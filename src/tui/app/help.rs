//! The help overlay: the focused pane in plain words, its keys, and its symbols.

use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;

use super::{App, Mode};
use crate::tui::widgets::{PLAIN, STRONG, Screen};

const WIDEST: u16 = 100;
/// The column in which the meaning of a key or symbol starts.
const INDENT: u16 = 11;

const SYMBOLS: &[(&str, &str)] = &[
    (
        "n, N",
        "n names the module: all sums of unit steps at multiples of 360°/n, written with ξ = exp(2πi/n). It has N-fold symmetry, where N = n for even n and N = 2n for odd n. So n = 5 is the tenfold module of the Penrose tiling, and n = 10 is the same one.",
    ),
    (
        "φ",
        "The rank: how many indices a point needs. It is 2 for lattices, and 4 or more for quasicrystals.",
    ),
    (
        "ideal",
        "A submodule that every rotation of the module maps to itself. Its norm is its index. A principal ideal is a scaled and rotated copy of the whole module; it and its cosets are the colours of a Bravais colouring.",
    ),
    (
        "h",
        "The class number: how many shapes of ideal there are. If h = 1, every ideal gives a colouring.",
    ),
    ("k, a(k)", "A number of colours, and the number of colourings with that many."),
    (
        "ℓ, m",
        "A prime p offers m building blocks, each of which multiplies the number of colours by p to the power ℓ, the basic index.",
    ),
    ("conductor", "The shortest period f of a character."),
    (
        "α_n",
        "The long-run average of a(k), so that the total A(x) of all colourings with at most x colours is close to α·x. R, the regulator, measures the module's inflation symmetries.",
    ),
];

/// A line: what stands in the left column, and the rest.
type Line = (String, String, Style);

fn lines(screen: &Screen, app: &App, width: u16) -> Vec<Line> {
    let (figures, keys) = (app.how_figures_are_drawn(), app.key_help(&Mode::Browsing));
    let prose =
        [app.panes.pane().info().about, &figures].map(|text| screen.wrapped(text, width)).concat();
    let mut lines: Vec<Line> = prose.into_iter().map(|line| (String::new(), line, PLAIN)).collect();
    let mut section = |title: &str, entries: &mut dyn Iterator<Item = (&str, &str)>| {
        lines.extend([
            (String::new(), String::new(), PLAIN),
            (String::new(), title.into(), STRONG.underlined()),
        ]);
        for (name, meaning) in entries {
            for (i, line) in screen.wrapped(meaning, width - INDENT).into_iter().enumerate() {
                lines.push((if i == 0 { name } else { " " }.into(), line, PLAIN));
            }
        }
    };
    section("Keys", &mut keys.iter().map(|entry| (&*entry.label, entry.help)));
    section("Symbols", &mut SYMBOLS.iter().copied());
    lines
}

pub fn draw(screen: &mut Screen, body: Rect, app: &App, scroll: usize) {
    let width = body.width.min(WIDEST);
    let lines = lines(screen, app, width - 4);
    let height = body.height.min(lines.len() as u16 + 2);
    let area = Rect {
        x: body.x + (body.width - width) / 2,
        y: body.y + (body.height - height) / 2,
        width,
        height,
    };
    screen.clear(area);
    screen.focused = true;
    let inside = screen
        .frame(area, &format!("Help: {}", app.panes.pane().info().title))
        .inner(Margin::new(1, 0));
    let furthest = lines.len().saturating_sub(inside.height.into());
    screen.layout.help = Some((inside.height.into(), furthest));
    let scroll = scroll.min(furthest);
    for (mut row, (name, text, style)) in inside.rows().zip(&lines[scroll..]) {
        if !name.is_empty() {
            screen.line(row, name, screen.theme.accent().bold());
            (row.x, row.width) = (row.x + INDENT, row.width - INDENT);
        }
        screen.line(row, text, *style);
    }
    if scroll < furthest {
        screen.caption(area, "↓ more keys, and the symbols", STRONG);
    }
}
