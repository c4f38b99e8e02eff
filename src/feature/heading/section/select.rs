//! Sections as text objects.

use std::ops::Range;

use super::Layout;
use crate::text::is_blank;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// With the heading, and the blank rows that `ap` would take.
    Whole,
    /// The text below the heading, and the sections in it.
    Inner,
}

/// The rows of the section around `rows`, or of its `count`th ancestor. With `is_selected`, those are
/// a selection, which is to grow.
pub fn select(
    layout: &Layout,
    extent: Extent,
    rows: Range<usize>,
    is_selected: bool,
    count: usize,
) -> Option<Range<usize>> {
    let innermost = layout.at(rows.end - 1).ok()?;
    let outward = [innermost].into_iter().chain(layout.sections.ancestors(innermost));
    let adds_nothing = |object: &Range<usize>| {
        let holds_it = object.start <= rows.start && rows.end <= object.end;
        is_selected && (*object == rows || rows.len() > 1 && !holds_it)
    };
    let objects = outward.map(|index| rows_of(layout, index, extent)).skip_while(adds_nothing);
    objects.take(count).last()
}

fn rows_of(layout: &Layout, index: usize, extent: Extent) -> Range<usize> {
    let is_text = |row: &usize| !is_blank(layout.document.row(*row));
    let (outer, content) = (layout.outer(index), layout.content(index));
    match extent {
        Extent::Whole if outer.end == layout.document.row_count() && outer == content => {
            (0..outer.start).rfind(is_text).map_or(0, |row| row + 1)..outer.end
        }
        Extent::Whole => outer,
        Extent::Inner => {
            let mut below = layout.heading_rows(index).end..content.end;
            below.find(is_text).unwrap_or(content.end)..content.end
        }
    }
}
