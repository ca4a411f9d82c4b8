//! Sublattices of Z^d that contain k·Z^d, in Hermite normal form.
//!
//! An ideal of norm k is of this kind, which keeps every entry below k.

use num_integer::{ExtendedGcd, Integer};

use crate::math::arith::{mul_mod, sub_mul_mod};

#[derive(Clone, Debug)]
pub struct Sublattice {
    /// k, below 2^62.
    pub modulus: u64,
    /// A triangular basis: row i ends at column i, in a divisor of k.
    rows: Vec<Vec<u64>>,
}

impl Sublattice {
    /// k·Z^d.
    pub fn multiples(modulus: u64, dimension: usize) -> Self {
        Self::diagonal(modulus, modulus, dimension)
    }

    /// Z^d.
    pub fn whole(modulus: u64, dimension: usize) -> Self {
        Self::diagonal(modulus, 1, dimension)
    }

    fn diagonal(modulus: u64, pivot: u64, dimension: usize) -> Self {
        let row = |i| (0..=i).map(|j| if j == i { pivot } else { 0 }).collect();
        Self { modulus, rows: (0..dimension).map(row).collect() }
    }

    pub fn rows(&self) -> &[Vec<u64>] {
        &self.rows
    }

    pub fn pivots(&self) -> impl Iterator<Item = u64> {
        self.rows.iter().map(|row| row[row.len() - 1])
    }

    /// The number of cosets, if it fits.
    pub fn index(&self) -> Option<u64> {
        self.pivots().try_fold(1, u64::checked_mul)
    }

    /// Enlarges the lattice by a vector with entries in `0..k`.
    pub fn insert(&mut self, mut vector: Vec<u64>) {
        let k = self.modulus;
        for (i, row) in self.rows.iter_mut().enumerate().rev() {
            if vector[i].is_multiple_of(row[i]) {
                subtract(&mut vector, row, k);
                continue;
            }
            let ExtendedGcd { gcd, x, y } = (row[i] as i64).extended_gcd(&(vector[i] as i64));
            let [x, y] = [x, y].map(|c| c.rem_euclid(k as i64) as u64);
            let (of_vector, of_row) = (row[i] / gcd as u64, vector[i] / gcd as u64);
            for (r, v) in row.iter_mut().zip(&mut vector).take(i).filter(|(r, v)| **r | **v != 0) {
                let combined = (mul_mod(x, *r, k) + mul_mod(y, *v, k)) % k;
                *v = sub_mul_mod(mul_mod(of_vector, *v, k), of_row, *r, k);
                *r = combined;
            }
            row[i] = gcd as u64;
        }
    }

    /// The one member of a vector's coset with each entry below its pivot.
    pub fn reduce(&self, mut vector: Vec<u64>) -> Vec<u64> {
        for row in self.rows.iter().rev() {
            subtract(&mut vector, row, self.modulus);
        }
        vector
    }

    /// The number of a vector's coset, below the index. The lattice itself is coset 0.
    pub fn coset(&self, vector: &[i64]) -> u64 {
        let reduced = self.reduce(super::ring::residues(vector, self.modulus));
        let digits = reduced.iter().zip(&self.rows).rev();
        digits.fold(0, |number, (digit, row)| number * row[row.len() - 1] + digit)
    }

    /// The reduced member of the coset with this number: its digits, with the pivots as bases.
    pub fn representative(&self, mut number: u64) -> Vec<i64> {
        let next_digit = |pivot| {
            let digit;
            (number, digit) = number.div_rem(&pivot);
            digit as i64
        };
        self.pivots().map(next_digit).collect()
    }

    /// Reduces each row by the earlier ones, which clears every column whose pivot is 1.
    pub fn normalise(&mut self) {
        for i in 0..self.rows.len() {
            let (earlier, rest) = self.rows.split_at_mut(i);
            for row in earlier.iter().rev() {
                subtract(&mut rest[0], row, self.modulus);
            }
        }
    }
}

/// Subtracts the multiple of `row` that brings the entry in its last column below the pivot.
fn subtract(vector: &mut [u64], row: &[u64], k: u64) {
    let last = row.len() - 1;
    if vector[last] >= row[last] {
        let times;
        (times, vector[last]) = vector[last].div_rem(&row[last]);
        for (v, &r) in vector.iter_mut().zip(&row[..last]).filter(|(_, r)| **r != 0) {
            *v = sub_mul_mod(*v, times, r, k);
        }
    }
}
