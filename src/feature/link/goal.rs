//! Says where the link under the cursor leads.

use unicase::UniCase;

use crate::document::{Document, LinkKind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Goal {
    /// A destination, with the link's text.
    Destination {
        destination: String,
        text: String,
        wiki: bool,
    },
    /// A footnote, or the first use of one.
    Offset(usize),
    Citation(String),
    /// The label of a reference or a footnote that has no definition.
    Undefined(String),
}

/// What a destination names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place<'a> {
    Url(String),
    /// The path of a `file:` link, which is for the system to open.
    File(&'a str),
    /// The path is empty for the page itself. Neither part is decoded.
    Page {
        path: &'a str,
        fragment: Option<&'a str>,
    },
}

/// A badge leads where its link does, and not to its image.
pub fn goal_at(document: &Document, offset: usize) -> Option<Goal> {
    let to = |destination: &str, text: &str, wiki| Goal::Destination {
        destination: destination.into(),
        text: text.into(),
        wiki,
    };
    if let Some(link) = document.links_at(offset).next() {
        if link.kind != LinkKind::Footnote {
            return Some(to(&link.target.destination, &link.text, link.kind == LinkKind::Wiki));
        }
        let mut footnotes = document.definitions(..).filter(|it| it.target.is_none());
        return footnotes
            .find(|it| UniCase::new(&it.label) == UniCase::new(&link.text))
            .map(|it| Goal::Offset(it.range.start));
    }
    let href = document
        .destinations(document.row_start(document.row_at(offset))..=offset)
        .find(|it| offset < it.range.end);
    let definition = document.definition_at(offset);
    if let Some((definition, target)) =
        definition.as_ref().and_then(|it| Some((it, it.target.as_ref()?)))
    {
        return Some(to(&target.destination, &definition.label, false));
    }
    href.map(|href| to(&document.slice(href.range).replace("&amp;", "&"), "", false))
        .or_else(|| document.citation_at(offset).map(|key| Goal::Citation(key.into())))
        .or_else(|| undefined_at(document, offset).filter(|_| definition.is_none()))
        .or_else(|| {
            let label = UniCase::new(&definition?.item.label);
            let mut uses = document.links(..).filter(|link| link.kind == LinkKind::Footnote);
            uses.find(|link| UniCase::new(&link.text) == label)
                .map(|link| Goal::Offset(link.range.start))
        })
}

fn undefined_at(document: &Document, offset: usize) -> Option<Goal> {
    let found = document
        .undefined(document.row_start(document.row_at(offset))..=offset)
        .find(|it| offset < it.range.end)?;
    Some(Goal::Undefined(found.label.to_string()))
}

impl<'a> Place<'a> {
    /// The name of a wiki page may hold a `:` or a `?`.
    pub fn of(destination: &'a str, wiki: bool) -> Self {
        let is_scheme = |name: &str| {
            name.len() > 1
                && name.starts_with(|c: char| c.is_ascii_alphabetic())
                && name.chars().all(|c| c.is_ascii_alphanumeric() || "+.-".contains(c))
        };
        match destination.split_once(':') {
            Some((scheme, path)) if scheme.eq_ignore_ascii_case("file") => Self::File(
                path.strip_prefix("//localhost").or(path.strip_prefix("//")).unwrap_or(path),
            ),
            Some((scheme, rest)) if is_scheme(scheme) && (!wiki || rest.starts_with("//")) => {
                Self::Url(destination.into())
            }
            _ if destination.starts_with("//") => Self::Url(format!("https:{destination}")),
            _ => {
                let (path, fragment) = destination
                    .split_once('#')
                    .map_or((destination, None), |it| (it.0, Some(it.1)));
                Self::Page {
                    path: if wiki { path.trim() } else { path.split('?').next().unwrap_or(path) },
                    fragment,
                }
            }
        }
    }
}
