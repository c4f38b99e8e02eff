//! The links of a page that are no URLs.

use std::borrow::Cow;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Range;
use std::path::Path;

use super::{Certainty, Finding};
use crate::document::{Document, LinkForm};
use crate::resolve::paths::folded;
use crate::resolve::project::{Names, Project};
use crate::resolve::{Address, Href};
use crate::text::{Position, percent_decode};
use crate::workspace::files::FindingKind;

const MAX_EXCERPT: usize = 100;

/// A destination that names a file or a place in one.
#[derive(Clone)]
pub struct OutgoingLink {
    pub offset: usize,
    pub at: Position,
    /// The destination as it is written.
    pub source: Box<str>,
    pub form: LinkForm,
    /// The key of its path, or `None` if it has only a fragment.
    pub key: Option<NameKey>,
    /// The text around it.
    pub excerpt: Box<str>,
}

/// A number that is the same for all paths that may name one file, so that most links need not be
/// resolved in a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NameKey(u64);

impl OutgoingLink {
    pub fn all_in(document: &Document) -> impl Iterator<Item = Self> {
        document.destinations(..).filter_map(|destination| {
            let (source, form) = (document.slice(destination.range.clone()), destination.form);
            let href = Href::written(&source, form);
            let Address::Local { path, .. } = href.address() else { return None };
            let name = if href.is_template() && form != LinkForm::Include {
                String::new()
            } else {
                percent_decode(path)
            };
            let key = (!path.is_empty()).then(|| NameKey::of_name(&name));
            let (offset, at) =
                (destination.range.start, document.position(destination.range.start));
            let excerpt = excerpt(document.row(at.row), at.column).into();
            Some(Self { offset, at, source: (*source).into(), form, key, excerpt })
        })
    }

    /// A text in a file of data that stands for a link.
    pub fn in_data(source: String, form: LinkForm) -> Self {
        let at = Position { row: 0, column: 0 };
        Self { offset: 0, at, source: source.into(), form, key: None, excerpt: "".into() }
    }

    pub fn href(&self) -> Href<'_> {
        Href::written(&self.source, self.form)
    }

    pub fn finding(&self, kind: FindingKind, message: String) -> Finding {
        Finding {
            at: self.at,
            length: self.source.len(),
            kind,
            message,
            fix: None,
            certainty: Certainty::Guess,
            is_for_class: false,
        }
    }

    pub fn range(&self) -> Range<usize> {
        self.offset..self.offset + self.source.len()
    }

    pub fn columns(&self) -> Range<usize> {
        self.at.column..self.at.column + self.source.len()
    }
}

impl NameKey {
    pub fn of(path: &Path) -> Self {
        Self::of_name(&path.to_string_lossy())
    }

    /// It is made of the letters and digits of the last name in the path, without extensions. Paths
    /// such as `../` and templates have the key of no name.
    pub fn of_name(path: &str) -> Self {
        let name = path.trim_end_matches('/').rsplit(['/', '\\']).next().unwrap_or_default();
        let name: Cow<str> = if name.is_ascii() { name.into() } else { folded(name).into() };
        let letters = name.chars().take_while(|&c| c != '.').filter(|c| c.is_alphanumeric());
        let mut hasher = foldhash::fast::FixedState::default().build_hasher();
        letters.flat_map(char::to_lowercase).for_each(|letter| letter.hash(&mut hasher));
        Self(hasher.finish())
    }

    /// The keys of what else a page can be called by.
    pub fn of_page(path: &Path, names: &Names, project: &Project) -> Vec<Self> {
        let titles = names.aliases.iter().map(|it| &**it).chain(names.title.as_deref());
        let titles = titles.flat_map(|title| {
            [Self::of_name(title), Self::of_name(&title.replace(['.', '/'], ""))]
        });
        let mut keys: Vec<_> = titles.collect();
        keys.extend(project.urls_of(path, names).iter().map(|url| Self::of_name(url.last_name())));
        keys.retain(|key| *key != Self::of(path));
        keys.dedup();
        keys
    }
}

/// The part of a row around a column.
fn excerpt(row: &str, column: usize) -> &str {
    let boundary =
        |at: usize| (at..row.len()).find(|&at| row.is_char_boundary(at)).unwrap_or(row.len());
    let start =
        boundary(column.saturating_sub(MAX_EXCERPT / 2).min(row.len().saturating_sub(MAX_EXCERPT)));
    row[start..boundary(start + MAX_EXCERPT)].trim()
}
