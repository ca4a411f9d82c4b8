//! Whether three lines of a multigrid meet, decided in whole numbers.
//!
//! With γ = A/B, the lines lie at x/B for the x ≡ A mod B. Lines x, y and w of the families r, s
//! and t meet exactly when x·S(t − s) + y·S(r − t) + w·S(s − r) = 0, where S(j) = ξ^j − ξ^−j is
//! 2i times a sine. That is φ linear equations, and they need a solution ≡ (A, A, A) mod B. As A is
//! a unit mod B, it makes no difference; nor does r, so r = 0. Time: N²·φ steps.

use num_integer::Integer;

use crate::math::ideals::Ring;

type Triple = [i64; 3];

/// Whether three lines meet in a point, for the offsets with this reduced denominator B.
pub fn has_triple_crossing(ring: &Ring, denominator: u64) -> bool {
    let mut families = (2..ring.half_turn()).flat_map(|t| (1..t).map(move |s| (s, t)));
    families.any(|(s, t)| obstruction(&equations(ring, s, t)).is_multiple_of(denominator))
}

/// The equations in (x, y, w) for the families 0, s and t, without those that say 0 = 0.
fn equations(ring: &Ring, s: usize, t: usize) -> Vec<Triple> {
    let sines = [t - s, ring.n - t, s].map(|j| (ring.power(j), ring.power(ring.n - j)));
    let all = (0..ring.degree).map(|i| sines.map(|(power, inverse)| power[i] - inverse[i]));
    all.filter(|&equation| equation != [0; 3]).collect()
}

/// The number that B divides exactly when a solution is ≡ (1, 1, 1) mod B.
fn obstruction(equations: &[Triple]) -> u64 {
    // No two families are parallel, so no sine is 0 and there is an equation.
    let first = equations[0];
    match equations.iter().map(|&other| cross(first, other)).find(|&normal| normal != [0; 3]) {
        // A plane of solutions: mod B they are all the solutions of its primitive equation.
        None => primitive(first).iter().sum::<i64>().unsigned_abs(),
        // A line: some multiple of its primitive vector is ≡ (1, 1, 1) if its entries agree mod B.
        Some(solution) if equations.iter().all(|&equation| dot(equation, solution) == 0) => {
            let [x, y, w] = primitive(solution);
            (x - y).gcd(&(y - w)).unsigned_abs()
        }
        // Only 0, where the lines of a whole offset meet.
        Some(_) => 1,
    }
}

fn cross(a: Triple, b: Triple) -> Triple {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

fn dot(a: Triple, b: Triple) -> i64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn primitive(vector: Triple) -> Triple {
    let common = vector[0].gcd(&vector[1]).gcd(&vector[2]);
    vector.map(|entry| entry / common)
}
