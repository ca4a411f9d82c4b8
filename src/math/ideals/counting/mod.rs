//! Counting and numbering the principal ideals of one norm, without listing them.
//!
//! The count is the coefficient of the principal class in the Euler product over the group ring
//! of the class group. An [`enumeration`] finds it by meeting in the middle: the last prime factors
//! go into a [`table`] by class, the first are tried one by one, and a [`plan`] says where to cut.

mod enumeration;
mod plan;
mod table;

use self::plan::TablePlan;
use super::classes::{check_norm, class_number, needs_class};
use super::{Class, ClassGroup};
use crate::math::arith::Factors;
use crate::math::{Control, Field, Result, ideal_norms};

pub use enumeration::{Block, Enumeration};
pub use plan::{Purpose, Shape};

/// The number of principal ideals of a norm that some ideal has.
pub fn principal_count(field: &Field, factors: &Factors, control: &Control) -> Result<u64> {
    check_count(field, factors)?;
    let (needed, principal): (Factors, Factors) =
        factors.iter().partition(|&&(p, _)| needs_class(field, p));
    Ok(ideal_norms::ideal_count(field, &principal) * count_by_class(field, &needed, control)?)
}

fn count_by_class(field: &Field, factors: &Factors, control: &Control) -> Result<u64> {
    if factors.is_empty() {
        return Ok(1);
    }
    let group = ClassGroup::of(field, control)?;
    if let [(p, exponent)] = factors[..]
        && let Shape { primes, size: 1 } = Shape::of(field, p, exponent)
    {
        // Conjugates are principal together, and most norms are of this kind.
        let is_principal = group.first_class(p, control)? == Class::PRINCIPAL;
        return Ok(if is_principal { primes } else { 0 });
    }
    let block = |&(p, exponent): &(u64, u32)| {
        let size = Shape::of(field, p, exponent).size;
        Ok(Block { classes: group.classes_above(p, control)?, size })
    };
    let blocks = factors.iter().map(block).collect::<Result<_>>()?;
    Ok(Enumeration::new(group.structure, blocks, Purpose::Count, control)?.count)
}

/// Refuses at once what [`principal_count`] would.
pub fn check_count(field: &Field, factors: &Factors) -> Result<()> {
    let needed = factors.iter().copied().filter(|&(p, _)| needs_class(field, p)).collect();
    check(field, &needed, Purpose::Count)
}

/// Refuses at once if a class is out of reach, or an enumeration of these factors too large.
pub fn check(field: &Field, factors: &Factors, purpose: Purpose) -> Result<()> {
    for &(p, _) in factors.iter().filter(|&&(p, _)| needs_class(field, p)) {
        check_norm(field, p)?;
    }
    let shapes: Vec<_> = factors.iter().map(|&(p, e)| Shape::of(field, p, e)).collect();
    TablePlan::new(&shapes, class_number(field)?, purpose).map(drop)
}

#[cfg(test)]
mod tests;
