//! Report notation as LaTeX.

use crate::parse::from_superscript;

/// Respells text as LaTeX, with its symbols, indices and exponents in mathematics mode.
pub fn escape(text: &str) -> String {
    let text = super::typeset::numbers(text);
    let mut chars = text.chars().peekable();
    let (mut escaped, mut digits) = (String::new(), 0);
    while let Some(c) = chars.next() {
        let mut run = |plain: fn(char) -> Option<char>| -> String {
            std::iter::from_fn(|| chars.next_if(|&c| plain(c).is_some()).and_then(plain)).collect()
        };
        let digit = |c: char| c.is_ascii_digit().then_some(c);
        let formula = match c {
            '^' | '_' => match run(|c| (c.is_ascii_alphanumeric() || c == 'θ').then_some(c)) {
                index if index.is_empty() => {
                    let group =
                        chars.by_ref().take_while(|&c| c != ')').skip(1).collect::<String>();
                    format!("{{}}{c}{{{}}}", group.chars().map(spelled).collect::<String>())
                }
                index => format!("{{}}{c}{{{}}}", index.replace('θ', symbol('θ'))),
            },
            'ζ' => format!("\\zeta_{{{}}}", run(digit)).replace("_{}", " "),
            '√' => {
                format!("\\sqrt{{{}}}", run(|c| (c.is_ascii_digit() || c == 'x').then_some(c)))
            }
            _ => match from_superscript(c) {
                Some(first) => format!("{{}}^{{{first}{}}}", run(from_superscript)),
                None => symbol(c).into(),
            },
        };
        if formula.is_empty() {
            // A number with hundreds of digits must be able to break.
            let is_point = c == '.' && chars.peek().is_some_and(char::is_ascii_digit);
            digits = if c.is_ascii_digit() || is_point { digits + 1 } else { 0 };
            escaped += if digits > 30 && digits % 10 == 1 { r"\allowbreak{}" } else { "" };
            escaped.extend("#%&{}".contains(c).then_some('\\'));
            // TeX would join the hyphens of a flag into a dash.
            escaped += if c == '-' && escaped.ends_with('-') { "{}" } else { "" };
            escaped.push(c);
            continue;
        }
        // Join a formula to the one just before it, so that an exponent sits on its base.
        escaped = match escaped.strip_suffix('$') {
            Some(open) => format!("{open}{}$", formula.trim_start_matches("{}")),
            None => format!("{escaped}${formula}$"),
        };
    }
    escaped
}

/// One character inside a formula.
fn spelled(c: char) -> String {
    if symbol(c).is_empty() { c.into() } else { symbol(c).into() }
}

/// An upper bound on the width, in points, of [`escape`]d text in 10-point Computer Modern.
pub fn width(text: &str) -> f64 {
    let of_character = |c: char| match c {
        _ if from_superscript(c).is_some() => 4.5,
        'i' | 'l' | ',' | '.' | ':' | ';' => 3.5,
        '(' | ')' | 'f' | 'j' | 'r' | 's' | 't' => 4.0,
        '0'..='9' | ' ' | '/' | '-' | 'ξ' | 'ζ' => 5.0,
        // Only a minus between two formulas has space of its own.
        '−' | '+' | '=' | 'w' => 8.0,
        'm' | '#' => 8.5,
        '^' | '_' => 1.0,
        'a'..='z' => 5.6,
        'A'..='Z' => 10.3,
        _ => 15.0,
    };
    text.chars().map(of_character).sum()
}

/// The LaTeX for a mathematical symbol. Empty for a character that is plain text.
fn symbol(c: char) -> &'static str {
    match c {
        'α' => r"\alpha ",
        'β' => r"\beta ",
        'ε' => r"\varepsilon ",
        'θ' => r"\theta ",
        '⋊' => r"\rtimes ",
        'ξ' => r"\xi ",
        'π' => r"\pi ",
        'φ' => r"\phi ",
        'χ' => r"\chi ",
        'ℓ' => r"\ell ",
        '−' => "-",
        '·' => r"\cdot ",
        '×' => r"\times ",
        '≡' => r"\equiv ",
        '≅' => r"\cong ",
        '≤' => r"\le ",
        '↦' => r"\mapsto ",
        '…' => r"\ldots ",
        '⁻' => "{}^{-}",
        '⁺' => "{}^{+}",
        '<' => "<",
        '>' => ">",
        '|' => "|",
        _ => "",
    }
}

#[cfg(test)]
mod tests {
    use super::escape;

    #[test]
    fn notation_becomes_mathematics() {
        assert_eq!(escape("--ideals"), "-{}-ideals");
        assert_eq!(escape("β·√x"), r"$\beta \cdot \sqrt{x}$");
        assert_eq!(escape("O(x^(θ+ε))"), r"O(x${}^{\theta +\varepsilon }$)");
        assert_eq!(escape("ζ12^5"), r"$\zeta_{12}^{5}$");
        assert_eq!(escape("ξ² − 1"), r"$\xi ^{2}$ $-$ 1");
        assert_eq!(escape("#1: (1 − p^(−2s))^(−4)"), r"\#1: (1 $-$ p${}^{-2s}$)${}^{-4}$");
    }
}
