//! The coefficients a_n(k): of the Dedekind zeta function, and of its principal part.

mod common;
mod counter;
mod neighbours;
pub(super) mod sieve;

pub use super::ideal_norms::{basic_indices, ideal_count};
pub use common::least_common_term;
pub use counter::{Counter, has_slow_terms, series_limit, sum_limit};
pub use neighbours::{Direction, Search};
pub use sieve::{Term, strides};
