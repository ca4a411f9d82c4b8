//! Lines of prose, broken where a formula allows.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// Breaks text at spaces into lines of at most `width` characters. A longer word, such as a
/// number with many digits, is cut.
pub fn wrap(text: &str, width: usize) -> Vec<String> {
    wrap_cutting_at(text, width, width)
}

/// Breaks text at spaces into lines of `width` characters, and within a word only at `longest`.
pub fn wrap_cutting_at(text: &str, width: usize, longest: usize) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    for word in unbreakable(text, width.min(26)) {
        if !line.is_empty() && line.width() + 1 + word.width() > width {
            lines.push(std::mem::take(&mut line));
        } else if !line.is_empty() {
            line.push(' ');
        }
        let mut used = line.width();
        for c in word.chars() {
            if used > 0 && used + c.width().unwrap_or(0) > longest {
                lines.push(std::mem::take(&mut line));
                used = 0;
            }
            line.push(c);
            used += c.width().unwrap_or(0);
        }
    }
    lines.push(line);
    lines
}

/// Splits text into pieces that a line break must not divide: words, and formulas and cycles of
/// at most `longest` characters.
fn unbreakable(text: &str, longest: usize) -> Vec<String> {
    let is_operator = |word: &str| {
        ["=", "≡", "==", "↦", "->", "≤", "<=", ">", "−", "×", "·", "⋊", "×|", "x|"].contains(&word)
    };
    let (mut pieces, mut previous) = (Vec::<String>::new(), "");
    for word in text.split(' ') {
        let in_cycle = pieces.last().is_some_and(|last| {
            last.strip_prefix('(')
                .is_some_and(|rest| rest.chars().all(|c| c.is_ascii_digit() || c == ' '))
        });
        let binds = in_cycle
            || is_operator(word)
            || is_operator(previous)
            || ["+", "L(1,"].contains(&previous)
            || word.starts_with("way");
        let fits = |last: &&mut String| last.chars().count() + word.chars().count() < longest;
        match pieces.last_mut().filter(|last| binds && fits(last)) {
            Some(last) => *last += &format!(" {word}"),
            None => pieces.push(word.into()),
        }
        previous = word;
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrapping_keeps_every_character() {
        assert_eq!(wrap("one two 0.1234567", 7), ["one two", "0.12345", "67"]);
        assert_eq!(wrap_cutting_at("one two 0.1234567", 7, 99), ["one two", "0.1234567"]);
        assert_eq!(wrap("the axis: (2 3).", 13), ["the axis:", "(2 3)."]);
    }
}
