//! What is known of each file, kept for thousands of them and renewed in the background.

mod census;
mod faults;
mod finding;
mod link;
mod open;
mod page;
mod pages;
mod scanner;

pub use census::{Census, LinkClass, Outcome, Standing, Tally};
pub use faults::Faults;
pub use finding::{Certainty, Finding};
pub use link::{NameKey, OutgoingLink};
pub use open::{OpenDocument, OpenDocuments};
pub use page::Page;
pub use pages::Index;
pub use scanner::{Freshness, Progress, ScanError, Scanner};
