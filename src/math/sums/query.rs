//! One value of π(v; N, 1) that [`super::prime_count`] is asked for.

/// A v with the cut-offs y and t of its formula.
#[derive(Clone, Copy)]
pub struct CountQuery {
    pub v: u64,
    pub y: u64,
    pub t: u64,
}
