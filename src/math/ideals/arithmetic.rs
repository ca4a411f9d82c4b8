//! Exact arithmetic on elements of any origin. `None` means that a coefficient does not fit.
//!
//! Time: φ² steps for a product, and φ products for an inverse.

use num_integer::Integer;

use super::ring::{Element, Ring};

impl Ring {
    /// A whole number as an element.
    pub fn integer(&self, value: i64) -> Element {
        self.power(0).iter().map(|one| one * value).collect()
    }

    pub fn checked_add(&self, a: &[i64], b: &[i64]) -> Option<Element> {
        a.iter().zip(b).map(|(a, b)| a.checked_add(*b)).collect()
    }

    pub fn checked_sub(&self, a: &[i64], b: &[i64]) -> Option<Element> {
        a.iter().zip(b).map(|(a, b)| a.checked_sub(*b)).collect()
    }

    pub fn checked_mul(&self, a: &[i64], b: &[i64]) -> Option<Element> {
        let mut product = vec![0i128; a.len() + b.len()];
        for (i, &a) in a.iter().enumerate().filter(|(_, a)| **a != 0) {
            for (sum, &b) in product[i..].iter_mut().zip(b) {
                *sum = sum.checked_add(i128::from(a) * i128::from(b))?;
            }
        }
        self.sum_of_powers(product.into_iter().enumerate())
    }

    pub fn checked_pow(&self, base: &[i64], exponent: u32) -> Option<Element> {
        (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(self.integer(1), |power, bit| {
            let square = self.checked_mul(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.checked_mul(&square, base) } else { Some(square) }
        })
    }

    /// The inverse of a unit: the product of its other conjugates, as its norm is 1.
    pub fn checked_inverse(&self, unit: &[i64]) -> Option<Element> {
        if self.degree == 1 {
            // Z alone has a unit of norm −1.
            return Some(unit.into());
        }
        (2..self.n).filter(|a| a.gcd(&self.n) == 1).try_fold(self.integer(1), |product, a| {
            let terms = unit.iter().enumerate().map(|(j, &c)| (a * j, c.into()));
            self.checked_mul(&product, &self.sum_of_powers(terms)?)
        })
    }

    /// The size of the norm, or `None` if it exceeds `largest`, which must be below 2^61.
    pub fn norm_up_to(&self, element: &[i64], largest: u64) -> Option<u64> {
        let norm = match element {
            [integer] => Some(integer.unsigned_abs()),
            _ => self.norms.if_small(element),
        };
        norm.filter(|&norm| norm <= largest)
    }

    /// Σ c·ξ^j over the terms (j, c).
    fn sum_of_powers(&self, terms: impl Iterator<Item = (usize, i128)>) -> Option<Element> {
        let mut sums = vec![0i128; self.degree];
        for (j, c) in terms.filter(|(_, c)| *c != 0) {
            for (sum, &p) in sums.iter_mut().zip(self.power(j)).filter(|(_, p)| **p != 0) {
                *sum = sum.checked_add(c.checked_mul(p.into())?)?;
            }
        }
        sums.into_iter().map(|sum| sum.try_into().ok()).collect()
    }
}
