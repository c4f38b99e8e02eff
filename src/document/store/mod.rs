//! Keeps a parsed text in chunks, and brings it up to date after a change.

mod chunk;
mod debug;
mod document;
mod edited;
mod size;
mod splice;
mod stream;

pub use document::{Document, Nodes};
pub use size::{SizeLimit, TooDense};
pub use splice::Splice;
