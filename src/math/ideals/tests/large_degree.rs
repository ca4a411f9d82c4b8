//! Lists and generators past degree 32. A generator is an exact proof that its ideal is principal,
//! and an element whose ideal is not listed would be a proof of a miscount. So these tests check
//! the symbols in both directions, by a method that shares nothing with them.

use rayon::prelude::*;

use super::{checked_list, large_fields, some_powers};
use crate::math::ideals::Ring;

use crate::math::ideals::{Colourings, Element, colour_count, locate};
use crate::math::{Control, Counter, Error, Field, arith, limits, series};

/// Sums of three or four roots of unity, whose norms are often within the limits.
fn sparse_elements(field: &Field) -> impl Iterator<Item = Element> {
    let (ring, mut random) = (Ring::of(field).unwrap(), arith::powers_mod(48_271, (1 << 31) - 1));
    (0..20_000).map(move |i| {
        let mut coefficients = vec![0; ring.n];
        for number in random.by_ref().take(3 + i % 2) {
            coefficients[number as usize / 2 % ring.n] += if number % 2 == 0 { 1 } else { -1 };
        }
        ring.reduce(&coefficients)
    })
}

/// Looks for `count` elements within the limits in their lists, and returns how many it tried.
fn locate_elements(field: &'static Field, count: usize) -> usize {
    let counter = Counter::colourings(field);
    let is_wanted = |k| k > 1 && counter.check_term(k).is_ok();
    let elements = sparse_elements(field).filter(|q| colour_count(field, q).is_ok_and(is_wanted));
    let assert_listed = |q: &Element| {
        assert_eq!(locate(field, q, &Control::default()).map(drop), Ok(()), "{field:?}, {q:?}");
    };
    elements.take(count).inspect(assert_listed).count()
}

#[test]
fn the_ideals_of_elements_are_listed() {
    large_fields().into_par_iter().for_each(|field| {
        assert_eq!(locate_elements(field, 4), 4, "{field:?}");
    });
}

#[test]
#[ignore = "part of the full sweep"]
fn the_ideals_of_many_elements_are_listed() {
    large_fields().into_par_iter().for_each(|field| {
        assert_eq!(locate_elements(field, 100), 100, "{field:?}");
    });
}

#[test]
fn lists_have_generators_up_to_degree_48() {
    for (n, k, count) in
        [(37, 32_783, 36), (55, 3641, 40), (63, 343, 2), (47, 549_149, 46), (65, 625, 3)]
    {
        assert_eq!(checked_list(Field::numbered(n), k, u64::MAX), count);
    }
}

#[test]
fn a_colouring_needs_no_generator_and_takes_only_a_true_one() {
    let (field, control) = (Field::numbered(252), Control::default());
    let ring = Ring::of(field).unwrap();
    let located =
        |q: Element| Some((colour_count(field, &q).ok()?, locate(field, &q, &control).ok()?, q));
    let (k, place, element) = sparse_elements(field).filter_map(located).find(|q| q.0 > 1).unwrap();
    let entries = Colourings::new(field, k, &control).unwrap().entries(place..place + 1, &control);
    let mut colouring = entries.unwrap().remove(0);
    colouring.generator = None;
    let one = colouring.colour(ring.power(0));
    assert_eq!(colouring.rotated(one), colouring.colour(ring.power(1)));
    let multiple = ring.checked_add(&element, &element).unwrap();
    for wrong in [ring.integer(1), ring.integer(0), multiple, vec![1]] {
        assert!(matches!(colouring.clone().or_generator(&wrong), Err(Error::Failed(_))));
    }
    assert_eq!(colouring.or_generator(&element).unwrap().generator, Some(element));
}

/// Whether the colouring in the middle of the list for k has a generator; `None` for no colouring.
fn has_generator(field: &'static Field, k: u64) -> Option<bool> {
    let control = Control::default();
    Counter::colourings(field).check_term(k).ok()?;
    let list = Colourings::new(field, limits::K_EXPLICIT.check(k).ok()?, &control).unwrap();
    let entries = list.entries(list.count() / 2..list.count() / 2 + 1, &control);
    let entry = entries.unwrap_or_else(|error| panic!("{field:?}, k = {k}: {error}")).pop()?;
    Some(entry.generator.is_some())
}

#[test]
#[ignore = "part of the full sweep"]
fn prime_powers_and_products_have_generators_up_to_degree_48() {
    large_fields().into_par_iter().filter(|field| field.degree() <= 48).for_each(|field| {
        let indices =
            arith::primes_up_to(20).into_iter().filter_map(|p| field.splitting(p).basic_index(p));
        for index in indices.chain(series::basic_indices(field, 4)) {
            for k in some_powers(index) {
                assert_ne!(has_generator(field, k), Some(false));
            }
        }
        let smooth = |k: &u64| arith::factor(*k).iter().all(|&(p, _)| p < 1_000_000);
        let norms =
            (999_000_000_000 / u64::from(field.n())..).map(|i| i * u64::from(field.n()) + 1);
        assert!(
            norms.filter(smooth).filter_map(|k| has_generator(field, k)).take(3).all(|has| has)
        );
    });
}

#[test]
#[ignore = "part of the full sweep"]
fn a_ramified_prime_times_a_split_one_has_a_generator() {
    large_fields().into_par_iter().filter(|field| field.degree() <= 48).for_each(|field| {
        for prime in field.ramified.iter().filter(|prime| prime.splitting.prime_count > 1) {
            let Some(index) = prime.splitting.basic_index(prime.p) else { continue };
            let split = arith::primes_in_class(1, field.n().into()).take_while(|&p| p < 1_000_000);
            let norms = split.map_while(|p| p.checked_mul(index));
            let outcomes: Vec<_> = norms.filter_map(|k| has_generator(field, k)).take(3).collect();
            assert_eq!(outcomes, [true; 3], "{field:?}, {index}");
        }
    });
}
