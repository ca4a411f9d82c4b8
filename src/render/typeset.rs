//! The one notation that people read: raised exponents, lowered indices and true minus signs.
//!
//! Reports are worded as one would type them, with `10^6`, `A_5`, `2e5` and `-3`. ASCII, CSV and
//! JSON keep those spellings. Screens, text and figures in Unicode pass through here.

use std::borrow::Cow;

const RAISED: [&str; 2] = ["0123456789+−-nsθε", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻ⁿˢᶿᵋ"];
const LOWERED: [&str; 2] = ["0123456789n", "₀₁₂₃₄₅₆₇₈₉ₙ"];

/// `None` if the text is empty, or has a character that the table lacks.
fn shifted(text: &str, [plain, shifted]: [&str; 2]) -> Option<String> {
    let shift = |c| plain.chars().zip(shifted.chars()).find(|pair| pair.0 == c).map(|pair| pair.1);
    text.chars()
        .filter(|&c| c != ' ')
        .map(shift)
        .collect::<Option<_>>()
        .filter(|_| !text.is_empty())
}

/// The text up to the first character that fails a test, and the rest.
fn leading(text: &str, test: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !test(c)).unwrap_or(text.len()))
}

/// `A_5(x)/x^θ` as `A₅(x)/xᶿ`, `ζ12^5` as `ζ₁₂⁵`, and numbers as by [`numbers`].
pub fn typeset(text: &str) -> Cow<'_, str> {
    let text = numbers(text);
    if !text.contains(['^', '_', 'ζ']) {
        return text;
    }
    let (mut out, mut rest) = (String::new(), &*text);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let group = rest.strip_prefix('(').and_then(|inside| inside.split_once(')'));
        let (script, after) = match c {
            '^' => group.unwrap_or_else(|| leading(rest, char::is_alphanumeric)),
            '_' => leading(rest, char::is_alphanumeric),
            'ζ' => leading(rest, |c| c.is_ascii_digit()),
            _ => ("", rest),
        };
        // What is spelled out, as in xi^2, is something to type.
        let script = shifted(script, if c == '^' { RAISED } else { LOWERED });
        let script = script.filter(|_| !out.ends_with("xi") && !out.ends_with("zeta"));
        out.extend((c == 'ζ' || script.is_none()).then_some(c));
        if let Some(script) = script {
            (out, rest) = (out + &script, after);
        }
    }
    out.into()
}

/// Typeset text with its raised and lowered letters as they were typed: `p⁻⁴ˢ` as `p^(−4s)`. Small
/// bitmap fonts lack those letters, or make `ˢ` look like `⁵`.
pub fn with_level_letters(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    let is_raised = |c: &char| RAISED[1].contains(*c);
    let run = |run: &[char]| {
        let run = String::from_iter(run);
        match shifted(&run, [RAISED[1], RAISED[0]]).filter(|run| run.contains(char::is_alphabetic))
        {
            Some(letter) if letter.chars().count() == 1 => format!("^{letter}"),
            Some(exponent) => format!("^({exponent})"),
            None => run.replace('ₙ', "_n"),
        }
    };
    chars.chunk_by(|a, b| is_raised(a) == is_raised(b)).map(run).collect()
}

/// `-3` as `−3`, `2e5` as `2·10⁵`, and `1e3` as `10³`.
pub fn numbers(text: &str) -> Cow<'_, str> {
    let may_change = |pair: &[u8]| matches!(pair, [b'-', b'0'..=b'9'] | [b'0'..=b'9', b'e']);
    if !text.as_bytes().windows(2).any(may_change) {
        return text.into();
    }
    let word = |word: &str| {
        let (sign, rest) = word.strip_prefix('-').map_or(("", word), |rest| ("−", rest));
        let (mantissa, rest) = leading(rest, |c| c.is_ascii_digit() || c == '.');
        let power = rest.strip_prefix('e').map(|e| leading(e, |c| c.is_ascii_digit() || c == '-'));
        match power.and_then(|(exponent, rest)| Some((shifted(exponent, RAISED)?, rest))) {
            _ if mantissa.is_empty() => word.into(),
            Some((exponent, rest)) if mantissa == "1" => format!("{sign}10{exponent}{rest}"),
            Some((exponent, rest)) => format!("{sign}{mantissa}·10{exponent}{rest}"),
            None => format!("{sign}{mantissa}{rest}"),
        }
    };
    text.split_inclusive([' ', '(', '=']).map(word).collect::<String>().into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typed_notation_is_typeset_and_other_text_is_left_alone() {
        for (typed, set) in [
            ("(A_12(x) − α_n·x)/x^θ to 10^6.", "(A₁₂(x) − αₙ·x)/xᶿ to 10⁶."),
            ("1/(1 − p^(−4s))² + 4/11^s", "1/(1 − p⁻⁴ˢ)² + 4/11ˢ"),
            ("ζ12^5, ζ(s), O(x^(θ+ε))", "ζ₁₂⁵, ζ(s), O(xᶿ⁺ᵋ)"),
            ("-58.55 (-2e5) 1e3 1.25e-40", "−58.55 (−2·10⁵) 10³ 1.25·10⁻⁴⁰"),
        ] {
            assert_eq!(typeset(typed), set);
        }
        let mixed = "1/(1 − p^(−4s))² + 2/7^s, α_n·x^θ, 10⁶";
        assert_eq!(with_level_letters(&typeset(mixed)), mixed);
        for same in ["10-fold, keys 1-6, --x", "such as xi^2-xi-1", "ζ_K", "^ 3 ever", "2e", "^(a"]
        {
            assert_eq!(typeset(same), same);
        }
    }
}
