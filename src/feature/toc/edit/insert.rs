//! Puts a new ToC into a document.

use std::ops::Range;

use super::guard;
use crate::document::{BlockKind, Document};
use crate::feature::toc::allowance::Allowance;
use crate::feature::toc::body::slot::{Slot, with_line_ends};
use crate::feature::toc::fence::{self, Toc};
use crate::feature::toc::{Context, Error, body};
use crate::options::Arguments;
use crate::text::{Edit, is_blank};

/// Puts a new ToC above `row`, or below the heading, item or quote that it would cut in two, or above the comments
/// that belong to a heading. `arguments` are written into its fence.
pub fn insert(context: Context, row: usize, arguments: &Arguments) -> Result<Edit, Error> {
    let document = context.document;
    let offset = document.row_start(row);
    let heading = document.heading_across(offset);
    let container = document
        .blocks_at(offset)
        .next()
        .filter(|it| document.row_at(it.range.start) < row && it.kind.is_container());
    let cut = container.map(|block| block.range).or(heading.map(|heading| heading.range));
    let row = cut.map_or(row, |range| document.rows_of(&range).end);
    let row = row + usize::from(document.is_attribute_row(row));
    let below = document.section_headings(document.row_start(row)..).next();
    let lead = below.map(|heading| document.lead_row(&heading));
    let is_after_toc = context
        .tocs()
        .iter()
        .any(|toc| lead.is_some_and(|lead| toc.end.end > lead) && toc.end.end <= row);
    let row = lead.filter(|&lead| lead < row && !is_after_toc).unwrap_or(row);
    if context.options.fences {
        fence::find(document, context.options)?;
    }
    replace(context, row..row, true, arguments)
}

/// Puts a new ToC in the place of `rows`. That is also how to be rid of broken fences.
pub fn replace(
    context: Context,
    rows: Range<usize>,
    fenced: bool,
    arguments: &Arguments,
) -> Result<Edit, Error> {
    let document = context.document;
    // The markers would be listed as headings.
    if let Some(row) = document.first_conflict() {
        return Err(Error::Conflict { row });
    }
    let (mut options, mut arguments) = (context.options.clone(), arguments.clone());
    if context.site.has_urls() && !options.given.contains("anchors") && !arguments.has("anchors") {
        arguments.push("anchors", &"auto".into())?;
    }
    let arguments = &arguments;
    arguments.apply(&mut options)?;
    let fenced = fenced && options.fences;
    let tocs = context.tocs();
    let mut slot = Slot::bare(options, rows.clone());
    if fenced {
        check_place(document, &tocs, &rows)?;
        slot = slot.padded();
    }
    let body = body::generate_one(context, &tocs, &slot, &Allowance::of(document))?;
    let mut text = slot.lay_out(&body.text);
    if fenced {
        let form = document.syntax().fence;
        let start = fence::write(form, &context.options.start_text, arguments)?;
        let end = fence::write(form, &context.options.end_text, &Arguments::default())?;
        text = format!("{start}\n{text}{end}\n");
    } else if body.text.is_empty() {
        return Err(Error::NoHeadings);
    } else {
        text += ending(document, &text, rows.end);
    }
    let new = with_line_ends(text, document, slot.fence);
    let list = Edit::between_lines(document.row_start(rows.start), &document.rows(rows), &new);
    guard::keeping_definitions(document, Edit::from_iter([list, body.anchors.into_edit(document)]))
}

/// What must follow a list without fences, so that its last item does not take in the text from `row` on.
fn ending(document: &Document, list: &str, row: usize) -> &'static str {
    let Some(next) = (row..document.row_count()).find(|&row| !is_blank(document.row(row))) else {
        return "";
    };
    let (last, below) =
        (list.lines().next_back().unwrap_or_default().trim_start(), document.rows(row..next + 1));
    let is_enough = |ending: &&str| {
        let tried = document.parse_alike(format!("{last}\n{ending}{below}"));
        tried.blocks(..).next().is_none_or(|item| tried.rows_of(&item.range).len() == 1)
    };
    ["", "\n", "\n<!-- -->\n"].into_iter().find(is_enough).unwrap_or_default()
}

/// Refuses a place where fences would not be found again, or would cut something in two.
fn check_place(document: &Document, tocs: &[Toc], rows: &Range<usize>) -> Result<(), Error> {
    let inside = |what| Err(Error::Inside { what, row: rows.start.saturating_sub(1) });
    for row in [rows.start, rows.end] {
        if tocs.iter().any(|toc| toc.start.start < row && row < toc.end.end) {
            return inside("another ToC");
        }
        let offset = document.row_start(row);
        if document.comment_at(offset).is_some_and(|comment| comment.range.start < offset) {
            return inside("a comment");
        }
        match document.blocks_at(offset).rfind(|block| block.range.start < offset).map(|it| it.kind)
        {
            Some(BlockKind::Code) => return inside("a code block"),
            Some(BlockKind::FrontMatter) => return inside("front matter"),
            Some(BlockKind::Math) => return inside("a formula"),
            Some(BlockKind::Comment) => return inside("a comment"),
            Some(BlockKind::Directive) => return inside("a tag"),
            Some(BlockKind::Table) => return inside("a table"),
            _ => {}
        }
    }
    // What is never closed reaches to the end, and would take in whatever is added there.
    if rows.start == document.row_count()
        && let Some(last) = document.blocks(..).rfind(|block| block.depth == 0)
    {
        let tail = document.rows(document.row_at(last.range.start)..rows.start);
        if document.parse_alike(format!("{tail}<!---->\n")).comments(tail.len()..).next().is_none()
        {
            return inside("a code block or a comment that is not closed");
        }
    }
    Ok(())
}
