//! Adds, moves, numbers and ticks the items of lists.
//!
//! Each action changes a [`Draft`] of the list step by step, and the difference is its edit.

mod add;
mod draft;
mod nest;
mod number;
#[cfg(test)]
mod tests;
mod todo;

use std::fmt;

pub use add::{Side, add, carry_on, is_on_empty_item};
pub use nest::{indent, outdent};
pub use number::renumber;
pub use todo::toggle;

use crate::document::MAX_NESTING;
use crate::options::{Line, options};

options! {
    pub struct Options {
        /// What a to-do has between its brackets, in the order of toggling
        states: Vec<Line> = [" ", "x"], at "lists.states";
        not_started: Option<Line> = (), at "lists.not_started";
        in_progress: Option<Line> = (), at "lists.in_progress";
        complete: Option<Line> = (), at "lists.complete";
        update_parents: bool = true, at "lists.update_parents";
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    NoItem,
    NoSiblingAbove,
    NotNested,
    /// The new numbers would change how the list renders.
    WouldBreak,
    TooDeep,
    TooManyLists,
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::TooDeep => {
                return write!(f, "the list is nested over the limit of {MAX_NESTING} levels");
            }
            Self::TooManyLists => {
                return write!(f, "the range is over the limit of {MAX_NESTING} lists");
            }
            Self::NoItem => "no list item here",
            Self::NoSiblingAbove => "there is no item above to nest this one in",
            Self::NotNested => "the item is not nested",
            Self::WouldBreak => {
                "these numbers would break the list: right below text it must start at 1"
            }
        })
    }
}
