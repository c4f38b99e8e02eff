//! Gives each heading of a document its anchor.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::fmt;

use unicase::UniCase;

use super::numbering::Numbering;
use super::{Scheme, slug, text};
use crate::document::{
    Attributed, Document, Heading, HeadingForm, LinkKind, Node, Title, bracketed_id,
};
use crate::options::{FunctionError, Host};
use crate::site::{AnchorRules, AnchorStyle, Reading, Reserved, Syntax};
use crate::text::{Budget, Exhausted, Position};

pub const MAX_HEADINGS: usize = 250_000;

// The prices in a `Budget`.
const TO_MAKE_AN_ANCHOR: usize = 200;
const TO_SEARCH_A_BYTE: usize = 20;

/// A heading that is to get an anchor. It may be from a ToC that is yet to be written, and so has a
/// document of its own.
pub struct Subject<'a> {
    pub document: &'a Document,
    pub heading: Node<'a, Heading>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Anchor {
    /// The id is empty if the heading cannot be linked to.
    pub id: String,
    /// The heading's content without its attributes, if it has some.
    pub title: Option<Box<Title>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    TooManyHeadings,
    TooMuchWork,
    Function(FunctionError),
}

/// The anchor of each heading of a document.
pub fn of_document(
    document: &Document,
    scheme: &Scheme,
    host: &dyn Host,
) -> Result<Vec<Anchor>, Error> {
    let subjects: Vec<_> =
        document.headings(..).map(|heading| Subject { document, heading }).collect();
    assign(document, &subjects, scheme, host, &Budget::for_size(document.end()))
}

/// The id that a heading with this content would have in an empty document.
pub fn of_text(content: &str, scheme: &Scheme, host: &dyn Host) -> Result<String, Error> {
    let document = Document::parse_as(format!("# {content} #"), Syntax::GITHUB);
    Ok(of_document(&document, scheme, host)?.pop().map(|anchor| anchor.id).unwrap_or_default())
}

/// The anchors of `subjects`, which are to be all the headings of `document`, in order.
pub fn assign(
    document: &Document,
    subjects: &[Subject],
    scheme: &Scheme,
    host: &dyn Host,
    budget: &Budget,
) -> Result<Vec<Anchor>, Error> {
    if subjects.len() > MAX_HEADINGS {
        return Err(Error::TooManyHeadings);
    }
    let per_byte = TO_SEARCH_A_BYTE * (1 + scheme.replacements.count());
    for subject in subjects {
        budget.pay(TO_MAKE_AN_ANCHOR + subject.title().source().len().saturating_mul(per_byte))?;
    }
    let rules = scheme.rules();
    let numbering = Numbering::new(rules.duplicates, subjects.len());
    let mut assigner =
        Assigner { document, scheme, rules, host, numbering, footnotes: OnceCell::new() };
    if rules.reserved == Reserved::All {
        let stated = subjects.iter().filter_map(|subject| subject.attributes(&rules)?.id);
        stated.for_each(|id| assigner.numbering.reserve(id));
    }
    let mut terms = rules.has_term_ids.then(|| document.terms()).into_iter().flatten().peekable();
    let anchors = subjects.iter().map(|subject| {
        let is_own = std::ptr::eq(subject.document, document);
        while let Some(term) =
            terms.next_if(|it| is_own && it.range.start < subject.heading.range.start)
        {
            assigner.numbering.next(slug_of(document, &document.slice(term.range), scheme));
        }
        assigner.next(subject)
    });
    anchors.collect()
}

/// The ids that a generator may make of other text than headings: Hugo and mdBook of the terms of
/// definition lists, and MkDocs of the label of a tab, alone or after the id of its section.
pub fn of_others(document: &Document, scheme: &Scheme) -> Vec<(Position, String)> {
    let rules = scheme.rules();
    let has_term_ids = rules.has_term_ids || rules.may_have_term_ids;
    let terms = has_term_ids.then(|| document.terms()).into_iter().flatten();
    let rows = terms.flat_map(|term| document.rows_of(&term.range));
    let mut ids: Vec<_> = rows
        .map(|row| (Position { row, column: 0 }, slug_of(document, document.row(row), scheme)))
        .collect();
    for (offset, label) in document.tab_labels() {
        let section =
            document.headings(..offset).next_back().map(|it| document.shown_title(&it).text());
        // The usual slug function for tabs is like GitHub's.
        for scheme in [scheme, &AnchorStyle::Github.into()] {
            let [section, label] = [section.as_deref().unwrap_or_default(), label]
                .map(|it| slug_of(document, it, scheme));
            ids.extend(
                [format!("{section}-{label}"), label].map(|id| (document.position(offset), id)),
            );
        }
    }
    ids
}

/// The id of a text that is no heading, before it is made unique.
fn slug_of(document: &Document, text: &str, scheme: &Scheme) -> String {
    let (title, rules) = (document.parse_title(text), &scheme.rules());
    slug::make(text::read(&title, HeadingForm::Atx, rules, |_| None), scheme, rules)
}

struct Assigner<'a> {
    document: &'a Document,
    scheme: &'a Scheme,
    rules: AnchorRules,
    host: &'a dyn Host,
    numbering: Numbering,
    footnotes: OnceCell<HashMap<UniCase<&'a str>, usize>>,
}

impl Assigner<'_> {
    fn next(&mut self, subject: &Subject) -> Result<Anchor, Error> {
        let attributes = subject.attributes(&self.rules);
        let parsed = |content: &str| Some(Box::new(self.document.parse_title(content)));
        let title = attributes.and_then(|attributes| parsed(attributes.content));
        let shown = title.as_deref().unwrap_or(subject.title());
        let bracketed = self.scheme.bracket_ids.then(|| bracketed_id(shown.source())).flatten();
        let by_brackets = bracketed.and_then(|Attributed { content, id }| {
            Some(Anchor { id: id?.into(), title: parsed(content) })
        });
        // The site knows nothing of brackets, so such a heading still uses up its slug.
        let id = match attributes.and_then(|attributes| attributes.id) {
            Some(id) if self.rules.reserved == Reserved::None => id.into(),
            Some(id) => {
                self.numbering.reserve(id);
                id.into()
            }
            None => self.id_from_text(subject, shown)?,
        };
        // Even with another site's anchors, the page does not show its own site's attributes.
        let own = || {
            subject.document.heading_attributes(&subject.heading, self.document.syntax().attributes)
        };
        Ok(by_brackets
            .unwrap_or_else(|| Anchor { id, title: title.or_else(|| parsed(own()?.content)) }))
    }

    fn id_from_text(&mut self, subject: &Subject, title: &Title) -> Result<String, Error> {
        let (rules, form) = (&self.rules, subject.heading.form);
        let text = text::read(title, form, rules, |label| {
            let numbers = self.footnotes.get_or_init(|| footnote_numbers(self.document));
            numbers.get(&UniCase::new(label)).copied()
        });
        let is_passed_over = (form == HeadingForm::Html && !rules.html_headings)
            || (rules.skips_bare && title.source().is_empty())
            || (text.is_empty() && rules.reads.contains(&Reading::NoUrls));
        if is_passed_over {
            return Ok(subject.document.html_id(&subject.heading).unwrap_or_default());
        }
        let mut slug = slug::make(text, self.scheme, rules);
        if let Some(function) = self.scheme.slug.0 {
            let arguments = [title.text().as_str().into(), slug.as_str().into()];
            slug = self.host.ask("anchors.slug", function, &arguments).map_err(Error::Function)?;
        }
        let mut id = self.numbering.next(if slug.is_empty() { rules.empty.into() } else { slug });
        id.insert_str(0, rules.prefix);
        Ok(id)
    }
}

impl<'a> Subject<'a> {
    fn title(&self) -> &'a Title {
        self.document.title(&self.heading)
    }

    fn attributes(&self, rules: &AnchorRules) -> Option<Attributed<'a>> {
        self.document.heading_attributes(&self.heading, rules.explicit)
    }
}

impl Anchor {
    /// The title of the anchor's heading, without the attributes that the site takes off it.
    pub fn shown_title<'d>(
        &'d self,
        document: &'d Document,
        heading: &Node<'d, Heading>,
    ) -> &'d Title {
        self.title.as_deref().unwrap_or_else(|| document.title(heading))
    }
}

/// Footnotes are numbered in the order of their first use.
fn footnote_numbers(document: &Document) -> HashMap<UniCase<&str>, usize> {
    let mut numbers = HashMap::new();
    for link in document.links(..).filter(|link| link.kind == LinkKind::Footnote) {
        let next = numbers.len() + 1;
        numbers.entry(UniCase::new(&*link.item.text)).or_insert(next);
    }
    numbers
}

impl From<Exhausted> for Error {
    fn from(Exhausted: Exhausted) -> Self {
        Self::TooMuchWork
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::TooManyHeadings => write!(f, "the file is over the limit of {MAX_HEADINGS} headings"),
            Self::TooMuchWork => f.write_str(
                "the ToCs are over the limit of work for a file of this size; use fewer ToCs, patterns or replacements",
            ),
            Self::Function(error) => error.fmt(f),
        }
    }
}
