//! The regulator R_n = |det(2·log|σ_a(u_i)|)|/index, over a basis u_i of the cyclotomic units and
//! all but one of the pairs of embeddings σ_a. It is valid where h⁺ = 1.
//!
//! Time: (φ(n)/2)³/3 multiplications.

use super::circle::LogChords;
use super::{Ball, units};
use crate::math::{Control, Error, Field, Result};

/// `None` if the precision is too low to find a pivot.
pub fn determinant(
    field: &Field,
    chords: &LogChords,
    bits: usize,
    control: &Control,
) -> Result<Option<Ball>> {
    let (places, basis) = (units::places(field), units::basis(field));
    if basis.len() != places.len() {
        return Err(Error::Failed(format!("no basis of units was found for n = {}", field.n())));
    }
    let log = |unit: &units::Unit, a: u32| {
        let word = (0..).zip(&unit.exponents).filter(|(_, exponent)| **exponent != 0);
        word.fold(Ball::integer(0, bits), |sum, (j, e)| sum.add(&chords.get(a * j).times(2 * e)))
    };
    let mut rows: Vec<Vec<Ball>> =
        basis.iter().map(|unit| places.iter().map(|&a| log(unit, a)).collect()).collect();
    let mut determinant = Ball::integer(1, bits);
    for column in (0..rows.len()).rev() {
        control.check()?;
        rows.sort_by_cached_key(|row| row[column].magnitude());
        let pivot = rows.swap_remove(column);
        determinant = determinant.mul(&pivot[column]);
        for row in &mut rows {
            let Some(factor) = row[column].div(&pivot[column]) else { return Ok(None) };
            for (entry, above) in row.iter_mut().zip(&pivot).take(column) {
                *entry = entry.sub(&factor.mul(above));
            }
        }
    }
    Ok(Some(determinant.abs().over(&units::index(field).into())))
}
