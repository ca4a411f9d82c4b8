//! An ideal class, by its number.

use crate::math::{Error, Result};

/// Numbered from 0 to h − 1. Every way to make one checks that the number fits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class(u32);

impl Class {
    pub const PRINCIPAL: Self = Self(0);

    pub(super) fn numbered(number: u64) -> Result<Self> {
        let too_many = |_| Error::Failed("the class group is too large to be numbered".into());
        u32::try_from(number).map(Self).map_err(too_many)
    }

    pub fn index(self) -> usize {
        const { assert!(usize::BITS >= u32::BITS) };
        self.0 as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_kept_whole_or_refused() {
        for number in [0, 255, 256, 65_536, 12_000_000, u32::MAX] {
            assert_eq!(Class::numbered(number.into()).map(Class::index), Ok(number as usize));
        }
        assert!(matches!(Class::numbered(1 << 32), Err(Error::Failed(_))));
    }
}
