//! How a buffer is coloured and drawn.

pub mod highlight;
pub mod render;
