//! The runs of inline content in a block, and the limit on their markup.

use std::ops::Range;

use crate::document::node::{Block, BlockKind, Stored};
use crate::document::parse::{cells, marker};
use crate::document::prefix::prefix_length;
use crate::site::Syntax;
use crate::text::{row_end, row_start};

/// The parser takes up to 150 bytes for each character that may be markup. So a text may have this
/// many of those, or else one in [`BYTES_PER_MARK`].
const MAX_MARKS: usize = 1 << 20;
const BYTES_PER_MARK: usize = 8;

/// A paragraph, a title, a cell or a directive. No markup reaches from one into another.
#[derive(Clone)]
pub struct Text {
    pub range: Range<usize>,
    /// How many quotes it is in, whose markers its later rows may start with.
    pub quotes: usize,
}

/// Each block, with the number of quotes around it.
pub fn with_quotes(blocks: &[Stored<Block>]) -> impl Iterator<Item = (Stored<BlockKind>, usize)> {
    let mut quotes_by_depth = vec![0];
    blocks.iter().map(move |block| {
        let Block { kind, depth, .. } = block.item;
        quotes_by_depth.truncate(usize::from(depth) + 1);
        let quotes = quotes_by_depth[usize::from(depth)];
        quotes_by_depth.push(quotes + usize::from(kind == BlockKind::Quote));
        (Stored::new(block.range(), kind), quotes)
    })
}

pub fn texts_of<'a>(
    source: &'a str,
    block: &Stored<BlockKind>,
    quotes: usize,
    syntax: &'a Syntax,
) -> impl Iterator<Item = Text> + use<'a> {
    let range = block.range();
    let whole = match block.item {
        BlockKind::Paragraph | BlockKind::Directive => Some(range.clone()),
        BlockKind::Heading => Some(title_of(source, range.clone())),
        _ => None,
    };
    let cells = (block.item == BlockKind::Table).then(|| cells_of(source, range, syntax));
    whole.into_iter().chain(cells.into_iter().flatten()).map(move |range| Text { range, quotes })
}

/// Whether a text has so much markup that it is left unread.
pub fn is_over_limit(text: &str) -> bool {
    let is_mark = |byte: &u8| b"\n\\*_~`<![]&$".contains(byte);
    text.len() > MAX_MARKS
        && text.bytes().filter(is_mark).count() > MAX_MARKS.max(text.len() / BYTES_PER_MARK)
}

fn title_of(source: &str, heading: Range<usize>) -> Range<usize> {
    let last_row = row_start(source, heading.end);
    if last_row > heading.start {
        return heading.start..source[..last_row].trim_ascii_end().len();
    }
    let whole = &source[heading.clone()];
    let start = heading.end - whole.trim_start_matches('#').trim_ascii_start().len();
    start..start + marker::atx_content(whole).len()
}

/// The cells that are shown: none of the row of dashes, and no more in a row than the header has.
fn cells_of<'a>(
    source: &'a str,
    table: Range<usize>,
    syntax: &'a Syntax,
) -> impl Iterator<Item = Range<usize>> + 'a {
    let next_row = move |&start: &usize| {
        let next = Some(row_end(source, start) + 1).filter(|&next| next < table.end)?;
        Some(next + prefix_length(&source[next..]))
    };
    let rows = std::iter::successors(Some(table.start), next_row).enumerate();
    let mut columns = None;
    rows.filter(|(index, _)| *index != 1).flat_map(move |(_, start)| {
        let row = &source[start..row_end(source, start)];
        let mut cells = cells::split(row, syntax);
        let count = *columns.get_or_insert(cells.len());
        cells.truncate(count);
        cells.into_iter().map(move |cell| {
            let from = start + cell.end - row[cell.clone()].trim_ascii_start().len();
            from..from + row[cell].trim_ascii().len()
        })
    })
}
