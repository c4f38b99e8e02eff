//! Finds what pulldown-cmark reads otherwise than the sites do. It has no hooks, so the characters
//! that mislead it are covered up, and every offset stays.

use std::ops::Range;

use super::destination;
use super::labels::Labels;
use crate::document::parse::code_spans;
use crate::site::Syntax;
use crate::text::collapse_spaces;

/// Punctuation, like all that it covers, and of no meaning to the parser.
const COVER: &str = "%";

pub fn cover(text: &mut String, range: Range<usize>) {
    text.replace_range(range.clone(), &COVER.repeat(range.len()));
}

/// Makes a tag of each comment of the site's own, so that nothing in it is read.
pub fn disguise_comments(text: &mut String, syntax: &Syntax) {
    for (open, close) in syntax.comments.iter().map(|form| form.markers()) {
        if !text.contains(open) {
            continue;
        }
        let mut disguised = String::with_capacity(text.len());
        for row in text.split_inclusive('\n') {
            let mut passed = 0;
            for part in code_spans::outside(row) {
                while let Some(start) = find_in(row, passed.max(part.start)..part.end, open)
                    && let Some(at) = find_in(row, start + open.len()..row.len(), close)
                {
                    let end = at + close.len();
                    disguised.extend([&row[passed..start], "<", &"x".repeat(end - start - 2), ">"]);
                    passed = end;
                }
            }
            disguised += &row[passed..];
        }
        *text = disguised;
    }
}

fn find_in(text: &str, range: Range<usize>, marker: &str) -> Option<usize> {
    Some(range.start + text.get(range.clone())?.find(marker)?)
}

/// Covers each destination that has a template, whose spaces would end it.
pub fn cover_templates(text: &mut String, syntax: &Syntax) {
    if !syntax.templates.openers.iter().any(|opener| text.contains(opener)) {
        return;
    }
    let mut from = 0;
    while let Some(at) = find_in(text, from..text.len(), "](") {
        let range = destination::after(text, at + 2, &syntax.templates);
        from = range.end;
        if destination::has_template(&text[range.clone()], &syntax.templates) {
            cover(text, range);
        }
    }
}

/// Whether what the parser took for `$a formula$` is none: a price, or parts of two links.
pub fn is_no_formula(text: &str, range: Range<usize>) -> bool {
    let (inside, after) = (&text[range.clone()], &text[range.end..]);
    let ends_a_link_text = inside
        .find(['[', ']'])
        .is_some_and(|at| inside[at..].starts_with("](") || inside[at..].starts_with("]["));
    after.starts_with(|c: char| c.is_ascii_digit())
        || ends_a_link_text
        || after.starts_with(char::is_alphabetic)
            && (inside.contains("](") || inside.contains("]["))
}

/// The offsets of the two brackets to cover, if what the parser took for a wiki link is none.
///
/// `[[1]]` is a reference in brackets where `1` is defined, and `[[paper]](url)` is a link with
/// brackets in its text.
pub fn false_wiki_brackets(
    text: &str,
    range: Range<usize>,
    labels: &Labels,
    syntax: &Syntax,
) -> Option<[usize; 2]> {
    let open = range.start + text[range.clone()].find("[[")?;
    let inside = text[open + 2..range.end].strip_suffix("]]")?;
    let is_defined = |label: &str| labels.target(&collapse_spaces(label)).is_some();
    let rest = &text[range.end..];
    let label = rest.strip_prefix('[').and_then(|it| it.split(['[', ']']).next());
    let has_tail = rest.starts_with('(')
        || label.is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()) || is_defined(it));
    let (outer, inner) = ([open, range.end - 1], [open + 1, range.end - 2]);
    if is_defined(inside) && !syntax.is_for_notes {
        Some(outer)
    } else if has_tail {
        Some(inner)
    } else {
        (inside.contains(['[', ']', '\n']) || text[..open].ends_with("<code>")).then_some(outer)
    }
}
