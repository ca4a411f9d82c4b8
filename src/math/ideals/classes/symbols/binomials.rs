//! The Jacobi sums of a prime P = (p, ξ − ω) of degree 1, from binomial coefficients.
//!
//! With p = n·f + 1, J(χ^−a, χ^−b) ≡ −C((a + b)·f, a·f) mod P if a + b < n, and ≡ 0 if not. The
//! same for (t·a, t·b) gives each conjugate of J mod P, and so the traces Tr(J·ξ^−j) mod p. These
//! are at most φ·√p in size, so known exactly once p > 4φ², and N/2·J = Σ_{j<N/2} Tr(J·ξ^−j)·ξ^j.
//! Time: that of the [`factorials`], and N·φ steps for each sum.

use super::factorials::factorials;
use crate::math::ideals::primes::PrimeIdeal;
use crate::math::ideals::{Element, Ring};
use crate::math::{Field, arith};

pub struct Binomials<'a> {
    field: &'a Field,
    ring: &'a Ring,
    p: u64,
    factorials: Vec<u64>,
    /// ω^j for j < n.
    powers: Vec<u64>,
}

impl<'a> Binomials<'a> {
    /// `None` where the method does not apply. The prime must be unramified.
    pub fn new(field: &'a Field, ring: &'a Ring, prime: &PrimeIdeal) -> Option<Self> {
        let (p, &[constant, _]) = (prime.p, &prime.polynomial[..]) else { return None };
        if p <= 4 * u64::from(field.degree()).pow(2) {
            return None;
        }
        let powers = arith::powers_mod(p - constant, p).take(ring.n).collect();
        Some(Self { field, ring, p, factorials: factorials(p, ring.n)?, powers })
    }

    /// ±J(χ^−a, χ^−b). `None` if the traces are not those of an integer.
    pub fn jacobi_sum(&self, a: usize, b: usize) -> Option<Element> {
        let multiple = self.ring.reduce(&self.traces(a, b));
        let count = self.ring.half_turn() as i64;
        multiple.into_iter().map(|c| (c % count == 0).then_some(c / count)).collect()
    }

    fn traces(&self, a: usize, b: usize) -> Vec<i64> {
        let (n, p) = (self.ring.n, self.p);
        let mut sums = vec![0u128; self.ring.half_turn()];
        for t in self.field.group.residues().map(|t| t as usize) {
            let Some(conjugate) = self.binomial(a * t % n, b * t % n) else { continue };
            let mut power = 0;
            for sum in &mut sums {
                *sum += u128::from(conjugate * self.powers[power]);
                power = if power >= t { power - t } else { power + n - t };
            }
        }
        let centred = |residue: u64| residue as i64 - if 2 * residue > p { p as i64 } else { 0 };
        sums.into_iter().map(|sum| centred((sum % u128::from(p)) as u64)).collect()
    }

    /// C((a + b)·f, a·f), unless it is 0 mod p. Wilson's theorem turns the divisors into factors,
    /// at the cost of a sign (−1)^((a+b)·f), which all conjugates share.
    fn binomial(&self, a: usize, b: usize) -> Option<u64> {
        let (n, p, factorials) = (self.ring.n, self.p, &self.factorials);
        factorials.get(a + b).map(|top| top * factorials[n - a] % p * factorials[n - b] % p)
    }
}
