//! The content of a heading, in the pieces that anchors and labels treat differently.

use std::ops::Range;

use super::html::{self, Token};
use crate::text::collapse_spaces;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Title {
    pub(super) source: Box<str>,
    pub(super) pieces: Box<[StoredPiece]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece<'a> {
    pub kind: PieceKind,
    pub source: &'a str,
    /// What it says: decoded text, the content of code, an image's alt text, a footnote's label.
    pub text: &'a str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PieceKind {
    Text,
    Code,
    Math,
    /// What opens emphasis or strikethrough.
    SpanStart,
    SpanEnd,
    LinkStart,
    /// All that follows a link's text, such as `](url)`.
    LinkEnd,
    Autolink,
    Wiki,
    Image,
    Footnote,
    Tag,
    Comment,
    Break,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct StoredPiece {
    pub kind: PieceKind,
    pub range: Range<u32>,
    /// `None` when it is the [`usual_text`].
    pub text: Option<Box<str>>,
}

impl Title {
    /// What stands between the heading's markers.
    pub fn source(&self) -> &str {
        &self.source
    }

    pub fn pieces(&self) -> impl DoubleEndedIterator<Item = Piece<'_>> + Clone {
        self.pieces.iter().map(|piece| {
            let source = &self.source[piece.range.start as usize..piece.range.end as usize];
            Piece {
                kind: piece.kind,
                source,
                text: piece.text.as_deref().unwrap_or(usual_text(piece.kind, source)),
            }
        })
    }

    /// The words that a reader sees, on one line.
    pub fn text(&self) -> String {
        collapse_spaces(&self.pieces().map(|piece| piece.visible()).collect::<String>())
    }
}

impl<'a> Piece<'a> {
    /// What it adds to the words that a reader sees.
    pub fn visible(&self) -> &'a str {
        use PieceKind::*;
        match self.kind {
            Text | Code | Autolink | Wiki => self.text,
            Math => self.source,
            Break => " ",
            Tag if self.tag_name().eq_ignore_ascii_case("br") => " ",
            Tag if self.is_shown_tag() => self.source,
            SpanStart | SpanEnd | LinkStart | LinkEnd | Image | Footnote | Tag | Comment => "",
        }
    }

    /// The name of an HTML tag, or nothing.
    pub fn tag_name(&self) -> &'a str {
        match html::tokens(self.source).next() {
            Some((Token::Open(name) | Token::Close(name), _)) if self.kind == PieceKind::Tag => {
                name
            }
            _ => "",
        }
    }

    /// Whether it is one of the tags that GitHub Flavored Markdown shows as text.
    pub fn is_shown_tag(&self) -> bool {
        let names = "iframe noembed noframes plaintext script style textarea title xmp";
        names.split(' ').any(|name| self.tag_name().eq_ignore_ascii_case(name))
    }
}

/// What a piece says if nothing in it needs decoding.
pub(super) fn usual_text(kind: PieceKind, source: &str) -> &str {
    if kind == PieceKind::Code { source.trim_matches('`') } else { source }
}
