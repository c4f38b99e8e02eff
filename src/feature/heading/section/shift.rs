//! Promotes and demotes a section with its descendants.

use super::{Layout, Rearranged, Refusal};
use crate::feature::heading::level::set_level;
use crate::text::Edit;

/// Adds `by` to the level of the section that has `row`, and of all within it.
pub fn shift(layout: &Layout, row: usize, by: i64) -> Result<Rearranged, Refusal> {
    let document = layout.document;
    let after = document.edited(&shifted(layout, layout.at(row)?, by)?);
    let count = document.headings(..).count();
    if after.headings(..).count() != count {
        return Err(Refusal::WouldBreak);
    }
    Ok(Rearranged::new(document, after, (0..count).map(Some).collect(), Vec::new()))
}

pub(super) fn shifted(layout: &Layout, own: usize, by: i64) -> Result<Edit, Refusal> {
    let mut changes = Vec::new();
    for section in &layout.sections[own..layout.sections[own].next] {
        match i64::from(section.heading.level) + by {
            _ if by == 0 => {}
            ..1 => return Err(Refusal::TooHigh),
            7.. => return Err(Refusal::TooLow),
            level => changes.extend(set_level(layout.document, &section.heading, level as usize)),
        }
    }
    Ok(changes.into_iter().collect())
}
