//! Why a text is not a cyclotomic integer, and what to do about it.

use crate::math::{Error, Modulus};
use crate::parse::number::quoted;

/// The most characters in a text. It and the next two limits bound the time and the stack used.
pub const LONGEST: usize = 2000;
pub const DEEPEST: usize = 32;
pub const LARGEST_EXPONENT: u32 = 10_000;

const EMPTY: &str = "the generator is empty; give one such as xi^2 - xi - 1";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    Empty,
    Long,
    Deep,
    Unknown(char),
    Comma,
    Fraction,
    /// A negative power of something that is not a unit.
    NoInverse,
    NoI,
    /// A root of unity whose order does not divide N.
    NoRoot,
    /// A subscript that is unreadable, or could be an exponent.
    Subscript,
    MissingTerm,
    MissingOperator,
    Brackets,
    /// An exponent that is not a whole number.
    Exponent,
    LargeExponent,
    StackedPowers,
    LargeCoefficient,
}

pub type Reading<T> = Result<T, Flaw>;

impl Flaw {
    pub fn refusal(self, text: &str, n: Modulus) -> Error {
        let problem = match self {
            Self::Empty => return Error::Input(EMPTY.into()),
            Self::Long => &format!("is too long; keep to {LONGEST} characters"),
            Self::Deep => &format!("is nested too deeply; keep to {DEEPEST} levels of brackets"),
            Self::Unknown(c) => &format!(
                "has {}, which is not understood; write a polynomial in xi, like xi^2 - xi - 1",
                quoted(&c.to_string())
            ),
            Self::Comma => "has a comma; give a single generator, without commas in its numbers",
            Self::Fraction => {
                "has a fraction; give whole coefficients and no division, with xi^-1 for 1/xi"
            }
            Self::NoInverse => {
                "is a fraction, as only a unit has a negative power here; make the exponent positive"
            }
            Self::NoI => &format!(
                "has i, which is not in the module for n = {n}; use xi, or an n that 4 divides"
            ),
            Self::NoRoot => &format!(
                "has a root of unity that is not in the module for n = {n}; give a subscript that divides {}",
                n.symmetry()
            ),
            Self::Subscript => &format!(
                "has a subscript that is not clear; write xi_{n} for exp(2*pi*i/{n}), and xi^2 for a power"
            ),
            Self::MissingTerm => {
                "lacks a term beside an operator or bracket; write it like xi^2 - xi - 1"
            }
            Self::MissingOperator => {
                "has a number with no operator before it; put +, -, * or ^ there"
            }
            Self::Brackets => "has a bracket without its partner; add or remove one",
            Self::Exponent => {
                "has an exponent that is not a whole number; write it like xi^2 or xi^-1"
            }
            Self::LargeExponent => &format!(
                "has an exponent past the limit of {LARGEST_EXPONENT}; choose a smaller one"
            ),
            Self::StackedPowers => "has an exponent on an exponent; use brackets, as in (xi^2)^3",
            Self::LargeCoefficient => {
                "is too large: a coefficient is past the limit of 2^63; choose a generator with a smaller norm or smaller exponents"
            }
        };
        Error::Input(format!("{} {problem}", quoted(text)))
    }
}
