//! How an action was asked for.

use std::ops::Range;

use crate::options::Arguments;
use crate::text::Order;

#[derive(Clone, Default)]
pub struct Request {
    pub bang: bool,
    /// The count that was typed before an edit's key, which `.` repeats too. It is 0 for other actions.
    pub count: usize,
    pub rows: Option<Range<usize>>,
    /// The offsets of a Visual selection, or of what a motion went over. A block has a range for
    /// each row.
    pub selection: Vec<Range<usize>>,
    pub words: Vec<String>,
    pub arguments: Arguments,
}

impl Request {
    pub fn number(&self) -> Option<usize> {
        self.words.first()?.parse().ok().filter(|&number| number > 0)
    }

    /// The first word, which for an action that takes text is all of that.
    pub fn text(&self) -> Option<&str> {
        self.words.first().map(|word| &**word)
    }

    /// The rows of the range, or else the one row.
    pub fn rows_or(&self, row: usize) -> Range<usize> {
        self.rows.clone().unwrap_or(row..row + 1)
    }

    /// A bang reverses a sort.
    pub fn order(&self) -> Order {
        if self.bang { Order::Falling } else { Order::Rising }
    }

    /// What `on`, `off` or `toggle` makes of a switch. No word toggles it.
    pub fn switched(&self, was_on: bool) -> bool {
        match self.text() {
            Some("on") => true,
            Some("off") => false,
            _ => !was_on,
        }
    }
}
