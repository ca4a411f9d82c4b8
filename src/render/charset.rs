//! Reports are worded in Unicode; this spells them in ASCII where fonts or locales need it.

use std::borrow::Cow;

use super::typeset;
use crate::parse::from_superscript;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Charset {
    Unicode,
    Ascii,
}

impl Charset {
    /// One of two spellings.
    pub fn pick<T>(self, unicode: T, ascii: T) -> T {
        if self == Self::Unicode { unicode } else { ascii }
    }

    /// Text as people read it: typeset in Unicode, or spelled out in ASCII.
    pub fn spell(self, text: &str) -> Cow<'_, str> {
        if self == Self::Unicode { typeset(text) } else { self.spell_as_typed(text) }
    }

    /// The same without typesetting, for text that quotes what someone typed.
    pub fn spell_as_typed(self, text: &str) -> Cow<'_, str> {
        if self == Self::Unicode || text.is_ascii() {
            return text.into();
        }
        let (mut spelled, mut previous) = (String::new(), ' ');
        for c in text.replace("h⁻", "h-").replace("h⁺", "h+").replace("√x", "√(x)").chars()
        {
            if let Some(plain) = from_superscript(c) {
                spelled.extend(from_superscript(previous).is_none().then_some('^'));
                spelled.push(plain);
            } else if c.is_ascii() {
                spelled.push(c);
            } else {
                spelled.push_str(ascii(c));
            }
            previous = c;
        }
        spelled.into()
    }
}

fn ascii(c: char) -> &'static str {
    match c {
        'α' => "alpha",
        'β' => "beta",
        'ε' => "eps",
        'ζ' => "zeta",
        'θ' => "theta",
        '⋊' => "x|",
        'ξ' => "xi",
        'π' => "pi",
        'φ' => "phi",
        'χ' => "chi",
        'ℓ' => "l",
        '−' | '─' => "-",
        '·' | '●' | '◆' => "*",
        '×' => "x",
        '≡' => "==",
        '≅' => "~",
        '≤' => "<=",
        '√' => "sqrt",
        '↦' => "->",
        '…' => "...",
        '▸' | '→' => ">",
        '←' => "<",
        '↑' | '▲' => "^",
        '↓' => "v",
        '█' | '■' => "#",
        '░' => ".",
        _ => "?",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_keep_their_meaning() {
        assert_eq!(Charset::Ascii.spell("2ξ¹² − ξ ↦ 5² · h⁻"), "2xi^12 - xi -> 5^2 * h-");
        assert_eq!(Charset::Unicode.spell("ξ²"), "ξ²");
    }
}
