//! The explorer without a terminal: events go in, and whole screens come out.

use std::sync::Arc;

use crossterm::event::{KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use proptest::prelude::*;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Color;

use super::*;
use crate::math::catalogue;
use crate::render::Charset;
use crate::testing::seeded;
use crate::tui::widgets::Depth;

struct Explorer {
    app: App,
}

impl Explorer {
    fn themed(ns: &[u64], (width, height): (u16, u16), depth: Depth, charset: Charset) -> Self {
        let fields = ns.iter().map(|&n| Field::numbered(n)).collect();
        let mut explorer =
            Self { app: App::new(fields, &[], Theme { depth, charset, pixels: None }, true) };
        explorer.app.update(Input::Resize(width, height));
        explorer
    }

    fn new(ns: &[u64], size: (u16, u16)) -> Self {
        let mut explorer = Self::themed(ns, size, Depth::None, Charset::Unicode);
        explorer.settle();
        explorer
    }

    fn tasks(&mut self) -> Vec<Task> {
        let task = |effect| if let Effect::Start(task) = effect { Some(task) } else { None };
        self.app.effects.drain(..).filter_map(task).collect()
    }

    /// Runs all work that is waiting, and all that follows from it, and then draws.
    fn settle(&mut self) {
        while !self.app.effects.is_empty() {
            self.tasks().into_iter().for_each(|task| task.run(Arc::new(|| {})));
            self.app.receive();
        }
        self.app.frame();
    }

    fn press(&mut self, code: KeyCode) {
        self.app.update(Input::Key(code.into()));
    }

    fn key(&mut self, code: KeyCode) -> &mut Self {
        self.press(code);
        self.settle();
        self
    }

    fn keys(&mut self, keys: &str) -> &mut Self {
        for c in keys.chars() {
            self.key(if c == '\n' { KeyCode::Enter } else { KeyCode::Char(c) });
        }
        self
    }

    fn buffer(&self) -> Buffer {
        let mut buffer =
            Buffer::empty(Rect::new(0, 0, self.app.deck.size.width, self.app.deck.size.height));
        view::draw(&self.app, &mut buffer);
        buffer
    }

    fn screen(&self) -> String {
        let buffer = self.buffer();
        let row = |row: Rect| {
            row.positions().map(|at| buffer[at].symbol()).collect::<String>().trim_end().to_string()
                + "\n"
        };
        buffer.area.rows().map(row).collect()
    }

    /// The screen's words, without borders or line breaks.
    fn words(&self) -> String {
        self.screen().replace(['│', '┃'], " ").split_whitespace().collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.words().contains(text), "no {text:?} in\n{}", self.screen());
        self
    }

    /// The focused pane, exported under a name with this extension.
    fn export(&mut self, extension: &str) -> String {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(format!("pane.{extension}"));
        self.keys("e").app.update(Input::Key(Key::Control('u')));
        self.app.update(Input::Paste(path.display().to_string()));
        self.keys("\n");
        std::fs::read_to_string(path).unwrap_or_else(|_| panic!("{}", self.screen()))
    }
}

const SMALL: (u16, u16) = (80, 24);
const LARGE: (u16, u16) = (170, 48);

fn snapshot(name: &str, screens: &str) {
    insta::with_settings!({ snapshot_path => "../../../tests/snapshots", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, screens);
    });
}

fn every_pane(explorer: &mut Explorer) -> String {
    ["1", "2", "3", "4", "5", "6", "?"].map(|key| explorer.keys(key).screen()).join("\n")
}

#[test]
fn screens_at_80_by_24() {
    snapshot("single_80x24", &every_pane(Explorer::new(&[20], SMALL).keys("/205\n1j")));
    snapshot("compare_80x24", &every_pane(Explorer::new(&[8, 12], SMALL).keys("/9\n")));
    snapshot("ideals_80x24", &every_pane(Explorer::new(&[997], SMALL).keys("2/500\njjj")));
    let mut ascii = Explorer::themed(&[5], SMALL, Depth::None, Charset::Ascii);
    snapshot("ascii_80x24", &every_pane(ascii.keys("/11\n")));
}

#[test]
fn screens_at_170_by_48() {
    let mut explorer = Explorer::new(&[20], LARGE);
    snapshot("overview_170x48", &explorer.keys("/205\n").screen());
    snapshot("compare_170x48", &explorer.keys("c23\n/599\n").screen());
    snapshot("zoomed_170x48", &explorer.keys("cn5\n/121\n\nzj").screen());
}

#[test]
fn the_manual_shows_a_real_screen() {
    let screen =
        Explorer::themed(&[20], (80, 18), Depth::True, Charset::Unicode).keys("/205\n").screen();
    assert!(
        include_str!("../../../assets/docs/explorer.md").replace('\r', "").contains(&screen),
        "{screen}"
    );
}

#[test]
fn all_42_fields_open_in_every_pane() {
    let mut explorer = Explorer::new(&[3], LARGE);
    explorer.keys("5/1000\n");
    for field in catalogue::fields() {
        explorer.shows(&format!("bravais n = {} ", field.n())).shows("colours in view");
        assert!(!explorer.screen().contains("failed") && !explorer.screen().contains("Computing"));
        explorer.keys("]");
    }
}

#[test]
fn a_residue_is_marked_in_three_panes() {
    let mut explorer = Explorer::new(&[20], LARGE);
    explorer
        .keys("3/1013\n")
        .shows("▸ 13 gh")
        .shows("▸ p ≡ 13")
        .shows("χ(13) = 1")
        .shows("The prime 1013");
    explorer.keys("/10\n").shows("is not in the group");
}

#[test]
fn the_series_is_endless_and_its_totals_stay_right() {
    let mut explorer = Explorer::new(&[4], SMALL);
    explorer
        .keys("/1000\n")
        .shows("▸ 1000 4 787")
        .keys(&"j".repeat(300))
        .keys(&"k".repeat(300))
        .shows("▸ 1000 4 787");
    // Keys that come faster than pages are not lost.
    "/1000000\nkkjj"
        .chars()
        .for_each(|c| explorer.press(if c == '\n' { KeyCode::Enter } else { KeyCode::Char(c) }));
    explorer.keys("").settle();
    explorer
        .shows("▸ 1000000 7 785387")
        .key(KeyCode::End)
        .keys("j")
        .shows("▸ 1000000000000000000 19");
    explorer.key(KeyCode::Home).keys("k").shows("▸ 1 1 1 1");
}

#[test]
fn class_numbers_above_one_are_explained() {
    let mut explorer = Explorer::new(&[31], SMALL);
    explorer.keys("/1024\n").shows("▸ 1024 3 6 21").shows("not multiplicative");
    explorer.keys("/32\n").shows("6 ideals of norm 32, but none is principal").shows("31 and 961");
    explorer.keys("ijk").shows("counts are of all ideals. Here h = 9").shows("▸ 32 6 8 0");
    explorer.keys("\n").shows("with k = 32").shows("none is principal");
    explorer.keys(">>").shows("It is a principal").keys("1").shows("Class group C9, order 9");
}

#[test]
fn a_late_result_is_never_shown_under_a_newer_selection() {
    let mut explorer = Explorer::new(&[5], SMALL);
    explorer.press(KeyCode::Char(']'));
    explorer.tasks().into_iter().for_each(|task| task.run(Arc::new(|| {})));
    (0..5).for_each(|_| explorer.press(KeyCode::Char(']')));
    explorer.app.receive();
    assert!(!explorer.shows("Computing").screen().contains("Possible k"));
    // Only the newest task is still heard.
    let is_heard = |task: Task| {
        let (ring, rings) = std::sync::mpsc::channel();
        task.run(Arc::new(move || ring.send(()).unwrap()));
        rings.try_recv().is_ok()
    };
    let heard: Vec<bool> = explorer.tasks().into_iter().map(is_heard).collect();
    assert_eq!(heard, [false, false, false, false, true]);
}

#[test]
fn exports_hold_what_the_pane_shows() {
    let mut explorer = Explorer::new(&[20, 5], SMALL);
    explorer.keys("/205\n");
    let screen = explorer.screen();
    let k = |row: &str| {
        row.split([' ', '│', '┃', '↑', '↓', '▸']).find(|word| !word.is_empty())?.parse().ok()
    };
    let rows = screen.lines().skip_while(|row| !row.contains("A_20(k)"));
    let shown: Vec<u64> = rows.skip(1).map_while(k).collect();
    let (from, to) = (shown[0], shown[shown.len() - 1]);
    assert!(
        explorer
            .export("txt")
            .contains(&format!("Command: bravais series 20 5 --from {from} --to {to}\n"))
    );
    assert_eq!(explorer.export("csv").lines().count(), 1 + shown.len());
    let chart = explorer.keys("5vvv").export("txt");
    assert!(chart.contains("--x 1000000 --to 300 --points 1000 --view error\n"));
    assert!(explorer.export("svg").contains("A_5(x)"));
    let both = explorer.keys("6j").export("txt");
    assert!(
        both.contains("bravais colourings 20 205 --with 5")
            && both.contains("bravais draw 20 205 --index 2")
    );
    assert!(explorer.keys("/7\n").export("txt").contains("forbids"));
    assert_eq!(Explorer::new(&[101], SMALL).keys("2").export("csv").lines().count(), 101);
}

#[test]
fn exports_hold_both_counts_and_both_sides() {
    let mut explorer = Explorer::new(&[23], SMALL);
    let ideals = explorer.keys("i").shows("47 22 24 0").export("csv");
    assert!(ideals.starts_with("k,ideals,total,colourings,note\n"), "{ideals}");
    assert!(
        ideals.contains("\n47,22,24,0,\n") && explorer.export("txt").contains("--ideals --both")
    );
    let mut explorer = Explorer::new(&[5, 37], SMALL);
    explorer.keys("6").shows("Nothing is listed: n = 37");
    for extension in ["txt", "csv", "json", "tex", "svg"] {
        assert!(explorer.export(extension).contains("Nothing is listed: n = 37"), "{extension}");
    }
    assert!(explorer.keys("cc8\n/11\n").export("svg").contains("nothing to draw for n = 8"));
}

#[test]
fn the_picture_pans_zooms_and_highlights() {
    let mut explorer = Explorer::new(&[5], SMALL);
    let start = explorer.keys("/11\n\n\n").screen();
    assert_ne!(explorer.keys(&"l".repeat(60)).shows("11 of 11").screen(), start);
    assert_eq!(explorer.keys(&"h".repeat(60)).keys("+-").screen(), start);
    assert!(start.contains('B') && !explorer.keys("v").screen().contains('B'));
    explorer.keys("v").shows("B = colour 1").keys(".").shows("#2 of 4");
    explorer.keys("/5\n").shows("5 of 5 colours in view").keys("o").shows("4 of 5 colours in view");
}

#[test]
fn the_explorer_opens_on_cells_whose_colours_can_all_be_seen() {
    for size in [SMALL, LARGE] {
        for (n, k) in
            [(3, 3), (4, 2), (5, 5), (7, 8), (8, 2), (9, 3), (11, 23), (12, 4), (13, 27), (20, 5)]
        {
            let mut explorer = Explorer::themed(&[n], size, Depth::Indexed, Charset::Unicode);
            assert!(
                explorer
                    .keys("6")
                    .shows(&format!("{k} of {k} colours in view"))
                    .screen()
                    .contains('▀')
            );
        }
    }
    let mut explorer = Explorer::themed(&[8], SMALL, Depth::True, Charset::Unicode);
    assert!(
        explorer.keys("6").export("txt").contains("draw 8 2 --index 1 --radius 6 --style cells\n")
    );
    assert!(
        explorer.export("tex").contains("tabular")
            && explorer.export("tex").contains("tikzpicture")
    );
    assert!(
        !explorer.keys("f").screen().contains('▀') && explorer.keys("fa").screen().contains("BBBB")
    );
}

#[test]
fn half_blocks_keep_the_symmetry_of_the_picture() {
    let mut explorer = Explorer::themed(&[8], (84, 25), Depth::True, Charset::Unicode);
    let buffer = explorer.keys("6\n").buffer();
    let blocks: Vec<_> = buffer.area.positions().filter(|&at| buffer[at].symbol() == "▀").collect();
    let (first, last) = (blocks[0], blocks[blocks.len() - 1]);
    assert_eq!((last.x - first.x + 1, last.y - first.y + 1), (67, 17));
    // Only a sample that lies on the border of two cells may fall to either.
    let mirrored = |at: &&Position| {
        buffer[**at].fg == buffer[(first.x + last.x - at.x, first.y + last.y - at.y)].bg
    };
    assert!(blocks.iter().filter(mirrored).count() > blocks.len() * 97 / 100);
}

#[test]
fn a_generator_typed_in_the_pane_selects_its_colouring() {
    let mut explorer = Explorer::new(&[5], SMALL);
    explorer.keys("6/xi^2-xi-1\n").shows("with k = 11").shows("▸ 2 chiral").shows("H = M ⋊ C10");
    explorer.shows("Rotation by 2π/10: (1 2").keys("/(2)\n").shows("with k = 16");
    explorer.keys("/2+i\n").shows("Error").shows("2+i").key(KeyCode::Esc);
    // Far beyond the entries that are built at first.
    let list = Explorer::new(&[5], SMALL).keys("6/60551711\n").export("csv");
    let generator = list.lines().nth(900).unwrap().split(',').nth(6).unwrap();
    explorer.keys(&format!("/{generator}\n")).shows("▸ 900 ");
}

#[test]
fn the_chart_opens_on_the_staircase_and_has_a_cursor() {
    assert!(Explorer::new(&[84], SMALL).keys("5").export("txt").contains("--to 3000 "));
    let mut explorer = Explorer::new(&[5], SMALL);
    explorer
        .keys("5")
        .shows("x = 50 A_5(x) = 16 α·x = 16.99 error -0.99")
        .keys("lllll")
        .shows("x = 55 A_5(x) = 20");
    assert!(explorer.keys("+").export("txt").contains("--from 40 --to 70 "));
    assert!(explorer.keys(&"l".repeat(16)).export("txt").contains("--from 55 --to 85 "));
    explorer.keys("l\n").shows("▸ 71 4 28").keys("5v").shows("1 10 100 1e3 1e4 1e5 1e6");
    explorer
        .keys("v")
        .shows("conjectured order of the error, not a proven bound")
        .keys("-")
        .shows("to x = 10^7");
    explorer.keys("vv/1e10..10000000500\n").shows("across: x − 10^10").shows("x=10000000250");
    let (kind, modifiers) = (MouseEventKind::Down(MouseButton::Left), KeyModifiers::NONE);
    explorer.app.update(Input::Mouse(MouseEvent { kind, column: 77, row: 8, modifiers }));
    explorer.shows("x=10000000496").key(KeyCode::Esc).shows("x = 50 A_5(x) = 16");
}

#[test]
fn a_large_screen_shows_and_exports_both_charts() {
    let mut explorer = Explorer::new(&[5, 8], LARGE);
    explorer.keys("5z/1e10\n").shows("A_8(x) colourings").shows("A_8(x)/(α·x) colourings, samples");
    let report: serde_json::Value = serde_json::from_str(&explorer.export("json")).unwrap();
    assert_eq!(report[1]["chart"][0]["from"], 9_999_999_700u64);
    assert!(report[1]["second_chart"].as_array().unwrap().len() > 200);
    assert!(explorer.export("svg").contains("--second-view ratio --second-points 256"));
}

#[test]
fn samples_are_added_only_while_the_pane_is_on_view() {
    let mut explorer = Explorer::new(&[5], SMALL);
    "5v/1e10\n"
        .chars()
        .for_each(|c| explorer.press(if c == '\n' { KeyCode::Enter } else { KeyCode::Char(c) }));
    explorer.tasks().into_iter().for_each(|task| task.run(Arc::new(|| {})));
    explorer.app.receive();
    assert_eq!(explorer.tasks().len(), 1);
    explorer.keys("3");
    assert!(!explorer.app.deck.slots().any(|slot| slot.is_running()));
    assert!(!explorer.keys("5").shows("samples").screen().contains("Computing"));
}

#[test]
fn steps_typed_ahead_of_the_list_of_colourings_are_kept() {
    let mut explorer = Explorer::new(&[5], SMALL);
    "6>>>>>..".chars().for_each(|c| explorer.press(KeyCode::Char(c)));
    explorer.settle();
    explorer.shows("with k = 41 colours").shows("▸ 3 chiral");
}

#[test]
fn the_smallest_window_still_shows_the_selected_row() {
    let mut explorer = Explorer::new(&[23, 37], (40, 12));
    explorer.keys("1").shows("▸ 1 ").keys("4").shows("▸ 23").keys("5").shows("▸ 10^6");
}

#[test]
fn no_key_has_two_meanings_and_every_browsing_key_has_help() {
    let mut explorer = Explorer::new(&[5, 8], LARGE);
    let manual = include_str!("../../../assets/docs/explorer.md");
    for _ in explorer.app.deck.titles().collect::<Vec<_>>() {
        let live = explorer.key(KeyCode::Tab).app.legends(&Mode::Browsing);
        let keys: Vec<Key> = live.iter().flat_map(|legend| legend.keys.clone()).collect();
        assert!(keys.iter().enumerate().all(|(i, key)| !keys[..i].contains(key)));
        for Legend { label, help, .. } in live {
            assert!(!help.is_empty(), "{label} has no help");
            assert!(manual.contains(&format!("`{label}`")), "{label} is not in the manual");
        }
    }
}

#[test]
fn every_screen_survives_every_small_size() {
    let mut explorer = Explorer::new(&[23, 37], SMALL);
    for keys in ["1", "2", "3", "4", "5", "6", "?", "?n1,5\n"] {
        explorer.keys(keys);
        for (width, height) in
            (0..=90).flat_map(|width| (0..=20).map(move |height| (width, height)))
        {
            explorer.app.deck.size = (width, height).into();
            let cramped = width < 40 || height < 12;
            assert!(
                width < 17
                    || height < 2
                    || explorer.words().contains("Window too small") == cramped
            );
            assert_eq!(explorer.buffer().content.len(), usize::from(width * height));
        }
    }
}

fn any_input() -> impl Strategy<Value = Vec<Input>> {
    let mut explorer = Explorer::new(&[5, 8], LARGE);
    let mut bound: Vec<Key> = Vec::new();
    for keys in ["1", "2", "3", "4", "5", "6", "e"] {
        let app = &explorer.keys(keys).app;
        for key in app.legends(&app.mode).into_iter().flat_map(|legend| legend.keys) {
            bound.extend(Some(key).filter(|key| !bound.contains(key)));
        }
    }
    let key = |code: KeyCode| Input::Key(Key::Plain(code));
    let (left, press) = (MouseButton::Left, MouseEventKind::Down);
    let kinds = vec![
        press(left),
        press(left),
        MouseEventKind::Drag(left),
        MouseEventKind::ScrollUp,
        MouseEventKind::ScrollDown,
        MouseEventKind::ScrollRight,
    ];
    let numbers = vec![
        "1",
        "2",
        "4",
        "7",
        "12",
        "23",
        "37",
        "47",
        "121",
        "840",
        "1e5",
        "999999937",
        "1e18",
        "0",
        "x",
    ];
    prop_oneof![
        12 => prop::sample::select(bound).prop_map(|key| vec![Input::Key(key)]),
        4 => (prop::sample::select(vec!['n', 'c', '/']), prop::sample::select(numbers))
            .prop_map(move |(c, number)| vec![key(KeyCode::Char(c)), Input::Paste(number.into()), key(KeyCode::Enter), key(KeyCode::Esc)]),
        4 => (prop::sample::select(kinds), 0..180u16, 0..50u16)
            .prop_map(|(kind, column, row)| vec![Input::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE })]),
        1 => any::<char>().prop_map(move |c| vec![key(KeyCode::Char(c))]),
        1 => "(\\PC|\n|\u{1b}){0,90}".prop_map(|text| vec![Input::Paste(text)]),
        2 => prop_oneof![(0..60u16, 0..16u16), (40..200u16, 12..60u16), Just(LARGE)].prop_map(|(w, h)| vec![Input::Resize(w, h)]),
    ]
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn random_input_never_breaks_the_screen(
        steps in prop::collection::vec((any_input(), prop::bool::weighted(0.7)), 0..80),
        plain in any::<bool>(),
    ) {
        let (depth, charset) = if plain { (Depth::None, Charset::Ascii) } else { (Depth::True, Charset::Unicode) };
        let mut explorer = Explorer::themed(&[5], SMALL, depth, charset);
        for (inputs, settle) in steps {
            for input in inputs {
                // Exports would write files, and large sums would be slow.
                let exporting = matches!(&explorer.app.mode, Mode::Prompt(prompt) if prompt.purpose == Purpose::Export);
                let submits = input == Input::Key(Key::Plain(KeyCode::Enter));
                if explorer.app.deck.pane().title() == "Asymptotics" {
                    explorer.app.with_pane(|pane, context| pane.answer("1000", context)).unwrap();
                }
                explorer.app.update(if exporting && submits { Input::Key(Key::Plain(KeyCode::Esc)) } else { input });
            }
            if settle {
                explorer.settle();
            }
            let (buffer, screen) = (explorer.buffer(), explorer.screen());
            prop_assert!(!screen.contains("failed") && !screen.contains(|c: char| c != '\n' && c.is_control()), "{screen}");
            let uncoloured = buffer.content.iter().all(|cell| cell.fg == Color::Reset && cell.bg == Color::Reset);
            prop_assert!(!plain || (screen.is_ascii() && uncoloured), "{screen}");
        }
    }
}
