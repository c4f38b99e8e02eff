//! Questions about running text.

mod citation;
mod markup;
mod texts;

pub use markup::{Literal, Tag};
