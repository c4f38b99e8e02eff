//! A row that is being read, from which the markers of its containers are taken one by one.

use std::ops::Range;

use crate::text::row_end;

#[derive(Clone, Copy)]
pub struct Row<'a> {
    /// What is left of the row, without white space at either end.
    pub content: &'a str,
    /// The offset of `content`.
    pub start: usize,
    /// The offset of the next row.
    pub next: usize,
    /// The screen column of `content`.
    pub column: usize,
    /// How many columns of white space before `content` no container has taken.
    pub indent: usize,
}

impl<'a> Row<'a> {
    /// The rest of the row from `start` on.
    pub fn at(text: &'a str, start: usize) -> Self {
        let end = row_end(text, start);
        let content = text[start..end].trim_ascii_end();
        Self { content, start, next: end + 1, column: 0, indent: 0 }.after(0)
    }

    /// The row after a marker of `length` bytes.
    pub fn after(self, length: usize) -> Self {
        let (mut at, mut column) = (length, self.column + length);
        loop {
            match self.content.as_bytes().get(at) {
                Some(b' ') => column += 1,
                Some(b'\t') => column = (column / 4 + 1) * 4,
                _ => break,
            }
            at += 1;
        }
        let indent = column - self.column - length;
        Self { content: &self.content[at..], start: self.start + at, column, indent, ..self }
    }

    /// The row with up to `columns` of its indentation taken.
    pub fn dedented(self, columns: usize) -> Self {
        Self { indent: self.indent.saturating_sub(columns), ..self }
    }

    pub fn is_blank(&self) -> bool {
        self.content.is_empty()
    }

    pub fn end(&self) -> usize {
        self.start + self.content.len()
    }

    pub fn range(&self) -> Range<usize> {
        self.start..self.end()
    }

    /// How many times the row starts with `mark`.
    pub fn run_of(&self, mark: u8) -> usize {
        self.content.bytes().take_while(|&byte| byte == mark).count()
    }

    /// Whether the row ends, or goes on with white space, after `length` bytes.
    pub fn has_space_after(&self, length: usize) -> bool {
        matches!(self.content.as_bytes().get(length), None | Some(b' ' | b'\t'))
    }
}
