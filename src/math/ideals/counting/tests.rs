//! The enumeration against a list of all ideals, in made-up class groups.

use proptest::prelude::*;

use super::*;
use crate::math::ideals::classes::Structure;
use crate::math::ideals::primes::Exponents;
use crate::testing::seeded;

/// Every way to share `size` among the primes, the higher power of the earlier prime first.
fn shares(primes: usize, size: u32) -> Vec<Exponents> {
    let with_first = |first| {
        shares(primes - 1, size - first).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    if primes == 1 { vec![vec![size]] } else { (0..=size).rev().flat_map(with_first).collect() }
}

fn all_ideals(blocks: &[Block]) -> Vec<Exponents> {
    blocks.iter().fold(vec![Vec::new()], |ideals, block| {
        let shares = shares(block.classes.len(), block.size);
        ideals
            .iter()
            .flat_map(|ideal| shares.iter().map(move |more| [&ideal[..], more].concat()))
            .collect()
    })
}

fn is_principal(group: Structure, blocks: &[Block], ideal: &[u32]) -> bool {
    let classes = blocks.iter().flat_map(|block| &block.classes);
    let factors = classes.zip(ideal).flat_map(|(&class, &e)| (0..e).map(move |_| class));
    factors.fold(Class::PRINCIPAL, |a, b| group.multiply(a, b)) == Class::PRINCIPAL
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn it_numbers_exactly_the_principal_ideals(
        orders in prop::sample::select(vec![&[][..], &[3], &[4, 2], &[6, 3, 3], &[101]]),
        numbers in prop::collection::vec((prop::collection::vec(0..999u32, 1..6), 1..4u32), 0..4),
        purpose in prop::sample::select(&[Purpose::Count, Purpose::List][..]),
    ) {
        let (group, control) = (Structure::new(orders).unwrap(), Control::default());
        let block = |(numbers, size): &(Vec<u32>, u32)| Block {
            classes: numbers.iter().map(|&number| group.numbered(number)).collect(),
            size: *size,
        };
        let blocks = || numbers.iter().map(block).collect::<Vec<_>>();
        let (list, blocks) = (Enumeration::new(group, blocks(), purpose, &control).unwrap(), blocks());
        let (principal, others): (Vec<_>, Vec<_>) =
            all_ideals(&blocks).into_iter().partition(|ideal| is_principal(group, &blocks, ideal));
        prop_assert_eq!(list.count, principal.len() as u64);
        for (place, ideal) in (0..).zip(principal).step_by(1 + list.count as usize / 50) {
            prop_assert_eq!(list.place(&ideal, &control), Ok(place));
            prop_assert_eq!(list.ideal(place, &control), Ok(ideal));
        }
        prop_assert!(list.ideal(list.count, &control).is_err() || blocks.is_empty());
        prop_assert!(others.iter().take(50).all(|ideal| list.place(ideal, &control).is_err()));
    }
}
