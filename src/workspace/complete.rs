//! Offers what may be typed next in a link, and finds headings by their letters.

use std::fs;
use std::path::{Path, PathBuf};

use super::bibliography::citation_keys;
use super::walk::is_markdown;
use super::{CompletionContext, Workspace};
use crate::document::Document;
use crate::text::{encode_path, percent_encode};

/// With more, the list is cut and asked for again as the user types on.
pub const MAX_OFFERS: usize = 200;

pub struct Offer {
    pub text: String,
    /// A title or a destination.
    pub detail: String,
    /// The file and the row whose text is its preview.
    pub place: Option<(PathBuf, usize)>,
}

impl Workspace<'_> {
    /// Those that have the letters of `typed` in their order.
    pub fn complete(
        &self,
        from: &Path,
        document: &Document,
        gap: &CompletionContext,
        typed: &str,
    ) -> Vec<Offer> {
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
            CompletionContext::Path(folder) => {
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
                            && (fits(name) || fits(&encode_path(name)))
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
            CompletionContext::Anchor { path, wiki } => {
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
            CompletionContext::Page => {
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
            CompletionContext::Label | CompletionContext::Footnote => {
                let definitions = document.definitions(..).filter(|it| {
                    it.target.is_some() == (*gap == CompletionContext::Label) && fits(&it.label)
                });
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
            CompletionContext::Citation => {
                citation_keys(document, &self.notebook_of(from), fits, MAX_OFFERS)
                    .iter()
                    .map(|(key, about)| offer(key, about, None))
                    .collect()
            }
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
}

/// In their order and in any case.
fn has_letters(text: &str, typed: &str) -> bool {
    let mut letters = text.chars().flat_map(char::to_lowercase);
    typed.chars().flat_map(char::to_lowercase).all(|wanted| letters.any(|letter| letter == wanted))
}
