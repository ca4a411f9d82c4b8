//! Lines of prose, broken where a formula allows.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// Breaks text at spaces into lines of at most `width` characters. A longer word, such as a
/// number with many digits, is cut only if `cut_words`.
pub fn wrap(text: &str, width: usize, cut_words: bool) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    for word in unbreakable(text, width.min(26)) {
        if !line.is_empty() && line.width() + 1 + word.width() > width {
            lines.push(std::mem::take(&mut line));
        } else if !line.is_empty() {
            line.push(' ');
        }
        let mut used = line.width();
        for c in word.chars() {
            if cut_words && used > 0 && used + c.width().unwrap_or(0) > width {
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

/// Words, joined across the operators of a formula and within a cycle, as long as they stay this short.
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
        match pieces
            .last_mut()
            .filter(|last| binds && last.chars().count() + word.chars().count() < longest)
        {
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
        assert_eq!(wrap("one two 0.1234567", 7, true), ["one two", "0.12345", "67"]);
        assert_eq!(wrap("one two 0.1234567", 7, false), ["one two", "0.1234567"]);
        assert_eq!(wrap("the axis: (2 3).", 13, true), ["the axis:", "(2 3)."]);
    }
}
