//! Moves a section past its siblings.

use std::ops::Range;

use super::{Layout, Rearranged, Refusal};
use crate::document::Document;
use crate::text::{RowMove, is_blank};

/// Moves the section that has `row` down by so many places, or up for a negative number, as far as
/// there are siblings. What parts two sections stays between sections.
pub fn swap(layout: &Layout, row: usize, by: i64) -> Result<Rearranged, Refusal> {
    let (document, own) = (layout.document, layout.at(row)?);
    let passed = passed_siblings(layout, own, by);
    let (Some(&nearest), Some(&farthest)) = (passed.first(), passed.last()) else {
        return Err(if by < 0 { Refusal::IsFirst } else { Refusal::IsLast });
    };
    passed.iter().chain([&own]).try_for_each(|&index| layout.check_loose(index))?;

    let [own, nearest, farthest] = [own, nearest, farthest].map(|index| layout.content(index));
    let (first, gap, last) = match by < 0 {
        true => (farthest.start..nearest.end, nearest.end..own.start, own),
        false => (own.clone(), own.end..nearest.start, nearest.start..farthest.end),
    };
    let whole = first.start..last.end;
    let moves = moves_of(first.clone(), gap.clone(), last.clone());
    let parts = [0..whole.start, last, gap, first, whole.end..document.row_count()];
    let mut order: Vec<_> = document.headings(..).enumerate().collect();
    order.sort_by_cached_key(|(_, it)| RowMove::map_all(&moves, document.row_at(it.range.start)));
    let is_intact = |after: &Document| {
        let expected = order.iter().map(|(_, it)| (it.item, document.slice(it.range.clone())));
        after.headings(..).map(|it| (it.item, after.slice(it.range))).eq(expected)
            && after.blocks(..).count() == document.blocks(..).count()
            && after.definitions(..).count() == document.definitions(..).count()
    };
    let mut attempts =
        [false, true].into_iter().map(|is_parted| joined(document, &parts, is_parted));
    let after = attempts.find(is_intact).ok_or(Refusal::WouldBreak)?;
    if winners(document) != winners(&after) {
        return Err(Refusal::DoubledLabel);
    }

    let mut places = vec![None; order.len()];
    order.iter().enumerate().for_each(|(place, (index, _))| places[*index] = Some(place));
    Ok(Rearranged::new(document, after, places, moves))
}

/// The nearest is the first. Past one of another level, the two would no longer be siblings.
fn passed_siblings(Layout { sections, .. }: &Layout, own: usize, by: i64) -> Vec<usize> {
    let mut siblings: Vec<_> = sections.children(sections[own].parent).collect();
    if by < 0 {
        siblings.reverse();
    }
    let ahead = siblings.into_iter().skip_while(|&index| index != own).skip(1);
    let alike =
        ahead.take_while(|&index| sections[index].heading.level == sections[own].heading.level);
    alike.take(by.unsigned_abs() as usize).collect()
}

/// The moves that exchange `first` and `last` around `gap`. Only the shorter of the two is moved.
fn moves_of(first: Range<usize>, gap: Range<usize>, last: Range<usize>) -> Vec<RowMove> {
    let moves = match first.len() <= last.len() {
        true => [RowMove { rows: gap, to: last.end }, RowMove { rows: first, to: last.end }],
        false => [RowMove { rows: gap, to: first.start }, RowMove { rows: last, to: first.start }],
    };
    moves.into_iter().filter(|step| !step.rows.is_empty()).collect()
}

/// With `is_parted`, there is a blank row at each seam.
fn joined(document: &Document, parts: &[Range<usize>], is_parted: bool) -> Document {
    let (mut text, mut is_after_text) = (String::with_capacity(document.end()), false);
    for rows in parts.iter().filter(|rows| !rows.is_empty()) {
        if is_parted && is_after_text && !is_blank(document.row(rows.start)) {
            text += if text.ends_with("\r\n") { "\r\n" } else { "\n" };
        }
        text += &document.rows(rows.clone());
        is_after_text = !is_blank(document.row(rows.end - 1));
    }
    document.parse_alike(text)
}

/// The definitions that count, in the order of their labels.
fn winners(document: &Document) -> Vec<(String, String)> {
    let described = document.definitions_by_rank().map(|it| {
        let text = it
            .target
            .as_ref()
            .map_or_else(|| document.slice(it.range.clone()), |it| (*it.destination).into());
        (format!("{}{}", it.target.is_some(), it.label.to_lowercase()), text.into_owned())
    });
    let mut all: Vec<_> = described.collect();
    all.sort_by(|left, right| left.0.cmp(&right.0));
    all.dedup_by(|later, first| later.0 == first.0);
    all
}
