//! The class group, and the class of each prime ideal.
//!
//! The group comes from power residue [`symbols`], with a proof on every run. So does the class of
//! a prime, in a time that grows with its norm. Up to degree 32 a lattice search over a
//! [`factor_base`] is quicker for large primes, and takes those. A prime that equals its complex
//! conjugate needs neither: as h⁺ = 1, it is principal.

mod class;
mod factor_base;
mod symbols;

use std::collections::HashMap;
use std::sync::{OnceLock, PoisonError, RwLock};

use self::factor_base::FactorBase;
use self::symbols::Symbols;
use super::primes::{self, PrimeIdeal};
use crate::math::{Control, Error, Field, Result, limits};

pub use class::{Class, Structure};

/// A lattice search was measured to take as long as the symbols at a norm of this many times φ³.
const CROSSOVER: u64 = 500;
/// With this many classes remembered, those of primes past the limit on sums are dropped.
const REMEMBERED: usize = 100_000;

pub struct ClassGroup {
    /// The invariant factors, largest first.
    pub orders: Vec<u64>,
    pub(super) structure: Structure,
    /// `None` where h = 1.
    symbols: Option<Symbols>,
    /// For each residue a mod n, the images of the generators under ξ ↦ ξ^a.
    action: Vec<Vec<Class>>,
    /// Built when the first large prime needs it.
    base: OnceLock<FactorBase>,
    /// The number of the class of [`PrimeIdeal::first`] above each p met so far.
    known: RwLock<HashMap<u64, u32>>,
}

impl ClassGroup {
    pub fn compute(field: &Field, control: &Control) -> Result<Self> {
        field.ring()?;
        let symbols = match class_number(field)? {
            1 => None,
            h => Some(Symbols::prove(field, h, control)?),
        };
        let orders = symbols.as_ref().map_or(Vec::new(), Symbols::orders);
        Ok(Self {
            structure: Structure::new(&orders)?,
            orders,
            action: symbols.as_ref().map_or(Ok(Vec::new()), |symbols| symbols.action(field))?,
            symbols,
            base: OnceLock::new(),
            known: RwLock::default(),
        })
    }

    /// The least power of a class that is principal.
    pub fn order_of(&self, class: Class) -> usize {
        self.structure.order_of(class) as usize
    }

    /// The classes of the primes above the prime p. They are conjugate, so have the same order.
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
        Ok(match self.first_class(field, p, control)? {
            Class::PRINCIPAL => vec![Class::PRINCIPAL; conjugators.len()],
            first => {
                let image = |&a: &u32| self.structure.map(first, &self.action[a as usize]);
                conjugators.iter().map(image).collect()
            }
        })
    }

    /// The class of [`PrimeIdeal::first`] above p.
    pub(super) fn first_class(&self, field: &Field, p: u64, control: &Control) -> Result<Class> {
        if !needs_class(field, p) {
            return Ok(Class::PRINCIPAL);
        }
        if let Some(&number) = self.known.read().unwrap_or_else(PoisonError::into_inner).get(&p) {
            return Ok(self.structure.numbered(number));
        }
        check_norm(field, p)?;
        control.check()?;
        let prime = PrimeIdeal::first(field, p);
        let class =
            match field.is_small() && prime.norm() > CROSSOVER * u64::from(field.degree()).pow(3) {
                true => self.class_by_lattice(field, &prime, control)?,
                false => self.class_by_symbols(field, &prime, control)?,
            };
        self.remember(p, class);
        Ok(class)
    }

    fn remember(&self, p: u64, class: Class) {
        let mut known = self.known.write().unwrap_or_else(PoisonError::into_inner);
        if known.len() >= REMEMBERED {
            known.retain(|&p, _| p <= limits::X_PRINCIPAL.max);
        }
        known.insert(p, self.structure.number(class));
    }

    /// For a prime within the limit on norms.
    pub(super) fn class_by_symbols(
        &self,
        field: &Field,
        prime: &PrimeIdeal,
        control: &Control,
    ) -> Result<Class> {
        match &self.symbols {
            Some(symbols) if needs_class(field, prime.p) => symbols.class_of(field, prime, control),
            _ => Ok(Class::PRINCIPAL),
        }
    }

    /// For a prime outside the factor base, in a degree where the search succeeds.
    pub(super) fn class_by_lattice(
        &self,
        field: &Field,
        prime: &PrimeIdeal,
        control: &Control,
    ) -> Result<Class> {
        let base = self.base.get_or_init(|| FactorBase::new(field));
        let mut class = Class::PRINCIPAL;
        for (factor, conjugator) in base.cofactor(field.ring()?, prime, control)? {
            let inverse = self.conjugate_classes(field, factor, &[conjugator], control)?[0];
            class = self.structure.divide(class, inverse);
        }
        Ok(class)
    }
}

/// h, which is h⁻ in a field whose ideals are built.
pub fn class_number(field: &Field) -> Result<u64> {
    u64::try_from(field.relative_class_number())
        .map_err(|_| Error::Failed("the class group is too large to be held".into()))
}

/// Whether the primes above p may fail to be principal.
pub fn needs_class(field: &Field, p: u64) -> bool {
    !field.every_ideal_is_principal() && !primes::is_self_conjugate(field, p)
}

/// Refuses a p whose primes are too large for their class to be found.
pub fn check_norm(field: &Field, p: u64) -> Result<()> {
    let splitting = field.splitting(p);
    let limit = if field.is_small() { limits::K } else { limits::PRIME_NORM };
    if splitting.basic_index(p).is_some_and(|norm| norm <= limit.max) {
        return Ok(());
    }
    let norm = match splitting.residue_degree {
        1 => p.to_string(),
        degree => format!("{p}^{degree}"),
    };
    Err(Error::Input(format!(
        "for n = {} this needs the class of a prime ideal of norm {norm}, past the limit of 10^{} \
         on such norms; choose a number of colours with smaller prime factors",
        field.n(),
        limit.max.ilog10()
    )))
}
