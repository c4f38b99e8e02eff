//! Offers what may be typed next in a link, finds headings, and shows what a link leads to.

use std::fs;
use std::path::{Path, PathBuf};

use super::Workspace;
use super::bibliography::citation_keys;
use super::kind::{self, Kind};
use super::walk::is_markdown;
use crate::document::{Document, SpanKind};
use crate::text::{Position, encode_path, percent_encode};

/// With more, the list is cut and asked for again as the user types on.
pub const MAX_OFFERS: usize = 200;
const PREVIEW_ROWS: usize = 15;
const PREVIEW_CHARS: usize = 2000;

/// What is being typed.
#[derive(Debug, PartialEq, Eq)]
pub enum Gap<'a> {
    /// A name in this folder.
    Path(&'a str),
    /// An anchor of this path.
    Anchor {
        path: &'a str,
        wiki: bool,
    },
    Page,
    Label,
    Footnote,
    Citation,
}

pub struct Offer {
    pub text: String,
    /// A title or a destination.
    pub detail: String,
    /// The file and the row whose text is its preview.
    pub place: Option<(PathBuf, usize)>,
}

impl<'a> Gap<'a> {
    /// With the part that has been typed, which ends at `cursor`.
    pub fn at(document: &'a Document, cursor: Position) -> Option<(Self, &'a str)> {
        let line = document.row(cursor.row).get(..cursor.column)?;
        let last = document.offset(cursor).checked_sub(1)?;
        // Brackets that an editor has closed may make a link, but only code and math are literal.
        if !document.is_prose(last) && document.definition_at(last).is_none()
            || document.spans_at(last).any(|it| it.kind == SpanKind::Code)
        {
            return None;
        }
        let after = |opening: &str, ends: &[char]| {
            line.rsplit_once(opening).map(|(_, typed)| typed).filter(|typed| !typed.contains(ends))
        };
        let defined = || {
            after("]: ", &[' '])
                .filter(|_| line.trim_start().starts_with('[') && !line.contains("[^"))
        };
        let wiki = after("[[", &[']', '|']);
        if let Some(typed) =
            after("](<", &['>']).or_else(|| after("](", &[')', ' '])).or_else(defined).or(wiki)
        {
            let name = typed.rfind('/').map_or(0, |at| at + 1);
            return match typed.split_once('#') {
                _ if typed.contains("://") => None,
                Some((path, typed)) => Some((Self::Anchor { path, wiki: wiki.is_some() }, typed)),
                None if wiki.is_some() => Some((Self::Page, typed)),
                None => Some((Self::Path(&typed[..name]), &typed[name..])),
            };
        }
        let cited = || {
            after("@", &[' ', ']']).filter(|typed| {
                !line[..line.len() - typed.len() - 1].ends_with(char::is_alphanumeric)
            })
        };
        after("[^", &[']', ' '])
            .map(|typed| (Self::Footnote, typed))
            .or_else(|| Some((Self::Label, after("][", &[']'])?)))
            .or_else(|| Some((Self::Citation, cited()?)))
    }
}

impl Workspace<'_> {
    /// Those that have the letters of `typed` in their order.
    pub fn complete(&self, from: &Path, document: &Document, gap: &Gap, typed: &str) -> Vec<Offer> {
        let fits = |text: &str| has_letters(text, typed);
        let offer = |text: &str, detail: &str, place| Offer {
            text: text.into(),
            detail: detail.into(),
            place,
        };
        let file = |text: &str, path: &Path| {
            let page = self.index.get(path).and_then(|entry| entry.page.as_ref().ok());
            offer(
                text,
                page.and_then(|it| it.sections.first()).map_or("", |it| &it.title),
                is_markdown(path).then(|| (path.into(), 0)),
            )
        };
        let mut offers: Vec<_> = match *gap {
            Gap::Path(folder) => {
                let entries = fs::read_dir(
                    self.resolve(from, if folder.is_empty() { "./" } else { folder }, false).path,
                )
                .into_iter()
                .flatten()
                .flatten();
                let named = entries.filter_map(|entry| {
                    Some((entry.file_name().into_string().ok()?, entry.path()))
                });
                let shown = named
                    .filter(|(name, _)| {
                        (typed.starts_with('.') || !name.starts_with('.'))
                            && fits(&encode_path(name))
                    })
                    .take(MAX_OFFERS);
                let mut offers: Vec<_> = shown
                    .map(|(name, path)| {
                        file(
                            &[&*encode_path(&name), if path.is_dir() { "/" } else { "" }].concat(),
                            &path,
                        )
                    })
                    .collect();
                offers.sort_by(|left, right| left.text.cmp(&right.text));
                offers
            }
            Gap::Anchor { path, wiki } => {
                let target = self.resolve(from, path, wiki).path;
                let Ok(page) = self.page(&target) else { return Vec::new() };
                let sections = page.sections.iter().map(|it| {
                    (
                        if wiki { (*it.title).into() } else { percent_encode(&it.id, false) },
                        &*it.title,
                        it.row,
                    )
                });
                let anchors = sections
                    .chain(page.marks.iter().map(|(id, row)| ((**id).into(), "", *row)))
                    .filter(|it| !it.0.is_empty() && fits(&it.0));
                anchors
                    .map(|(text, title, row)| offer(&text, title, Some((target.clone(), row))))
                    .collect()
            }
            Gap::Page => {
                let named = self
                    .index
                    .entries()
                    .filter_map(|entry| Some((entry.path.file_stem()?.to_str()?, &entry.path)));
                let spelled = |name: &str, path: &Path| {
                    if self.pages_named(name).nth(1).is_none() {
                        name.into()
                    } else {
                        self.name(&path.with_extension(""))
                    }
                };
                named
                    .filter(|(name, path)| *path != from && fits(name))
                    .take(MAX_OFFERS)
                    .map(|(name, path)| file(&spelled(name, path), path))
                    .collect()
            }
            Gap::Label | Gap::Footnote => {
                let definitions = document
                    .definitions(..)
                    .filter(|it| it.target.is_some() == (*gap == Gap::Label) && fits(&it.label));
                definitions
                    .map(|it| {
                        offer(
                            &it.label,
                            it.target.as_ref().map_or("", |it| &it.destination),
                            Some((from.into(), document.row_at(it.range.start))),
                        )
                    })
                    .collect()
            }
            Gap::Citation => citation_keys(document, &self.notebook_of(from), fits, MAX_OFFERS)
                .iter()
                .map(|(key, about)| offer(key, about, None))
                .collect(),
        };
        offers.truncate(MAX_OFFERS);
        offers
    }

    /// The path, the row and the text of each heading that has the letters of `query`.
    pub fn headings<'a>(
        &'a self,
        query: &'a str,
    ) -> impl Iterator<Item = (PathBuf, usize, String)> + 'a {
        self.paths().into_iter().flat_map(move |path| {
            let page = self.page(path).ok();
            let sections = page
                .iter()
                .flat_map(|page| &page.sections)
                .filter(|it| !it.title.is_empty() && has_letters(&it.title, query));
            sections.map(|it| (path.into(), it.row, it.title.to_string())).collect::<Vec<_>>()
        })
    }

    /// The author, the title and the year of a citation.
    pub fn citation(&self, from: &Path, document: &Document, key: &str) -> Option<String> {
        citation_keys(document, &self.notebook_of(from), |it| it == key, 1)
            .pop()
            .map(|(_, about)| about)
    }

    /// The first rows of a file from `row` on, or the definition there.
    pub fn preview(&self, path: &Path, row: usize) -> Option<String> {
        let (document, _) = self.document(path).ok().filter(|_| kind::of(path) != Kind::Other)?;
        let rows = document
            .span(row.min(document.row_count())..(row + PREVIEW_ROWS).min(document.row_count()));
        let range = document.definition_at(rows.start).map_or(rows, |it| it.range);
        Some(document.slice(range).trim_end().chars().take(PREVIEW_CHARS).collect())
    }
}

/// In their order and in any case.
fn has_letters(text: &str, typed: &str) -> bool {
    let mut letters = text.chars().flat_map(char::to_lowercase);
    typed.chars().flat_map(char::to_lowercase).all(|wanted| letters.any(|letter| letter == wanted))
}
