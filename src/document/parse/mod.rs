//! Turns text into nodes: `block` finds the blocks, and `inline` what stands in their texts. The
//! other files each read one small piece of syntax.

pub mod attributes;
mod block;
pub mod cells;
pub mod code_spans;
pub mod front_matter;
pub mod inline;
mod link_tag;
mod marker;
mod spelling;
pub mod template;
pub mod title;

pub use block::{Scan, scan};
pub use inline::{Inlines, Labels, bare_names, bare_urls, find_inlines};
pub use link_tag::LinkTag;
pub use marker::{TaskBox, atx_content, is_bare_marker, marker_length};
pub use spelling::{read_destination, spell_destination};
