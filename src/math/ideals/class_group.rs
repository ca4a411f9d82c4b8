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
    /// The class numbered h − 1.
    last: Class,
    /// `quotients[a][b]` is the class of a/b.
    quotients: Vec<Vec<Class>>,
    /// `actions[a][c]` is the image of class c under ξ ↦ ξ^a.
    actions: HashMap<u32, Vec<Class>>,
    /// The base and the class of each of its primes; `None` where h = 1.
    base: Option<(FactorBase, Vec<Class>)>,
    /// The class of [`PrimeIdeal::first`] above each p met so far, up to the limit on sums.
    known: RwLock<HashMap<u64, Class>>,
}

impl ClassGroup {
    pub fn compute(field: &Field, control: &Control) -> Result<Self> {
        let ring = field.ring()?;
        let h = u64::try_from(field.relative_class_number()).unwrap_or(u64::MAX);
        let last = Class::numbered(h - 1)?;
        let mut group = Self {
            orders: Vec::new(),
            last,
            quotients: vec![vec![Class::PRINCIPAL]],
            actions: HashMap::new(),
            base: None,
            known: RwLock::default(),
        };
        if h > 1 {
            let base = FactorBase::new(field);
            let relations = relations(field, ring, &base, h, control)?;
            group.tabulate(field, base, &relations);
        }
        Ok(group)
    }

    /// Numbers the classes as the cosets of the relations, and fills in the tables.
    fn tabulate(&mut self, field: &Field, base: FactorBase, relations: &Sublattice) {
        let classes: Vec<Class> = self.classes().collect();
        let class = |ideal: Vec<i64>| classes[relations.coset(&ideal) as usize];
        let signed = |ideal: &[u32]| ideal.iter().map(|&e| i64::from(e)).collect::<Vec<_>>();
        let representative = |mut number: u64| {
            let digit = |pivot: u64| {
                let digit = number % pivot;
                number /= pivot;
                digit as u32
            };
            relations.pivots().map(digit).collect::<Vec<u32>>()
        };
        self.orders = quotient::structure(relations);
        let ideals: Vec<_> = (0..self.orders.iter().product()).map(representative).collect();
        let quotient = |a: &[u32], b: &[u32]| {
            class(a.iter().zip(b).map(|(&a, &b)| i64::from(a) - i64::from(b)).collect())
        };
        self.quotients =
            ideals.iter().map(|a| ideals.iter().map(|b| quotient(a, b)).collect()).collect();
        for a in field.group.residues() {
            let image = |ideal: &Vec<u32>| class(signed(&conjugate_ideal(&base.orbits, ideal, a)));
            self.actions.insert(a, ideals.iter().map(image).collect());
        }
        let size = base.primes().count();
        let classes: Vec<_> =
            (0..size).map(|i| class((0..size).map(|j| i64::from(i == j)).collect())).collect();
        let conjugators = base.orbits.iter().flat_map(|orbit| &orbit.conjugators);
        let firsts = base.primes().zip(conjugators).zip(&classes).filter(|((_, a), _)| **a == 1);
        self.known = RwLock::new(firsts.map(|((prime, _), &class)| (prime.p, class)).collect());
        self.base = Some((base, classes));
    }

    /// h.
    pub fn order(&self) -> usize {
        self.quotients.len()
    }

    /// Every class, by its number.
    pub fn classes(&self) -> impl Iterator<Item = Class> {
        self.last.up_to()
    }

    /// The class of a/b.
    pub fn divide(&self, a: Class, b: Class) -> Class {
        self.quotients[a.index()][b.index()]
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
        Ok(conjugators.iter().map(|a| self.actions[a][first.index()]).collect())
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
