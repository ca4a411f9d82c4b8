//! R_n as a logarithm, where the real subfield is quadratic: n = 5, 8 and 12.
//!
//! That subfield has discriminant n, so its fundamental unit is ε = (x + y·√n)/2 for the least
//! solution of x² − n·y² = ±4. Then R_n = (2/Q)·log ε, where the unit index Q is 1 if n is a prime
//! power and 2 if not (Washington, Corollary 4.13 and Proposition 4.16).

use crate::math::Field;

/// factor·log((whole + coefficient·√radicand)/denominator), in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExactRegulator {
    pub factor: u64,
    pub whole: u64,
    pub coefficient: u64,
    pub radicand: u64,
    pub denominator: u64,
}

impl ExactRegulator {
    /// `None` unless φ(n) = 4.
    pub fn new(field: &Field) -> Option<Self> {
        let n = Some(u64::from(field.n())).filter(|_| field.degree() == 4)?;
        let root = |square: u64| Some(square.isqrt()).filter(|root| root * root == square);
        let (x, y) = (1..).find_map(|y| Some((root(n * y * y - 4).or(root(n * y * y + 4))?, y)))?;
        let (y, radicand) = if n.is_multiple_of(4) { (2 * y, n / 4) } else { (y, n) };
        let common = if x.is_multiple_of(2) && y.is_multiple_of(2) { 2 } else { 1 };
        Some(Self {
            factor: if field.ramified.len() == 1 { 2 } else { 1 },
            whole: x / common,
            coefficient: y / common,
            radicand,
            denominator: 2 / common,
        })
    }
}
