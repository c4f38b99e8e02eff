//! Adds, moves, numbers, sorts and ticks the items of lists, and carries on a quote.
//!
//! Each action changes a [`Draft`] of the list step by step, and the difference is its edit.

mod add;
mod draft;
mod enclosed;
mod enter;
mod kind;
mod nest;
mod number;
mod sort;
#[cfg(test)]
mod tests;
mod todo;

use std::fmt;

pub use add::{Side, add};
pub use enter::{carry_on, is_before_text};
pub use kind::{Kind, Wanted, change_type};
pub use nest::{indent, outdent};
pub use number::{keep_in_order, renumber};
pub use sort::sort;
pub use todo::{toggle, toggle_together};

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
        /// Whether numbers are kept in order after any edit
        renumber: bool = false, at "lists.renumber";
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    NoItem,
    /// Indented text below an item would join it, or leave it.
    WouldRegroup,
    NoSiblingAbove,
    NotNested,
    /// The new numbers would change how the list renders.
    WouldBreak,
    /// An item would run on into its new neighbour.
    WouldMerge,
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
            Self::WouldRegroup => "the indented text below would be read otherwise",
            Self::NoItem => "no list item here",
            Self::NoSiblingAbove => "there is no item above to nest this one in",
            Self::WouldMerge => "in this order, an item would run on into the next",
            Self::NotNested => "the item is not nested",
            Self::WouldBreak => {
                "these numbers would break the list: right below text it must start at 1"
            }
        })
    }
}
