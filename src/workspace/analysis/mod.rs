//! The questions that take more than one file. Each is a method of [`Workspace`], and each finds
//! where a link leads by asking the resolver.

mod backlinks;
mod change;
mod check;
mod complete;
mod error;
mod explain;
mod follow;
mod hosts;
mod preview;
mod standing;
mod view;

pub use backlinks::Backlink;
pub use change::{Author, History, Stranded, changed_lines, describe_move, describe_outcome};
pub use check::Report;
pub use complete::{MAX_OFFERS, Offer, Symbol};
pub use error::Error;
pub use follow::Opening;
pub use view::{Spot, Workspace};
