//! The markup that the parse keeps no node for, since only the screen asks: tags, escapes, entities
//! and the names of emoji.

use std::ops::Range;

use crate::document::html::{self, Token};
use crate::document::node::{Block, BlockKind, LinkKind, Node};
use crate::document::store::Document;

const MAX_ENTITY: usize = 34;
const MAX_EMOJI_NAME: usize = 50;

/// An HTML tag.
pub struct Tag {
    pub range: Range<usize>,
    /// The name, in lower case.
    pub name: String,
    pub is_closing: bool,
}

/// Source that stands for one character.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Literal {
    /// A backslash with the character after it, or at the end of its row.
    Escape,
    Entity(String),
    Emoji(&'static str),
}

impl Document {
    /// The tags of a block that start within `range`.
    pub fn tags(&self, block: &Node<Block>, range: Range<usize>) -> Vec<Tag> {
        let range = range.start.max(block.range.start)..range.end.min(block.range.end);
        if range.is_empty() || !(block.kind.has_text() || block.kind == BlockKind::Html) {
            return Vec::new();
        }
        let (source, mut tags) = (self.slice(range.clone()), Vec::new());
        let mut passed = 0;
        for at in memchr::memchr_iter(b'<', source.as_bytes()) {
            // The next `<` bounds the search, so that many unclosed ones cost no more than their length.
            let end = source[at + 1..].find('<').map_or(source.len(), |length| at + 1 + length);
            let token = html::tokens(&source[at..end]).next().filter(|_| at >= passed);
            let Some((token @ (Token::Open(name) | Token::Close(name)), own)) = token else {
                continue;
            };
            let after_name = source[at..].trim_start_matches(['<', '/']).as_bytes()[name.len()];
            let is_escaped = block.kind != BlockKind::Html && source[..at].ends_with('\\');
            let is_tag = after_name.is_ascii_whitespace() || b"/>".contains(&after_name);
            if is_tag && !is_escaped && self.is_running_text(range.start + at) {
                passed = at + own.end;
                let is_closing = matches!(token, Token::Close(_));
                tags.push(Tag {
                    range: range.start + at..range.start + passed,
                    name: name.to_ascii_lowercase(),
                    is_closing,
                });
            }
        }
        tags
    }

    /// Where the value of a tag's attribute is.
    pub fn attribute(&self, tag: &Tag, name: &str) -> Option<Range<usize>> {
        let value = html::attribute(&self.slice(tag.range.clone()), name)?;
        Some(tag.range.start + value.start..tag.range.start + value.end)
    }

    /// The escapes, entities and emoji of a row, by their columns.
    pub fn literals(&self, row: usize) -> Vec<(Range<usize>, Literal)> {
        let (text, base) = (self.row(row), self.row_start(row));
        let mut found: Vec<(Range<usize>, Literal)> = Vec::new();
        for at in memchr::memchr3_iter(b'\\', b'&', b':', text.as_bytes()) {
            let literal = self.literal_starting(&text[at..]);
            let is_free = found.last().is_none_or(|(range, _)| range.end <= at);
            let Some((length, literal)) = literal.filter(|_| is_free) else { continue };
            let kind = self.blocks_at(base + at).next_back().map(|block| block.kind);
            let is_read = match (&literal, kind) {
                // A bar is escaped for its table, even in code.
                (Literal::Escape, Some(BlockKind::Table)) if text[at..].starts_with("\\|") => true,
                (Literal::Escape, Some(BlockKind::Html)) => false,
                (_, kind) => {
                    kind.is_some_and(|it| it.has_text() || it == BlockKind::Html)
                        && self.is_running_text(base + at)
                }
            };
            found.extend(is_read.then_some((at..at + length, literal)));
        }
        found
    }

    pub(super) fn literal_starting(&self, text: &str) -> Option<(usize, Literal)> {
        let name = |end: u8, most: usize| {
            Some(&text[1..1 + text.bytes().skip(1).take(most).position(|it| it == end)?])
        };
        match text.as_bytes() {
            [b'\\'] => Some((1, Literal::Escape)),
            [b'\\', next, ..] => next.is_ascii_punctuation().then_some((2, Literal::Escape)),
            [b'&', ..] => {
                let name = name(b';', MAX_ENTITY)
                    .filter(|it| it.bytes().all(|it| it == b'#' || it.is_ascii_alphanumeric()))?;
                let source = &text[..name.len() + 2];
                let decoded: String =
                    self.parse_title(source).pieces().map(|piece| piece.text).collect();
                (decoded != source).then_some((source.len(), Literal::Entity(decoded)))
            }
            _ => {
                let name = name(b':', MAX_EMOJI_NAME)?;
                Some((name.len() + 2, Literal::Emoji(emojis::get_by_shortcode(name)?.as_str())))
            }
        }
    }

    /// Whether an offset is in prose, and not in a link's address.
    fn is_running_text(&self, offset: usize) -> bool {
        let is_address = self.links_at(offset).any(|link| {
            matches!(link.kind, LinkKind::Bare | LinkKind::Auto)
                || !link.text_range().contains(&offset)
        });
        !is_address && self.is_prose(offset)
    }
}
