//! An axis, and round numbers along it.

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub name: String,
    low: f64,
    high: f64,
    smallest_step: f64,
    /// Whether the marks along it are few enough to be told apart.
    pub sparse: bool,
}

impl Axis {
    pub fn new(name: &str, low: f64, high: f64, smallest_step: f64) -> Self {
        Self {
            name: name.into(),
            low,
            high: high.max(low + smallest_step),
            smallest_step,
            sparse: false,
        }
    }

    /// Whether it measures a difference, which needs a tick on each side of zero.
    pub fn is_signed(&self) -> bool {
        self.smallest_step < 1.0
    }

    /// The position, from 0 to 1, and the label of at most about `most` ticks. Their step is 1, 2
    /// or 5 times a power of ten.
    pub fn ticks(&self, most: usize) -> Vec<(f64, String)> {
        let rough = ((self.high - self.low) / most.max(1) as f64).max(self.smallest_step);
        let unit = 10f64.powf(rough.log10().floor());
        let step =
            unit * [1.0, 2.0, 5.0].into_iter().find(|m| m * unit >= rough * 0.999).unwrap_or(10.0);
        let ticks = (self.low / step).ceil() as i64..=(self.high / step + 1e-9).floor() as i64;
        let values = ticks.map(|i| i as f64 * step);
        values.map(|value| (self.position(value), self.label(value, step))).collect()
    }

    pub fn position(&self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }

    fn label(&self, value: f64, step: f64) -> String {
        match self.high.max(-self.low) {
            _ if value == 0.0 => "0".into(),
            1e5.. => format!("{value:e}"),
            _ if step < 1.0 => format!("{value:.1}"),
            _ => format!("{value:.0}"),
        }
    }
}
