//! Folds by section, and the line that stands for a closed one.

mod count;
mod text;

use std::ops::Range;

pub use text::{Context, text};

use crate::document::{Document, is_empty_row};
use crate::options::{Hook, Line, choice, options};
use count::Objects;

options! {
    pub struct Options {
        enabled: bool = false, at "folds.enabled";
        /// Whether the line of a closed fold is mtoc's
        text: bool = true, at "folds.text";
        icons: Icons = "plain", at "folds.icons";
        objects: Objects = true, at "folds.objects";
        lines: bool = true, at "folds.lines";
        percentage: bool = true, at "folds.percentage";
        words: bool = true, at "folds.words";
        title: Hook = (), at "folds.title";
        left_edge: Line = "", at "folds.fill.left_edge";
        right_edge: Line = "", at "folds.fill.right_edge";
        left_inside: Line = " ", at "folds.fill.left_inside";
        right_inside: Line = " ", at "folds.fill.right_inside";
        middle: Line = "·", at "folds.fill.middle";
        item_separator: Line = " · ", at "folds.fill.item_separator";
        section_separator: Line = " │ ", at "folds.fill.section_separator";
    }
}

choice! {
    pub enum Icons {
        Plain = "plain",
        Emoji = "emoji",
        Nerdfont = "nerdfont",
    }
}

/// The level of the section that a row is in, and whether it starts on that row.
pub fn level(document: &Document, row: usize) -> (u8, bool) {
    level_since(document, row, (0, 0))
}

/// The same, given the level just above an earlier row. Asking row by row then takes no search.
pub fn level_since(document: &Document, row: usize, (from, level): (usize, u8)) -> (u8, bool) {
    let heading = document.headings(document.span(from..row + 1)).rfind(|heading| !heading.nested);
    heading.map_or((level, false), |it| (it.level, it.range.start >= document.row_start(row)))
}

/// The rows of the sections that hold `row`, from the inside out, without their last blank rows.
pub fn sections(document: &Document, row: usize) -> Vec<Range<usize>> {
    let mut sections = Vec::new();
    let mut level = u8::MAX;
    for heading in
        document.headings(..document.row_start(row + 1)).rev().filter(|heading| !heading.nested)
    {
        if heading.level < level {
            level = heading.level;
            let next = document
                .headings(heading.range.end..)
                .find(|next| !next.nested && next.level <= level);
            let rows = document.row_at(heading.range.start)
                ..next.map_or(document.row_count(), |next| document.row_at(next.range.start));
            sections.push(
                rows.start
                    ..rows
                        .clone()
                        .rfind(|&row| !is_empty_row(document.row(row)))
                        .map_or(rows.end, |row| row + 1),
            );
        }
    }
    sections
}
