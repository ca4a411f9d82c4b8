//! Every generator of an ideal finds that ideal's place.

use proptest::prelude::*;

use super::{generator, list, norm, point};

use crate::math::ideals::{Element, Ring, colour_count, locate};
use crate::math::series::{Direction, Search};
use crate::math::{Control, Counter, Error, Field, limits};
use crate::testing::{any_field, refusal, seeded};

/// A product of −ξ and of those of the chosen numbers 1 − ξ^j and 1 + ξ^j that are units.
fn unit(ring: &Ring, choices: &[usize]) -> Element {
    let one = ring.integer(1);
    let numbers = choices.iter().flat_map(|&j| {
        [ring.checked_sub(&one, ring.power(j)), ring.checked_add(&one, ring.power(j))]
    });
    let units = numbers.flatten().filter(|number| ring.norm_up_to(number, 1) == Some(1));
    let start = ring.checked_sub(&ring.integer(0), ring.power(1)).unwrap();
    units.fold(start, |product, unit| ring.checked_mul(&product, &unit).unwrap())
}

fn assert_found(field: &'static Field, k: u64, most: u64, choices: &[usize]) {
    let ring = Ring::of(field).unwrap();
    let unit = unit(ring, choices);
    for colouring in list(field, k, most) {
        let associate = ring.checked_mul(generator(&colouring), &unit).unwrap();
        let found =
            (colour_count(field, &associate), locate(field, &associate, &Control::default()));
        assert_eq!(found, (Ok(k), Ok(colouring.place)), "{field:?}");
    }
}

#[test]
fn every_small_colouring_and_high_prime_powers_are_found() {
    for field in [1, 3, 4, 5, 8, 12].map(Field::numbered) {
        for k in (1..400).chain([10u64.pow(12), 1 << 36, 11u64.pow(8), 65u64.pow(6)]) {
            assert_found(field, k, 200, &[1, 2, k as usize % 7]);
        }
    }
    assert_found(Field::numbered(23), 47 * 47, 99, &[1, 5]);
    assert_found(Field::numbered(31), 1024, 99, &[2, 3]);
}

#[test]
fn zero_and_large_norms_are_refused() {
    let refusal = |n, q: &[i64]| refusal(locate(Field::numbered(n), q, &Control::default()));
    assert!(refusal(5, &[0; 4]).contains("zero") && refusal(1, &[0]).contains("zero"));
    assert!(refusal(4, &[1_000_000, 1]).contains("norm is past the limit of 10^12"));
    assert!(
        refusal(1, &[i64::MIN]).contains("norm") && refusal(5, &[i64::MIN; 4]).contains("norm")
    );
    assert!(refusal(5, &[1]).contains("4 coefficients"));
    assert!(refusal(997, &[1]).contains("φ(n) = 996"));
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn listed_generators_times_units_find_their_places(
        field in any_field(),
        near in 0..20_000u64,
        choices in prop::collection::vec(1..120usize, 0..8),
    ) {
        let counter = Counter::colourings(field);
        let k = Search::new(&[counter], near, Direction::Above, 1).finished(&Control::default()).unwrap().nearest().unwrap();
        assert_found(field, k, 64, &choices);
    }

    #[test]
    fn any_element_finds_a_colouring_whose_ideal_it_generates(
        (field, element) in any_field().prop_flat_map(|field| (Just(field), point(field))),
    ) {
        let (control, norm) = (Control::default(), norm(Ring::of(field).unwrap(), &element));
        match u64::try_from(norm).ok().filter(|&k| limits::K_EXPLICIT.check(k).is_ok()) {
            Some(norm) => {
                let (k, place) = (colour_count(field, &element).unwrap(), locate(field, &element, &control).unwrap());
                let colourings = super::Colourings::new(field, k, &control).unwrap();
                let colouring = colourings.entries(place..place + 1, &control).unwrap().remove(0);
                prop_assert_eq!((k, colouring.colour(&element)), (norm, 0));
            }
            None => prop_assert!(matches!(locate(field, &element, &control), Err(Error::Input(_)))),
        }
    }
}
