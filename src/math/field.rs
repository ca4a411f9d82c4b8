//! One cyclotomic field, with the tables that computations about it share.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Arc, Mutex, OnceLock};

use dashu_int::UBig;

use super::characters::{self, Character};
use super::constants::{Constants, class_number};
use super::group::GaloisGroup;
use super::ideals::{ClassGroup, Ring};
use super::splitting::{self, RamifiedPrime, Splitting};
use super::{Control, Error, Modulus, Result, limits};

/// Q(ξ_n). Each field is built once and kept for the run; costly parts are built on first use.
pub struct Field {
    pub modulus: Modulus,
    pub group: GaloisGroup,
    pub ramified: Vec<RamifiedPrime>,
    /// The splitting of the primes in each residue class mod n.
    classes: Vec<Option<Splitting>>,
    is_explicit: bool,
    characters: OnceLock<Vec<Character>>,
    relative_class_number: OnceLock<UBig>,
    ring: OnceLock<Ring>,
    class_group: OnceLock<ClassGroup>,
    /// The latest constants, with their number of decimals.
    pub(super) constants: Mutex<Option<(u32, Arc<Constants>)>>,
    /// The number of ideals of norm at most x, for each x summed so far.
    pub(super) ideal_sums: Mutex<BTreeMap<u64, u64>>,
}

impl Field {
    pub fn of(modulus: Modulus) -> &'static Self {
        const SLOTS: usize = limits::N.max as usize + 1;
        static FIELDS: [OnceLock<Box<Field>>; SLOTS] = [const { OnceLock::new() }; SLOTS];
        FIELDS[modulus.get() as usize].get_or_init(|| Box::new(Self::new(modulus)))
    }

    #[cfg(test)]
    pub fn numbered(n: u64) -> &'static Self {
        Self::of(Modulus::new(n).unwrap())
    }

    fn new(modulus: Modulus) -> Self {
        let (n, degree) = (modulus.get(), modulus.degree());
        let group = GaloisGroup::new(modulus);
        let ramified = splitting::ramified_primes(modulus);
        let mut classes = vec![None; n as usize];
        for element in &group.elements {
            classes[(element.residue % n) as usize] = Some(Splitting {
                residue_degree: element.order,
                prime_count: degree / element.order,
                ramification: 1,
            });
        }
        for prime in &ramified {
            classes[prime.p as usize % n as usize] = Some(prime.splitting);
        }
        Self {
            modulus,
            group,
            ramified,
            classes,
            is_explicit: is_explicit(modulus),
            characters: OnceLock::new(),
            relative_class_number: OnceLock::new(),
            ring: OnceLock::new(),
            class_group: OnceLock::new(),
            constants: Mutex::default(),
            ideal_sums: Mutex::default(),
        }
    }

    pub fn n(&self) -> u32 {
        self.modulus.get()
    }

    /// N: the order of the rotational symmetry.
    pub fn symmetry(&self) -> u32 {
        self.modulus.symmetry()
    }

    /// φ(n).
    pub fn degree(&self) -> u32 {
        self.group.elements.len() as u32
    }

    /// False for M_1 = Z alone.
    pub fn is_planar(&self) -> bool {
        self.n() > 1
    }

    /// The splitting of the primes ≡ k mod n, if there are any.
    pub fn class_splitting(&self, k: u64) -> Option<Splitting> {
        self.classes[(k % u64::from(self.n())) as usize]
    }

    /// The splitting of the prime p.
    pub fn splitting(&self, p: u64) -> Splitting {
        self.class_splitting(p).expect("a prime is a unit mod n or divides n")
    }

    pub fn characters(&self) -> &[Character] {
        self.characters.get_or_init(|| characters::all(self.modulus, &self.group))
    }

    /// h⁻.
    pub fn relative_class_number(&self) -> &UBig {
        self.relative_class_number.get_or_init(|| class_number::relative(self))
    }

    /// h, where a theorem gives h⁺.
    pub fn class_number(&self) -> Option<&UBig> {
        class_number::plus_part_is_one(self.modulus).then(|| self.relative_class_number())
    }

    /// Whether ideals can be built here, which is what tells colourings from other ideals.
    pub fn is_explicit(&self) -> bool {
        self.is_explicit
    }

    /// Whether φ(n) ≤ 32. There a lattice search finds the class of a prime of any size, so
    /// colourings are counted unasked, and as far as ideals are.
    pub fn is_small(&self) -> bool {
        self.degree() <= limits::DEFAULT_DEGREE
    }

    /// Whether h = 1. Past degree 32 it never is (Masley and Montgomery; the paper's list (1)).
    pub fn every_ideal_is_principal(&self) -> bool {
        self.is_small() && self.relative_class_number().is_one()
    }

    /// Z\[ξ_n\] with its arithmetic, or the reason why its ideals are not built.
    pub fn ring(&self) -> Result<&Ring> {
        let (n, degree, limit) = (self.n(), self.degree(), limits::EXPLICIT_DEGREE);
        match self.is_explicit {
            true => Ok(self.ring.get_or_init(|| Ring::new(self.modulus))),
            false if degree > limit => Err(Error::Input(format!(
                "n = {n} has φ(n) = {degree}, past the limit of {limit} up to which principal \
                 ideals are told from the others; choose one of the listed fields"
            ))),
            false => Err(Error::Input(format!(
                "principal ideals are told from the others only where the real subfield is proven \
                 to have class number h⁺ = 1, and n = {n} is not such a field; choose one of the \
                 listed fields"
            ))),
        }
    }

    pub fn class_group(&self, control: &Control) -> Result<&ClassGroup> {
        if let Some(known) = self.class_group.get() {
            return Ok(known);
        }
        // Not under the cell's lock: a cancelled caller must not hold up the others.
        let computed = ClassGroup::compute(self, control)?;
        Ok(self.class_group.get_or_init(|| computed))
    }
}

/// The class group is found as its minus part, which is all of it only if h⁺ = 1.
pub(super) fn is_explicit(modulus: Modulus) -> bool {
    modulus.degree() <= limits::EXPLICIT_DEGREE && class_number::plus_part_is_one(modulus)
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.modulus == other.modulus
    }
}

impl Eq for Field {}

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Q(ξ_{})", self.modulus)
    }
}
