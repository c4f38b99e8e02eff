//! A paragraph that is still open, and may yet turn out to be definitions, a heading or a table.

use std::ops::Range;

use super::definition;
use crate::document::node::{Definition, Stored};
use crate::document::parse::inline::is_over_limit;
use crate::site::Templates;

pub struct Paragraph {
    pub range: Range<usize>,
    /// Where the last row starts, and where the one before it ends.
    last_row: usize,
    end_above: Option<usize>,
    /// Its rows, as long as it may start with a definition.
    rows: Vec<Stored<()>>,
    /// How far `$$` have been counted, and how many there were.
    counted_until: usize,
    double_dollars: usize,
    /// Whether a row of dashes in it has not fitted the row above.
    pub has_failed_table: bool,
}

impl Paragraph {
    pub fn new(text: &str, row: Range<usize>) -> Self {
        let may_define = text[row.clone()].starts_with('[');
        Self {
            last_row: row.start,
            end_above: None,
            rows: may_define.then(|| Stored::new(row.clone(), ())).into_iter().collect(),
            counted_until: row.start,
            double_dollars: 0,
            has_failed_table: false,
            range: row,
        }
    }

    pub fn push(&mut self, row: Range<usize>) {
        (self.last_row, self.end_above) = (row.start, Some(self.range.end));
        self.range.end = row.end;
        if !self.rows.is_empty() {
            self.rows.push(Stored::new(row, ()));
        }
    }

    pub fn is_one_row(&self) -> bool {
        self.end_above.is_none()
    }

    pub fn last_row(&self) -> Range<usize> {
        self.last_row..self.range.end
    }

    /// The paragraph without its last row, fit only to be closed. `None` if it has no other.
    pub fn without_last_row(mut self) -> Option<Self> {
        self.range.end = self.end_above?;
        self.rows.pop();
        Some(self)
    }

    /// Whether a `$$` in it still waits for its partner.
    pub fn has_open_formula(&mut self, text: &str) -> bool {
        self.double_dollars += text[self.counted_until..self.range.end].matches("$$").count();
        self.counted_until = self.range.end;
        self.double_dollars % 2 == 1
    }

    /// Moves the definitions that it starts with into `found`, and returns what is left of it.
    pub fn take_definitions(
        self,
        text: &str,
        templates: &Templates,
        found: &mut Vec<Stored<Definition>>,
    ) -> Option<Range<usize>> {
        let source = &text[self.range.clone()];
        if self.rows.is_empty() || !source.contains("]:") || is_over_limit(source) {
            return Some(self.range);
        }
        let joined: String = self.rows.iter().flat_map(|row| [&text[row.range()], "\n"]).collect();
        let (mut rest, mut rows) = (&*joined, &*self.rows);
        while let Some((length, definition)) = definition::read(rest, templates) {
            let own;
            (own, rows) = rows.split_at(rest[..length].matches('\n').count() + 1);
            found.push(Stored::new(
                own[0].range().start..own[own.len() - 1].range().end,
                definition,
            ));
            rest = &rest[length + 1..];
        }
        Some(rows.first()?.range().start..self.range.end)
    }
}
