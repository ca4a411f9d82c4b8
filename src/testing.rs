//! Helpers shared by the unit tests.

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed};

use crate::math::{Error, Field, Result, catalogue, series::Term};

/// A file of right answers from `tests/data`.
pub fn reference(name: &str) -> serde_json::Value {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(name);
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

/// Terms as the reference files hold them: `[[k, count], …]`.
pub fn pairs(terms: &[Term]) -> serde_json::Value {
    terms.iter().map(|term| vec![term.k, term.count]).collect()
}

/// The message of an outcome that must be a refusal of the input.
#[track_caller]
pub fn refusal<T>(outcome: Result<T>) -> String {
    let Err(Error::Input(message)) = outcome else { panic!("{:?}", outcome.map(drop)) };
    message
}

/// One of the fields in which colourings are counted by default.
pub fn any_field() -> impl Strategy<Value = &'static Field> {
    proptest::sample::select(catalogue::fields())
}

/// Property tests that try the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        max_shrink_iters: 64,
        rng_seed: RngSeed::Fixed(29),
        failure_persistence: None,
        ..Config::default()
    }
}
