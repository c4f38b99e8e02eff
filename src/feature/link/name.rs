//! Chooses what a new link leads to: a note's name, a heading's anchor, or a fresh id.

use std::ops::Range;

use super::{Options, Style};
use crate::document::{Document, Heading, LinkForm, Node, without_prefix};
use crate::options::{FunctionError, Host, NoHost};
use crate::resolve::anchor::{self, Scheme};
use crate::resolve::{AnchorTable, Naming, notebook};
use crate::site::AnchorStyle;
use crate::text::{Position, encode_path, percent_encode};

/// Something at the cursor that can be linked to.
pub enum Anchored<'d> {
    Span {
        text: String,
        id: &'d str,
    },
    /// A heading, with its index among all of them.
    Heading {
        heading: Node<'d, Heading>,
        index: usize,
    },
}

/// The destination of a new note whose title is the Markdown in `text`. `None` if that has no words.
pub fn note_for(
    document: &Document,
    text: Range<usize>,
    options: &Options,
    notebook: &notebook::Options,
    host: &dyn Host,
) -> Result<Option<String>, FunctionError> {
    let image = document.links_at(text.start).find(|link| link.image && link.range == text);
    let source = document.slice(image.map_or(text, |image| image.text_range()));
    let lines: Vec<_> = source.lines().map(without_prefix).collect();
    let title = document.parse_title(&lines.join(" ")).text();
    if title.trim().is_empty() {
        return Ok(None);
    } else if options.style == Style::Wiki && options.name_is_source {
        return Ok(Some(encode_path(&title).into()));
    }
    let is_path = title.contains('/') && !title.contains([' ', ':']);
    let name = match options.file_name.0 {
        Some(function) => host.ask("links.file_name", function, &[(*title).into()])?,
        None if is_path => title,
        None => title.to_lowercase().replace([' ', '/', ':'], "-"),
    };
    let has_own = is_path && name.rsplit('/').next().is_some_and(|last| last.contains('.'));
    let has_extension = has_own || name.ends_with(".md") || notebook.implicit_extension.is_some();
    Ok(Some(encode_path(&name).into_owned() + if has_extension { "" } else { ".md" }))
}

/// The destination of the heading that `name` names, or of one with that text that is yet to come.
pub fn anchor_for_name(
    name: &str,
    anchors: &AnchorTable,
    scheme: &Scheme,
    host: &dyn Host,
) -> Result<String, anchor::Error> {
    let heading = anchors.find(name, LinkForm::Markdown).and_then(|found| found.place.heading);
    Ok(
        match heading.and_then(|index| anchors.spell(index, Naming::Id, LinkForm::Markdown, false))
        {
            Some(fragment) => format!("#{fragment}"),
            None => format!("#{}", percent_encode(&anchor::of_text(name, scheme, host)?, false)),
        },
    )
}

/// The first id that the Markdown `words` give and that the page does not have yet.
pub fn free_id(document: &Document, words: &str, anchors: &AnchorTable) -> String {
    let slug =
        anchor::of_text(&document.parse_title(words).text(), &AnchorStyle::Github.into(), &NoHost);
    let slug = slug.ok().filter(|slug| !slug.is_empty()).unwrap_or("span".into());
    let mut ids =
        std::iter::once(slug.clone()).chain((1..).map(|number| format!("{slug}-{number}")));
    ids.find(|id| !anchors.has_id(id)).unwrap_or_default()
}

/// The bracketed span at the cursor, or else the heading on its row, or else that of its section.
pub fn anchored_at(document: &Document, cursor: Position) -> Option<Anchored<'_>> {
    if let Some(mark) = document.mark_at(document.offset(cursor))
        && let Some(length) = mark.span
    {
        let start = mark.range.start + "[".len();
        let text = document.slice(start..start + length as usize).replace('\n', " ");
        return Some(Anchored::Span { text, id: &mark.item.id });
    }
    let above = || document.section_headings(..document.row_start(cursor.row + 1)).next_back();
    let heading = document.heading_on(cursor.row).or_else(above)?;
    Some(Anchored::Heading { index: document.headings(..heading.range.start).count(), heading })
}
