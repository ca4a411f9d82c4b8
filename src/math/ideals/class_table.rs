//! The class group as tables: its division, and the action of the Galois group.
//!
//! A class is a coset of the relations among the primes of the factor base, and has that coset's
//! number. Time: h·(h + φ) reductions by the relations. Memory: as many classes.

use std::collections::HashMap;

use super::class::Class;
use super::primes::{Exponents, Orbit, conjugate_ideal};
use super::sublattice::Sublattice;
use crate::math::{Field, Result};

pub struct ClassTable {
    /// `quotients[a][b]` is the class of a/b.
    quotients: Vec<Vec<Class>>,
    /// `actions[a][c]` is the image of class c under ξ ↦ ξ^a.
    actions: HashMap<u32, Vec<Class>>,
}

impl ClassTable {
    /// Needs the primes of these orbits to generate the group, with exactly these relations.
    pub fn new(field: &Field, orbits: &[Orbit], relations: &Sublattice) -> Result<Self> {
        let ideals = representatives(relations)?;
        let quotients = ideals.iter().map(|a| quotients_of(a, &ideals, relations));
        let action = |a| Ok((a, images_under(a, orbits, &ideals, relations)?));
        Ok(Self {
            quotients: quotients.collect::<Result<_>>()?,
            actions: field.group.residues().map(action).collect::<Result<_>>()?,
        })
    }

    /// h.
    pub fn order(&self) -> usize {
        self.quotients.len()
    }

    /// Every class, by its number.
    pub fn classes(&self) -> impl Iterator<Item = Class> {
        self.quotients.iter().map(|row| row[Class::PRINCIPAL.index()])
    }

    /// The class of a/b.
    pub fn divide(&self, a: Class, b: Class) -> Class {
        self.quotients[a.index()][b.index()]
    }

    /// The image under ξ ↦ ξ^a.
    pub fn conjugate(&self, class: Class, a: u32) -> Class {
        self.actions[&a][class.index()]
    }
}

/// The class of each prime of the base.
pub fn prime_classes(relations: &Sublattice) -> Result<Vec<Class>> {
    let size = relations.rows().len();
    (0..size).map(|i| class_of((0..size).map(|j| i64::from(i == j)), relations)).collect()
}

/// The class of the fractional ideal with these exponents.
fn class_of(exponents: impl Iterator<Item = i64>, relations: &Sublattice) -> Result<Class> {
    Class::numbered(relations.coset(&exponents.collect::<Vec<_>>()))
}

/// One ideal in each class, at the place of the class's number.
fn representatives(relations: &Sublattice) -> Result<Vec<Exponents>> {
    let h = relations.index().unwrap_or(u64::MAX);
    // The exponents are below h, so they fit wherever the last class's number does.
    Class::numbered(h - 1)?;
    let ideal = |number| relations.representative(number).into_iter().map(|e| e as u32).collect();
    Ok((0..h).map(ideal).collect())
}

/// The class of a/b for each of the ideals b.
fn quotients_of(a: &[u32], ideals: &[Exponents], relations: &Sublattice) -> Result<Vec<Class>> {
    let difference = |(&a, &b): (&u32, &u32)| i64::from(a) - i64::from(b);
    ideals.iter().map(|b| class_of(a.iter().zip(b).map(difference), relations)).collect()
}

/// The class of each ideal's image under ξ ↦ ξ^a.
fn images_under(
    a: u32,
    orbits: &[Orbit],
    ideals: &[Exponents],
    relations: &Sublattice,
) -> Result<Vec<Class>> {
    let images = ideals.iter().map(|ideal| conjugate_ideal(orbits, ideal, a));
    images.map(|image| class_of(image.into_iter().map(i64::from), relations)).collect()
}
