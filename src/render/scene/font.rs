//! The embedded font: DejaVu Sans, cut down to the characters that figures use.

use std::sync::LazyLock;

use ttf_parser::{Face, GlyphId};

use crate::render::typeset;

pub static FONT: LazyLock<Face<'static>> = LazyLock::new(|| {
    Face::parse(include_bytes!("../../../assets/fonts/DejaVuSans-subset.ttf"), 0)
        .expect("the embedded font is sound")
});

/// The glyphs of a text once it is typeset, and how far each moves the pen, in the font's own units.
pub fn glyphs(text: &str) -> impl Iterator<Item = (GlyphId, f64)> {
    let glyphs =
        Vec::from_iter(typeset(text).chars().map(|c| FONT.glyph_index(c).unwrap_or_default()));
    glyphs.into_iter().map(|glyph| (glyph, FONT.glyph_hor_advance(glyph).unwrap_or(0).into()))
}

/// What one of the font's units measures in text of this size.
pub fn unit(size: f64) -> f64 {
    size / f64::from(FONT.units_per_em())
}

pub fn width(text: &str, size: f64) -> f64 {
    unit(size) * glyphs(text).map(|(_, advance)| advance).sum::<f64>()
}

/// Breaks text into lines that fit.
pub fn wrap(text: &str, size: f64, room: f64) -> Vec<String> {
    let attempts =
        (1..=(2.5 * room / size) as usize).rev().map(|length| crate::render::wrap(text, length));
    attempts
        .into_iter()
        .find(|lines| lines.iter().all(|line| width(line, size) <= room))
        .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_font_has_every_symbol_of_the_captions() {
        for c in (' '..='~').chain("αζθξπφχℓ−·×≡≅≤√↦…⋊⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿˢᶿᵋ₀₁₂₃₄₅₆₇₈₉ₙβε≈".chars())
        {
            assert!(FONT.glyph_index(c).is_some(), "{c}");
        }
    }
}
