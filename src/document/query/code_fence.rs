//! Finds the fences of a block of code.

use std::ops::Range;

use crate::document::node::{Block, Node};
use crate::document::prefix::without_prefix;
use crate::document::store::Document;

pub struct CodeFence {
    /// The opening fence, with all of its info string.
    pub opening: Range<usize>,
    pub info: Range<usize>,
    pub language: Range<usize>,
    pub closing: Option<Range<usize>>,
}

impl Document {
    /// Whether a text would open a block of code, if it were a row.
    pub fn is_code_fence(&self, text: &str) -> bool {
        self.parse_alike(text).blocks(..).next().is_some_and(|block| block.is_fenced)
    }

    /// The fences of a block of code. Indented code has none.
    pub fn code_fence(&self, block: &Node<Block>) -> Option<CodeFence> {
        let (at, rows) = (self.position(block.range.start), self.rows_of(&block.range));
        let opening =
            self.row(at.row).trim_ascii_end().get(at.column..).filter(|_| block.is_fenced)?;
        let mark = opening.chars().next()?;
        let info = opening.trim_start_matches(mark);
        let run = &opening[..opening.len() - info.len()];
        let name = info.trim_start_matches([' ', '\t', '{', '.']);
        let (end, last) = (block.range.start + opening.len(), self.row(rows.end - 1).trim_end());
        let closing = Some(without_prefix(last)).filter(|it| {
            rows.len() > 1 && it.starts_with(run) && it.trim_start_matches(mark).is_empty()
        });
        let last_end = self.row_start(rows.end - 1) + last.len();
        Some(CodeFence {
            opening: block.range.start..end,
            info: end - info.trim_start().len()..end,
            language: end - name.len()
                ..end - name.len() + name.find([' ', '\t', ',', '{', '}']).unwrap_or(name.len()),
            closing: closing.map(|it| last_end - it.len()..last_end),
        })
    }
}
