//! A parallel map that is cheap to compile.
//!
//! Every rayon pipeline compiles a scheduler of its own, thousands of lines of generated code. Work
//! whose items dwarf an indirect call shares the one here. Only inner loops use rayon directly.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::Result;

/// `work` for each item, in their order, or one of its errors.
pub fn map<'a, T: Sync, U: Send + Sync>(
    items: &'a [T],
    work: impl Fn(&'a T) -> Result<U> + Sync,
) -> Result<Vec<U>> {
    let results: Vec<_> = items.iter().map(|_| OnceLock::new()).collect();
    for_each_index(items.len(), &|i| work(&items[i]).map(|result| drop(results[i].set(result))))?;
    Ok(results.into_iter().filter_map(OnceLock::into_inner).collect())
}

fn for_each_index(count: usize, work: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    (0..count).into_par_iter().try_for_each(work)
}
