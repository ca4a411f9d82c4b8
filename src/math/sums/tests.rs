use proptest::prelude::*;

use super::*;
use crate::math::{Error, Modulus, catalogue};
use crate::testing::{reference, seeded};

/// A(0), A(1), … by listing every term.
fn listed_sums(field: &'static Field, limit: u64) -> Vec<u64> {
    let mut sums = vec![0; limit as usize + 1];
    for term in Counter::new(field, Counts::Ideals).window(1, limit, &Control::default()).unwrap() {
        sums[term.k as usize] = term.count;
    }
    for k in 1..sums.len() {
        sums[k] += sums[k - 1];
    }
    sums
}

#[test]
fn every_small_x_agrees_with_the_sieve() {
    let points: Vec<u64> = (1..=1500).collect();
    for field in Modulus::up_to(60).map(Field::of) {
        let sums = ideal_sums(field, &points, &Control::default()).unwrap();
        assert_eq!(sums, listed_sums(field, 1500)[1..], "{field:?}");
    }
}

#[test]
fn x_at_and_beside_prime_squares_and_cubes_agrees_with_the_sieve() {
    const LIMIT: u64 = 1_300_000;
    let primes = crate::math::arith::primes_up_to(110).into_iter().chain([337, 421, 1009, 1093]);
    let powers = primes.flat_map(|p| [p * p, p * p * p, p.pow(4)]).filter(|&power| power < LIMIT);
    let points: Vec<u64> = powers.flat_map(|power| power - 1..=power + 1).collect();
    for field in [3, 4, 5, 7, 8, 12, 20, 21, 23, 84, 105, 840, 997].map(Field::numbered) {
        let listed = listed_sums(field, LIMIT);
        for &x in &points {
            // The smallest sieve allowed, so that nearly everything goes through the leaves.
            let sums = sums_from_prime_counts(field, &[x], x.isqrt() + 1, &Control::default());
            assert_eq!(sums.unwrap(), [listed[x as usize]], "{field:?}, x = {x}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_sieve_limit_gives_the_listed_sum(n in 3..=1000u64, x in 1..3_000_000u64, slack in 1..20_000u64) {
        let field = Field::numbered(n);
        let limit = x.min(x.isqrt() + slack);
        let sums = sums_from_prime_counts(field, &[x], limit, &Control::default()).unwrap();
        prop_assert_eq!(sums[0], listed_sums(field, x)[x as usize]);
    }
}

#[test]
fn the_29_fields_match_the_reference_at_every_decade_to_1e12() {
    let reference = reference("sums.json");
    let points: Vec<u64> = (3..=12).map(|e| 10u64.pow(e)).collect();
    let fields: Vec<_> =
        catalogue::fields().iter().filter(|f| f.every_ideal_is_principal()).collect();
    assert_eq!(fields.len(), 29);
    for field in fields {
        let counter = Counter::new(field, Counts::Colourings);
        for Sum { x, value } in counter.sums(&points, &Control::default(), &mut |_| {}).unwrap() {
            assert_eq!(reference["sums"][field.n().to_string()][x.to_string()], value, "{field:?}");
        }
    }
}

#[test]
fn prime_counts_and_the_hyperbola_agree_at_1e13() {
    let (field, control, x) = (Field::numbered(3), Control::default(), 10u64.pow(13) - 7);
    let limit = sieve_limit(field, &[x], &control).unwrap();
    let sums = sums_from_prime_counts(field, &[x], limit, &control).unwrap();
    assert_eq!(sums, [hyperbola::sum(field, x)]);
}

#[test]
fn both_methods_count_the_lattice_points_in_a_circle_of_radius_1e7() {
    // OEIS A068785.
    const POINTS: u64 = 314_159_265_350_589;
    let (field, control, x) = (Field::numbered(4), Control::default(), 10u64.pow(14));
    assert_eq!(4 * Counter::new(field, Counts::Ideals).sum(x, &control).unwrap() + 1, POINTS);
    let limit = sieve_limit(field, &[x], &control).unwrap();
    assert_eq!(4 * sums_from_prime_counts(field, &[x], limit, &control).unwrap()[0] + 1, POINTS);
}

#[test]
fn sums_at_1e13_and_1e14_differ_by_the_terms_between_them() {
    let control = Control::default();
    for (n, x) in [(5, 10u64.pow(13)), (8, 10u64.pow(13)), (12, 10u64.pow(14)), (84, 10u64.pow(14))]
    {
        let (counter, before) = (Counter::new(Field::numbered(n), Counts::Ideals), x - 300_000);
        let terms = counter.window(before + 1, x, &control).unwrap();
        // Different sieve limits, so that a fault in the leaves does not cancel.
        let limit = sieve_limit(counter.field, &[x], &control).unwrap() / 2;
        let below = sums_from_prime_counts(counter.field, &[before], limit, &control).unwrap()[0];
        let between: u64 = terms.iter().map(|term| term.count).sum();
        assert_eq!(counter.sum(x, &control), Ok(below + between), "n = {n}");
    }
}

#[test]
fn a_cancelled_sum_gives_no_value_and_leaves_none_behind() {
    let counter = Counter::new(Field::numbered(36), Counts::Ideals);
    let x = 10u64.pow(11) + 1;
    for stop in [0.1, 0.5, 0.84] {
        let control = Control::default();
        let handle = control.clone();
        let control = control.observed(move |done| {
            if done > stop {
                handle.cancel();
            }
        });
        assert_eq!(counter.sum(x, &control), Err(Error::Cancelled));
        assert!(!counter.field.ideal_sums.lock().unwrap().contains_key(&x));
    }
}
