//! How numbers, groups and polynomials are written.

use std::fmt::Display;

use crate::math::constants::ExactRegulator;
use crate::math::constants::closed_form::ClosedForm;
use crate::math::{Counts, RootOfUnity};
use crate::parse::SUPERSCRIPTS;

/// `5³`, or `5` for the first power.
pub fn power(base: impl Display, exponent: u32) -> String {
    let digits = if exponent == 1 { String::new() } else { exponent.to_string() };
    let raised: String =
        digits.bytes().map(|digit| SUPERSCRIPTS[usize::from(digit - b'0')]).collect();
    format!("{base}{raised}")
}

pub fn join<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// `text`, or `fallback` if it is empty.
pub fn or(text: String, fallback: &str) -> String {
    if text.is_empty() { fallback.into() } else { text }
}

/// `5² · 41`.
pub fn product(factors: &[(u64, u32)]) -> String {
    or(join(factors.iter().map(|&(p, e)| power(p, e)), " · "), "1")
}

/// `C4 × C2`, or `C2¹⁰` for more than four equal factors.
pub fn abelian_group<T: Display + PartialEq>(orders: &[T]) -> String {
    let run = |equal: &[T]| match equal.len() {
        ..=4 => join(equal.iter().map(|order| format!("C{order}")), " × "),
        times => power(format!("C{}", equal[0]), times as u32),
    };
    or(join(orders.chunk_by(T::eq).map(run), " × "), "C1")
}

/// `g³h`: the paper's names for the generators, continued by u, v and w.
pub fn word(exponents: &[u32]) -> String {
    let letters = exponents.iter().enumerate().filter(|(_, e)| **e > 0);
    or(join(letters.map(|(i, &e)| power(generator_name(i), e)), ""), "e")
}

/// The letter of a generator of G_n. There are at most five for n ≤ 1000, at n = 840.
pub fn generator_name(index: usize) -> char {
    ['g', 'h', 'u', 'v', 'w'][index]
}

/// `0`, `1`, `−1`, `i`, `−i` or `ζ12^5`.
pub fn character_value(value: Option<RootOfUnity>) -> String {
    match value.map(|root| (root.numerator(), root.order())) {
        None => "0".into(),
        Some((0, _)) => "1".into(),
        Some((1, 2)) => "−1".into(),
        Some((1, 4)) => "i".into(),
        Some((3, 4)) => "−i".into(),
        Some((1, order)) => format!("ζ{order}"),
        Some((a, order)) => format!("ζ{order}^{a}"),
    }
}

/// `ξ² − ξ − 1`, from the coefficients of 1, ξ, ….
pub fn polynomial(coefficients: &[i64]) -> String {
    let mut text = String::new();
    for (degree, &c) in coefficients.iter().enumerate().rev().filter(|(_, c)| **c != 0) {
        text += match (text.is_empty(), c < 0) {
            (true, false) => "",
            (true, true) => "−",
            (false, false) => " + ",
            (false, true) => " − ",
        };
        if c.abs() != 1 || degree == 0 {
            text += &c.abs().to_string();
        }
        if degree > 0 {
            text += &power('ξ', degree as u32);
        }
    }
    or(text, "0")
}

/// `2·π²·√5/5³`, as in Table 6.
pub fn closed_form(form: &ClosedForm) -> String {
    let powers =
        |factors: &[(u64, u32)]| factors.iter().map(|&(p, e)| power(p, e)).collect::<Vec<_>>();
    let mut above = powers(&form.numerator);
    above.extend((form.pi_power > 0).then(|| power('π', form.pi_power)));
    above.extend((form.radicand > 1).then(|| format!("√{}", form.radicand)));
    let above = or(above.join("·"), "1");
    match &powers(&form.denominator)[..] {
        [] => above,
        [below] => format!("{above}/{below}"),
        below => format!("{above}/({})", below.join("·")),
    }
}

/// `2·log((1 + √5)/2)`, as in Table 6.
pub fn exact_regulator(regulator: ExactRegulator) -> String {
    let ExactRegulator { factor, whole, coefficient, radicand, denominator } = regulator;
    let times = |factor: u64| if factor == 1 { String::new() } else { format!("{factor}·") };
    let sum = format!("{whole} + {}√{radicand}", times(coefficient));
    let unit = if denominator == 1 { sum } else { format!("({sum})/{denominator}") };
    format!("{}log({unit})", times(factor))
}

/// `10^6` for a large power of ten, in a form that the number parser reads back.
pub fn magnitude(x: u64) -> String {
    match x.checked_ilog10() {
        Some(exponent @ 4..) if 10u64.pow(exponent) == x => format!("10^{exponent}"),
        _ => x.to_string(),
    }
}

/// `colourings` or `ideals`.
pub fn plural(counts: Counts) -> &'static str {
    match counts {
        Counts::Colourings => "colourings",
        Counts::Ideals => "ideals",
    }
}

/// `1 way`, `2 ways`.
pub fn counted(count: u64, plural: &str) -> String {
    format!("{count} {}", if count == 1 { plural.trim_end_matches('s') } else { plural })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn polynomials_and_words() {
        assert_eq!(polynomial(&[-1, -1, 1, 0]), "ξ² − ξ − 1");
        assert_eq!(polynomial(&[0, 12, -1]), "−ξ² + 12ξ");
        assert_eq!(polynomial(&[0]), "0");
        assert_eq!([word(&[3, 1]), word(&[0, 0])], ["g³h", "e"]);
        assert_eq!(character_value(Some(RootOfUnity::new(10, 24))), "ζ12^5");
    }
}
