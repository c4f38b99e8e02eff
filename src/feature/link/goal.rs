//! Finds the link under the cursor.

use unicase::UniCase;

use crate::document::{Definition, Document, LinkForm, LinkKind, Node, read_destination};
use crate::resolve::Href;

/// What there is to follow at a place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Goal {
    Link(LinkTarget),
    /// The offset of a footnote, or of the first use of one.
    Offset(usize),
    Citation(String),
    /// The label of a reference or a footnote that has no definition.
    Undefined(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinkTarget {
    /// The destination, without its escapes.
    pub destination: String,
    pub form: LinkForm,
    /// The link's text.
    pub text: String,
}

impl LinkTarget {
    pub fn href(&self) -> Href<'_> {
        Href::plain(&self.destination, self.form)
    }
}

/// A badge leads where its link does, and not to its image.
pub fn goal_at(document: &Document, offset: usize) -> Option<Goal> {
    if let Some(link) = document.links_at(offset).next() {
        return match link.kind {
            LinkKind::Footnote => footnote(document, &link.text),
            LinkKind::Wiki => Some(to(&link.target.destination, LinkForm::Wiki, &link.text)),
            _ => Some(to(&link.target.destination, LinkForm::Markdown, &link.text)),
        };
    }
    let definition = document.definition_at(offset);
    if let Some(Definition { label, target: Some(target) }) = definition.as_deref() {
        return Some(to(&target.destination, LinkForm::Markdown, label));
    }
    attribute_at(document, offset)
        .or_else(|| document.citation_at(offset).map(|key| Goal::Citation(key.into())))
        .or_else(|| match definition {
            Some(footnote) => first_use(document, &footnote),
            None => undefined_at(document, offset),
        })
}

/// What the only link on a row leads to.
pub fn only_goal_on(document: &Document, row: usize) -> Option<Goal> {
    let span = document.span(row..row + 1);
    let links = document.links(span.clone()).filter(|link| link.kind != LinkKind::Footnote);
    let outermost =
        links.map(|link| document.links_at(link.range.start).next().unwrap_or(link).range.start);
    let others = document.destinations(span).map(|it| it.range.start);
    let mut starts = outermost.chain(others.filter(|&at| document.links_at(at).next().is_none()));
    let first = starts.next()?;
    starts.all(|start| start == first).then(|| goal_at(document, first))?
}

fn to(destination: &str, form: LinkForm, text: &str) -> Goal {
    Goal::Link(LinkTarget { destination: destination.into(), form, text: text.into() })
}

fn footnote(document: &Document, label: &str) -> Option<Goal> {
    let mut footnotes = document.definitions(..).filter(|definition| definition.target.is_none());
    let found = footnotes.find(|footnote| UniCase::new(&*footnote.label) == UniCase::new(label))?;
    Some(Goal::Offset(found.range.start))
}

fn first_use(document: &Document, footnote: &Node<Definition>) -> Option<Goal> {
    let mut uses = document.links(..).filter(|link| link.kind == LinkKind::Footnote);
    let found = uses.find(|link| UniCase::new(&link.text) == UniCase::new(&footnote.label))?;
    Some(Goal::Offset(found.range.start))
}

/// The value of an `href` or a `src`.
fn attribute_at(document: &Document, offset: usize) -> Option<Goal> {
    let mut on_row = document.destinations(document.row_start(document.row_at(offset))..=offset);
    let value = on_row.find(|destination| offset < destination.range.end)?;
    Some(to(&read_destination(&document.slice(value.range.clone()), value.form), value.form, ""))
}

fn undefined_at(document: &Document, offset: usize) -> Option<Goal> {
    let mut on_row = document.undefined(document.row_start(document.row_at(offset))..=offset);
    let found = on_row.find(|undefined| offset < undefined.range.end)?;
    Some(Goal::Undefined(found.label.to_string()))
}
