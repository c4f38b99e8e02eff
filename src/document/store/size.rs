//! The limit on the size of a text that is parsed.

use std::fmt;

use crate::options::{Bounded, Mismatch, Setting, Value};

/// A size in megabytes. The most that it can be keeps stored offsets within 32 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SizeLimit(usize);

impl SizeLimit {
    pub const DEFAULT: Self = Self(32);

    pub const fn bytes(self) -> usize {
        self.0 << 20
    }
}

impl Default for SizeLimit {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Setting for SizeLimit {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        Bounded::<1, 1024>::read(value).map(|megabytes| Self(megabytes.0))
    }
}

impl From<SizeLimit> for Value {
    fn from(limit: SizeLimit) -> Self {
        limit.0.into()
    }
}

impl fmt::Display for SizeLimit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "the limit of {} MB (max_size)", self.0)
    }
}
