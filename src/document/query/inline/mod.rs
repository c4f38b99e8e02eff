//! Questions about running text.

mod citation;
mod damage;
mod footnote;
mod label;
mod markup;
mod parts;
mod texts;

pub use damage::{Damage, Intent};
pub use footnote::FootnoteUse;
pub use label::{LabelPlace, LabelRole};
pub use markup::{Literal, Tag};
pub use parts::Parts;
