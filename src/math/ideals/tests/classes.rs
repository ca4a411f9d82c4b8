//! The class of a prime by each route: its own symbols, a lattice search, and the Galois action.

use rayon::prelude::*;

use super::{large_fields, selective_fields, split_primes_after};
use crate::math::ideals::classes::{check_norm, needs_class};
use crate::math::ideals::primes::{Orbit, PrimeIdeal};
use crate::math::ideals::short_vectors::{Search, Vector};
use crate::math::ideals::{Class, ClassGroup, Ring};
use crate::math::{Control, Field, arith, catalogue};

fn split_prime_after(field: &Field, start: u64) -> u64 {
    split_primes_after(field, start).next().unwrap()
}

/// For each residue degree above 1, the largest p with a norm in this range, if it needs a class.
fn primes_of_higher_degree(field: &Field, norms: std::ops::Range<u64>) -> Vec<u64> {
    let mut primes = arith::primes_up_to(norms.end.isqrt());
    let has_norm = |p| field.splitting(p).basic_index(p).is_some_and(|norm| norms.contains(&norm));
    let degree = |p: &u64| field.splitting(*p).residue_degree;
    primes.retain(|&p| degree(&p) > 1 && has_norm(p) && needs_class(field, p));
    primes.sort_by_key(|p| (degree(p), u64::MAX - p));
    primes.dedup_by_key(|p| degree(p));
    primes
}

#[test]
fn the_galois_action_on_classes_agrees_with_separate_reductions_up_to_1e18() {
    let control = Control::default();
    selective_fields().into_par_iter().for_each(|field| {
        let (group, n) = (ClassGroup::of(field, &control).unwrap(), u64::from(field.n()));
        let split = |start| split_prime_after(field, start);
        let quadratic =
            arith::primes_in_class(999_000_000u64.next_multiple_of(n) - 1, n).next().unwrap();
        for p in [split(100_000), split(10u64.pow(18) - 10u64.pow(6)), quadratic] {
            let orbit = Orbit::new(field, p);
            let class = |prime| group.class_by_lattice(prime, &control).unwrap();
            let separately = orbit.primes.iter().map(class).collect();
            assert_eq!(group.conjugate_classes(p, &orbit.conjugators, &control), Ok(separately));
        }
    });
}

/// The lattice search knows only the classes of the base, and its relations are exact.
fn assert_methods_agree(field: &Field, primes: impl IntoIterator<Item = u64>) {
    let control = Control::default();
    let group = ClassGroup::of(field, &control).unwrap();
    for prime in primes.into_iter().map(|p| PrimeIdeal::first(field, p)) {
        let by_lattice = group.class_by_lattice(&prime, &control).unwrap();
        assert_eq!(group.class_by_symbols(&prime, &control), Ok(by_lattice), "{prime:?}");
    }
}

#[test]
fn symbols_and_lattices_give_the_same_classes() {
    selective_fields().into_par_iter().for_each(|field| {
        let starts = (1..=40).map(|i| 10_000 + 2500 * i * i).chain([99_990_000]);
        assert_methods_agree(field, starts.map(|start| split_prime_after(field, start)));
        assert_methods_agree(field, primes_of_higher_degree(field, 10_000..100_000_000));
    });
}

#[test]
#[ignore = "part of the full sweep"]
fn symbols_and_lattices_give_the_same_classes_up_to_degree_44() {
    large_fields().into_par_iter().filter(|field| field.degree() <= 44).for_each(|field| {
        let starts = (1..=10).map(|i| 999_000 * i * i);
        assert_methods_agree(field, starts.map(|start| split_prime_after(field, start)));
        assert_methods_agree(field, primes_of_higher_degree(field, 10_000..100_000_000));
    });
}

/// Each conjugate has its own sums, and their product (p) or its e-th root is principal.
fn assert_conjugates_agree(field: &Field, p: u64) {
    let (control, orbit) = (Control::default(), Orbit::new(field, p));
    let group = ClassGroup::of(field, &control).unwrap();
    let classes = group.conjugate_classes(p, &orbit.conjugators, &control).unwrap();
    for (prime, &class) in orbit.primes.iter().zip(&classes) {
        assert_eq!(group.class_by_symbols(prime, &control), Ok(class), "{field:?}, {p}");
    }
    let product = classes.iter().fold(Class::PRINCIPAL, |a, &b| group.structure.multiply(a, b));
    assert_eq!(product, Class::PRINCIPAL, "{field:?}, {p}");
}

#[test]
fn the_galois_action_agrees_with_the_symbols_of_each_conjugate() {
    catalogue::up_to(72).into_par_iter().for_each(|field| {
        let small = |&p: &u64| field.splitting(p).basic_index(p).is_some_and(|norm| norm < 200_000);
        let ramified = field.ramified.iter().map(|prime| prime.p).filter(small);
        let split = [split_prime_after(field, 0), split_prime_after(field, 30_000)];
        for p in ramified.chain(split).chain(primes_of_higher_degree(field, 0..20_000)) {
            assert_conjugates_agree(field, p);
        }
    });
}

#[test]
#[ignore = "part of the full sweep"]
fn the_galois_action_agrees_with_the_symbols_up_to_the_largest_norm() {
    large_fields().into_par_iter().for_each(|field| {
        let ramified = field.ramified.iter().map(|prime| prime.p);
        let primes = ramified.chain(primes_of_higher_degree(field, 0..100_000_000));
        for p in primes.chain([split_prime_after(field, 99_900_000)]) {
            if check_norm(field, p).is_ok() {
                assert_conjugates_agree(field, p);
            }
        }
    });
}

/// The class of (α)/`prime`, if that is a product of primes within the limit above different p.
fn class_of_cofactor(field: &Field, prime: &PrimeIdeal, member: &Vector) -> Option<Class> {
    let (ring, control) = (Ring::of(field).unwrap(), Control::default());
    let cofactor = (member.norm / prime.norm() as f64).round() as u64;
    let factors = arith::factor(cofactor);
    let is_simple = |&(p, exponent): &(u64, u32)| {
        p != prime.p
            && exponent == field.splitting(p).residue_degree
            && check_norm(field, p).is_ok()
    };
    let norm = u128::from(cofactor) * u128::from(prime.norm());
    if !factors.iter().all(is_simple) || !ring.norms.verify(&member.element, norm) {
        return None;
    }
    let group = ClassGroup::of(field, &control).unwrap();
    let class_above = |&(p, _): &(u64, u32)| {
        let mut primes = Orbit::new(field, p).primes.into_iter();
        let factor = primes.find(|factor| factor.contains(&member.element)).unwrap();
        group.class_by_symbols(&factor, &control).unwrap()
    };
    let classes = factors.iter().map(class_above);
    Some(classes.fold(Class::PRINCIPAL, |a, b| group.structure.multiply(a, b)))
}

/// A short member of a prime gives an exact relation with other primes, in any degree. It ties the
/// symbols of Gauss sums, and those of larger residue fields, to the symbols of split primes.
#[test]
#[ignore = "part of the full sweep"]
fn the_classes_in_the_ideal_of_an_element_cancel() {
    large_fields().into_par_iter().for_each(|field| {
        let (ring, control) = (Ring::of(field).unwrap(), Control::default());
        let group = ClassGroup::of(field, &control).unwrap();
        let ramified =
            field.ramified.iter().map(|prime| prime.p).filter(|&p| needs_class(field, p));
        for p in ramified.chain(primes_of_higher_degree(field, 0..100_000_000)) {
            let prime = PrimeIdeal::first(field, p);
            let mut search = Search::new(ring, &prime.lattice(ring), &control).unwrap();
            let is_small = |norm: f64| norm < 1e13 * prime.norm() as f64;
            let mut rounds = std::iter::from_fn(|| search.round(is_small, &control).unwrap());
            let cofactor = rounds
                .find_map(|found| found.iter().find_map(|v| class_of_cofactor(field, &prime, v)));
            let inverse = group.structure.divide(Class::PRINCIPAL, cofactor.unwrap());
            assert_eq!(group.class_by_symbols(&prime, &control), Ok(inverse), "{field:?}, {p}");
        }
    });
}
