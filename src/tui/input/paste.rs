//! A paste that is still arriving. However long it stalls, none of it is taken for keys, and each
//! byte is looked at once.

use std::time::{Duration, Instant};

const END: &[u8] = b"\x1b[201~";
const CTRL_C: u8 = 3;
/// The bytes that are kept, which is more than any prompt takes.
const LONGEST: usize = 1 << 16;
/// A Ctrl-C was typed, and not pasted, if the paste has not ended this long after it.
const GRACE: Duration = Duration::from_millis(400);

#[derive(Default)]
pub struct Paste {
    text: Vec<u8>,
    /// The bytes taken so far, kept or not.
    length: usize,
    /// How many of the last bytes are the start of [`END`].
    matched: usize,
    /// When its first Ctrl-C arrived.
    ctrl_c: Option<Instant>,
}

impl Paste {
    /// Returns how many of the bytes belong to the paste, and its text if they end it.
    pub fn take(&mut self, bytes: &[u8], arrival: Option<Instant>) -> (usize, Option<String>) {
        for (i, &byte) in bytes.iter().enumerate() {
            self.length += 1;
            self.text.extend((self.length <= LONGEST).then_some(byte));
            self.ctrl_c = self.ctrl_c.or(arrival.filter(|_| byte == CTRL_C));
            self.matched =
                if byte == END[self.matched] { self.matched + 1 } else { (byte == END[0]).into() };
            if self.matched == END.len() {
                self.text.truncate(self.length - END.len());
                return (i + 1, Some(String::from_utf8_lossy(&self.text).into()));
            }
        }
        (bytes.len(), None)
    }

    /// How long to wait for more; `None` for as long as it takes.
    pub fn timeout(&self) -> Option<Duration> {
        self.ctrl_c.map(|_| GRACE)
    }

    /// Whether a Ctrl-C in it has by now turned out to be typed.
    pub fn is_interrupted(&self, now: Instant) -> bool {
        self.ctrl_c.is_some_and(|arrival| now - arrival > GRACE)
    }
}
