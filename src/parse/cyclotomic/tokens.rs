//! Brings the many spellings of a formula down to a few tokens.

use super::flaw::{Flaw, Reading};
use crate::parse::from_superscript;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// Any value that does not fit reads as `u64::MAX`, which is past every limit.
    Number(u64),
    /// ξ by any name.
    Root(Subscript),
    I,
    Plus,
    Minus,
    Times,
    Caret,
    Open,
    Close,
}

/// What follows the name of a root of unity, and gives its order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subscript {
    /// `ξ` or `ξ_n`.
    Absent,
    /// `ξ_6`, `ξ_{6}` or `ξ₆`.
    Lowered(u64),
    /// `zeta6`, which could also be a power that pasting has flattened.
    Level(u64),
}

/// ξ with no order of its own.
pub const XI: Token = Token::Root(Subscript::Absent);

/// The spellings of each token. They are tried in order, so `xi` stands before `x`.
const SPELLINGS: [(&[&str], Token); 8] = [
    (&["\\zeta", "\\xi", "zeta", "xi", "ξ", "ζ", "𝜉", "𝜁", "x", "z"], XI),
    (&["\\mathrm{i}", "i"], Token::I),
    (&["+"], Token::Plus),
    (&["-", "−", "–"], Token::Minus),
    (&["**", "^"], Token::Caret),
    (&["*", "·", "⋅", "×", "∗", "\\cdot", "\\times"], Token::Times),
    (&["(", "{", "\\left("], Token::Open),
    (&[")", "}", "\\right)"], Token::Close),
];

/// What LaTeX and copied text put around and between symbols.
const BLANKS: [&str; 9] = ["$", "\\(", "\\)", "\\,", "\\;", "\\!", "\\ ", "~", "\u{200b}"];

const DIVISIONS: [&str; 7] = ["/", "÷", "⁄", "½", "\\frac", "\\tfrac", "\\dfrac"];

pub fn split(text: &str) -> Reading<Vec<Token>> {
    let text = text.to_lowercase();
    let (mut rest, mut tokens) = (Rest(&text), Vec::new());
    rest.skip_label();
    while let Some(next) = rest.after_blanks() {
        if let Some(value) = rest.number(plain_digit) {
            tokens.push(Token::Number(value));
        } else if let Some(exponent) = rest.raised_exponent()? {
            tokens.extend(exponent);
        } else if let Some(token) = rest.symbol() {
            tokens.push(if token == XI { Token::Root(rest.subscript()?) } else { token });
        } else {
            return Err(rest.flaw_at(next));
        }
    }
    Ok(tokens)
}

/// Whether a run of letters is nothing but names of ξ and i.
pub fn is_name(word: &str) -> bool {
    let word = word.to_lowercase();
    let mut rest = Rest(&word);
    while rest.symbol().is_some() {}
    !word.is_empty() && rest.0.is_empty()
}

/// The text that is still to be read.
struct Rest<'a>(&'a str);

impl Rest<'_> {
    /// Consumes the first of these spellings that comes next, and tells whether one did.
    fn take(&mut self, spellings: &[&str]) -> bool {
        let after = spellings.iter().find_map(|spelling| self.0.strip_prefix(spelling));
        self.0 = after.unwrap_or(self.0);
        after.is_some()
    }

    /// Skips white space and [`BLANKS`], and returns the next character without consuming it.
    fn after_blanks(&mut self) -> Option<char> {
        loop {
            self.0 = self.0.trim_start();
            if !self.take(&BLANKS) {
                return self.0.chars().next();
            }
        }
    }

    /// Skips a leading `q =`, which is easily copied with a generator.
    fn skip_label(&mut self) {
        self.after_blanks();
        self.take(&["q =", "q="]);
    }

    fn symbol(&mut self) -> Option<Token> {
        SPELLINGS.iter().find(|(spellings, _)| self.take(spellings)).map(|&(_, token)| token)
    }

    fn number(&mut self, digit: fn(char) -> Option<u32>) -> Option<u64> {
        let (digits, after) =
            self.0.split_at(self.0.find(|c| digit(c).is_none()).unwrap_or(self.0.len()));
        self.0 = after;
        let push = |value: u64, digit: u32| value.saturating_mul(10).saturating_add(digit.into());
        (!digits.is_empty()).then(|| digits.chars().filter_map(digit).fold(0, push))
    }

    /// Reads an exponent such as `⁻¹²`, as the tokens of `^-12`.
    fn raised_exponent(&mut self) -> Reading<Option<[Token; 3]>> {
        let negative = self.take(&["⁻"]);
        let sign = if negative { Token::Minus } else { Token::Plus };
        match self.number(raised_digit) {
            None if negative => Err(Flaw::Exponent),
            size => Ok(size.map(|size| [Token::Caret, sign, Token::Number(size)])),
        }
    }

    /// Reads the 5 of `ξ_5`, `ξ_{5}`, `ξ₅` or `zeta5`.
    fn subscript(&mut self) -> Reading<Subscript> {
        if self.take(&["_n", "_{n}", "ₙ"]) {
            return Ok(Subscript::Absent);
        }
        let braced = self.take(&["_{"]);
        let marked = braced || self.take(&["_"]);
        let plain = self.number(plain_digit);
        let order = plain.or_else(|| self.number(lowered_digit));
        if marked && order.is_none() || braced && !self.take(&["}"]) {
            return Err(Flaw::Subscript);
        }
        let kind = if plain.is_some() && !marked { Subscript::Level } else { Subscript::Lowered };
        Ok(order.map_or(Subscript::Absent, kind))
    }

    /// Why the text cannot go on with `next`.
    fn flaw_at(&mut self, next: char) -> Flaw {
        let after_point = self.0.strip_prefix('.').and_then(|after| after.chars().next());
        let is_decimal = after_point.and_then(plain_digit).is_some();
        match next {
            _ if is_decimal || self.take(&DIVISIONS) => Flaw::Fraction,
            ',' => Flaw::Comma,
            '_' => Flaw::Subscript,
            _ => Flaw::Unknown(next),
        }
    }
}

fn plain_digit(c: char) -> Option<u32> {
    c.to_digit(10)
}

fn raised_digit(c: char) -> Option<u32> {
    from_superscript(c).and_then(plain_digit)
}

fn lowered_digit(c: char) -> Option<u32> {
    ('₀'..='₉').contains(&c).then(|| u32::from(c) - u32::from('₀'))
}
