//! Turns text into nodes. pulldown-cmark does the most; these files find what it does not report.

pub mod attributes;
mod blocks;
mod definition;
mod depth;
mod destination;
mod extensions;
pub mod front_matter;
mod inlines;
mod labels;
mod marker;
mod spelling;
pub mod title;
mod undefined;
mod url;

pub use blocks::{Scan, scan};
pub use depth::{MAX_NESTING, shallow};
pub use extensions::EXTENSIONS;
pub use inlines::{Inlines, find_inlines};
pub use labels::Labels;
pub use marker::{TaskBox, is_bare_marker, marker_length};
pub use spelling::{read_destination, spell_destination};
pub use url::bare_urls;
