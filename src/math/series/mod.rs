//! The coefficients a_n(k): of the Dedekind zeta function, and of its principal part.

mod neighbours;
pub(super) mod sieve;

use rayon::prelude::*;

use super::ideals::{check_count, principal_count};
use super::limits::{self, Limit};
use super::{Control, Field, Result, arith};

pub use super::ideal_norms::{basic_indices, ideal_count};
pub use neighbours::{Direction, Search};

/// What the class of a split prime costs besides its factorials, measured in their steps.
const PRIME_OVERHEAD: u64 = 2_000_000;
/// The steps in a sparse stride: 0.1 to 0.3 s on one core.
const STRIDE_WORK: u64 = 4_500_000_000;

/// What a number counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Counts {
    /// Bravais colourings, that is, principal ideals.
    Colourings,
    /// All ideals. Where the class number exceeds one, most of them give no colouring.
    Ideals,
}

/// One coefficient.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term {
    pub k: u64,
    /// The number of things that the [`Counter`] counts.
    pub count: u64,
    /// The number of all ideals of norm k.
    pub ideals: u64,
}

/// A field together with what is counted in it, so that no count travels without its meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counter {
    pub field: &'static Field,
    counts: Counts,
}

impl Counter {
    /// Counts what is `wanted`, or ideals where colourings cannot be told from them.
    pub fn new(field: &'static Field, wanted: Counts) -> Self {
        Self { field, counts: if field.is_explicit() { wanted } else { Counts::Ideals } }
    }

    /// What is counted unless something else is asked for: colourings up to degree 32, and ideals
    /// beyond.
    pub fn by_default(field: &'static Field) -> Self {
        Self::new(field, if field.is_small() { Counts::Colourings } else { Counts::Ideals })
    }

    pub fn counts(self) -> Counts {
        self.counts
    }

    /// Whether some ideals are left out, so that the class group is needed.
    pub fn is_selective(self) -> bool {
        self.counts == Counts::Colourings && !self.field.every_ideal_is_principal()
    }

    /// Whether colourings are counted past degree 32, where few k have one and the work for a prime
    /// grows with its size.
    pub fn is_sparse(self) -> bool {
        self.counts == Counts::Colourings && !self.field.is_small()
    }

    /// The largest k of a window.
    pub fn series_limit(self) -> Limit {
        if self.is_sparse() { limits::K_SERIES } else { limits::K }
    }

    /// The largest x to which the terms can be summed.
    pub fn sum_limit(self) -> Limit {
        if self.is_selective() { limits::X_PRINCIPAL } else { limits::X }
    }

    /// Refuses at once a k that [`Self::term`] would refuse.
    pub fn check_term(self, k: u64) -> Result<()> {
        let factors = arith::factor(limits::K.check(k)?);
        match self.is_selective() && ideal_count(self.field, &factors) > 0 {
            true => check_count(self.field, &factors),
            false => Ok(()),
        }
    }

    /// Refuses at once what [`Self::window`] would. A single k may lie past the limit on series.
    pub fn check_window(self, from: u64, to: u64) -> Result<()> {
        if from == to { self.check_term(to) } else { self.series_limit().check(to).map(drop) }
    }

    /// The coefficient at one k, zero or not.
    pub fn term(self, k: u64, control: &Control) -> Result<Term> {
        let factors = arith::factor(limits::K.check(k)?);
        let ideals = ideal_count(self.field, &factors);
        let count = match ideals > 0 && self.is_selective() {
            true => principal_count(self.field, &factors, control)?,
            false => ideals,
        };
        Ok(Term { k, count, ideals })
    }

    /// The non-zero terms with `from <= k <= to`, in order.
    pub fn window(self, from: u64, to: u64, control: &Control) -> Result<Vec<Term>> {
        self.check_window(from, to)?;
        if from == to {
            let term = self.term(from, control)?;
            return Ok(Vec::from_iter((term.count > 0).then_some(term)));
        }
        let ideals = sieve::window(self.field, from, to, control)?;
        if !self.is_selective() {
            return Ok(ideals);
        }
        // Once, before the threads each ask for it.
        self.field.class_group(control)?;
        let terms = ideals.par_iter().map(|term| self.term(term.k, control));
        let mut terms = terms.collect::<Result<Vec<_>>>()?;
        terms.retain(|term| term.count > 0);
        Ok(terms)
    }

    /// A window length that keeps memory and waiting small, and every core busy.
    pub fn stride(self, near: u64) -> u64 {
        let candidates = match () {
            () if self.is_sparse() => return self.sparse_stride(near),
            () if self.is_selective() => 1 << 11,
            () if near > sieve::FULLY_SIEVED => 1 << 16,
            () => 1 << 17,
        };
        u64::from(self.field.n()) * candidates
    }

    /// A length with the same work at any k. One number in φ·log k is a split prime, and the class
    /// of p costs as much as p + [`PRIME_OVERHEAD`] steps of its factorials.
    fn sparse_stride(self, near: u64) -> u64 {
        let p = near.clamp(PRIME_OVERHEAD / 2, self.series_limit().max);
        let spacing = u64::from(self.field.degree() * p.ilog2()) * 7 / 10;
        spacing * (STRIDE_WORK / (p + PRIME_OVERHEAD))
    }
}

/// The largest k up to which all of these list their terms.
pub fn series_limit(counters: &[Counter]) -> Limit {
    limits::K.or_tighter(counters.iter().map(|counter| counter.series_limit()))
}

/// Cuts `from..=to` into windows of at most `stride` numbers.
pub fn strides(from: u64, to: u64, stride: u64) -> impl Iterator<Item = (u64, u64)> {
    (from..=to).step_by(stride as usize).map(move |start| (start, to.min(start + stride - 1)))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{reference, seeded};

    fn ideals(n: u64) -> Counter {
        Counter::new(Field::numbered(n), Counts::Ideals)
    }

    #[test]
    fn other_fields_match_pari() {
        for (n, expected) in reference("pari.json")["ideals_to_20000"].as_object().unwrap() {
            let terms = ideals(n.parse().unwrap()).window(1, 20_000, &Control::default()).unwrap();
            let pairs: Vec<_> = terms.iter().map(|term| [term.k, term.count]).collect();
            assert_eq!(expected, &serde_json::json!(pairs), "n = {n}");
        }
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn the_sieve_agrees_with_factoring_each_k(
            n in prop_oneof![1..=40u64, 1..=1000u64],
            digits in 0..=18u32,
            back in 0..5000u64,
            length in 0..600u64,
        ) {
            let (counter, control) = (ideals(n), Control::default());
            let to = 10u64.pow(digits).saturating_sub(back).max(1);
            let from = to.saturating_sub(length).max(1);
            let each = (from..=to).map(|k| counter.term(k, &control).unwrap());
            let expected: Vec<_> = each.filter(|term| term.count > 0).collect();
            prop_assert_eq!(counter.window(from, to, &control).unwrap(), expected);
        }
    }
}
