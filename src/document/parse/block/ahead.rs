//! Looks ahead for the end of something that is only text if it never ends.

use std::ops::Range;

use super::row::Row;
use crate::document::parse::code_spans;
use crate::document::prefix::{is_empty_row, prefix_length};
use crate::site::CommentForm;
use crate::text::row_end;

/// What a search has come to, as an offset in the text that it was given.
pub enum Search {
    /// The offset after the closer.
    Found(usize),
    /// How far it has read.
    GaveUp(usize),
}

pub struct Ahead<'a> {
    text: &'a str,
    /// How far a search has read in vain. A change up to there can turn an opener above it into a
    /// block, so no parse may start in between. Other searches from there get only their own row,
    /// which keeps the sum of them linear.
    pub unsettled_until: usize,
}

impl<'a> Ahead<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, unsettled_until: 0 }
    }

    /// Gives `search` the text from `from` on, and returns the offset of the end that it finds.
    pub fn find(&mut self, from: usize, search: impl FnOnce(&'a str) -> Search) -> Option<usize> {
        let is_unsettled = from < self.unsettled_until;
        let limit = if is_unsettled { row_end(self.text, from) } else { self.text.len() };
        match search(&self.text[from..limit]) {
            Search::Found(end) => Some(from + end),
            Search::GaveUp(read) => {
                let end_of_row = row_end(self.text, from + read) + 1;
                self.unsettled_until = self.unsettled_until.max(end_of_row);
                None
            }
        }
    }

    /// The end of the formula that `row` opens with `$$`, if that is on a later row, and ends it.
    /// No row of it is blank, or further left than `margin`.
    pub fn formula(&mut self, row: Row, margin: usize) -> Option<usize> {
        row.content.strip_prefix("$$").filter(|rest| !rest.contains("$$"))?;
        self.find(row.start, |text| {
            let mut start = row.next - row.start;
            for line in text.get(start..).unwrap_or_default().split('\n') {
                if is_empty_row(line) || prefix_length(line) < margin {
                    break;
                }
                if let Some((_, after)) = line.split_once("$$") {
                    let is_last = after.trim_ascii().chars().next().is_none_or(|c| c == '{');
                    let end = start + line.trim_ascii_end().len();
                    return if is_last { Search::Found(end) } else { Search::GaveUp(end) };
                }
                start += line.len() + 1;
            }
            Search::GaveUp(start.min(text.len()))
        })
    }

    /// The first comment of a site's own that fills `row`, or starts on it and ends on a later one.
    pub fn comment(&mut self, row: Row, form: CommentForm) -> Option<Range<usize>> {
        let (open, close) = form.markers();
        if !row.content.contains(open) {
            return None;
        }
        let mut passed = 0;
        for part in code_spans::outside(row.content) {
            while let Some(at) =
                row.content.get(passed.max(part.start)..part.end).and_then(|it| it.find(open))
            {
                let start = row.start + passed.max(part.start) + at;
                let end = self.find(start + open.len(), |text| closer(text, close))?;
                if end > row.end() || (start..end) == row.range() {
                    return Some(start..end);
                }
                passed = end - row.start;
            }
        }
        None
    }
}

impl Search {
    /// The outcome of a search through all of `text`.
    pub fn through(text: &str, end: Option<usize>) -> Self {
        end.map_or(Self::GaveUp(text.len()), Self::Found)
    }
}

fn closer(text: &str, marker: &str) -> Search {
    Search::through(text, text.find(marker).map(|at| at + marker.len()))
}
