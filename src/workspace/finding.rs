//! What a check finds, and those findings that need only the document itself.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use unicase::UniCase;

use crate::document::{Document, LinkKind};
use crate::feature::toc::{self, Context, Occasion};
use crate::text::{Position, collapse_spaces};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub at: Position,
    /// In bytes, within the row.
    pub length: usize,
    pub kind: Kind,
    pub message: String,
    /// What to write there instead.
    pub fix: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    MissingFile,
    WrongCase,
    MissingAnchor,
    Undefined,
    Unused,
    Doubled,
    StaleToc,
}

impl Kind {
    /// Scripts rely on these.
    pub fn name(self) -> &'static str {
        match self {
            Self::MissingFile => "missing-file",
            Self::WrongCase => "wrong-case",
            Self::MissingAnchor => "missing-anchor",
            Self::Undefined => "undefined-label",
            Self::Unused => "unused-definition",
            Self::Doubled => "doubled-definition",
            Self::StaleToc => "stale-toc",
        }
    }
}

impl Finding {
    fn new(document: &Document, range: Range<usize>, kind: Kind, message: String) -> Self {
        let at = document.position(range.start);
        Self {
            at,
            length: range.len().min(document.row(at.row).len().saturating_sub(at.column)),
            kind,
            message,
            fix: None,
        }
    }
}

/// `is_known` says which labels need no definition.
pub(super) fn in_labels(document: &Document, is_known: impl Fn(&str) -> bool) -> Vec<Finding> {
    let undefined = document.undefined(..).filter(|it| !is_known(&it.label)).map(|it| {
        Finding::new(
            document,
            it.range.clone(),
            Kind::Undefined,
            format!("[{}] has no definition", collapse_spaces(&it.label)),
        )
    });
    let mut findings: Vec<_> = undefined.collect();
    let used: HashSet<_> = document
        .links(..)
        .filter_map(|link| match link.kind {
            LinkKind::Reference => Some((false, UniCase::new(&*link.item.label))),
            LinkKind::Footnote => Some((true, UniCase::new(&*link.item.text))),
            _ => None,
        })
        .collect();
    let mut first = HashMap::new();
    // `[//]: # (text)` and `[comment]: <> (text)` are how people write comments.
    let is_comment = |destination: &str| matches!(destination, "" | "#");
    for definition in document
        .definitions(..)
        .filter(|it| !it.target.as_ref().is_some_and(|it| is_comment(&it.destination)))
    {
        let label = (definition.target.is_none(), UniCase::new(&*definition.item.label));
        let name = format!("[{}{}]", if label.0 { "^" } else { "" }, label.1);
        let start = *first.entry(label).or_insert(definition.range.start);
        let (kind, message) = if start != definition.range.start {
            (
                Kind::Doubled,
                format!("{name} is already defined on line {}", document.row_at(start) + 1),
            )
        } else if !used.contains(&label) {
            (Kind::Unused, format!("{name} is never used"))
        } else {
            continue;
        };
        findings.push(Finding::new(document, definition.range.clone(), kind, message));
    }
    findings
}

/// Of the ToCs that a save would update. `None` if that takes a function which the host does not have.
pub(super) fn in_tocs(context: Context) -> Option<Vec<Finding>> {
    let document = context.document;
    let (edit, problems) = toc::update(context, Occasion::Save)
        .map_or_else(|error| (Default::default(), vec![error]), |it| (it.edit, it.problems));
    if problems.iter().any(|problem| matches!(problem, toc::Error::Function(_))) {
        return None;
    } else if edit.is_empty() && problems.is_empty() {
        return Some(Vec::new());
    }
    let tocs = toc::rows(context);
    let finding = |row: usize, message| {
        Finding::new(document, document.span(row..row + 1), Kind::StaleToc, message)
    };
    let top = tocs.first().map_or(0, |rows| rows.start);
    let toc_of = |offset| {
        tocs.iter()
            .find(|rows| rows.contains(&document.row_at(offset)))
            .map_or(top, |rows| rows.start)
    };
    let mut stale: Vec<_> =
        edit.changes().iter().map(|change| toc_of(change.range.start)).collect();
    stale.sort_unstable();
    stale.dedup();
    let stale = stale.into_iter().map(|row| finding(row, "the ToC is out of date".into()));
    Some(
        stale
            .chain(
                problems
                    .iter()
                    .map(|problem| finding(top, format!("the ToC cannot be updated: {problem}"))),
            )
            .collect(),
    )
}
