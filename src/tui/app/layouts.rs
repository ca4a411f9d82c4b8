//! What a letter means when Caps Lock is on, or when the keyboard's layout is Cyrillic.

/// The keys of the ЙЦУКЕН layout, and in the same order those of QWERTY.
const CYRILLIC: &str = "йцукенгшщзхъфывапролдячсмитьбюіїБЮ";
const LATIN: &str = "qwertyuiop[]asdfghjklzxcvbnm,.s]<>";

/// The other characters that the key which typed `c` can type, the likeliest first.
pub fn meanings(c: char) -> impl Iterator<Item = char> {
    let latin = |c| CYRILLIC.chars().zip(LATIN.chars()).find(|pair| pair.0 == c).map(|pair| pair.1);
    let lower = c.to_lowercase().next().unwrap_or(c);
    let shifted = latin(lower).filter(|_| lower != c).map(|letter| letter.to_ascii_uppercase());
    [latin(c), shifted, latin(lower), Some(lower)].into_iter().flatten()
}
