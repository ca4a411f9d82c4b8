//! Counting and numbering the principal ideals of one norm, without listing them.
//!
//! The count is the coefficient of the principal class in the Euler product over the group ring
//! of the class group. The partial products of that expansion also turn a place in the list into
//! its ideal and back. Ideals are ordered by their exponents, the higher power of the earlier
//! prime first. Time and memory: h·Σ_p m·(j + 1) for a norm Π p^(ℓj).

use super::primes::Exponents;
use super::{Class, ClassGroup};
use crate::math::arith::Factors;
use crate::math::{Control, Field, Result};

/// The number of principal ideals of a norm that some ideal has.
pub fn principal_count(field: &Field, factors: &Factors, control: &Control) -> Result<u64> {
    let group = field.class_group(control)?;
    let block = |&(p, exponent): &(u64, u32)| {
        let size = exponent / field.splitting(p).residue_degree;
        Ok(Block { classes: group.classes_above(field, p, control)?, size })
    };
    Ok(Enumeration::new(group, factors.iter().map(block).collect::<Result<_>>()?).count)
}

/// The primes above one p, of which an ideal takes `size`, with repetition.
pub struct Block {
    pub classes: Vec<Class>,
    pub size: u32,
}

pub struct Enumeration<'a> {
    group: &'a ClassGroup,
    blocks: Vec<Block>,
    /// For each block and each (i, j, c): the ways to take j primes from its prime i on, and all
    /// that the later blocks owe, with a product in class c.
    ways: Vec<Vec<u64>>,
    pub count: u64,
}

impl<'a> Enumeration<'a> {
    pub fn new(group: &'a ClassGroup, blocks: Vec<Block>) -> Self {
        let h = group.order();
        let mut later: Vec<u64> = (0..h).map(|c| u64::from(c == 0)).collect();
        let mut ways = Vec::new();
        for block in blocks.iter().rev() {
            let at = |i, j, c| block.slot(h, i, j, c);
            let mut table = vec![0; at(block.classes.len() + 1, 0, Class::PRINCIPAL)];
            table[at(block.classes.len(), 0, Class::PRINCIPAL)..][..h].copy_from_slice(&later);
            for (i, &class) in block.classes.iter().enumerate().rev() {
                for j in 0..=block.size {
                    for c in group.classes() {
                        let taken =
                            if j > 0 { table[at(i, j - 1, group.divide(c, class))] } else { 0 };
                        table[at(i, j, c)] = taken + table[at(i + 1, j, c)];
                    }
                }
            }
            later = table[at(0, block.size, Class::PRINCIPAL)..][..h].to_vec();
            ways.push(table);
        }
        ways.reverse();
        Self { group, blocks, ways, count: later[0] }
    }

    /// The ideal at a place below `count`.
    pub fn ideal(&self, mut place: u64) -> Exponents {
        self.walk(|_, _, ways| {
            let take = place < ways;
            place -= if take { 0 } else { ways };
            take
        })
    }

    /// The place of a principal ideal of this norm.
    pub fn place(&self, ideal: &[u32]) -> u64 {
        let mut place = 0;
        self.walk(|prime, exponent, ways| {
            let take = exponent < ideal[prime];
            place += if take { 0 } else { ways };
            take
        });
        place
    }

    /// Builds an ideal prime by prime. `take_another` is told the prime, its exponent so far, and
    /// how many principal ideals go on with one more factor of it.
    fn walk(&self, mut take_another: impl FnMut(usize, u32, u64) -> bool) -> Exponents {
        let (mut ideal, mut owed) = (Vec::new(), Class::PRINCIPAL);
        for (block, table) in self.blocks.iter().zip(&self.ways) {
            let mut left = block.size;
            for (i, &class) in block.classes.iter().enumerate() {
                let mut exponent = 0;
                while left > 0 {
                    let rest = self.group.divide(owed, class);
                    let ways = table[block.slot(self.group.order(), i, left - 1, rest)];
                    if !take_another(ideal.len(), exponent, ways) {
                        break;
                    }
                    (owed, left, exponent) = (rest, left - 1, exponent + 1);
                }
                ideal.push(exponent);
            }
        }
        ideal
    }
}

impl Block {
    fn slot(&self, h: usize, i: usize, j: u32, class: Class) -> usize {
        (i * (self.size as usize + 1) + j as usize) * h + class.index()
    }
}
