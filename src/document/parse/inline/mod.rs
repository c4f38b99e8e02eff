//! Finds what stands in the texts of blocks. pulldown-cmark does the most; these files hand it the
//! texts, correct what it reads otherwise than the sites do, and find what it does not report.

mod destination;
mod finder;
mod labels;
mod misread;
mod reader;
mod sheet;
mod site_paths;
mod skim;
mod texts;
mod undefined;
mod url;

pub use finder::{Inlines, find_inlines, whole_range};
pub use labels::Labels;
pub use reader::Reader;
pub use texts::{is_over_limit, texts_of};
pub use url::{bare_names, bare_urls};
