//! The anchors that GitHub gives to headings.

mod html4;

use std::cell::LazyCell;

use foldhash::{HashMap, HashMapExt};
use unicase::UniCase;

use crate::document::{Document, Heading, HeadingForm, LinkKind, Node, PieceKind, Title};

/// A heading, as far as its anchor depends on it.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub title: &'a Title,
    pub form: HeadingForm,
}

impl<'a> Subject<'a> {
    pub fn new(document: &'a Document, heading: &Node<'a, Heading>) -> Self {
        Self { title: document.title(heading), form: heading.form }
    }
}

/// The anchor of each heading of a document. An empty one cannot be linked to.
pub fn of_document(document: &Document) -> Vec<String> {
    let subjects = document.headings(..).map(|it| Subject::new(document, &it));
    assign(document, &subjects.collect::<Vec<_>>())
}

/// The anchors of `subjects`, which are to be all the headings of `document`, in order.
pub fn assign(document: &Document, subjects: &[Subject]) -> Vec<String> {
    let footnotes = LazyCell::new(|| footnote_numbers(document));
    let footnote = |label: &str| footnotes.get(&UniCase::new(label)).copied();
    let mut taken = HashMap::with_capacity(subjects.len());
    let anchor = |subject: &Subject| match subject.title.source() {
        "" => String::new(),
        _ => first_free(slug(&rendered_text(subject, footnote)), &mut taken),
    };
    subjects.iter().map(anchor).collect()
}

fn rendered_text(subject: &Subject, footnote: impl Fn(&str) -> Option<usize>) -> String {
    let mut text = String::new();
    for piece in subject.title.pieces() {
        match piece.kind {
            PieceKind::Text if subject.form == HeadingForm::Html && html4::lacks(piece.source) => {
                text += piece.source;
            }
            PieceKind::Text | PieceKind::Code | PieceKind::Autolink => text += piece.text,
            PieceKind::Math | PieceKind::Wiki => text += piece.source,
            PieceKind::Tag if piece.is_shown_tag() => text += piece.source,
            PieceKind::Footnote => text.extend(footnote(piece.text).map(|it| it.to_string())),
            _ => {}
        }
    }
    text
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

fn slug(text: &str) -> String {
    let mut slug = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            ' ' | '-' => slug.push('-'),
            'a'..='z' | 'A'..='Z' | '0'..='9' | '_' => slug.push(c.to_ascii_lowercase()),
            _ if c.is_ascii() => {}
            _ => slug.extend(c.to_lowercase().filter(|&c| regex_syntax::is_word_character(c))),
        }
    }
    slug
}

/// Tries `-1`, `-2` and so on. `taken` remembers how far each slug has got, to stay linear.
fn first_free(slug: String, taken: &mut HashMap<String, usize>) -> String {
    let mut anchor = slug.clone();
    if let Some(mut count) = taken.get(&slug).copied() {
        while taken.contains_key(&anchor) {
            count += 1;
            anchor = format!("{slug}-{count}");
        }
        taken.insert(slug, count);
    }
    taken.insert(anchor.clone(), 0);
    anchor
}
