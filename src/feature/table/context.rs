//! What the actions on tables are given, and why they can refuse.

use std::fmt;

use crate::document::Document;
use crate::options::{Bounded, options};
use crate::text::Position;

/// A table with more cells is not made or changed: padding every row to its widest could fill the memory.
pub(super) const MAX_CELLS: usize = 1_000_000;
pub(super) const MAX_BYTES: usize = 16 << 20;

options! {
    pub struct Options {
        padding: Bounded<0, 8> = 1, at "tables.padding";
        separator_padding: Bounded<0, 8> = 1, at "tables.separator_padding";
        outer_pipes: bool = true, at "tables.outer_pipes";
        /// Whether the text of a cell stands as its column is aligned
        align: bool = true, at "tables.align";
        /// Whether a column may get narrower
        trim: bool = true, at "tables.trim";
        format_on_move: bool = true, at "tables.format_on_move";
        extend_rows: bool = false, at "tables.extend_rows";
        extend_columns: bool = false, at "tables.extend_columns";
    }
}

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub document: &'a Document,
    pub cursor: Position,
    pub options: &'a Options,
    /// How many screen cells a text takes that is not ASCII.
    pub width: &'a dyn Fn(&str) -> usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    NoTable,
    NotHere,
    AboveHeader,
    Last,
    Edge,
    NoFields,
    TooLarge,
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NoTable => f.write_str("no table under the cursor"),
            Self::NotHere => {
                f.write_str("a table cannot go into code, HTML, front matter or another table")
            }
            Self::AboveHeader => f.write_str("no row can go above the header"),
            Self::Last => f.write_str("that is all there is of the table"),
            Self::Edge => f.write_str("that is the edge of the table's body"),
            Self::NoFields => f.write_str("no lines with commas, semicolons or tabs here"),
            Self::TooLarge => write!(
                f,
                "the table is over the limit of {MAX_CELLS} cells or {} MB",
                MAX_BYTES >> 20
            ),
        }
    }
}
