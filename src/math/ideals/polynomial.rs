//! Cyclotomic polynomials, and polynomials mod a prime. Coefficients run from the constant term.

use crate::math::arith::{self, inverse_mod, mul_mod, sub_mul_mod};

/// Φ_n = Π_{d | n} (x^d − 1)^μ(n/d).
pub fn cyclotomic(n: u32) -> Vec<i64> {
    let mut factors = vec![(n as usize, true)];
    for (p, _) in arith::factor(n.into()) {
        factors
            .extend(factors.clone().into_iter().map(|(d, multiply)| (d / p as usize, !multiply)));
    }
    // As a power series in the factors 1 − x^d, which gives ±Φ_n.
    let degree = arith::totient(n) as usize;
    let mut series = vec![0; degree + 1];
    series[0] = 1;
    for (d, multiply) in factors {
        match multiply {
            true => (d..=degree).rev().for_each(|i| series[i] -= series[i - d]),
            false => (d..=degree).for_each(|i| series[i] += series[i - d]),
        }
    }
    series.iter().map(|c| c * series[degree]).collect()
}

/// The ring of polynomials mod the prime p. Results have no leading zeros, so 0 is empty.
#[derive(Clone, Copy)]
pub struct PolynomialsMod(pub u64);

impl PolynomialsMod {
    /// f mod a monic g.
    pub fn remainder(self, mut f: Vec<u64>, g: &[u64]) -> Vec<u64> {
        while f.len() >= g.len() {
            let (start, leading) = (f.len() - g.len(), f[f.len() - 1]);
            for (c, &d) in f[start..].iter_mut().zip(g) {
                *c = sub_mul_mod(*c, leading, d, self.0);
            }
            f.pop();
        }
        while f.pop_if(|c| *c == 0).is_some() {}
        f
    }

    /// The monic greatest common divisor of f and a monic g.
    pub fn gcd(self, f: Vec<u64>, g: &[u64]) -> Vec<u64> {
        let remainder = self.remainder(f, g);
        let Some(&leading) = remainder.last() else { return g.to_vec() };
        let scale = inverse_mod(leading, self.0);
        let monic: Vec<u64> = remainder.iter().map(|&c| mul_mod(c, scale, self.0)).collect();
        self.gcd(g.to_vec(), &monic)
    }

    /// a·b mod a monic g.
    pub fn product(self, a: &[u64], b: &[u64], g: &[u64]) -> Vec<u64> {
        let mut product = vec![0; a.len() + b.len()];
        for (i, &a) in a.iter().enumerate() {
            for (c, &b) in product[i..].iter_mut().zip(b) {
                *c = sub_mul_mod(*c, self.0 - a, b, self.0);
            }
        }
        self.remainder(product, g)
    }

    /// f^exponent mod a monic g.
    pub fn power(self, f: &[u64], exponent: u64, g: &[u64]) -> Vec<u64> {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(vec![1], |power, bit| {
            let square = self.product(&power, &power, g);
            if exponent >> bit & 1 == 1 { self.product(&square, f, g) } else { square }
        })
    }
}
