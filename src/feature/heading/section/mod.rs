//! Moves, shifts, selects and extracts sections, each with all that is below its heading.

mod extract;
mod layout;
mod select;
mod shift;
mod swap;
#[cfg(test)]
mod tests;

use std::fmt;

pub use extract::{Extract, extract};
pub use layout::Layout;
pub use select::{Extent, select};
pub use shift::shift;
pub use swap::swap;

use super::renumber;
use crate::document::Document;
use crate::text::RowMove;

/// A document after a change to its sections. Its links and its ToCs are yet to follow.
pub struct Rearranged {
    pub document: Document,
    /// For each heading, its index afterwards, or `None` if it has left.
    pub places: Vec<Option<usize>>,
    /// The moves that make most of the change.
    pub moves: Vec<RowMove>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    NoSection,
    InToc,
    IsFirst,
    IsLast,
    TooHigh,
    TooLow,
    /// A wrapper opens in the section on this row and closes outside, or the other way round.
    Wrapped {
        row: usize,
    },
    /// The text would be read otherwise afterwards.
    WouldBreak,
    /// Another definition of a label would count afterwards.
    DoubledLabel,
}

impl Rearranged {
    /// Gives the sections of `document` the numbers of their new places.
    fn new(
        before: &Document,
        document: Document,
        places: Vec<Option<usize>>,
        moves: Vec<RowMove>,
    ) -> Self {
        let numbers = renumber::follow(before, &document, &places);
        let document = if numbers.is_empty() { document } else { document.edited(&numbers) };
        Self { document, places, moves }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::NoSection => "no section here",
            Self::InToc => "this heading is a part of the ToC",
            Self::IsFirst => "this is the first section of its level here",
            Self::IsLast => "this is the last section of its level here",
            Self::TooHigh => "there is no level above 1; nothing was changed",
            Self::TooLow => "a heading would be below level 6; nothing was changed",
            Self::Wrapped { row } => {
                return write!(
                    f,
                    "line {}: a tag or a ::: reaches out of this section; nothing was changed",
                    row + 1
                );
            }
            Self::WouldBreak => {
                "a block that is not closed would take in other text; nothing was changed"
            }
            Self::DoubledLabel => {
                "a label is defined twice, and the other would count; nothing was changed"
            }
        })
    }
}
