//! The class number formula, as the exact factor of Table 6:
//!
//! residue of ζ_K = h·R_n·(2π)^(φ/2) / (N·√|discriminant|).
//!
//! The density of principal ideals is residue/h, so this factor is α_n/R_n whatever h is.

use std::collections::BTreeMap;

use super::Ball;
use crate::math::arith::{self, Factors};
use crate::math::{Discriminant, Field};

/// numerator·π^pi_power·√radicand / denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClosedForm {
    pub numerator: Factors,
    pub pi_power: u32,
    pub radicand: u64,
    pub denominator: Factors,
}

impl ClosedForm {
    pub fn new(field: &Field) -> Self {
        let pi_power = field.degree() / 2;
        // Twice the exponent of each prime. Q has a real embedding, which gives a 2 without a π.
        let mut doubled = BTreeMap::from([(2, 2 * i64::from(pi_power.max(1)))]);
        let symmetry = arith::factor(field.symmetry().into()).into_iter().map(|(p, e)| (p, 2 * e));
        for (p, e) in symmetry.chain(Discriminant::new(field.modulus).factors) {
            *doubled.entry(p).or_default() -= i64::from(e);
        }
        let mut form = Self { numerator: vec![], pi_power, radicand: 1, denominator: vec![] };
        for (p, doubled) in doubled {
            form.radicand *= if doubled % 2 == 0 { 1 } else { p };
            match doubled.div_euclid(2) {
                0 => {}
                e @ 1.. => form.numerator.push((p, e as u32)),
                e => form.denominator.push((p, -e as u32)),
            }
        }
        form
    }

    /// The reciprocal, which is never small, so that fixed-point arithmetic loses nothing.
    pub fn reciprocal(&self, bits: usize) -> Option<Ball> {
        let pi = Ball::pi(bits);
        let rest = Ball::square_root(self.radicand, bits).times(arith::product(&self.numerator));
        let divisor = (0..self.pi_power).fold(rest, |product, _| product.mul(&pi));
        Ball::integer(arith::product(&self.denominator), bits).div(&divisor)
    }
}
