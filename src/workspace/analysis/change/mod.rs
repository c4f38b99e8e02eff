//! The changes that links must follow, in one file or in many. Each gives a `Plan`.

mod extract;
mod fix;
mod history;
mod id;
mod mend;
mod mention;
mod moved;
mod navigation;
mod relocate;
mod rename;
mod report;
mod undo;

pub use history::{Author, History, Stranded};
pub use report::{changed_lines, describe_move, describe_outcome};
