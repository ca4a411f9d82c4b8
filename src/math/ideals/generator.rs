//! A short generator of a principal ideal: a member whose norm is the ideal's.

use super::ring::{Element, Ring, negated};
use super::short_vectors::{Search, Vector};
use super::sublattice::Sublattice;
use crate::math::{Control, Error, Result, limits};

/// Lengths this close are equal but for rounding.
const TIE: f64 = 1e-9;

/// Where no generator is promised, the search stops before a round with a larger pool than this.
const SHORT_SEARCH: usize = 250;

/// A generator of a principal ideal of this norm. Up to [`limits::GENERATOR_DEGREE`] it is found,
/// or this fails. Beyond, `None` says only that a short search met none.
pub fn find(
    ring: &Ring,
    ideal: &Sublattice,
    norm: u64,
    control: &Control,
) -> Result<Option<Element>> {
    if ring.degree == 1 {
        return Ok(Some(vec![norm as i64]));
    }
    if ring.degree > limits::GENERATOR_DEGREE as usize {
        return match shortest(ring, ideal, norm, SHORT_SEARCH, control) {
            Err(Error::Failed(_)) => Ok(None),
            outcome => outcome,
        };
    }
    let gave_up = format!("the search for a generator of norm {norm} gave up, though one exists");
    shortest(ring, ideal, norm, usize::MAX, control)?.map(Some).ok_or(Error::Failed(gave_up))
}

/// Searches until a round brings no shorter generator, or the pool grows too large.
fn shortest(
    ring: &Ring,
    ideal: &Sublattice,
    norm: u64,
    largest_pool: usize,
    control: &Control,
) -> Result<Option<Element>> {
    let mut search = Search::new(ring, ideal, control)?;
    // The norm of any other member is at least twice as large.
    let generates = |candidate: f64| candidate < 1.5 * norm as f64;
    let mut shortest: Vec<Vector> = Vec::new();
    while search.size() <= largest_pool
        && let Some(found) = search.round(generates, control)?
    {
        let least = |vectors: &[Vector]| vectors.iter().map(|v| v.length).fold(f64::MAX, f64::min);
        let (before, now) = (least(&shortest), least(&found));
        shortest.extend(found);
        shortest.retain(|vector| vector.length <= before.min(now) * (1.0 + TIE));
        if !shortest.is_empty() && now >= before * (1.0 - TIE) {
            break;
        }
    }
    // Ties are settled exactly, so that rounding does not choose.
    let candidates = shortest.iter().map(|vector| simplest(ring, &vector.element));
    Ok(candidates.min_by_key(|q| complexity(q)))
}

/// The sum of the coefficients' sizes, then the degree, then the coefficients themselves.
fn complexity(q: &[i64]) -> (u64, usize, Element) {
    (q.iter().map(|c| c.unsigned_abs()).sum(), degree(q), q.into())
}

fn degree(q: &[i64]) -> usize {
    q.iter().rposition(|&c| c != 0).unwrap_or(0)
}

/// The simplest of the rotations ±ξ^j·q with a positive leading coefficient. They all generate
/// the same ideal.
pub fn simplest(ring: &Ring, generator: &[i64]) -> Element {
    let rotations = (0..ring.half_turn()).map(|j| ring.rotate(generator, j));
    let positive = rotations.map(|q| if q[degree(&q)] < 0 { negated(&q) } else { q });
    positive.min_by_key(|q| complexity(q)).expect("the identity is a rotation")
}
