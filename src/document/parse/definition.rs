//! Reads link reference definitions.

use std::ops::Range;

use pulldown_cmark::Parser;

use super::EXTENSIONS;
use crate::document::node::{Definition, Stored, Target};
use crate::text::row_end;

/// Reads the definitions in `gap`, which holds nothing else but container markers.
///
/// The parser reports only the first definition of each label. A later one must be known too,
/// since it takes over when the first is deleted, so each is parsed by itself.
pub fn read_all(text: &str, gap: Range<usize>, found: &mut Vec<Stored<Definition>>) {
    let text = &text[..gap.end];
    let next = |from: usize| memchr::memchr(b'[', &text.as_bytes()[from..]).map(|at| from + at);
    let mut from = gap.start;
    while let Some(start) = next(from) {
        let (mut rows, mut end) = (1, start);
        let definition = loop {
            // It usually ends before the next row with a bracket. If not, take twice as many.
            for _ in 0..rows {
                end = next(row_end(text, end)).unwrap_or(text.len());
            }
            let (definition, whole) = read_first(&text[start..end]);
            if whole || end == text.len() {
                break definition;
            }
            rows *= 2;
        };
        from = definition.as_ref().map_or(row_end(text, start), |(length, _)| start + length);
        found.extend(definition.map(|(_, definition)| Stored::new(start..from, definition)));
    }
}

/// The definition that `source` starts with and its length, and whether `source` holds nothing but
/// definitions.
fn read_first(source: &str) -> (Option<(usize, Definition)>, bool) {
    let source = without_quote_markers(source);
    let mut parser = Parser::new_ext(&source, EXTENSIONS);
    let first = parser.reference_definitions().iter().find(|(_, found)| found.span.start == 0);
    let first = first.map(|(label, found)| {
        let title = found.title.as_deref().unwrap_or_default().into();
        let target = Some(Target { destination: (*found.dest).into(), title });
        (
            source[..found.span.end].trim_ascii_end().len(),
            Definition { label: label.into(), target },
        )
    });
    (first, parser.next().is_none())
}

/// Blanks the `>` that rows after the first start with, keeping every offset.
fn without_quote_markers(source: &str) -> String {
    let mut in_prefix = false;
    let blank = |c| {
        in_prefix = c == '\n' || (in_prefix && matches!(c, ' ' | '\t' | '>'));
        if in_prefix && c == '>' { ' ' } else { c }
    };
    source.chars().map(blank).collect()
}
