//! Says which rows fold together.

use std::ops::Range;

use crate::document::{Document, is_empty_row};

/// How many headings on each side are compared for a guess.
const NEAR: usize = 50;

/// The fold level of a row: that of the heading of its section, or 0 above the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Level {
    pub row: usize,
    pub depth: u8,
    /// Whether the section starts on this row.
    pub starts: bool,
}

pub fn level(document: &Document, row: usize) -> Level {
    level_since(document, row, Level::default())
}

/// The level of a row, given that of one at or above it. Asking row by row then takes no search.
pub fn level_since(document: &Document, row: usize, above: Level) -> Level {
    match document.section_headings(document.span(above.row..row + 1)).next_back() {
        Some(heading) => {
            let starts = heading.range.start >= document.row_start(row);
            Level { row, depth: heading.level, starts }
        }
        None => Level { row, depth: above.depth, starts: false },
    }
}

/// The level that starts on a row whose text is now `line`, by a `document` that is out of date: a
/// row is taken for a heading if one near it had its text.
pub fn guess_level(document: &Document, row: usize, line: &[u8]) -> Option<Level> {
    if !line.starts_with(b"#") {
        return None;
    }
    let offset = document.row_start(row);
    let above = document.section_headings(..offset).rev().take(NEAR);
    let mut near = above.chain(document.section_headings(offset..).take(NEAR));
    let same = near.find(|heading| {
        document.row(document.row_at(heading.range.start)).as_bytes() == line.trim_ascii_end()
    })?;
    Some(Level { row, depth: same.level, starts: true })
}

/// The rows of the sections that hold `row`, from the inside out. One with no text has its blank rows.
pub fn sections_around(document: &Document, row: usize) -> Vec<Range<usize>> {
    let sections = document.sections();
    let rows_of = |index| {
        let rows = sections.rows(document, index);
        let is_blank = |row: &usize| rows.len() == 1 && is_empty_row(document.row(*row));
        rows.start..rows.end + (rows.end..document.row_count()).take_while(is_blank).count()
    };
    sections.around_row(document, row).map(rows_of).collect()
}

/// The folds that would hide all the others: a row in the innermost of them, and how many they are.
pub fn outer_folds(document: &Document) -> Option<(usize, u8)> {
    let sections = document.sections();
    let mut parent = None;
    loop {
        let children: Vec<_> = sections.children(parent).collect();
        match children[..] {
            [only] if !sections.descendants(only).is_empty() => parent = Some(only),
            _ => {
                let highest =
                    children.iter().map(|&it| &sections[it].heading).min_by_key(|it| it.level)?;
                let is_alone = parent.is_none() && children.len() == 1;
                return Some((
                    document.row_at(highest.range.start),
                    highest.level - u8::from(!is_alone),
                ));
            }
        }
    }
}
