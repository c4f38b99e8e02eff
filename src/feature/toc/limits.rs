//! What the ToCs of one document may come to.

pub const MAX_TOCS: usize = 1000;
/// The bytes of all of them together.
pub const MAX_OUTPUT: usize = 16 << 20;
