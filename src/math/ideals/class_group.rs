//! The class group, and the class of each prime ideal.
//!
//! Short vectors in the primes of a factor base give relations among them, and so do their Galois
//! conjugates. Relations are collected until the group they define has order h, which is known
//! from the analytic class number formula. Every relation is proven exactly, so an ideal called
//! principal is principal. That the others are not rests on the base generating the class group;
//! the test in `saturation.rs` proves this for each field.

use std::collections::HashMap;
use std::sync::{PoisonError, RwLock};

use super::class::Class;
use super::class_table::{self, ClassTable};
use super::factor_base::FactorBase;
use super::primes::{self, PrimeIdeal, conjugate_ideal};
use super::quotient;
use super::ring::{Ring, residues};
use super::short_vectors::Search;
use super::sublattice::Sublattice;
use crate::math::{Control, Error, Field, Result, limits};

/// New relations taken from one round of one search, before the next prime has its turn.
const RELATIONS_PER_ROUND: usize = 64;

pub struct ClassGroup {
    /// The invariant factors, largest first.
    pub orders: Vec<u64>,
    table: ClassTable,
    /// The base and the class of each of its primes; `None` where h = 1.
    base: Option<(FactorBase, Vec<Class>)>,
    /// The class of [`PrimeIdeal::first`] above each p met so far, up to the limit on sums.
    known: RwLock<HashMap<u64, Class>>,
}

impl ClassGroup {
    pub fn compute(field: &Field, control: &Control) -> Result<Self> {
        let ring = field.ring()?;
        let h = u64::try_from(field.relative_class_number()).unwrap_or(u64::MAX);
        // Before the search, which would be wasted on a group too large to number.
        Class::numbered(h - 1)?;
        if h == 1 {
            return Self::trivial(field);
        }
        let base = FactorBase::new(field);
        let relations = relations(field, ring, &base, h, control)?;
        Self::tabulate(field, base, &relations)
    }

    /// The group that no primes generate.
    fn trivial(field: &Field) -> Result<Self> {
        let table = ClassTable::new(field, &[], &Sublattice::whole(1, 0))?;
        Ok(Self { orders: Vec::new(), table, base: None, known: RwLock::default() })
    }

    /// The group of the base's ideals modulo a complete lattice of relations.
    fn tabulate(field: &Field, base: FactorBase, relations: &Sublattice) -> Result<Self> {
        let classes = class_table::prime_classes(relations)?;
        Ok(Self {
            orders: quotient::structure(relations),
            table: ClassTable::new(field, &base.orbits, relations)?,
            known: RwLock::new(classes_of_first_primes(&base, &classes)),
            base: Some((base, classes)),
        })
    }

    /// h.
    pub fn order(&self) -> usize {
        self.table.order()
    }

    /// Every class, by its number.
    pub fn classes(&self) -> impl Iterator<Item = Class> {
        self.table.classes()
    }

    /// The class of a/b.
    pub fn divide(&self, a: Class, b: Class) -> Class {
        self.table.divide(a, b)
    }

    /// The least power of a class that is principal.
    pub fn order_of(&self, class: Class) -> usize {
        let powers = std::iter::successors(Some(class), |&power| Some(self.divide(power, class)));
        1 + powers.skip(1).position(|power| power == class).expect("the group is finite")
    }

    /// The classes of the primes above p, whose norm must be within the limit on k.
    pub fn classes_above(&self, field: &Field, p: u64, control: &Control) -> Result<Vec<Class>> {
        self.conjugate_classes(field, p, &primes::conjugators(field, p), control)
    }

    /// The classes of the images of [`PrimeIdeal::first`] under these automorphisms.
    pub(super) fn conjugate_classes(
        &self,
        field: &Field,
        p: u64,
        conjugators: &[u32],
        control: &Control,
    ) -> Result<Vec<Class>> {
        if self.order() == 1 {
            return Ok(vec![Class::PRINCIPAL; conjugators.len()]);
        }
        let known = self.known.read().unwrap_or_else(PoisonError::into_inner).get(&p).copied();
        let first = match known {
            Some(class) => class,
            None => self.class_of(field, &PrimeIdeal::first(field, p), control)?,
        };
        if known.is_none() && p <= limits::X_PRINCIPAL.max {
            self.known.write().unwrap_or_else(PoisonError::into_inner).insert(p, first);
        }
        Ok(conjugators.iter().map(|&a| self.table.conjugate(first, a)).collect())
    }

    /// The inverse of the class of an ideal whose primes have these classes.
    pub(super) fn inverse_class(&self, classes: &[Class], exponents: &[u32]) -> Class {
        let factors = classes.iter().zip(exponents).flat_map(|(&c, &e)| (0..e).map(move |_| c));
        factors.fold(Class::PRINCIPAL, |class, factor| self.divide(class, factor))
    }

    /// For a prime outside the base: if (α) = prime·J, its class is the inverse of J's.
    pub(super) fn class_of(
        &self,
        field: &Field,
        prime: &PrimeIdeal,
        control: &Control,
    ) -> Result<Class> {
        let Some((base, classes)) = &self.base else { return Ok(Class::PRINCIPAL) };
        control.check()?;
        let ring = field.ring()?;
        let mut search = Search::new(ring, &prime.lattice(ring))?;
        while let Some(mut relations) = base.relations(ring, prime, &mut search, control)? {
            if let Some((_, exponents)) = relations.next() {
                return Ok(self.inverse_class(classes, &exponents));
            }
        }
        Err(Error::Failed(format!("the search for the class of a prime above {} gave up", prime.p)))
    }
}

/// For each p of the base, the class of [`PrimeIdeal::first`]: the prime whose conjugator is 1.
fn classes_of_first_primes(base: &FactorBase, classes: &[Class]) -> HashMap<u64, Class> {
    let conjugators = base.orbits.iter().flat_map(|orbit| &orbit.conjugators);
    let firsts = base.primes().zip(classes).zip(conjugators).filter(|(_, a)| **a == 1);
    firsts.map(|((prime, &class), _)| (prime.p, class)).collect()
}

/// The exponent vectors of the principal ideals over the base. Every h-th power is one.
fn relations(
    field: &Field,
    ring: &Ring,
    base: &FactorBase,
    h: u64,
    control: &Control,
) -> Result<Sublattice> {
    let mut lattice = Sublattice::multiples(h, base.primes().count());
    let start = |orbit: &'_ primes::Orbit| Search::new(ring, &orbit.primes[0].lattice(ring));
    let mut searches = base.orbits.iter().map(start).collect::<Result<Vec<_>>>()?;
    let vector = |ideal: &[u32]| residues(&ideal.iter().map(|&e| e.into()).collect::<Vec<_>>(), h);
    let mut exhausted = false;
    while !exhausted && lattice.index().is_none_or(|order| order > h) {
        exhausted = true;
        for (orbit, search) in base.orbits.iter().zip(&mut searches) {
            let Some(found) = base.relations(ring, &orbit.primes[0], search, control)? else {
                continue;
            };
            exhausted = false;
            for (_, ideal) in found.take(RELATIONS_PER_ROUND) {
                control.check()?;
                if lattice.reduce(vector(&ideal)).iter().any(|&entry| entry != 0) {
                    for a in field.group.residues() {
                        lattice.insert(vector(&conjugate_ideal(&base.orbits, &ideal, a)));
                    }
                    lattice.normalise();
                }
            }
        }
    }
    match lattice.index() == Some(h) {
        true => Ok(lattice),
        false => Err(Error::Failed(format!(
            "no class group of order {h} was found for n = {}",
            field.n()
        ))),
    }
}
