//! What other files need to know of a document, small enough to keep for thousands of them.

use std::collections::HashMap;
use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::OnceLock;

use unicase::UniCase;

use super::finding::{self, Finding};
use crate::document::{Document, read_destination};
use crate::feature::link::{Place, row_of_line};
use crate::feature::toc::{self, Context};
use crate::resolve::anchor;
use crate::site::{AnchorStyle, Site};
use crate::text::{Position, percent_decode};

const MAX_EXCERPT: usize = 100;
/// More ids than this are looked up in a map.
const MAX_SEARCHED: usize = 64;

pub struct Page {
    pub sections: Box<[Section]>,
    /// The ids of tags and spans, with their rows.
    pub marks: Box<[(Box<str>, usize)]>,
    pub pointers: Box<[Pointer]>,
    /// What is wrong without a look at any other file.
    pub findings: Box<[Finding]>,
    /// The rows of the ToCs if those are stale, since their links then need no findings of their own.
    pub stale: Box<[Range<usize>]>,
    pub site: &'static Site,
    /// Whether the site's page may have more in it than the file has.
    pub is_open_ended: bool,
    /// Whether a function of the user's could not be called for it.
    pub is_partial: bool,
    ignores_case: bool,
    link_prefix: Box<str>,
    row_count: usize,
    rows: OnceLock<HashMap<Box<str>, usize>>,
    rows_by_title: OnceLock<HashMap<UniCase<String>, usize>>,
}

pub struct Section {
    pub row: usize,
    pub title: Box<str>,
    pub id: Box<str>,
    /// Its anchor on the site that seems to show it, when no option names a site.
    alias: Option<Box<str>>,
}

/// A destination that is no URL.
#[derive(Clone)]
pub struct Pointer {
    pub offset: usize,
    pub at: Position,
    pub spelled: Box<str>,
    pub wiki: bool,
    pub html: bool,
    /// The [`key`] of its path, or `None` if it has only a fragment.
    pub key: Option<u64>,
    /// The text around it.
    pub excerpt: Box<str>,
}

impl Page {
    pub fn of(context: Context, site: &'static Site) -> Self {
        let document = context.document;
        let options = &toc::options_in_force(context.document, context.options)
            .unwrap_or_else(|_| context.options.clone());
        let own = Context { options, ..context };
        let anchors = toc::anchors(own);
        let mut aliases = aliases(own, site).into_iter();
        let sections =
            document.headings(..).zip(anchors.iter().flatten()).map(|(heading, anchor)| Section {
                row: document.row_at(heading.range.start),
                title: anchor.title.as_deref().unwrap_or(document.title(&heading)).text().into(),
                id: (*anchor.id).into(),
                alias: aliases.next().filter(|alias| *alias != anchor.id).map(Into::into),
            });
        let is_open_ended = document.has_includes();
        let tocs = finding::in_tocs(context);
        // A plugin of MkDocs makes links of `[text][package.name]`.
        let is_known = |label: &str| site.has_autorefs && label.contains('.');
        let labels =
            if is_open_ended { Vec::new() } else { finding::in_labels(document, is_known) };
        Self {
            sections: sections.collect(),
            marks: document
                .marks(..)
                .map(|mark| (mark.id.clone(), document.row_at(mark.range.start)))
                .chain(document.attribute_ids().map(|(row, id)| (id.into(), row)))
                .collect(),
            pointers: pointers(document).collect(),
            is_partial: anchors.is_err() || tocs.is_none(),
            stale: if tocs.as_ref().is_some_and(|it| !it.is_empty()) {
                toc::rows(context).into()
            } else {
                Box::default()
            },
            findings: tocs.into_iter().flatten().chain(labels).collect(),
            site,
            is_open_ended,
            ignores_case: options.scheme(context.site).style == AnchorStyle::Github,
            link_prefix: (*options.link_prefix).into(),
            row_count: document.row_count(),
            rows: OnceLock::new(),
            rows_by_title: OnceLock::new(),
        }
    }

    /// With their rows. Of equal ones, the first counts.
    fn ids(&self) -> impl DoubleEndedIterator<Item = (&str, usize)> {
        let aliases = self.sections.iter().filter_map(|it| Some((it.alias.as_deref()?, it.row)));
        self.marks
            .iter()
            .map(|(id, row)| (&**id, *row))
            .chain(self.sections.iter().map(|it| (&*it.id, it.row)))
            .chain(aliases)
    }

    /// The row that a fragment leads to on the site. A wiki link may also give a heading's text,
    /// and those of its parents before that.
    pub fn row_of(&self, fragment: &str, wiki: bool) -> Option<usize> {
        let decoded = percent_decode(fragment);
        let name = decoded.trim_start_matches("user-content-");
        let name = name.strip_prefix(&*self.link_prefix).unwrap_or(name);
        let exact = |name: &str| match self.sections.len() + self.marks.len() {
            ..=MAX_SEARCHED => self.ids().find(|(id, _)| *id == name).map(|(_, row)| row),
            _ => self
                .rows
                .get_or_init(|| self.ids().rev().map(|(id, row)| (id.into(), row)).collect())
                .get(name)
                .copied(),
        };
        let titled = || {
            let rows = self.rows_by_title.get_or_init(|| {
                self.sections
                    .iter()
                    .rev()
                    .map(|it| (UniCase::new(it.title.to_string()), it.row))
                    .collect()
            });
            rows.get(&UniCase::new(name.trim().into())).copied()
        };
        [fragment, &decoded, name]
            .into_iter()
            .find_map(exact)
            .or_else(|| (self.ignores_case || wiki).then(|| exact(&name.to_lowercase()))?)
            .or_else(|| wiki.then(titled)?)
            .or_else(|| self.row_of(fragment.rsplit_once('#').filter(|_| wiki)?.1, wiki))
            .or_else(|| row_of_line(name, self.row_count))
            .or_else(|| {
                ["", "top", "readme"].iter().any(|it| name.eq_ignore_ascii_case(it)).then_some(0)
            })
    }
}

/// The anchors on `site`, unless the options say which site it is.
pub(super) fn aliases(context: Context, site: &'static Site) -> Vec<String> {
    if site.anchors == AnchorStyle::Github || context.options.given.contains("anchors") {
        Vec::new()
    } else {
        anchor::of_document(context.document, &site.anchors.into(), context.host)
            .unwrap_or_default()
            .into_iter()
            .map(|it| it.id)
            .collect()
    }
}

pub(super) fn pointers(document: &Document) -> impl Iterator<Item = Pointer> {
    document.destinations(..).filter_map(|destination| {
        let (spelled, wiki) = (document.slice(destination.range.clone()), destination.wiki);
        // In a table, the bar of a wiki link is escaped.
        let spelled = if wiki { spelled.trim_end_matches('\\') } else { &spelled };
        let read = if wiki { spelled.into() } else { read_destination(spelled) };
        let Place::Page { path, .. } = Place::of(&read, wiki) else { return None };
        let at = document.position(destination.range.start);
        let row = document.row(at.row);
        let boundary =
            |at: usize| (at..row.len()).find(|&at| row.is_char_boundary(at)).unwrap_or(row.len());
        let from = boundary(
            at.column.saturating_sub(MAX_EXCERPT / 2).min(row.len().saturating_sub(MAX_EXCERPT)),
        );
        Some(Pointer {
            offset: destination.range.start,
            at,
            spelled: spelled.into(),
            wiki,
            html: destination.html,
            key: (!path.is_empty()).then(|| key(&percent_decode(path))),
            excerpt: row[from..boundary(from + MAX_EXCERPT)].trim().into(),
        })
    })
}

/// The same for all paths that may name one file, so that most links need not be resolved.
pub fn key(path: &str) -> u64 {
    let name = path.trim_end_matches('/').rsplit(['/', '\\']).next().unwrap_or_default();
    foldhash::fast::FixedState::default()
        .hash_one(name.split('.').next().unwrap_or_default().to_lowercase())
}

impl Pointer {
    /// The path, which is empty for the page itself, and the fragment. Neither is percent-decoded.
    pub fn parts(&self) -> (String, Option<String>) {
        let read = if self.wiki { (*self.spelled).into() } else { read_destination(&self.spelled) };
        match Place::of(&read, self.wiki) {
            Place::Page { path, fragment } => (path.into(), fragment.map(Into::into)),
            _ => Default::default(),
        }
    }

    pub fn columns(&self) -> Range<usize> {
        self.at.column..self.at.column + self.spelled.len()
    }
}
