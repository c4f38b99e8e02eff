//! Tells which part of a link is being typed.

use crate::document::node::{LinkForm, SpanKind};
use crate::document::store::Document;
use crate::text::Position;

/// What stands right before the path in each tag that names a page.
const TAGS: [(&str, LinkForm); 5] = [
    ("ref \"", LinkForm::Ref),
    ("% link ", LinkForm::Source),
    ("% post_url ", LinkForm::Post),
    ("site.baseurl }}", LinkForm::Url),
    ("{{ '", LinkForm::Url),
];

/// What is being typed.
#[derive(Debug, PartialEq, Eq)]
pub enum CompletionContext<'a> {
    /// A name in this folder.
    Path(&'a str),
    /// An anchor of this path.
    Anchor {
        path: &'a str,
        form: LinkForm,
    },
    Page,
    /// The whole path in a tag of the site's, such as `relref`.
    Tagged(LinkForm),
    Label,
    Footnote,
    Citation,
}

impl<'a> CompletionContext<'a> {
    /// What is being typed at `cursor`, and the part of it that is there so far.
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
        let has_tags = !document.syntax().templates.openers.is_empty();
        let tagged = TAGS.iter().find_map(|(opening, form)| {
            Some((after(opening, &[' ', '"', '\'', '}', ')'])?, *form))
        });
        if let Some((typed, form)) = tagged.filter(|_| has_tags && line.contains('{')) {
            return Some(match typed.split_once('#') {
                Some((path, typed)) => (Self::Anchor { path, form }, typed),
                None => (Self::Tagged(form), typed),
            });
        }
        let defined = || {
            after("]: ", &[' '])
                .filter(|_| line.trim_start().starts_with('[') && !line.contains("[^"))
        };
        let wiki = after("[[", &[']', '|']);
        if let Some(typed) =
            after("](<", &['>']).or_else(|| after("](", &[')', ' '])).or_else(defined).or(wiki)
        {
            let form = if wiki.is_some() { LinkForm::Wiki } else { LinkForm::Markdown };
            let name = typed.rfind('/').map_or(0, |at| at + 1);
            return match typed.split_once('#') {
                _ if typed.contains("://") => None,
                Some((path, typed)) => Some((Self::Anchor { path, form }, typed)),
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
