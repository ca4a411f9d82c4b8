//! The part of the plane to tile, and the limits on it.

use std::f64::consts::PI;
use std::ops::RangeInclusive;

use num_complex::Complex64;

use crate::math::{Error, Field, Result, limits};

/// A disc in the plane, measured in edge lengths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Disc {
    pub centre: (i32, i32),
    pub radius: u32,
}

impl Disc {
    pub fn centre(self) -> Complex64 {
        Complex64::new(self.centre.0.into(), self.centre.1.into())
    }

    pub(super) fn contains(self, point: Complex64) -> bool {
        (point - self.centre()).norm_sqr() <= (f64::from(self.radius) + 1e-9).powi(2)
    }

    pub(super) fn check(self, field: &Field) -> Result<()> {
        let (largest, reach) = (largest_radius(field), limits::PICTURE_CENTRE);
        if !(1..=largest).contains(&self.radius) {
            return Err(Error::Input(format!(
                "a picture holds at most 200,000 points; for n = {}, choose a radius from 1 to {largest}",
                field.n()
            )));
        }
        if [self.centre.0, self.centre.1].iter().any(|c| !(-reach..=reach).contains(c)) {
            return Err(Error::Input(format!(
                "the centre is past the limit; keep X and Y from -{reach} to {reach}"
            )));
        }
        Ok(())
    }
}

/// The largest radius that keeps a picture within the limit on points.
pub fn largest_radius(field: &Field) -> u32 {
    let directions = f64::from(field.symmetry() / 2);
    // Rhombi of angle θ have frequency ∝ sin θ and area sin θ; there is one vertex to a rhombus.
    let sines = || (1..field.symmetry() / 2).map(|j| (PI * f64::from(j) / directions).sin());
    let density = sines().sum::<f64>().max(1.0) / sines().map(|s| s * s).sum::<f64>().max(1.0);
    (f64::from(limits::PICTURE_POINTS) / (PI * density)).sqrt() as u32 - 1
}

/// A range that takes in the whole numbers within `reach` of `middle`.
pub fn span(middle: f64, reach: f64) -> RangeInclusive<i64> {
    (middle - reach).floor() as i64..=(middle + reach).ceil() as i64
}
