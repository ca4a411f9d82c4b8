//! The one reader of cyclotomic integers, as people type or paste them. It is exact: no floats.

mod flaw;
mod grammar;
mod tokens;

use self::flaw::{Flaw, LONGEST, Reading};
use self::tokens::{Subscript, Token, XI};
use crate::math::ideals::{self, Element, Ring};
use crate::math::{Field, Result};

/// Reads a generator of a colouring. Refuses zero, and a norm past the limit.
pub fn element(text: &str, field: &'static Field) -> Result<Element> {
    let element = read(text, Ring::of(field)?).map_err(|flaw| flaw.refusal(text, field.modulus))?;
    ideals::colour_count(field, &element)?;
    Ok(element)
}

/// Whether a text has a ξ with no order of its own, whose meaning therefore depends on n.
pub fn has_plain_root(text: &str) -> bool {
    tokens::split(text).is_ok_and(|tokens| tokens.contains(&XI))
}

/// The number of colours that a generator would give if its plain ξ were exp(2πi/order).
pub fn colours_with_root(text: &str, field: &Field, order: u64) -> Option<u64> {
    let root = Token::Root(Subscript::Lowered(order));
    let mut tokens = tokens::split(text).ok()?;
    tokens.iter_mut().filter(|token| **token == XI).for_each(|token| *token = root);
    ideals::colour_count(field, &grammar::evaluate(&tokens, Ring::of(field).ok()?).ok()?).ok()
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
