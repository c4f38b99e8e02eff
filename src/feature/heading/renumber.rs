//! Keeps section numbers in order when sections move, in whatever scheme the document has.

use std::collections::HashMap;

use super::number::{Lead, present_leads, spell};
use crate::document::{Document, Sections};
use crate::text::{Change, Edit};

/// The number of a section before the change.
struct Old {
    parts: Vec<u32>,
    is_dotted: bool,
    /// Whether it counted up with its siblings, as a date does not.
    is_counted: bool,
}

/// The numbered sections before the change. Each is known by its index among all headings.
#[derive(Default)]
struct Before {
    numbers: HashMap<usize, Old>,
    /// The first numbered child of each parent.
    first_child: HashMap<Option<usize>, usize>,
}

/// The edit that numbers `after` as `before` was. `places` has the new index of each heading.
pub(super) fn follow(before: &Document, after: &Document, places: &[Option<usize>]) -> Edit {
    let before = Before::of(before);
    if before.numbers.is_empty() {
        return Edit::default();
    }
    let sources: HashMap<_, _> =
        places.iter().enumerate().filter_map(|(old, new)| Some(((*new)?, old))).collect();
    let (sections, indices) = with_indices(after);
    let source_of = |section: usize| sources.get(&indices[section]).copied();
    let old_of = |section: usize| before.numbers.get(&source_of(section)?);

    let (mut numbers, mut changes) = (HashMap::<usize, Vec<u32>>::new(), Vec::new());
    for parent in [None].into_iter().chain((0..sections.len()).map(Some)) {
        let old_stem = parent.and_then(old_of).map(|old| &old.parts[..]);
        let new_stem = parent.and_then(|parent| numbers.get(&parent)).cloned().unwrap_or_default();
        let rebased = |parts: &[u32]| match parts.split_last() {
            Some((last, stem)) if Some(stem) == old_stem => [&new_stem[..], &[*last]].concat(),
            _ => parts.to_vec(),
        };
        let model =
            before.first_child.get(&parent.and_then(source_of)).map(|it| &before.numbers[it]);
        let mut next = model.map_or([&new_stem[..], &[1]].concat(), |model| rebased(&model.parts));
        for (child, old) in sections.children(parent).filter_map(|it| Some((it, old_of(it)?))) {
            let counts = old.is_counted && model.is_none_or(|model| model.is_counted);
            let parts = if counts { next.clone() } else { rebased(&old.parts) };
            next.last_mut().into_iter().for_each(|last| *last += u32::from(counts));
            if parts != old.parts {
                let heading = &sections[child].heading;
                let is_dotted = model.filter(|_| counts).unwrap_or(old).is_dotted;
                let text = spell(&parts, heading.form, is_dotted);
                changes.push(Change { range: Lead::of(after, heading).range, text });
            }
            numbers.insert(child, parts);
        }
    }
    changes.into_iter().collect()
}

/// The numbers that count sections. `404. Not found` has none.
pub(super) fn counted_leads(document: &Document) -> Vec<Lead> {
    let (before, (sections, indices)) = (Before::of(document), with_indices(document));
    let leads = present_leads(document, &sections).into_iter().zip(indices);
    let is_counted = |index| before.numbers.get(&index).is_some_and(|old| old.is_counted);
    leads.filter_map(|(lead, index)| is_counted(index).then_some(lead)).collect()
}

impl Before {
    fn of(document: &Document) -> Self {
        let (sections, indices) = with_indices(document);
        let (leads, mut before) = (present_leads(document, &sections), Self::default());
        for parent in [None].into_iter().chain((0..sections.len()).map(Some)) {
            let group: Vec<_> =
                sections.children(parent).filter(|&it| !leads[it].parts.is_empty()).collect();
            let Some(&first) = group.first() else { continue };
            let Some((&start, stem)) = leads[first].parts.split_last() else { continue };
            let is_counted = (group.len() > 1 || start == 1 || !stem.is_empty())
                && group
                    .iter()
                    .zip(start..)
                    .all(|(&it, last)| leads[it].parts == [stem, &[last]].concat());
            before.first_child.insert(parent.map(|parent| indices[parent]), indices[first]);
            before.numbers.extend(group.into_iter().map(|it| {
                (
                    indices[it],
                    Old { parts: leads[it].parts.clone(), is_dotted: leads[it].dotted, is_counted },
                )
            }));
        }
        before
    }
}

/// The sections, and for each the index of its heading among all.
fn with_indices(document: &Document) -> (Sections<'_>, Vec<usize>) {
    let indices = document.headings(..).enumerate().filter(|(_, heading)| !heading.nested);
    (document.sections(), indices.map(|(index, _)| index).collect())
}
