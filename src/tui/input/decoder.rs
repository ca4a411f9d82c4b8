//! From bytes to inputs, where tmux and slow links have joined some sequences and split others.
//!
//! Joined input is Esc and then the key. A sequence that is split is still one key, and no part of
//! one is taken for typing: `[` and `]` are commands here, and so are digits.

use std::time::{Duration, Instant};

use crossterm::event::KeyCode;

use super::Input;
use super::sequence::{ESC, Start, plain, start};

/// How long Esc waits for the rest of a sequence.
const SPLIT: Duration = Duration::from_millis(40);
/// Esc with `[` after it is far more often a sequence than typing, so it waits longer.
const DOUBT: Duration = Duration::from_millis(400);
/// After this long, the rest of a sequence is no longer expected.
const LOST: Duration = Duration::from_secs(3);

#[derive(Default)]
pub struct Decoder {
    /// Bytes that are not a whole input yet.
    pending: Vec<u8>,
    /// Whether the last bytes were an Esc that was given up on, and so has already been heard.
    escaped: bool,
    last_arrival: Option<Instant>,
}

impl Decoder {
    /// How long to wait for more before [`Self::give_up`]; `None` for as long as it takes.
    pub fn patience(&self) -> Option<Duration> {
        match self.pending[..] {
            [] => None,
            [ESC] => Some(SPLIT),
            _ => (start(&self.pending) == Start::Doubtful).then_some(DOUBT),
        }
    }

    /// Takes the bytes that were in doubt for Esc and typing.
    pub fn give_up(&mut self) -> Vec<Input> {
        self.escaped = self.pending == [ESC];
        self.pending.remove(0);
        [plain(KeyCode::Esc), self.whole_inputs()].concat()
    }

    pub fn feed(&mut self, bytes: &[u8], arrival: Instant) -> Vec<Input> {
        let pause = self.last_arrival.replace(arrival).map_or(LOST, |last| arrival - last);
        if std::mem::take(&mut self.escaped) && pause < LOST && is_late_rest(&[ESC], bytes) {
            self.pending.push(ESC);
        } else if pause > SPLIT && self.patience().is_none() {
            let continued = pause < LOST && is_late_rest(&self.pending, bytes);
            self.pending.truncate(if continued { usize::MAX } else { 0 });
        }
        self.pending.extend(bytes);
        self.whole_inputs()
    }

    fn whole_inputs(&mut self) -> Vec<Input> {
        let (mut inputs, mut used) = (Vec::new(), 0);
        while used < self.pending.len() {
            let (length, meaning) = match start(&self.pending[used..]) {
                Start::Known(length, meaning) => (length, meaning),
                Start::Unknown(length) => (length, Vec::new()),
                Start::Escape => (1, plain(KeyCode::Esc)),
                Start::Doubtful | Start::Fragment => break,
            };
            inputs.extend(meaning);
            used += length;
        }
        self.pending.drain(..used);
        inputs
    }
}

/// Whether bytes that came after a pause belong to a sequence that was `begun` before it. They do
/// if they finish one that terminals send, or carry it on further than two typed keys would.
fn is_late_rest(begun: &[u8], bytes: &[u8]) -> bool {
    let joined = [begun, bytes].concat();
    match start(&joined) {
        Start::Known(..) => true,
        Start::Fragment => begun != [ESC] || bytes.len() > 2,
        Start::Unknown(_) | Start::Escape | Start::Doubtful => false,
    }
}

#[cfg(test)]
mod tests {
    use crossterm::event::KeyCode::*;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;
    use crate::tui::input::Key;

    /// What is heard of chunks that arrive so many milliseconds apart.
    fn heard(chunks: &[&[u8]], pause: u64) -> Vec<Input> {
        let (mut decoder, mut inputs) = (Decoder::default(), Vec::new());
        let (pause, mut time) = (Duration::from_millis(pause), Instant::now());
        for chunk in chunks.iter().filter(|chunk| !chunk.is_empty()) {
            if decoder.patience().is_some_and(|patience| patience < pause) {
                inputs.extend(decoder.give_up());
            }
            time += pause;
            inputs.extend(decoder.feed(chunk, time));
        }
        if decoder.patience().is_some() {
            inputs.extend(decoder.give_up());
        }
        inputs
    }

    fn keys(codes: &[KeyCode]) -> Vec<Input> {
        codes.iter().map(|&code| Input::Key(Key::Plain(code))).collect()
    }

    const SEQUENCES: [&str; 17] = [
        "\x1b[B",
        "\x1bOA",
        "\x1b[1;2C",
        "\x1b[6~",
        "\x1b[E",
        "\x1b[[A",
        "\x1b[24~",
        "\x1b[<0;30;10M",
        "\x1b[<0;30;10m",
        "\x1b[M q5",
        "\x1b[?62;4;22c",
        "\x1b[12;40R",
        "\x1b[?2026;2$y",
        "\x1b]11;rgb:1e1e/2e2e/cece\x1b\\",
        "\x1bP>|term(1.2)\x1b\\",
        "\x1b[200~n1\r\x1b[201~",
        "ξ",
    ];

    #[test]
    fn joined_input_is_escape_and_then_the_key() {
        for (bytes, key) in [
            ("\r", Enter),
            ("2", Char('2')),
            ("\x1b[B", Down),
            ("\x1b", Esc),
            ("[", Char('[')),
            ("]", Char(']')),
            ("O", Char('O')),
            ("ξ", Char('ξ')),
            ("\x7f", Backspace),
        ] {
            let joined = format!("\x1b{bytes}");
            assert_eq!(heard(&[joined.as_bytes()], 0), keys(&[Esc, key]), "{joined:?}");
        }
        assert_eq!(heard(&[b"\x1b[1;3B"], 0), keys(&[Esc, Down]));
        assert_eq!(heard(&[b"\x1b]]5"], 0), keys(&[Esc, Char(']'), Char(']'), Char('5')]));
    }

    #[test]
    fn keys_typed_after_escape_are_not_held_back() {
        assert_eq!(heard(&[b"\x1b", b"[", b"B"], 100), keys(&[Esc, Char('['), Char('B')]));
        assert_eq!(heard(&[b"\x1b[<0;3", b"q"], 100), keys(&[Char('q')]));
        assert_eq!(heard(&[b"\x1b]11;rg", b"q"], 5000), keys(&[Char('q')]));
    }

    #[test]
    fn a_split_sequence_is_what_it_is_whole() {
        for bytes in SEQUENCES.map(str::as_bytes) {
            let whole = heard(&[bytes], 0);
            assert!(whole.len() <= 1, "{bytes:?}");
            assert_eq!(heard(&bytes.chunks(1).collect::<Vec<_>>(), 25), whole, "{bytes:?}");
            for cut in 1..bytes.len() {
                // Only Esc itself cannot wait this long.
                let escape = if bytes[..cut] == [ESC] { keys(&[Esc]) } else { Vec::new() };
                let expected = [escape, whole.clone()].concat();
                assert_eq!(heard(&[&bytes[..cut], &bytes[cut..]], 300), expected, "{bytes:?}");
            }
        }
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn any_bytes_mean_the_same_however_they_are_cut(
            bytes in prop::collection::vec(prop_oneof![any::<u8>(), prop::sample::select(&b"\x1b\x1b[[]O;01<?~Mu\\"[..])], 0..40),
            size in 1..6usize,
        ) {
            prop_assert_eq!(heard(&bytes.chunks(size).collect::<Vec<_>>(), 10), heard(&[&bytes], 0));
        }
    }
}
