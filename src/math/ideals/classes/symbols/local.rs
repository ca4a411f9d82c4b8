//! Linear algebra modulo a prime power ℓ^e.
//!
//! An entry with the fewest factors ℓ divides all the others, so it can serve as a pivot as any
//! non-zero entry does over a field. Time: rank·rows·columns steps.

use crate::math::arith::{inverse_mod, mul_mod, sub_mul_mod};

/// The ring Z/ℓ^e, with ℓ^e below 2^62.
#[derive(Clone, Copy, Debug)]
pub struct PrimePower {
    pub prime: u64,
    pub exponent: u32,
    pub modulus: u64,
}

/// A row that is zero in the columns of the earlier pivots, and whose own pivot divides it.
pub struct Pivot {
    pub row: Vec<u64>,
    pub column: usize,
}

impl Pivot {
    pub fn entry(&self) -> u64 {
        self.row[self.column]
    }
}

impl PrimePower {
    /// The exponent must not exceed that of [`Self::largest`].
    pub fn new(prime: u64, exponent: u32) -> Self {
        Self { prime, exponent, modulus: prime.pow(exponent) }
    }

    pub fn largest(prime: u64) -> Self {
        Self::new(prime, ((1u64 << 62) - 1).ilog(prime))
    }

    pub fn residue(self, integer: i64) -> u64 {
        integer.rem_euclid(self.modulus as i64) as u64
    }

    /// The number of factors ℓ in a residue; e for 0.
    pub fn valuation(self, a: u64) -> u32 {
        (1..=self.exponent).take_while(|&v| a.is_multiple_of(self.prime.pow(v))).count() as u32
    }

    /// The additive order of a residue.
    pub fn order_of(self, a: u64) -> u64 {
        self.prime.pow(self.exponent - self.valuation(a))
    }

    /// The least x with b·x = a, if there is one.
    pub fn divide(self, a: u64, b: u64) -> Option<u64> {
        let order = self.order_of(b);
        let common = self.modulus / order;
        a.is_multiple_of(common).then(|| mul_mod(a / common, inverse_mod(b / common, order), order))
    }

    /// Rows with the same span, whose pivots lie in the first `columns` columns and have ever more
    /// factors ℓ. Rows that vanish in those columns are dropped.
    pub fn echelon(self, mut rows: Vec<Vec<u64>>, columns: usize) -> Vec<Pivot> {
        let mut pivots = Vec::new();
        for power in (1..=self.exponent).map(|v| self.prime.pow(v)) {
            while let Some((place, column)) = entry_not_divisible(&rows, columns, power) {
                let pivot = Pivot { row: rows.remove(place), column };
                self.clear_column(&mut rows, &pivot, power / self.prime);
                rows.retain(|row| row[..columns].iter().any(|&entry| entry != 0));
                pivots.push(pivot);
            }
        }
        pivots
    }

    /// Makes the pivot's column zero in these rows. `common` must divide the whole column, and
    /// leave a unit of the pivot.
    fn clear_column(self, rows: &mut [Vec<u64>], pivot: &Pivot, common: u64) {
        let inverse = inverse_mod(pivot.entry() / common, self.modulus);
        for row in rows.iter_mut().filter(|row| row[pivot.column] != 0) {
            let times = mul_mod(row[pivot.column] / common, inverse, self.modulus);
            for (entry, &above) in row.iter_mut().zip(&pivot.row).filter(|(_, above)| **above != 0)
            {
                *entry = sub_mul_mod(*entry, times, above, self.modulus);
            }
        }
    }

    /// The least v and an x with A·x = ℓ^v·b, for equations given as the rows (A | b). The
    /// solution is put back into every equation before it is returned.
    pub fn solve(self, equations: &[Vec<u64>]) -> Option<(u32, Vec<u64>)> {
        let unknowns = equations.first()?.len() - 1;
        let pivots = self.echelon(equations.to_vec(), unknowns);
        let shortfall = |pivot: &Pivot| {
            self.valuation(pivot.entry()).saturating_sub(self.valuation(pivot.row[unknowns]))
        };
        let scale = pivots.iter().map(shortfall).max()?;
        let remainder = |row: &[u64], x: &[u64]| {
            let wanted = mul_mod(row[unknowns], self.prime.pow(scale), self.modulus);
            row.iter().zip(x).fold(wanted, |rest, (&a, &x)| sub_mul_mod(rest, a, x, self.modulus))
        };
        let mut x = vec![0; unknowns];
        for pivot in pivots.iter().rev() {
            x[pivot.column] = self.divide(remainder(&pivot.row, &x), pivot.entry())?;
        }
        equations.iter().all(|row| remainder(row, &x) == 0).then_some((scale, x))
    }
}

/// The row and column of the first entry that `power` does not divide.
fn entry_not_divisible(rows: &[Vec<u64>], columns: usize, power: u64) -> Option<(usize, usize)> {
    let column = |row: &[u64]| row[..columns].iter().position(|entry| !entry.is_multiple_of(power));
    rows.iter().enumerate().find_map(|(place, row)| Some((place, column(row)?)))
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    /// Every combination of the rows.
    fn span(rows: &[Vec<u64>], modulus: u64) -> HashSet<Vec<u64>> {
        rows.iter().fold(HashSet::from([vec![0; 3]]), |span, row| {
            let moved =
                |v: &[u64], t| v.iter().zip(row).map(|(v, r)| (v + t * r) % modulus).collect();
            span.iter().flat_map(|v| (0..modulus).map(move |t| moved(v, t))).collect()
        })
    }

    fn matrix() -> impl Strategy<Value = (PrimePower, Vec<Vec<u64>>)> {
        prop::sample::select(&[(2, 3), (3, 2), (5, 1)][..]).prop_flat_map(|(prime, exponent)| {
            let ring = PrimePower::new(prime, exponent);
            (Just(ring), prop::collection::vec(prop::collection::vec(0..ring.modulus, 3), 1..4))
        })
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn the_span_is_the_direct_sum_of_the_pivot_rows((ring, rows) in matrix()) {
            let (pivots, all) = (ring.echelon(rows.clone(), 3), span(&rows, ring.modulus));
            let size: u64 = pivots.iter().map(|pivot| ring.order_of(pivot.entry())).product();
            let basis: Vec<_> = pivots.into_iter().map(|pivot| pivot.row).collect();
            prop_assert_eq!((size, span(&basis, ring.modulus)), (all.len() as u64, all));
        }
    }

    #[test]
    fn the_right_side_is_scaled_no_more_than_it_must_be() {
        let ring = PrimePower::largest(2);
        assert_eq!(ring.solve(&[vec![4, 2, 1], vec![0, 8, 4]]), Some((1, vec![0, 1])));
        assert_eq!(ring.solve(&[vec![1, 1, 1], vec![1, 1, 2]]), None);
    }
}
