//! The anchors of headings.

pub mod anchor;
