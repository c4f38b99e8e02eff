//! Parts a section from its document, with the definitions that it needs.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use unicase::UniCase;

use super::shift::shifted;
use super::{Layout, Rearranged, Refusal};
use crate::document::{Definition, Document, Link, LinkKind, Node};
use crate::feature::heading::renumber::counted_leads;
use crate::text::{Change, Edit, is_blank};

/// A section as a text of its own, and what it takes to remove it.
pub struct Extract<'d> {
    pub text: String,
    /// The indices of its headings among all of the document.
    pub headings: Range<usize>,
    /// The rows that it has there.
    pub rows: Range<usize>,
    document: &'d Document,
    /// Its own definitions that the rest of the document uses too.
    left_behind: String,
    /// The rows of the definitions elsewhere that nothing else uses.
    taken_along: BTreeSet<usize>,
}

/// Definitions by the offsets of their starts.
type Definitions<'d> = std::collections::BTreeMap<usize, Node<'d, Definition>>;

/// The section that has `row`, with levels that start from 1, and without numbers.
pub fn extract<'d>(layout: &Layout<'d>, row: usize) -> Result<Extract<'d>, Refusal> {
    let (document, own) = (layout.document, layout.at(row)?);
    layout.check_loose(own)?;
    let (rows, level) = (layout.content(own), layout.sections[own].heading.level);
    let span = document.span(rows.clone());
    let numbers = counted_leads(document).into_iter().filter(|it| span.contains(&it.range.start));
    let unnumbered = numbers.map(|lead| Edit::replace(lead.range, ""));
    let edit: Edit = unnumbered.chain([shifted(layout, own, 1 - i64::from(level))?]).collect();
    let body = edit.apply_to_part(span.start, &document.slice(span.clone()));

    let needed = used_by(document, document.links(span.clone()));
    let is_along = |offset: usize| {
        span.contains(&offset)
            || needed.range(..=offset).next_back().is_some_and(|(_, it)| it.range.contains(&offset))
    };
    let kept = used_by(document, document.links(..).filter(|link| !is_along(link.range.start)));
    let outside: Vec<_> = needed.values().filter(|it| !span.contains(&it.range.start)).collect();
    let mentions = document.stray_mentions(outside.iter().map(|it| &*it.item.label));
    let is_free = |it: &Node<Definition>| {
        !kept.contains_key(&it.range.start)
            && document.position(it.range.start).column == 0
            && (it.target.is_none() || mentions.of(&it.label).is_none_or(is_along))
    };
    let taken_along =
        outside.iter().filter(|it| is_free(it)).flat_map(|it| document.rows_of(&it.range));

    let first = document.headings(..span.start).count();
    Ok(Extract {
        text: [imports_for(document, &span), body, written(document, outside.iter().copied())]
            .concat(),
        headings: first..first + document.headings(span.clone()).count(),
        left_behind: written(document, kept.range(span.clone()).map(|(_, it)| it)),
        taken_along: taken_along.collect(),
        rows,
        document,
    })
}

impl Extract<'_> {
    /// The document with a paragraph of `link` in the place of the section.
    pub fn leaving(&self, link: &str) -> Rearranged {
        let Self { document, rows, headings, .. } = self;
        let blank_unless = |is_parted| if is_parted { "" } else { "\n" };
        let above = blank_unless(rows.start == 0 || is_blank(document.row(rows.start - 1)));
        let below = blank_unless(is_blank(document.row(rows.end)));
        let text = format!("{above}{link}\n{}{below}", self.left_behind);
        let replaced = Change { range: document.span(rows.clone()), text };
        let edit: Edit = self.removals().into_iter().chain([replaced]).collect();
        let places = (0..document.headings(..).count()).map(|index| match index < headings.end {
            true => (index < headings.start).then_some(index),
            false => Some(index - headings.len()),
        });
        Rearranged::new(document, document.edited(&edit), places.collect(), Vec::new())
    }

    /// A run of definitions that stood between blank rows takes those above with it.
    fn removals(&self) -> Vec<Change> {
        let is_empty = |row: usize| is_blank(self.document.row(row));
        let mut runs: Vec<Range<usize>> = Vec::new();
        for &row in &self.taken_along {
            match runs.last_mut() {
                Some(run) if (run.end..row).all(is_empty) => run.end = row + 1,
                _ => runs.push(row..row + 1),
            }
        }
        let removal = |run: Range<usize>| {
            let after_text = (0..run.start).rfind(|&row| !is_empty(row)).map_or(0, |row| row + 1);
            let start = if is_empty(run.end) { after_text } else { run.start };
            Change { range: self.document.span(start..run.end), text: String::new() }
        };
        runs.into_iter().map(removal).collect()
    }
}

/// The definitions of `links`, and those of the links in the footnotes among them.
fn used_by<'d>(
    document: &'d Document,
    links: impl Iterator<Item = Node<'d, Link>>,
) -> Definitions<'d> {
    let mut by_label = HashMap::new();
    for definition in document.definitions_by_rank() {
        let key = (definition.target.is_none(), UniCase::new(&*definition.item.label));
        by_label.entry(key).or_insert(definition);
    }
    let (mut pending, mut used): (Vec<_>, _) = (links.collect(), Definitions::new());
    while let Some(Node { item: link, .. }) = pending.pop() {
        let key = match link.kind {
            LinkKind::Reference => (false, UniCase::new(&*link.label)),
            LinkKind::Footnote => (true, UniCase::new(&*link.target.destination)),
            _ => continue,
        };
        if let Some(definition) = by_label.remove(&key) {
            pending.extend(document.links(definition.range.clone()));
            used.insert(definition.range.start, definition);
        }
    }
    used
}

/// The definitions as rows that can follow any text. Those of links stand together.
fn written<'a, 'd: 'a>(
    document: &Document,
    definitions: impl Iterator<Item = &'a Node<'d, Definition>>,
) -> String {
    let (mut text, mut is_after_link) = (String::new(), false);
    for definition in definitions {
        let is_link = definition.target.is_some();
        text.extend([
            if is_link && is_after_link { "" } else { "\n" },
            &document.slice(definition.range.clone()),
            "\n",
        ]);
        is_after_link = is_link;
    }
    text
}

/// The imports from outside `span` whose names it uses, and a blank row.
fn imports_for(document: &Document, span: &Range<usize>) -> String {
    let source = document.slice(span.clone());
    let is_used =
        |name: &String| ["<", "{"].iter().any(|lead| source.contains(&format!("{lead}{name}")));
    let imports = document.imports().into_iter();
    let wanted = imports
        .filter(|(statement, names)| names.iter().any(is_used) && !source.contains(statement));
    let text: String = wanted.map(|(statement, _)| statement + "\n").collect();
    if text.is_empty() { text } else { text + "\n" }
}
