//! Finds what is wrong with a document without a look at any other.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use unicase::UniCase;

use super::Finding;
use crate::document::{BlockKind, Definition, Document, LinkKind, is_empty_row};
use crate::feature::toc::{self, Occasion, Update};
use crate::resolve::project::Labels;
use crate::text::{Position, collapse_spaces};
use crate::workspace::files::{FileOptions, FindingKind};

#[derive(Default)]
pub struct Faults {
    pub findings: Vec<Finding>,
    /// The rows of the ToCs if those are stale, since their links then need no findings of their own.
    pub stale_rows: Vec<Range<usize>>,
    /// The rows of the ToCs that have GitHub's anchors on another site, since they name no style.
    pub unstyled_rows: Vec<Range<usize>>,
    /// The rows that a comment has taken out of the check.
    pub silenced_rows: Vec<Range<usize>>,
    /// The labels without a definition, where a plugin makes links of those.
    pub autorefs: Vec<(Position, Box<str>)>,
    /// Whether the ToCs were not checked, since that takes a function which the host does not have.
    pub is_partial: bool,
}

/// What a reference and its definition have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Label<'a> {
    is_footnote: bool,
    name: UniCase<&'a str>,
}

impl Faults {
    /// The ToCs that a save would update, or would fail to.
    pub fn in_tocs(context: toc::Context) -> Faults {
        let document = context.document;
        let Update { edit, problems, .. } =
            toc::update(context, Occasion::Save).unwrap_or_else(Update::failed);
        let is_partial = problems.iter().any(|problem| matches!(problem, toc::Error::Function(_)));
        if is_partial || (edit.is_empty() && problems.is_empty()) {
            return Faults { is_partial, ..Faults::default() };
        }
        let tocs = toc::rows(context);
        let first_toc = tocs.first().map_or(0, |rows| rows.start);
        let toc_around = |offset| {
            let around = tocs.iter().find(|rows| rows.contains(&document.row_at(offset)));
            around.map_or(first_toc, |rows| rows.start)
        };
        let mut stale: Vec<_> =
            edit.changes().iter().map(|change| toc_around(change.range.start)).collect();
        stale.sort_unstable();
        stale.dedup();
        let finding = |row: usize, message| {
            Finding::new(document, document.span(row..row + 1), FindingKind::StaleToc, message)
        };
        let stale = stale.into_iter().map(|row| finding(row, "the ToC is out of date".into()));
        let failed = problems
            .iter()
            .map(|why| finding(first_toc, format!("the ToC cannot be updated: {why}")));
        Faults {
            findings: stale.chain(failed).collect(),
            stale_rows: tocs,
            is_partial,
            ..Faults::default()
        }
    }

    /// Adds all that is not of a ToC.
    pub fn with_others(self, document: &Document, options: &FileOptions) -> Self {
        let mut faults = self;
        let rules = &options.project.rules;
        if rules.labels == Labels::Any {
            let undefined = document.undefined(..);
            faults.autorefs =
                undefined.map(|it| (document.position(it.range.start), it.label.clone())).collect();
        }
        faults.silenced_rows = silenced_rows(document);
        if options.project.site.has_urls() && options.scheme(document).site_style.is_some() {
            faults.unstyled_rows = toc::rows(options.for_tocs(document));
        }
        faults.findings.extend(document.unread(..).map(|text| {
            let message = "this block is over the limit of markup, so its links are not read";
            Finding::new(document, text.range, FindingKind::Unread, message.into())
        }));
        // Included or unread text may define a label, or use one.
        if !document.has_includes() && document.unread(..).next().is_none() {
            if !rules.appends_text {
                faults.findings.extend(undefined_labels(document, rules.labels));
            }
            // A file of nothing but definitions is there for other files.
            if document.blocks(..).any(|it| it.kind != BlockKind::Html) {
                faults.findings.extend(needless_definitions(document));
            }
        }
        faults
    }
}

/// The row of each `<!-- mtoc-ignore -->` that follows text, and the block or the list below each other.
fn silenced_rows(document: &Document) -> Vec<Range<usize>> {
    let comments = document
        .comments(..)
        .filter(|it| document.comment_text(it).split([':', ' ']).next() == Some("mtoc-ignore"));
    let rows = comments.map(|comment| {
        let own = document.rows_of(&comment.range);
        if !is_empty_row(&document.slice(document.row_start(own.start)..comment.range.start)) {
            return own;
        }
        let mut below = own.end..document.row_count();
        let first = below.find(|&row| !is_empty_row(document.row(row))).unwrap_or(own.end);
        let Some(block) = document.blocks(document.span(first..first + 1)).next() else {
            return own.start
                ..below
                    .find(|&row| is_empty_row(document.row(row)))
                    .unwrap_or(document.row_count());
        };
        let later = document.blocks(block.range.end..).take_while(|it| it.depth >= block.depth);
        let list = later
            .filter(|it| it.depth == block.depth)
            .take_while(|it| (it.kind, block.kind) == (BlockKind::Item, BlockKind::Item));
        own.start..document.rows_of(&list.last().unwrap_or(block).range).end
    });
    rows.collect()
}

/// A plugin may link `[text][name]` to an object or a heading.
fn undefined_labels(document: &Document, linked: Labels) -> impl Iterator<Item = Finding> {
    let is_linked = move |label: &str| match linked {
        Labels::None => false,
        Labels::Dotted => label.contains('.'),
        Labels::Any => !label.starts_with('^'),
    };
    let undefined = document.undefined(..).filter(move |it| !is_linked(&it.label));
    undefined.map(|reference| {
        let message = format!("[{}] has no definition", collapse_spaces(&reference.label));
        Finding::new(document, reference.range, FindingKind::Undefined, message)
    })
}

/// The definitions that are never used, or that an earlier one hides.
fn needless_definitions(document: &Document) -> Vec<Finding> {
    let uses = document.links(..).filter_map(|link| match link.kind {
        LinkKind::Reference => {
            Some(Label { is_footnote: false, name: UniCase::new(&link.item.label) })
        }
        LinkKind::Footnote => {
            Some(Label { is_footnote: true, name: UniCase::new(&link.item.text) })
        }
        _ => None,
    });
    let (used, mut first_starts) = (uses.collect::<HashSet<_>>(), HashMap::new());
    let findings = document.definitions(..).filter(|it| !is_comment(it)).filter_map(|definition| {
        let label = Label {
            is_footnote: definition.target.is_none(),
            name: UniCase::new(&definition.item.label),
        };
        let name = format!("[{}{}]", if label.is_footnote { "^" } else { "" }, label.name);
        let first = *first_starts.entry(label).or_insert(definition.range.start);
        let (kind, message) = if first != definition.range.start {
            (
                FindingKind::Doubled,
                format!("{name} is already defined on line {}", document.row_at(first) + 1),
            )
        } else if !used.contains(&label) {
            (FindingKind::Unused, format!("{name} is never used"))
        } else {
            return None;
        };
        Some(Finding::new(document, definition.range, kind, message))
    });
    findings.collect()
}

/// `[//]: # (text)` and `[comment]: <> (text)` are how people write comments.
fn is_comment(definition: &Definition) -> bool {
    definition.target.as_ref().is_some_and(|target| matches!(&*target.destination, "" | "#"))
}
