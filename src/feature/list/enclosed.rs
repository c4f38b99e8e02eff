//! Enter in a quote, and in code that stands in a quote or an item.

use crate::document::{
    Block, BlockKind, Document, Node, continuation, is_bare_marker, is_empty_row, prefix_length,
};
use crate::text::{Edit, Outcome, Position, indentation};

pub(super) enum Step {
    Done(Outcome),
    /// The cursor is after the fence that closes an item's code.
    AfterCode,
    /// It is in neither, or in an item within the quote.
    Elsewhere,
}

/// A quick look that spares prose the parse of a copy.
pub(super) fn may_be_in_container(document: &Document, row: usize) -> bool {
    is_bare_marker(document.row(row))
        || outermost(document, row).is_some_and(|block| block.kind.is_container())
}

/// The last top-level block that starts on `row` or above.
fn outermost(document: &Document, row: usize) -> Option<Node<'_, Block>> {
    document.blocks(..document.row_start(row + 1)).rfind(|block| block.depth == 0)
}

pub(super) fn carry_on(document: &Document, cursor: Position) -> Step {
    let line = document.row(cursor.row);
    let Some(((before, after), top)) = (line.split_at_checked(cursor.column))
        .zip(outermost(document, cursor.row))
        .filter(|_| cursor.column >= prefix_length(line))
    else {
        return Step::Elsewhere;
    };
    // A row that has no text yet belongs where a letter on it would.
    let above = document.rows(document.row_at(top.range.start)..cursor.row);
    let letter = if is_bare_marker(line) {
        " x"
    } else if is_empty_row(line) {
        "x"
    } else {
        ""
    };
    let text = format!("{above}{line}{letter}");
    let probe = document.parse_alike(&text);
    let around: Vec<_> = probe.blocks_at(text.trim_end().len().saturating_sub(1)).collect();
    let (Some(leaf), Some(holder)) =
        (around.last(), around.iter().rfind(|it| it.kind.is_container()))
    else {
        return Step::Elsewhere;
    };
    let start = probe.position(leaf.range.start);
    let margin = continuation(&probe.row(start.row)[..start.column]);
    let is_in_code = probe.code_fence(leaf).map(|fence| fence.closing.is_none());
    let break_with = |kept: &str, prefix: &str, rest: &str| {
        let row = document.row_start(cursor.row);
        Step::Done(Outcome {
            edit: Edit::replace(
                row + kept.len()..row + line.len() - rest.len(),
                format!("\n{prefix}"),
            ),
            cursor: Position { row: cursor.row + 1, column: prefix.len() },
        })
    };
    let kept = if is_empty_row(before) { before.trim_end() } else { before };
    match (is_in_code, holder.kind) {
        // Between brackets, another plugin may have more to do.
        (Some(true), _) if !after.is_empty() && !margin.contains('>') => Step::Elsewhere,
        (Some(true), _) => {
            let own = line.strip_prefix(&margin).map_or("", indentation);
            break_with(kept, &(margin + own), after)
        }
        (Some(false), BlockKind::Item) if after.trim().is_empty() => Step::AfterCode,
        (_, BlockKind::Quote) if is_empty_row(line) => {
            Step::Done(leave_quote(document, cursor.row))
        }
        (_, BlockKind::Quote)
            if is_paired_fence(document, &before[margin.len().min(before.len())..], after) =>
        {
            let at = document.offset(cursor);
            Step::Done(Outcome {
                edit: Edit::replace(at..at, format!("\n{margin}\n{margin}")),
                cursor: Position { row: cursor.row + 1, column: margin.len() },
            })
        }
        (_, BlockKind::Quote) => break_with(kept, &margin, after.trim_start()),
        _ => Step::Elsewhere,
    }
}

/// Whether a plugin that pairs brackets has closed the code fence that is being typed.
fn is_paired_fence(document: &Document, before: &str, after: &str) -> bool {
    [before, after].into_iter().all(|text| document.is_code_fence(text))
}

/// Takes the last marker off an empty row, and parts that from the quote with a blank one.
fn leave_quote(document: &Document, row: usize) -> Outcome {
    let line = document.row(row);
    let outside = &line[..line.rfind('>').unwrap_or(0)];
    let blank = format!("{}\n", outside.trim_end());
    let is_blank = |row: usize| is_empty_row(document.row(row));
    let is_spare =
        |above: &usize| is_blank(*above) && document.row(*above).starts_with(line.trim_end());
    let first = row.checked_sub(1).filter(is_spare).unwrap_or(row);
    let above = if first > 0 && !is_blank(first - 1) { &blank } else { "" };
    let below = if is_blank(row + 1) { "" } else { &blank };
    Outcome {
        edit: Edit::replace(document.span(first..row + 1), format!("{above}{outside}\n{below}")),
        cursor: Position { row: first + above.lines().count(), column: outside.len() },
    }
}
