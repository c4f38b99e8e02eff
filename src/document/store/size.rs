//! The limits on the size of a text that is parsed, and on the memory that it may take.

use std::fmt;

use super::Document;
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

/// A document may take this many times its size, or else [`MIN_WEIGHT_LIMIT`].
const WEIGHT_PER_BYTE: usize = 16;
const MIN_WEIGHT_LIMIT: usize = 128 << 20;

/// A document has so many links, definitions and headings that memory could run out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooDense;

impl Document {
    /// Whoever holds a document from outside asks this before any question about its links.
    pub fn check_density(&self) -> Result<(), TooDense> {
        let limit = MIN_WEIGHT_LIMIT.max(WEIGHT_PER_BYTE * self.end());
        if self.starts[self.chunks.len()].weight <= limit { Ok(()) } else { Err(TooDense) }
    }
}

impl fmt::Display for TooDense {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("the file is over the limit of links, definitions and headings for its size")
    }
}

impl std::error::Error for TooDense {}
