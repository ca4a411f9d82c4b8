//! The terms of the formula in [`super::prime_count`] that the finished table of one class gives.
//!
//! A leaf with u < p² is easy: Φ(u, p; c) = π(u; c) − π(p − 1; c) + [c = 1] for u ≥ p, and
//! Φ = [c = 1] below. As y ≤ v^(2/5), its m is a prime q, and every q with p < q ≤ y and
//! q > v/p³ gives one.
//!
//! Time: a multiplication and a look-up for each leaf with u ≥ p, and for each prime up to √v.

use rayon::prelude::*;

use super::progression::{PrimeTable, Quotients};
use super::query::CountQuery;
use crate::math::{Control, Result};

/// Increasing primes, ready to divide by.
#[derive(Clone, Default)]
pub struct Divisors {
    pub primes: Vec<u64>,
    pub reciprocals: Vec<f64>,
}

impl Divisors {
    /// The primes coprime to N, each filed under its inverse mod N.
    pub fn by_inverse(primes: &[u64], inverses: &[Option<u64>]) -> Vec<Self> {
        let (step, mut classes) = (inverses.len() as u64, vec![Self::default(); inverses.len()]);
        for &p in primes {
            if let Some(class) = inverses[(p % step) as usize] {
                classes[class as usize].primes.push(p);
                classes[class as usize].reciprocals.push(Quotients::reciprocal(step, p));
            }
        }
        classes
    }
}

fn up_to(primes: &[u64], bound: u64) -> usize {
    primes.partition_point(|&p| p <= bound)
}

/// What the queries of one class share.
struct Leaves<'a> {
    table: &'a PrimeTable,
    primes: &'a [u64],
    divisors: &'a [Divisors],
    /// The primes up to the largest y in each of `divisors`, which are quicker to search.
    short: Vec<&'a [u64]>,
    /// Running sums of π(p − 1; c) over the p with p⁻¹ ≡ c.
    smaller_primes: Vec<u64>,
}

/// Adds the easy leaves and the products of two primes. `primes` are all the primes.
pub fn add(
    table: &PrimeTable,
    primes: &[u64],
    divisors: &[Divisors],
    queries: &[CountQuery],
    terms: &mut [i64],
    control: &Control,
) -> Result<()> {
    let Some(largest) = queries.first() else { return Ok(()) };
    let mut smaller_primes = vec![0];
    for &p in &divisors[table.progression.residue as usize].primes {
        smaller_primes.push(smaller_primes[smaller_primes.len() - 1] + table.count(p - 1));
    }
    let short = divisors.iter().map(|d| &d.primes[..up_to(&d.primes, largest.y)]).collect();
    let leaves = Leaves { table, primes, divisors, short, smaller_primes };
    queries.par_iter().zip(terms).try_for_each(|(query, term)| {
        *term += leaves.easy(query) - leaves.products(query);
        if table.progression.residue == 1 {
            *term += table.count(query.t) as i64 - 1;
        }
        control.check()
    })
}

impl Leaves<'_> {
    /// Σ Φ(v/pq, p; c) over the easy leaves of this class.
    fn easy(&self, &CountQuery { v, y, .. }: &CountQuery) -> i64 {
        let (class, step) = (self.table.progression.residue, self.table.progression.step);
        let primes = &self.primes[..up_to(self.primes, y)];
        let primes = &primes[primes.partition_point(|&p| (p * p).saturating_mul(p * y) <= v)..];
        let mut sum = 0;
        // Once p³ > v every leaf has u < p, and counts in class 1 only.
        for &p in primes.iter().take_while(|&&p| class == 1 || p * p * p <= v) {
            let (inverse, square) = ((class * p % step) as usize, v / (p * p));
            let start = up_to(self.short[inverse], p.max(square / p));
            let end = up_to(self.short[inverse], y.min(square)).max(start);
            let reciprocals = &self.divisors[inverse].reciprocals[start..end];
            sum += self.table.sum_at_quotients(v / p, reciprocals);
            sum -= self.table.count(p - 1) * reciprocals.len() as u64;
            if class == 1 {
                sum += (up_to(self.short[inverse], y) - start) as u64;
            }
        }
        sum as i64
    }

    /// Σ (π(v/p; c) − π(p − 1; c)) over the t < p ≤ √v with p⁻¹ ≡ c.
    fn products(&self, &CountQuery { v, t, .. }: &CountQuery) -> i64 {
        let divisors = &self.divisors[self.table.progression.residue as usize];
        let (start, end) = (up_to(&divisors.primes, t), up_to(&divisors.primes, v.isqrt()));
        let all = self.table.sum_at_quotients(v, &divisors.reciprocals[start..end]);
        (all - (self.smaller_primes[end] - self.smaller_primes[start])) as i64
    }
}
