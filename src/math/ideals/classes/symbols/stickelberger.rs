//! A generator of a power of P/P̄, as a product of character sums (Stickelberger's theorem).
//!
//! Let χ be the r-th power residue symbol mod P, where r is the p-free part of n, and let σ_t be
//! ξ ↦ ξ^t. If P has degree f and ramification e, the exponent of P in σ_t of the Gauss sum
//! g(χ^−a) is e·Σ_{i<f} {a·t·p^i/r}. For p dividing n these sums lie in the field. For the other
//! p the Jacobi sums J(χ^−a, χ^−b) do, and generate Π_t σ_t⁻¹(P)^({at/n} + {bt/n} − {(a+b)t/n}),
//! whatever P is.
//!
//! So one linear system gives x with (Π (σS/σS̄)^x) = (P/P̄)^(ℓ^v), the product being over the sums
//! S and the automorphisms σ. It is solved mod ℓ^M with M > 2v, so needs no long integers: by
//! Hensel's lemma an exact ℓ-adic solution agrees with x mod ℓ^(M−v), and only x mod ℓ^v is used.
//! Time: φ³/8 steps for each sum.

use num_complex::Complex64;

use super::local::PrimePower;
use crate::math::characters::{Character, Parity};
use crate::math::ideals::primes;
use crate::math::{Error, Field, Result, RootOfUnity, arith};

/// The character sums that are used for one kind of prime.
pub enum Family {
    /// J(χ^−a, χ^−b) for these (a, b), for every unramified prime.
    Jacobi(Vec<(usize, usize)>),
    /// g(χ^−a) for these a, for the primes above one p that divides n.
    Gauss { p: u64, powers: Vec<usize> },
}

/// (σ_t(S)/σ_t(S̄))^exponent, for the sum S at a place in its family.
pub struct Power {
    pub sum: usize,
    pub t: usize,
    pub exponent: u64,
}

/// A product that generates (P/P̄)^(ℓ^depth).
pub struct Product {
    pub depth: u32,
    pub powers: Vec<Power>,
}

impl Family {
    /// The Jacobi sums, then the Gauss sums of each ramified p that needs a class.
    pub fn all(field: &Field) -> Vec<Self> {
        let ramified = field.ramified.iter().filter(|at| !primes::is_self_conjugate(field, at.p));
        let gauss = ramified.map(|prime| Self::Gauss {
            p: prime.p,
            powers: proper_divisors(prime.cofactor as usize).collect(),
        });
        [Self::Jacobi(jacobi_pairs(field))].into_iter().chain(gauss).collect()
    }

    /// The product with the least depth for the prime ℓ.
    pub fn product(&self, field: &Field, l: u64) -> Result<Product> {
        let (n, ring) = (field.n() as usize, PrimePower::largest(l));
        let (valuations, wanted) = self.valuations(field);
        // Complex conjugation only changes signs, so half of the automorphisms are enough.
        let half = || field.group.residues().map(|t| t as usize).take_while(|t| 2 * t < n);
        let unknowns: Vec<_> =
            (0..valuations.len()).flat_map(|sum| half().map(move |t| (sum, t))).collect();
        let equation = |u: usize| {
            let entries = unknowns.iter().map(|&(sum, t)| valuations[sum][t * u % n]);
            entries.chain([wanted[u]]).map(|entry| ring.residue(entry)).collect()
        };
        let solution = ring.solve(&half().map(equation).collect::<Vec<_>>());
        let Some((depth, x)) = solution.filter(|(depth, _)| 2 * depth < ring.exponent) else {
            let failure = format!("the character sums of n = {n} give no power of a prime ideal");
            return Err(Error::Failed(failure));
        };
        let power = |((sum, t), x)| Power { sum, t, exponent: x % l.pow(depth) };
        let powers = unknowns.into_iter().zip(x).map(power).filter(|power| power.exponent > 0);
        Ok(Product { depth, powers: powers.collect() })
    }

    /// For each sum S and each unit t mod n, the exponent of P in σ_t(S/S̄); and the same for P/P̄.
    fn valuations(&self, field: &Field) -> (Vec<Vec<i64>>, Vec<i64>) {
        let n = field.n() as usize;
        let of_quotient = |fixes_prime: &dyn Fn(usize) -> bool| {
            (0..n).map(|t| i64::from(fixes_prime(t)) - i64::from(fixes_prime(n - t))).collect()
        };
        match self {
            Self::Jacobi(pairs) => {
                let of_sum = |&(a, b): &(usize, usize)| {
                    (0..n).map(|t| if a * t % n + b * t % n > n { 1 } else { -1 }).collect()
                };
                (pairs.iter().map(of_sum).collect(), of_quotient(&|t| t == 1))
            }
            Self::Gauss { p, powers } => {
                let (r, splitting) = (primes::cofactor(field, *p), field.splitting(*p));
                let frobenius = arith::powers_mod(p % r, r).take(splitting.residue_degree as usize);
                let (frobenius, r): (Vec<_>, _) =
                    (frobenius.map(|t| t as usize).collect(), r as usize);
                let exponent = |a: usize| {
                    let sum: i64 = frobenius.iter().map(|power| sawtooth(a * power, r)).sum();
                    i64::from(splitting.ramification) * sum / r as i64
                };
                let of_sum = |&a: &usize| (0..n).map(|t| exponent(a * t)).collect();
                let wanted = of_quotient(&|t| frobenius.contains(&(t % r)));
                (powers.iter().map(of_sum).collect(), wanted)
            }
        }
    }
}

/// n·({a/n} − {−a/n}), for an a that n does not divide.
fn sawtooth(a: usize, n: usize) -> i64 {
    2 * (a % n) as i64 - n as i64
}

fn proper_divisors(n: usize) -> impl Iterator<Item = usize> {
    (1..n).filter(move |&a| n.is_multiple_of(a))
}

/// A few pairs whose linear system can be solved: each odd character of the Galois group must
/// see one of them. They are chosen greedily and in floating point, as the solution is checked.
fn jacobi_pairs(field: &Field) -> Vec<(usize, usize)> {
    let n = field.n() as usize;
    let candidates = || {
        let pairs = proper_divisors(n).flat_map(|a| (1..n).map(move |b| (a, b)));
        pairs.filter(|&(a, b)| a + b != n)
    };
    let sees = |spectrum: &[Complex64], (a, b): (usize, usize)| {
        (spectrum[a] + spectrum[b] - spectrum[(a + b) % n]).norm_sqr() > 1e-6
    };
    let (mut unseen, mut pairs) = (odd_spectra(field), Vec::new());
    while !unseen.is_empty() {
        let missed = |&pair: &_| unseen.iter().filter(|spectrum| !sees(spectrum, pair)).count();
        let best = candidates().min_by_key(missed).filter(|pair| missed(pair) < unseen.len());
        let Some(best) = best else { break };
        unseen.retain(|spectrum| !sees(spectrum, best));
        pairs.push(best);
    }
    pairs
}

/// For each odd character ψ, the sums Σ_t ψ(t)·sawtooth(a·t) for all a below n.
fn odd_spectra(field: &Field) -> Vec<Vec<Complex64>> {
    let (group, n) = (&field.group, field.n() as usize);
    let roots: Vec<_> =
        (0..group.exponent()).map(|j| RootOfUnity::new(j, group.exponent()).to_complex()).collect();
    let odd = field.characters().iter().filter(|chi| chi.parity() == Parity::Odd);
    let spectrum = |chi: &Character| {
        let half = group.residues().take(group.elements.len() / 2);
        let values: Vec<_> =
            half.filter_map(|t| Some((t, roots[chi.phase(t)? as usize]))).collect();
        let sum = |a| values.iter().map(|&(t, z)| z * sawtooth(a * t as usize, n) as f64).sum();
        (0..n).map(sum).collect()
    };
    odd.map(spectrum).collect()
}
