//! Questions about running text.

mod citation;
mod footnote;
mod markup;
mod texts;

pub use footnote::FootnoteUse;
pub use markup::{Literal, Tag};
