//! Promotes and demotes headings.

use std::ops::Range;

use crate::document::{Document, Heading, HeadingForm, Node};
use crate::text::{Change, Edit, collapse_spaces, row_start};

/// Adds `by` to the level of each heading on `rows`, within 1 to 6. `None` if there is none.
pub fn shift(document: &Document, rows: Range<usize>, by: i64) -> Option<Edit> {
    let span = document.span(rows);
    let above = document.heading_across(span.start);
    let headings: Vec<_> = above.into_iter().chain(document.headings(span)).collect();
    let levels = headings
        .iter()
        .map(|heading| (heading, (i64::from(heading.level) + by).clamp(1, 6) as usize));
    let changes = levels
        .filter(|(heading, level)| usize::from(heading.level) != *level)
        .flat_map(|(heading, level)| set_level(document, heading, level));
    (!headings.is_empty()).then(|| changes.collect())
}

pub(super) fn set_level(document: &Document, heading: &Node<Heading>, level: usize) -> Vec<Change> {
    let (source, Range { start, end }) =
        (document.slice(heading.range.clone()), heading.range.clone());
    let change = |range: Range<usize>, text: String| Change { range, text };
    match heading.form {
        HeadingForm::Atx => {
            let (first, old) = (end - source.trim_ascii_start().len(), usize::from(heading.level));
            vec![change(
                first..first + old.saturating_sub(level),
                "#".repeat(level.saturating_sub(old)),
            )]
        }
        HeadingForm::Html => {
            let closed = source.rfind("</").filter(|&at| {
                source[at + 2..].to_ascii_lowercase().starts_with(&format!("h{}", heading.level))
            });
            [start + 2]
                .into_iter()
                .chain(closed.map(|at| start + at + 3))
                .map(|at| change(at..at + 1, level.to_string()))
                .collect()
        }
        HeadingForm::Setext if level <= 2 => {
            let length = source.len() - source.trim_end_matches(['=', '-']).len();
            vec![change(end - length..end, if level == 1 { "=" } else { "-" }.repeat(length))]
        }
        // An underline has no level 3, and the other form has only one line.
        HeadingForm::Setext => {
            let (title, first) = (
                document.title(heading).source(),
                source.lines().next().unwrap_or_default().trim_ascii_end(),
            );
            let rest = title
                .split_once('\n')
                .map_or(String::new(), |(_, rest)| format!(" {}", collapse_spaces(rest)));
            let closing = if source[..row_start(&source, source.len())].trim_end().ends_with('#') {
                " #"
            } else {
                ""
            };
            vec![
                change(start..start, format!("{} ", "#".repeat(level))),
                change(start + first.len()..end, rest + closing),
            ]
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_changes_its_level_within_bounds() {
        let shifted = |text: &str, by| {
            shift(&Document::parse(text), 0..text.lines().count(), by).map(|it| it.apply(text))
        };
        assert_eq!(
            shifted("# A\n###### B\n> C\n> ==\n\n<h1 a>D</h1>\n", 1).unwrap(),
            "## A\n###### B\n> C\n> --\n\n<h2 a>D</h2>\n"
        );
        assert_eq!(shifted("> A\n> b #\n> -\n", 1).unwrap(), "> ### A b # #\n");
        assert_eq!(shifted("### A\n\nB\n--\n", -5).unwrap(), "# A\n\nB\n==\n");
        assert_eq!(shifted("```\n# a\n```\n", 1), None);
    }
}
