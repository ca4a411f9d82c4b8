//! What is chosen. The panes, and the sides of a comparison, share it.

use crate::math::series::least_common_term;
use crate::math::{Counter, Counts, Field, arith};

#[derive(Clone, Debug)]
pub struct Selection {
    /// One field, or two in a comparison.
    fields: Vec<&'static Field>,
    /// The side that the keys act on.
    side: usize,
    /// The number of colours. Unless it is `pinned`, the first possible one from here on is meant.
    k: u64,
    /// Whether exactly this k was asked for, which is then shown even if it is impossible.
    pinned: bool,
    revision: Revision,
    /// The residue, or the prime, that panes 1 to 3 mark.
    pub residue: u64,
    pub counts: Counts,
}

/// Differs after each choice of fields or of k, so that a pane can start afresh.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Revision(u64);

impl Selection {
    /// Selects the first term after 1 whose colours can all be seen. For a prime n from 7 on, that is not
    /// k = n: the coefficients of a tiling's vertices add up to only a few values mod n. Past 19
    /// the next term is a power of n, which is no better.
    pub fn new(fields: Vec<&'static Field>) -> Self {
        let n = u64::from(fields[0].n());
        let k = if (7..=19).contains(&n) && arith::is_prime(n) { n + 1 } else { 2 };
        let (revision, counts) = (Revision::default(), Counts::Colourings);
        let mut selection =
            Self { fields, side: 0, k, pinned: false, revision, residue: 1, counts };
        selection.seek_common_k();
        selection
    }

    /// Compares the active field with another, which becomes the active side.
    pub fn compare_with(&mut self, other: &'static Field) {
        self.choose_fields(vec![self.field(), other], 1);
        self.seek_common_k();
    }

    /// In a comparison, moves to the least k > 1 that both sides have, unless k is pinned.
    fn seek_common_k(&mut self) {
        if self.is_comparing()
            && !self.pinned
            && let Some(k) = least_common_term(&self.counters())
        {
            self.seek_k(k);
        }
    }

    pub fn fields(&self) -> &[&'static Field] {
        &self.fields
    }

    pub fn side(&self) -> usize {
        self.side
    }

    pub fn field(&self) -> &'static Field {
        self.fields[self.side]
    }

    pub fn is_comparing(&self) -> bool {
        self.fields.len() > 1
    }

    pub fn counters(&self) -> Vec<Counter> {
        self.fields.iter().map(|field| Counter::new(field, self.counts)).collect()
    }

    pub fn k(&self) -> u64 {
        self.k
    }

    pub fn is_pinned(&self) -> bool {
        self.pinned
    }

    pub fn revision(&self) -> Revision {
        self.revision
    }

    /// Makes the keys act on this side. Outside a comparison, there is only side 0.
    pub fn choose_side(&mut self, side: usize) {
        self.side = side.min(self.fields.len() - 1);
    }

    pub fn choose_fields(&mut self, fields: Vec<&'static Field>, side: usize) {
        (self.fields, self.side) = (fields, side);
        self.revision.0 += 1;
        // A prime means something in every field; a residue that is not a unit here does not.
        if self.field().group.place(self.residue).is_none() && !arith::is_prime(self.residue) {
            self.residue = 1;
        }
    }

    /// Puts a field on the active side.
    pub fn choose_field(&mut self, field: &'static Field) {
        let mut fields = self.fields.clone();
        fields[self.side] = field;
        self.choose_fields(fields, self.side);
    }

    /// Selects exactly this k, even if it is impossible.
    pub fn pin_k(&mut self, k: u64) {
        self.seek_k(k);
        self.pinned = true;
    }

    /// Selects the first possible k from this one on.
    pub fn seek_k(&mut self, k: u64) {
        (self.k, self.pinned) = (k, false);
        self.revision.0 += 1;
    }
}
