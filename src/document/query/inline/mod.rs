//! Questions about running text.

mod citation;
mod footnote;
mod label;
mod markup;
mod texts;

pub use footnote::FootnoteUse;
pub use label::{LabelPlace, LabelRole};
pub use markup::{Literal, Tag};
