//! The prime ideals of small norm, and factorisation over them.

use super::primes::{Exponents, Orbit, PrimeIdeal};
use super::ring::{Element, Ring};
use super::short_vectors::{Search, Vector};
use crate::math::{Control, Field, Result, arith, ideal_norms};

/// The base takes in every prime ideal up to the norm of this many completely split primes.
const SPLIT_PRIMES: usize = 10;
/// Larger cofactors are seldom smooth, and a double no longer pins them down.
const LARGEST_COFACTOR: f64 = 1e7;

pub struct FactorBase {
    pub orbits: Vec<Orbit>,
    /// The norm of the primes in each orbit.
    norms: Vec<u64>,
}

impl FactorBase {
    pub fn new(field: &Field) -> Self {
        let split = arith::primes_in_class(1, field.n().into());
        let bound = split.take(SPLIT_PRIMES).last().expect("Dirichlet's theorem");
        let mut indices: Vec<_> = ideal_norms::basic_indices_up_to(field, bound).collect();
        indices.sort_unstable();
        let (norms, orbits) =
            indices.into_iter().map(|(norm, p)| (norm, Orbit::new(field, p))).unzip();
        Self { orbits, norms }
    }

    pub fn primes(&self) -> impl Iterator<Item = &PrimeIdeal> {
        self.orbits.iter().flat_map(|orbit| &orbit.primes)
    }

    /// The next round of a search in `prime`: each α whose ideal is `prime` times primes of the
    /// base, with its exponents on the base. `None` once the search is exhausted.
    pub fn relations<'a>(
        &'a self,
        ring: &'a Ring,
        prime: &'a PrimeIdeal,
        search: &mut Search,
        control: &Control,
    ) -> Result<Option<impl Iterator<Item = (Element, Exponents)> + use<'a>>> {
        let candidates = search.round(|norm| self.is_promising(norm, prime), control)?;
        // Lazily: a proof costs more than a candidate, and callers stop after a few relations.
        let prove = move |candidate| self.proven_relation(ring, prime, candidate);
        Ok(candidates.map(|candidates| candidates.into_iter().filter_map(prove)))
    }

    /// Whether a member of `prime` with about this norm may have its other primes in the base.
    fn is_promising(&self, norm: f64, prime: &PrimeIdeal) -> bool {
        norm < LARGEST_COFACTOR * prime.norm() as f64 && self.is_smooth(cofactor(norm, prime))
    }

    /// The relation that a candidate gives, if exact arithmetic confirms its norm and its primes.
    fn proven_relation(
        &self,
        ring: &Ring,
        prime: &PrimeIdeal,
        candidate: Vector,
    ) -> Option<(Element, Exponents)> {
        let norm = u128::from(prime.norm()) * u128::from(cofactor(candidate.norm, prime));
        let element = candidate.element;
        if !prime.contains(&element) || !ring.norms.verify(&element, norm) {
            return None;
        }
        let exponents = self.exponents(&element, norm)?;
        Some((element, exponents))
    }

    fn is_smooth(&self, mut cofactor: u64) -> bool {
        for &norm in &self.norms {
            while cofactor >= norm && cofactor.is_multiple_of(norm) {
                cofactor /= norm;
            }
        }
        cofactor == 1
    }

    /// The exponents of the base primes in an element of this norm, where membership alone
    /// settles them: above each p, a single prime divides it, or none divides it twice.
    fn exponents(&self, element: &[i64], mut norm: u128) -> Option<Exponents> {
        let mut exponents = Vec::new();
        for (orbit, &prime_norm) in self.orbits.iter().zip(&self.norms) {
            let mut total = 0;
            while norm.is_multiple_of(u128::from(prime_norm)) {
                norm /= u128::from(prime_norm);
                total += 1;
            }
            let divides: Vec<bool> =
                orbit.primes.iter().map(|prime| total > 0 && prime.contains(element)).collect();
            let each = match divides.iter().filter(|&&divides| divides).count() as u32 {
                1 => total,
                count if count == total => 1,
                _ => return None,
            };
            exponents.extend(divides.into_iter().map(|divides| u32::from(divides) * each));
        }
        Some(exponents)
    }
}

/// The norm of (α)/`prime`, from an approximate norm of α.
fn cofactor(norm: f64, prime: &PrimeIdeal) -> u64 {
    (norm / prime.norm() as f64 + 0.5) as u64
}
