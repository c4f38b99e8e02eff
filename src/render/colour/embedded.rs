//! Finds the texts in other languages, for their own parsers to colour.

use std::ops::Range;

use crate::document::{Block, BlockKind, Document, Node};

/// A block of more rows is parsed in pieces of this many, each after as many rows for context.
const PIECE: usize = 96;
/// A piece of more bytes is not parsed.
const MAX_BYTES: usize = 100_000;

pub struct Embedded {
    /// What the fence says, or the name of the format.
    pub language: String,
    pub first_row: usize,
    /// The rows, without the markers of their containers.
    pub text: String,
    /// For each row, the byte column at which its part of `text` starts.
    pub columns: Vec<usize>,
}

/// The code, front matter and HTML that touch `rows`, or for a long block as much as leads up to them.
pub fn embedded(document: &Document, rows: Range<usize>) -> Vec<Embedded> {
    let of_block = |block: Node<Block>| {
        let (language, own) = content(document, &block)?;
        let part = match own.len() <= 2 * PIECE {
            true => own,
            false => {
                own.start.max((rows.start / PIECE).saturating_sub(1) * PIECE)
                    ..own.end.min(rows.end.next_multiple_of(PIECE))
            }
        };
        if part.is_empty() || document.span(part.clone()).len() > MAX_BYTES {
            return None;
        }
        let margin = document.position(block.range.start).column;
        let start_of = |row| {
            document.row(row).bytes().take(margin).take_while(|it| b" \t>".contains(it)).count()
        };
        let columns: Vec<_> = part.clone().map(start_of).collect();
        let text = part
            .clone()
            .zip(&columns)
            .flat_map(|(row, &at)| [&document.row(row)[at..], "\n"])
            .collect();
        Some(Embedded { language, first_row: part.start, text, columns })
    };
    document.blocks_touching(document.span(rows.clone())).filter_map(of_block).collect()
}

/// A block's language, and its rows without its fences.
fn content(document: &Document, block: &Node<Block>) -> Option<(String, Range<usize>)> {
    let rows = || document.rows_of(&block.range);
    match block.kind {
        BlockKind::Html => Some(("html".into(), rows())),
        BlockKind::FrontMatter => Some(match document.row(0).trim_end() {
            "---" => ("yaml".into(), 1..rows().end - 1),
            "+++" => ("toml".into(), 1..rows().end - 1),
            _ => ("json".into(), rows()),
        }),
        BlockKind::Code => {
            let fence = document.code_fence(block).filter(|fence| !fence.language.is_empty())?;
            let end = rows().end - usize::from(fence.closing.is_some());
            Some((document.slice(fence.language).into(), rows().start + 1..end))
        }
        _ => None,
    }
}
