//! Random input, which must never break the screen.

use proptest::prelude::*;
use ratatui::style::Color;

use super::*;
use crate::math::Counter;
use crate::testing::seeded;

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
            // Sparse terms far out would be slow too.
            let selection = &explorer.app.selection;
            let is_quick = |c: &Counter| !c.countability().has_slow_terms() || (c.field.n() == 37 && selection.k() < 1000);
            if settle && selection.counters().iter().all(is_quick) {
                explorer.settle();
            }
            let (buffer, screen) = (explorer.buffer(), explorer.screen());
            prop_assert!(!screen.contains("failed") && !screen.contains(|c: char| c != '\n' && c.is_control()), "{screen}");
            let uncoloured = buffer.content.iter().all(|cell| cell.fg == Color::Reset && cell.bg == Color::Reset);
            prop_assert!(!plain || (screen.is_ascii() && uncoloured), "{screen}");
        }
    }
}
