//! List items, in rows and columns.

use std::ops::{Range, RangeBounds};

use crate::document::node::BlockKind;
use crate::document::parse::{TaskBox, marker_length};
use crate::document::prefix::{is_empty_row, visual_width};
use crate::document::store::Document;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    /// Its rows, with its children and without the blank rows after it.
    pub rows: Range<usize>,
    pub depth: u16,
    /// The byte columns of the marker.
    pub marker: Range<usize>,
    pub number: Option<u32>,
    /// The bullet, or what follows the number. Items of one list share it.
    pub delimiter: char,
    /// The byte column of its text.
    pub text: usize,
    /// The screen column that a row must reach to belong to it.
    pub inner: usize,
}

impl Document {
    pub fn task_box(&self, item: &Item) -> Option<TaskBox<'_>> {
        TaskBox::starting(self.row(item.rows.start).get(item.text..)?)
    }

    pub fn items(&self, range: impl RangeBounds<usize>) -> impl Iterator<Item = Item> {
        self.blocks(range).filter(|block| block.kind == BlockKind::Item).filter_map(|block| {
            let (start, mut rows) = (self.position(block.range.start), self.rows_of(&block.range));
            rows.end = rows.clone().rfind(|&row| !is_empty_row(self.row(row)))? + 1;
            let line = self.row(start.row);
            let marker = start.column..start.column + marker_length(&line[start.column..])?;
            let text = line.len() - line[marker.end..].trim_start_matches([' ', '\t']).len();
            let (after, at_text) = (visual_width(&line[..marker.end]), visual_width(&line[..text]));
            Some(Item {
                rows,
                depth: block.depth,
                number: line[marker.start..marker.end - 1].parse().ok(),
                delimiter: char::from(line.as_bytes()[marker.end - 1]),
                marker,
                text,
                inner: if text == line.len() || at_text > after + 4 { after + 1 } else { at_text },
            })
        })
    }
}
