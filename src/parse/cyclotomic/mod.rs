//! The one reader of cyclotomic integers, as people type or paste them. It is exact: no floats.

mod flaw;
mod grammar;
mod tokens;

use self::flaw::{Flaw, LONGEST, Reading};
use crate::math::ideals::{self, Element, Ring};
use crate::math::{Field, Result};

/// Reads a generator of a colouring. Refuses zero, and a norm past the limit.
pub fn element(text: &str, field: &'static Field) -> Result<Element> {
    let element = read(text, Ring::of(field)?).map_err(|flaw| flaw.refusal(text, field.n()))?;
    ideals::colour_count(field, &element)?;
    Ok(element)
}

/// Whether a text is meant as a generator and not as a number: it names ξ or i, or has a bracket.
/// It may still be refused, and then with a message about generators.
pub fn looks_like_element(text: &str) -> bool {
    text.contains(['(', ')', '\\']) || text.split(|c: char| !c.is_alphabetic()).any(tokens::is_name)
}

fn read(text: &str, ring: &Ring) -> Reading<Element> {
    if text.chars().nth(LONGEST).is_some() {
        return Err(Flaw::Long);
    }
    grammar::evaluate(&tokens::split(text)?, ring)
}

#[cfg(test)]
mod tests;
