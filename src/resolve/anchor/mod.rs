//! The anchors that sites give to headings.

mod assign;
mod html4;
mod numbering;
mod scheme;
mod slug;
mod text;

pub use assign::{Anchor, Error, MAX_HEADINGS, Subject, assign, of_document, of_others, of_text};
pub use scheme::{Lowercase, Replacements, Scheme};
