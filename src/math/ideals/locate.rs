//! From a generator q to its colouring.
//!
//! k is the norm of q. The exponent of each prime P above k is the last j with q in P^j, and the
//! exponents give the place in the list. No generator is searched for. Time: one product of
//! ideals for each prime factor of (q), and one more for each distinct one.

use super::colouring::Colourings;
use crate::math::ideals::Ring;
use crate::math::{Control, Error, Field, Result, limits};

/// Where the colouring of an ideal is listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Located {
    pub k: u64,
    /// The place in [`Colourings`] for this k, from 0.
    pub place: u64,
}

pub fn locate(field: &'static Field, generator: &[i64], control: &Control) -> Result<Located> {
    let k = colour_count(field, generator)?;
    let place = Colourings::new(field, k, control)?.place_of(generator, control)?;
    Ok(Located { k, place })
}

/// k for the colouring of (q), or a refusal if no such colouring can be listed.
pub fn colour_count(field: &Field, generator: &[i64]) -> Result<u64> {
    let (ring, n) = (Ring::of(field)?, field.n());
    if generator.len() != ring.degree {
        return Err(Error::Input(format!(
            "a generator for n = {n} has {} coefficients; give exactly that many",
            ring.degree
        )));
    }
    match ring.norm_up_to(generator, limits::NORM.max) {
        Some(0) => Err(Error::Input(format!(
            "the generator is zero for n = {n}, and so gives no colouring; give one that is not zero"
        ))),
        Some(k) => Ok(k),
        None => Err(limits::NORM.exceeded()),
    }
}
