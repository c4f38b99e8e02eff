//! Finds what the `#fragment` of a link names.

use unicase::UniCase;

use crate::document::Document;
use crate::resolve::anchor::Anchor;
use crate::text::percent_decode;

/// `anchors` are those of the headings. An exact id wins; then come the looser spellings that
/// editors and wikis accept.
pub fn find_fragment(document: &Document, anchors: &[Anchor], fragment: &str) -> Option<usize> {
    let decoded = percent_decode(fragment);
    let headings = || document.headings(..).zip(anchors);
    let exact = |id: &str| {
        let mark = document.marks(..).find(|mark| *mark.id == *id).map(|mark| mark.range.start);
        mark.or_else(|| {
            headings().find(|(_, anchor)| anchor.id == id).map(|(heading, _)| heading.range.start)
        })
    };
    let loose = || {
        let wanted = UniCase::new(decoded.trim());
        let found = headings().find(|(heading, anchor)| {
            let title = document.title(heading);
            let stated = document.heading_attributes(heading, crate::site::AttributeSyntax::Any);
            UniCase::new(&*anchor.id) == wanted
                || UniCase::new(&*title.text()) == wanted
                || stated.is_some_and(|it| it.id == Some(&decoded))
        });
        found.map(|(heading, _)| heading.range.start)
    };
    let line = || row_of_line(&decoded, document.row_count()).map(|row| document.row_start(row));
    if fragment.is_empty() {
        return Some(0);
    }
    [fragment, &decoded, decoded.trim_start_matches("user-content-")]
        .into_iter()
        .find_map(exact)
        .or_else(line)
        .or_else(loose)
        .or_else(|| find_fragment(document, anchors, fragment.rsplit_once('#')?.1))
        .or(decoded.eq_ignore_ascii_case("top").then_some(0))
}

/// The first row of a forge's `L10`, `L10-L20` or `L10C5`, if the file has it.
pub fn row_of_line(fragment: &str, row_count: usize) -> Option<usize> {
    let number: usize = fragment.strip_prefix('L')?.split(['-', 'C']).next()?.parse().ok()?;
    (1..=row_count).contains(&number).then(|| number - 1)
}
