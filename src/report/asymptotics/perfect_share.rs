//! Where h is large, the perfect colourings explain why A(x) lies far above α·x.

use crate::math::Counter;
use crate::math::sums::Sum;
use crate::render::notation::magnitude;

/// The perfect colourings matter from one in this many.
const NOTABLE: u64 = 10;

/// Whether these are colourings where h > 1, and a notable share of `sum` is perfect.
pub fn matters(counter: Counter, sum: u64, perfect: u64) -> bool {
    counter.countability().needs_class_group() && NOTABLE * perfect >= sum
}

/// How many of the colourings are perfect and what follows for α·x, if their share [`matters`].
pub fn note(counter: Counter, Sum { x, value }: Sum, perfect: u64) -> Option<String> {
    let (n, h, x) = (counter.field.n(), counter.field.class_number()?, magnitude(x));
    let share = match value {
        1 => format!("the one colouring up to {x} is"),
        _ if perfect == value => format!("all {value} colourings up to {x} are"),
        _ => format!("{perfect} of the {value} colourings up to {x} are"),
    };
    matters(counter, value, perfect).then(|| {
        format!(
            "For n = {n}, {share} perfect. Those grow like √x but are not thinned by h = {h}, so \
             A(x) can lie far from α·x until x is larger."
        )
    })
}
