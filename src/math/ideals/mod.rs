//! Explicit ideals of Z\[ξ_n\], for φ(n) ≤ 32: primes, classes, generators and colourings.
//!
//! Floating point only guides the searches. What they find is checked in exact arithmetic, and a
//! search that finds nothing is an error, never a proof that nothing is there.

mod arithmetic;
mod class;
mod class_group;
mod class_table;
mod colouring;
mod enumeration;
mod factor_base;
mod generator;
mod lll;
mod locate;
mod norm;
mod polynomial;
mod primes;
mod quotient;
mod ring;
#[cfg(test)]
mod saturation;
mod short_vectors;
mod sublattice;
mod symmetry;

pub use class::Class;
pub use class_group::ClassGroup;
pub use colouring::{Colouring, Colourings, Factor};
pub use enumeration::principal_count;
pub use locate::{colour_count, locate};
pub use ring::{Element, Ring};

#[cfg(test)]
mod tests;
