//! Gives a document a ToC when there is no cursor to say where.

use std::collections::HashSet;
use std::ops::Range;

use unicase::UniCase;

use super::replace;
use crate::document::{BlockKind, Document, Heading, Link, Node};
use crate::feature::toc::body::slot::with_line_ends;
use crate::feature::toc::fence::dialect::{self, Marker};
use crate::feature::toc::query::list_of;
use crate::feature::toc::{Context, Error, fence};
use crate::options::Arguments;
use crate::text::{Edit, indentation, is_blank};

/// Puts an end fence right below a start fence that has none. `None` if that is not the case.
pub fn close_lone_fence(context: Context) -> Option<Edit> {
    let document = context.document;
    let (Error::NoEnd { start } | Error::Stray { start }) = context.existing().err()? else {
        return None;
    };
    let comment = document.comments(document.row_start(start)..).next()?;
    let text = document.comment_text(&comment);
    let own = fence::find(document, context.options).is_err().then_some(&*context.options.end_text);
    let words =
        own.or(dialect::of_start(text).and_then(|it| it.ends.first()).map(Marker::words))?;
    let end = fence::write(comment.form, words, &Arguments::default()).ok()?;
    let offset = document.row_start(document.rows_of(&comment.range).end);
    Some(Edit::replace(
        offset..offset,
        with_line_ends(format!("{}{end}\n", indentation(document.row(start))), document, start),
    ))
}

/// Puts a new ToC under a heading "Table of Contents", or else at the end of the text under the
/// document's title, or else at the top. One that would be empty is not put in.
pub fn place(context: Context, arguments: &Arguments) -> Result<Edit, Error> {
    let document = context.document;
    let headings: Vec<_> = document.section_headings(..).collect();
    let title = document.parse_title(context.options.title.0.trim_start_matches('#')).text();
    let mut arguments = arguments.clone();
    let section = headings.iter().find(|heading| {
        let text = document.title(heading).text();
        ["Table of Contents", &title]
            .iter()
            .any(|name| !name.is_empty() && text.eq_ignore_ascii_case(name))
    });
    let rows = match (section, &headings[..]) {
        (Some(heading), _) => {
            if !title.is_empty() {
                arguments.0.retain(|argument| argument.name != "title");
                arguments.push("title", &"".into())?;
            }
            old_list_under(document, heading)
        }
        (None, [first, rest @ ..]) if first.level == 1 => {
            let row = rest
                .first()
                .map_or(document.row_count(), |next| top_of(document, next, first.range.end));
            row..row
        }
        _ => {
            let row = document.first_body_row();
            row..row
        }
    };
    if list_of(context, &[], rows.clone())?.is_empty() {
        return Ok(Edit::default());
    }
    replace(context, rows, true, &arguments)
}

/// The rows of the list of links into the page or of headings, or of the `...`, that stands right under `heading`.
/// Anything else there is the user's, and the ToC goes above it.
fn old_list_under(document: &Document, heading: &Node<Heading>) -> Range<usize> {
    let mut blocks =
        document.blocks(heading.range.end..).filter(|block| block.depth == 0).peekable();
    let below = document.rows_of(&heading.range).end;
    let first = blocks.peek().map_or(below, |block| document.row_at(block.range.start));
    let first = first.min(
        document
            .definitions(heading.range.end..)
            .next()
            .map_or(first, |it| document.row_at(it.range.start)),
    );
    let titles: HashSet<_> = document.headings(..).map(|it| document.title(&it).source()).collect();
    let is_entry = |row: usize| {
        let line = document.row(row).trim();
        let link = document
            .links(document.span(row..row + 1))
            .next()
            .filter(|it| it.target.destination.starts_with('#'));
        let has_words = |text: &str| text.contains(char::is_alphabetic);
        line.is_empty()
            || line.split_once(' ').is_some_and(|(marker, text)| {
                !has_words(marker) && !marker.starts_with('#') && titles.contains(text.trim_start())
            })
            || matches!(line, "..." | "…")
            || link.is_some_and(|link| {
                let row = document.span(row..row + 1);
                !has_words(&document.slice(row.start..link.range.start))
                    && link.range.end < row.end
                    && !has_words(&document.slice(link.range.end..row.end))
            })
    };
    let old = blocks.map_while(|block| {
        let rows = document.rows_of(&block.range);
        let fits = block.kind == BlockKind::Item
            || matches!(&*document.slice(block.range.clone()), "..." | "…");
        (fits && rows.clone().all(is_entry)).then_some(rows)
    });
    let mut rows = first..first;
    // A definition between two items is no block, and must not go with them.
    for next in old {
        if !(rows.end..next.start).all(is_entry) {
            break;
        }
        rows.end = next.end;
    }
    rows.start..end_of_definitions(document, &rows)
}

/// The row after those definitions right below a list that no other text uses.
fn end_of_definitions(document: &Document, list: &Range<usize>) -> usize {
    let span = document.span(list.clone());
    let label = |link: Node<'_, Link>| UniCase::new(link.label.to_string());
    let own: HashSet<_> = document.links(span.clone()).map(label).collect();
    let others: HashSet<_> =
        document.links(..span.start).chain(document.links(span.end..)).map(label).collect();
    let mut end = list.end;
    for definition in document.definitions(span.end..) {
        let (rows, label) =
            (document.rows_of(&definition.range), UniCase::new(definition.label.to_string()));
        let is_next = (end..rows.start).all(|row| is_blank(document.row(row)));
        if !is_next
            || !own.contains(&label)
            || others.contains(&label)
            || document.blocks_at(definition.range.start).next().is_some()
        {
            break;
        }
        end = rows.end;
    }
    end
}

/// The first row of the block that holds `heading`, or of the comments, anchors and `<details>` that lead up
/// to it, but not before the offset `after`.
fn top_of(document: &Document, heading: &Node<Heading>, after: usize) -> usize {
    let mut blocks =
        document.blocks(after..=heading.range.start).rev().filter(|block| block.depth == 0);
    let own = blocks.next().map_or(heading.range.start, |block| block.range.start);
    let leading = blocks.take_while(|block| {
        let text = document.slice(block.range.clone());
        let is_attached = !is_blank(document.row(document.rows_of(&block.range).end));
        (text.starts_with("<!--") && (is_attached || text.to_ascii_lowercase().contains("toc")))
            || (text.starts_with("<a ") && text.contains("></a>"))
            || (text.starts_with("<details") && !text.contains("</details"))
    });
    document.row_at(leading.last().map_or(own, |block| block.range.start))
}
