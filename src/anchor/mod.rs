//! The anchors that sites give to headings.

mod class;
mod explicit;
mod html4;
mod numbering;
mod slug;
mod style;
mod text;

use std::cell::LazyCell;
use std::collections::HashMap;
use std::convert::Infallible;

use unicase::UniCase;

use crate::document::{Document, Heading, HeadingForm, LinkKind, Node, Title};
use numbering::Numbering;
pub use slug::{Lowercase, Replacements};
pub use style::Style;
use style::{Reading, Reserved};

/// A site's style, and what the user changes about it.
#[derive(Clone, PartialEq)]
pub struct Scheme {
    pub style: Style,
    pub lowercase: Lowercase,
    pub replacements: Replacements,
    /// Whether `## Title [id]` states an id.
    pub bracket_ids: bool,
}

/// A heading, as far as its anchor depends on it.
pub struct Subject<'a> {
    document: &'a Document,
    title: &'a Title,
    heading: Node<'a, Heading>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Anchor {
    /// Empty if the heading cannot be linked to.
    pub id: String,
    /// The heading's content without its attributes, if it has some.
    pub title: Option<Box<Title>>,
}

impl From<Style> for Scheme {
    fn from(style: Style) -> Self {
        Self {
            style,
            lowercase: Lowercase::All,
            replacements: Replacements::default(),
            bracket_ids: false,
        }
    }
}

impl<'a> Subject<'a> {
    pub fn new(document: &'a Document, heading: &Node<'a, Heading>) -> Self {
        Self { document, title: document.title(heading), heading: heading.clone() }
    }

    pub fn source(&self) -> &str {
        self.title.source()
    }

    fn next_row(&self) -> &'a str {
        self.document.row(self.document.row_at(self.heading.range.end) + 1)
    }
}

/// The id of each heading of a document.
pub fn of_document(document: &Document, scheme: &Scheme) -> Vec<String> {
    let subjects: Vec<_> = document.headings(..).map(|it| Subject::new(document, &it)).collect();
    let Ok(anchors) = assign::<Infallible>(document, &subjects, scheme, None);
    anchors.into_iter().map(|anchor| anchor.id).collect()
}

/// The anchor that a heading with this content would have in an empty document.
pub fn of_text(content: &str, scheme: &Scheme) -> String {
    of_document(&Document::parse(format!("# {content} #")), scheme)
        .into_iter()
        .next()
        .unwrap_or_default()
}

/// Makes a slug from a heading's text and the slug that the style gives it.
pub type Override<'a, E> = &'a dyn Fn(&str, &str) -> Result<String, E>;

/// The anchors of `subjects`, which are to be all the headings of `document`, in order.
pub fn assign<E>(
    document: &Document,
    subjects: &[Subject],
    scheme: &Scheme,
    own: Option<Override<E>>,
) -> Result<Vec<Anchor>, E> {
    let rules = scheme.style.rules();
    let footnotes = LazyCell::new(|| footnote_numbers(document));
    let footnote = |label: &str| footnotes.get(&UniCase::new(label)).copied();
    let stated = |subject| {
        explicit::split(subject, rules.explicit)
            .filter(|_| subject.heading.form != HeadingForm::Html)
    };
    let mut numbering = Numbering::new(rules.duplicates, subjects.len());
    if rules.reserved == Reserved::All {
        subjects
            .iter()
            .filter_map(|subject| stated(subject)?.1)
            .for_each(|id| numbering.reserve(id));
    }

    let mut anchors = Vec::with_capacity(subjects.len());
    for subject in subjects {
        let (content, id) = stated(subject).unzip();
        let mut title = content.map(|content| Box::new(document.parse_title(content)));
        let shown = title.as_deref().unwrap_or(subject.title);
        let text = text::read(shown, subject.heading.form, &rules, footnote);
        let passed_over = (subject.heading.form == HeadingForm::Html && !rules.html_headings)
            || (rules.skips_bare && shown.source().is_empty())
            || (text.is_empty() && rules.reads.contains(&Reading::NoUrls));
        let mut id = match id.flatten() {
            Some(id) if rules.reserved == Reserved::None => id.into(),
            Some(id) => {
                numbering.reserve(id);
                id.into()
            }
            None if passed_over => subject.document.html_id(&subject.heading).unwrap_or_default(),
            None => {
                let mut slug = slug::make(text, scheme, &rules);
                if let Some(own) = own {
                    slug = own(&shown.text(), &slug)?;
                }
                let mut id =
                    numbering.next(if slug.is_empty() { rules.empty.into() } else { slug });
                id.insert_str(0, rules.prefix);
                id
            }
        };
        // The site knows nothing of these, so the heading has still used up its slug.
        if scheme.bracket_ids
            && let Some((content, stated)) = explicit::split_bracket(shown.source())
        {
            (id, title) = (stated.into(), Some(Box::new(document.parse_title(content))));
        }
        anchors.push(Anchor { id, title });
    }
    Ok(anchors)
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
