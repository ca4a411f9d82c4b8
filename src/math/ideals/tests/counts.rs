//! The counts past degree 32 against reference values, and their limits.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use serde_json::json;

use super::large_fields;
use crate::math::ideals::{ClassGroup, Colourings};
use crate::math::series::basic_indices;
use crate::math::{Control, Counter, Counts, Error, Field, arith, catalogue, limits};
use crate::testing::{pairs, reference, refusal};

fn counter(n: u64) -> Counter {
    Counter::colourings(Field::numbered(n))
}

fn count(n: u64, k: u64) -> u64 {
    counter(n).term(k, &Control::default()).unwrap().count
}

#[test]
fn the_catalogue_has_96_fields_and_the_others_say_why_not() {
    let all = catalogue::up_to(1000);
    assert_eq!((all.len(), &all[..42]), (96, &catalogue::fields()[..]));

    assert!(catalogue::up_to(1).is_empty() && catalogue::up_to(u32::MAX).len() == 96);
    let explicit = (1..=1000).filter(|&n| n % 4 != 2 && Field::numbered(n).offers_colourings());
    assert_eq!(explicit.count(), 97);
    assert!(refusal(Field::numbered(136).check_colourings()).contains("h⁺ = 1"));
    assert!(
        refusal(Field::numbered(79).check_colourings()).contains("φ(n) = 78, past the limit of 72")
    );
    let by_default = |n| Counter::by_default(Field::numbered(n)).counts();
    assert_eq!([120, 37].map(by_default), [Counts::Colourings, Counts::Ideals]);
    assert_eq!([252, 136].map(|n| counter(n).counts()), [Counts::Colourings, Counts::Ideals]);
}

#[test]
fn class_groups_and_counts_match_the_reference() {
    let (reference, control) = (reference("classes.json"), Control::default());
    assert_eq!(reference.as_object().unwrap().len(), large_fields().len());
    large_fields().into_par_iter().for_each(|field| {
        let (n, expected) = (field.n().into(), &reference[field.n().to_string()]);
        assert_eq!(expected["class_group"], json!(ClassGroup::of(field, &control).unwrap().orders));
        if let Some(expected) = expected.get("terms") {
            let terms = counter(n).window(1, 30_000, &control).unwrap();
            assert_eq!(expected, &pairs(&terms), "{field:?}");
        }
        for pair in expected["far"].as_array().into_iter().flatten() {
            assert_eq!(pair[1], count(n, pair[0].as_u64().unwrap()), "{field:?}, {pair}");
        }
    });
}

/// OEIS A356467, and for n = 53 `bnfisprincipal` at every split prime up to it.
#[test]
fn the_least_split_primes_with_a_colouring() {
    for (n, least) in [(37, 32_783), (41, 101_107), (43, 178_021), (47, 549_149), (53, 2_965_351)] {
        assert_eq!(arith::primes_in_class(1, n).find(|&p| count(n, p) > 0), Some(least));
    }
}

/// From `colourings` in `tests/data/classes.gp`. The k have ramified primes, primes of residue
/// degree above 1 and norms near the limit.
#[test]
fn counts_match_bnfisprincipal() {
    let cases: &[(u64, &[[u64; 2]])] = &[
        (37, &[[15469627, 0], [875086203120575473, 936]]),
        (57, &[[6517, 12], [26011, 0], [123823, 12], [51600126013556047, 540]]),
        (63, &[[21952, 0], [11237023, 36], [3854298889, 54], [106526405396295487, 2052]]),
        (55, &[[34375, 0], [77353515625, 60], [386728515625, 60], [28347302230298041, 800]]),
        (100, &[[12005, 0], [570025, 20], [14540582713901, 200]]),
        (132, &[[31236921, 0], [265070961, 40], [15652175176089, 60], [346380959503552689, 60]]),
        (69, &[[391317723, 22], [9289765827, 0], [69320760676281, 22], [254132268965700889, 242]]),
        (92, &[[4524032, 22], [38438912, 0], [9265217536, 22], [32553684734401609, 110]]),
    ];
    for &(n, pairs) in cases {
        for &[k, expected] in pairs {
            assert_eq!(count(n, k), expected, "n = {n}, k = {k}");
        }
    }
}

#[test]
fn what_is_past_a_limit_is_refused_before_any_work() {
    let cancelled = Control::default();
    cancelled.cancel();
    let (sparse, large) = (counter(37), arith::primes_in_class(100_000_012, 37).next().unwrap());
    for k in [large, 149 * large] {
        assert!(refusal(sparse.check_term(k)).contains(&format!("norm {large}, past the limit")));
        assert_eq!(refusal(sparse.term(k, &cancelled)), refusal(sparse.check_term(k)));
        assert!(refusal(Colourings::new(sparse.field, k, &cancelled)).contains("10^8"));
    }
    assert!(refusal(sparse.check_term(53u64.pow(9))).contains("norm 53^9"));
    assert!(refusal(sparse.check_term(0)).contains("at least 1"));
    assert!(refusal(sparse.window(1, 10_000_001, &cancelled)).contains("10^7"));
    assert!(refusal(sparse.sum(10_000_001, &cancelled)).contains("10^7"));
    assert_eq!(counter(23).countability().series_limit(), limits::K);
}

#[test]
fn a_class_that_is_not_needed_is_no_obstacle() {
    let large = arith::primes_in_class(100_000_012, 37).next().unwrap();
    assert_eq!(count(37, 2 * large), 0);
    // Primes ≡ −1 lie under 18 ideals, each its own mirror image.
    let real = arith::primes_in_class(999_000_000 / 37 * 37 - 1, 37).next().unwrap();
    assert_eq!([count(37, real * real), count(37, 1 << 36)], [18, 1]);
}

/// Products of the smallest norms have the most ideals, and these fields have the most classes.
#[test]
fn the_norms_with_the_most_ideals_fit_in_memory() {
    fn extend(counter: Counter, k: u64, indices: &[u64]) {
        assert_eq!(counter.check_term(k), Ok(()), "{counter:?}, k = {k}");
        for (i, &index) in indices.iter().enumerate().filter(|(_, q)| **q <= limits::K.max / k) {
            extend(counter, k * index, &indices[i..]);
        }
    }
    for n in [73, 128, 71] {
        extend(counter(n), 1, &basic_indices(Field::numbered(n), 8)[1..]);
    }
}

#[test]
fn a_search_stops_at_the_first_report_after_it_is_cancelled() {
    let (handle, reports) = (Control::default(), Arc::new(AtomicUsize::new(0)));
    let (cancel, seen) = (handle.clone(), reports.clone());
    let control = handle.observed(move |_| {
        if seen.fetch_add(1, Ordering::Relaxed) == 2 {
            cancel.cancel();
        }
    });
    assert_eq!(counter(73).first_terms(99, &control), Err(Error::Cancelled));
    assert_eq!(reports.load(Ordering::Relaxed), 3);
}

/// A list enumerates all the primes, where a count leaves out those that are known to be principal.
#[test]
#[ignore = "part of the full sweep"]
fn every_field_is_summed_to_a_million_and_listed_up_to_the_limit() {
    let (control, limit) = (Control::default(), limits::K_SERIES.max);
    large_fields().into_par_iter().for_each(|field| {
        let counter = Counter::colourings(field);
        let terms = counter.window(1, 1_000_000, &control).unwrap();
        assert_eq!(counter.sum(1_000_000, &control), Ok(terms.iter().map(|term| term.count).sum()));
        for term in
            terms.into_iter().chain(counter.window(limit - 99_999, limit, &control).unwrap())
        {
            assert_eq!(Colourings::new(field, term.k, &control).unwrap().count(), term.count);
        }
    });
}
