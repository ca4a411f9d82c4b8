//! The library's public face.

use crate::math::{Control, Counter, Error, Field, Modulus};

/// The module Z\[ξ_n\] of cyclotomic integers. Every count is exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Module(&'static Field);

impl Module {
    /// The module for this n. An n ≡ 2 mod 4 is halved, as it names the same module as its half.
    ///
    /// # Errors
    /// [`Error::Input`] unless n, after halving, is from 1 to 1000.
    pub fn new(n: u64) -> Result<Self, Error> {
        Ok(Self(Field::of(Modulus::new(n)?)))
    }

    /// n, after halving.
    pub fn n(self) -> u32 {
        self.0.n()
    }

    /// N: the module has N-fold rotational symmetry.
    pub fn symmetry(self) -> u32 {
        self.0.symmetry()
    }

    /// φ(n): the rank of the module.
    pub fn degree(self) -> u32 {
        self.0.degree()
    }

    /// a_n(k): the number of Bravais colourings with k colours.
    ///
    /// # Errors
    /// [`Error::Input`] unless φ(n) ≤ 72, n ≠ 136 and 1 ≤ k ≤ 10^18. Past φ(n) = 32 it is also
    /// returned if the count needs the class of a prime ideal of norm above 10^8, or over 1 GiB.
    pub fn colourings(self, k: u64) -> Result<u64, Error> {
        Ok(self.colouring_counter()?.term(k, &Control::default())?.count)
    }

    /// A_n(x): the number of Bravais colourings with at most x colours.
    ///
    /// # Errors
    /// [`Error::Input`] unless φ(n) ≤ 72, n ≠ 136 and x ≤ 10^14, or x ≤ 10^7 where the class
    /// number exceeds one.
    pub fn colourings_up_to(self, x: u64) -> Result<u64, Error> {
        self.colouring_counter()?.sum(x, &Control::default())
    }

    /// The number of all ideals of norm k: a coefficient of the Dedekind zeta function.
    ///
    /// # Errors
    /// [`Error::Input`] unless 1 ≤ k ≤ 10^18.
    pub fn ideals(self, k: u64) -> Result<u64, Error> {
        Ok(Counter::ideals(self.0).term(k, &Control::default())?.count)
    }

    /// The number of all ideals of norm at most x.
    ///
    /// # Errors
    /// [`Error::Input`] unless x ≤ 10^14.
    pub fn ideals_up_to(self, x: u64) -> Result<u64, Error> {
        Counter::ideals(self.0).sum(x, &Control::default())
    }

    /// Refuses where the counter would fall back to ideals.
    fn colouring_counter(self) -> Result<Counter, Error> {
        self.0.check_colourings().map(|()| Counter::colourings(self.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colourings_are_counted_past_degree_32_or_refused() {
        let module = |n| Module::new(n).unwrap();
        assert_eq!((module(37).colourings(149), module(37).ideals(149)), (Ok(0), Ok(36)));
        assert_eq!(module(37).colourings_up_to(30_000), Ok(39));
        for refused in [module(136).colourings(1), module(79).colourings_up_to(1)] {
            assert!(matches!(refused, Err(Error::Input(_))));
        }
    }
}
