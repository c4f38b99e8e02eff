//! The questions that take more than one file. Each is a method of [`Workspace`], and each finds
//! where a link leads by asking the resolver.

mod backlinks;
mod check;
mod complete;
mod error;
mod fix;
mod follow;
mod history;
mod mend;
mod moved;
mod preview;
mod relocate;
mod rename;
mod report;
mod view;

pub use backlinks::Backlink;
pub use check::Report;
pub use complete::{MAX_OFFERS, Offer, Symbol};
pub use error::Error;
pub use follow::Opening;
pub use history::{Author, History, Stranded};
pub use report::{changed_lines, describe_move, describe_outcome};
pub use view::{Spot, Workspace};
