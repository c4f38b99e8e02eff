//! Finds the blocks of a text, and the places at which a later parse may start.
//!
//! The method is that of the CommonMark specification, with cmark-gfm's choices where that is
//! silent. It is our own because pulldown-cmark has no hooks for what sites add.
//!
//! Nothing found here depends on which labels are defined, so a piece of a document can be
//! scanned alone. Links and titles do depend on that, and are parsed when asked for.

mod ahead;
mod definition;
mod divs;
mod embedded;
mod html_block;
mod jsx;
mod paragraph;
mod row;
mod scanner;
mod site_start;
mod start;
mod tree;

pub use scanner::scan;
pub use tree::Scan;
