//! Tells whether two texts say the same, whatever a formatter has done to one of them.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use pulldown_cmark::{Event, Tag};

use crate::document::node::{Block, BlockKind, Node, Stored};
use crate::document::parse::inline::{is_over_limit, texts_of};
use crate::document::parse::marker_length;
use crate::document::prefix::without_prefix;
use crate::document::store::Document;

/// What may differ between two texts that are compared.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Leeway {
    /// Only whether a link is inline or a reference.
    LinkForms,
    /// Also what a formatter changes.
    Formatting,
    /// Also the numbers that lists start at.
    Numbers,
}

impl Document {
    /// Whether two texts in this document's syntax differ at most in bullets, indentation, blank
    /// lines, wrapping, escapes and the choice of `*` or `_`.
    pub fn renders_alike(&self, left: &str, right: &str) -> bool {
        self.compare(left, right, Leeway::Formatting)
    }

    /// Whether two texts render alike, whatever numbers their lists start at.
    pub fn renders_alike_uncounted(&self, left: &str, right: &str) -> bool {
        self.compare(left, right, Leeway::Numbers)
    }

    fn compare(&self, left: &str, right: &str, leeway: Leeway) -> bool {
        let (left, right) = (self.parse_alike(left), self.parse_alike(right));
        digests(&left, 0..0, leeway).eq(digests(&right, 0..0, leeway))
    }
}

/// Whether two documents give the same page, apart from the blocks that start in the range of each.
pub fn renders_same(left: (&Document, Range<usize>), right: (&Document, Range<usize>)) -> bool {
    digests(left.0, left.1, Leeway::LinkForms).eq(digests(right.0, right.1, Leeway::LinkForms))
}

/// Whether a text is one paragraph, and so starts no other block.
pub fn is_paragraph(text: &str) -> bool {
    let document = Document::parse(text);
    document.blocks(..).map(|block| block.kind).eq([BlockKind::Paragraph])
}

/// A hash of what each block shows. Hashes keep the memory small, whatever the blocks hold.
fn digests(
    document: &Document,
    ignored: Range<usize>,
    leeway: Leeway,
) -> impl Iterator<Item = u64> {
    // The open container at each depth, and the block before the current one at its depth.
    let mut path: Vec<Node<Block>> = Vec::new();
    document.blocks(..).filter_map(move |block| {
        let depth = usize::from(block.depth);
        let previous = path.drain(depth..).next();
        let quotes = path.iter().filter(|it| it.kind == BlockKind::Quote).count();
        let mut hasher = DefaultHasher::new();
        (block.kind as u8, depth).hash(&mut hasher);
        if block.kind == BlockKind::Item {
            list_start(document, &block, previous, leeway).hash(&mut hasher);
            let item = document.items(block.range.start..=block.range.start).next();
            item.and_then(|item| document.task_box(&item)?.is_ticked()).hash(&mut hasher);
        }
        hash_content(document, &block, quotes, leeway, &mut hasher);
        path.push(block.clone());
        (!ignored.contains(&block.range.start)).then(|| hasher.finish())
    })
}

/// The number that a list starts at, or `Some(None)` for bullets, if `item` is the first of one.
fn list_start(
    document: &Document,
    item: &Node<Block>,
    previous: Option<Node<Block>>,
    leeway: Leeway,
) -> Option<Option<u32>> {
    let marker = |item: &Node<Block>| {
        let start = document.position(item.range.start);
        let row = &document.row(start.row)[start.column..];
        row.split_at(marker_length(row).unwrap_or(1) - 1)
    };
    let (digits, delimiter) = marker(item);
    let goes_on = previous.is_some_and(|previous| {
        previous.kind == BlockKind::Item
            && marker(&previous).1.as_bytes()[0] == delimiter.as_bytes()[0]
            && document.definitions(previous.range.end..item.range.start).next().is_none()
    });
    let number = digits.parse().ok();
    (!goes_on).then_some(if leeway == Leeway::Numbers { number.and(Some(1)) } else { number })
}

fn hash_content(
    document: &Document,
    block: &Node<Block>,
    quotes: usize,
    leeway: Leeway,
    hasher: &mut DefaultHasher,
) {
    if block.kind.is_container() || block.kind == BlockKind::Rule {
        return;
    }
    let (source, reader) = (document.slice(block.range.clone()), document.reader());
    let whole = Stored::new(0..source.len(), block.kind);
    let texts = || texts_of(&source, &whole, quotes, reader.syntax);
    if !block.kind.has_text() || texts().any(|text| is_over_limit(&source[text.range])) {
        let rows = source.lines();
        return match leeway {
            Leeway::LinkForms => rows.for_each(|row| row.hash(hasher)),
            _ => rows.for_each(|row| without_prefix(row).trim_ascii_end().hash(hasher)),
        };
    }
    document.headings(block.range.clone()).for_each(|heading| heading.level.hash(hasher));
    let mut is_after_space = false;
    reader.parse(&source, texts(), |event, _| {
        let words = match &event {
            Event::Text(words) => words,
            Event::SoftBreak if leeway != Leeway::LinkForms => " ",
            _ => {
                is_after_space = false;
                return hash_markup(reader.labels.inlined(event), hasher);
            }
        };
        for byte in words.bytes() {
            let is_space = byte.is_ascii_whitespace() && leeway != Leeway::LinkForms;
            if !(std::mem::replace(&mut is_after_space, is_space) && is_space) {
                hasher.write_u8(if is_space { b' ' } else { byte });
            }
        }
    });
}

fn hash_markup(event: Event, hasher: &mut DefaultHasher) {
    std::mem::discriminant(&event).hash(hasher);
    match event {
        Event::Start(tag) => {
            std::mem::discriminant(&tag).hash(hasher);
            if let Tag::Link { dest_url, title, .. } | Tag::Image { dest_url, title, .. } = tag {
                (dest_url, title).hash(hasher);
            }
        }
        Event::End(tag) => std::mem::discriminant(&tag).hash(hasher),
        Event::Code(text)
        | Event::InlineMath(text)
        | Event::DisplayMath(text)
        | Event::InlineHtml(text)
        | Event::FootnoteReference(text) => {
            text.split_ascii_whitespace().for_each(|it| it.hash(hasher))
        }
        _ => {}
    }
}
