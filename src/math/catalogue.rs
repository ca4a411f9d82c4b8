//! The planar fields in which colourings are counted and built, by degree and then by n, as in
//! the paper's tables.

use super::{Field, Modulus, field, limits};

/// Those in which colourings are counted unasked: all with φ(n) ≤ 32.
#[cfg(test)]
pub fn fields() -> Vec<&'static Field> {
    up_to(limits::DEFAULT_DEGREE)
}

/// Those with φ(n) ≤ `degree`.
pub fn up_to(degree: u32) -> Vec<&'static Field> {
    moduli(degree).into_iter().map(Field::of).collect()
}

/// The moduli of [`up_to`], without the cost of building their fields.
pub fn moduli(degree: u32) -> Vec<Modulus> {
    planar(degree).into_iter().filter(|&modulus| field::is_explicit(modulus)).collect()
}

/// The moduli with φ(n) ≤ `degree` that are left out, because h⁺ is not 1.
pub fn left_out(degree: u32) -> Vec<Modulus> {
    planar(degree).into_iter().filter(|&modulus| !field::is_explicit(modulus)).collect()
}

fn planar(degree: u32) -> Vec<Modulus> {
    let degrees = 2..=degree.min(limits::EXPLICIT_DEGREE);
    // φ(n) > n/5 for all n up to the limit.
    let mut moduli: Vec<_> = Modulus::up_to(5 * degrees.end())
        .filter(|modulus| degrees.contains(&modulus.degree()))
        .collect();
    moduli.sort_by_cached_key(|modulus| modulus.degree());
    moduli
}
