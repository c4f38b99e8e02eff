//! Cuts running text into its parts, so that an edit can keep each of them whole.
//!
//! A *part* is a link, a tag, an entity, a style: whatever is not plain words. Some have an inside
//! that may be edited, as the text of `[text](url)`. Others are all of one piece, as a URL is, or
//! `[label]`, which would no longer find its definition.

use std::ops::Range;

use crate::document::node::{BlockKind, SpanKind};
use crate::document::parse::{bare_names, bare_urls, template};
use crate::document::store::Document;
use crate::document::title::{Piece, PieceKind};
use crate::text::PLACEHOLDER;

/// The parts of one paragraph, heading or cell.
pub struct Parts {
    pub text: Range<usize>,
    /// In the order of their starts.
    pub(super) all: Vec<Part>,
}

#[derive(Clone, Debug)]
pub(super) struct Part {
    pub kind: PartKind,
    pub range: Range<usize>,
    pub inside: Option<Range<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PartKind {
    Style(SpanKind),
    Link,
    Image,
    /// A URL or an email address that a site makes a link of.
    Address,
    /// A comment, a template, or a tag with all up to its end tag.
    Tag,
    /// An `<a>` with all up to its end tag.
    HtmlLink,
    /// An entity, an escape or the name of an emoji.
    Character,
}

impl Document {
    /// The parts of the text that has `offset` in it or at its end.
    pub fn parts_around(&self, offset: usize) -> Option<Parts> {
        let row = self.span(self.row_at(offset)..self.row_at(offset) + 1);
        let block = [offset, offset.saturating_sub(1).max(row.start)]
            .into_iter()
            .find_map(|at| self.blocks_at(at).next_back().filter(|it| it.kind.has_text()))?;
        let within = if block.kind == BlockKind::Table { row } else { block.range };
        let text =
            self.texts_in(within).into_iter().find(|it| it.start <= offset && offset <= it.end)?;
        Some(self.parts_of(&self.slice(text.clone()), text.start))
    }

    /// `offset` or, if a break there would cut a link, a tag or the like, the end of that. One in a
    /// style's delimiter goes outside the style.
    pub fn past_unbreakable(&self, offset: usize) -> usize {
        let Some(parts) = self.parts_around(offset) else { return offset };
        let unbreakable = parts.all.iter().filter(|part| !matches!(part.kind, PartKind::Style(_)));
        let cut = unbreakable.filter(|part| part.range.start < offset && offset < part.range.end);
        let mut offset = cut.map(|part| part.range.end).max().unwrap_or(offset);
        for Part { range, inside, .. } in parts.all.iter().rev() {
            let Some(inside) = inside else { continue };
            if range.start < offset && offset <= inside.start {
                offset = range.start;
            } else if inside.end < offset && offset < range.end {
                offset = range.end;
            }
        }
        offset
    }

    /// The parts of a text that would stand at `start`.
    pub(super) fn parts_of(&self, source: &str, start: usize) -> Parts {
        // A title drops or widens these, and its offsets would not be those of the source.
        let plain = source.replace(PLACEHOLDER, "?").replace('\r', " ");
        let title = self.parse_title(&plain);
        let mut cutter = Cutter::default();
        let mut at = plain.len() - plain.trim_ascii_start().len();
        for piece in title.pieces() {
            cutter.add(piece, at..at + piece.source.len());
            at += piece.source.len();
        }
        let mut all = cutter.parts;
        let is_in_words = |range: &Range<usize>| {
            let next = cutter.words.partition_point(|words| words.end <= range.start);
            // The backslash of an escape may have gone with the piece before it.
            cutter.words.get(next).is_some_and(|words| words.start <= range.start + 1)
        };
        let unparsed = self.unparsed_parts(&plain).into_iter();
        all.extend(unparsed.filter(|part| is_in_words(&part.range)));

        let shifted = |range: &Range<usize>| start + range.start..start + range.end;
        for part in &mut all {
            (part.range, part.inside) = (shifted(&part.range), part.inside.as_ref().map(shifted));
        }
        all.sort_by_key(|part| part.range.start);
        Parts { text: start..start + source.len(), all }
    }

    /// The parts that are only words to the parser.
    fn unparsed_parts(&self, source: &str) -> Vec<Part> {
        let addresses = bare_urls(source, 0..source.len()).chain(bare_names(source));
        let templates = template::all_in(source, &self.syntax().templates);
        let mut parts: Vec<_> =
            addresses.map(|range| Part::whole(PartKind::Address, range)).collect();
        parts.extend(templates.map(|range| Part::whole(PartKind::Tag, range)));
        let mut passed = 0;
        for at in memchr::memchr3_iter(b'\\', b'&', b':', source.as_bytes()) {
            if at >= passed
                && let Some((length @ 2.., _)) = self.literal_starting(&source[at..])
            {
                passed = at + length;
                parts.push(Part::whole(PartKind::Character, at..passed));
            }
        }
        parts
    }
}

impl Parts {
    /// `range`, with all of each part that it would cut.
    pub fn widen(&self, mut range: Range<usize>) -> Range<usize> {
        while let Some(part) = self.all.iter().find(|part| part.is_cut_by(&range)) {
            range = range.start.min(part.range.start)..range.end.max(part.range.end);
        }
        range
    }

    /// Whether a link that is made of `range` would hold another, or stand in one.
    pub fn has_link_at(&self, range: &Range<usize>) -> bool {
        let mut touched = self.all.iter().filter(|part| part.overlaps(range));
        touched.any(|part| match part.kind {
            PartKind::Link | PartKind::HtmlLink => true,
            PartKind::Address => part.range != *range,
            _ => false,
        })
    }
}

impl Part {
    fn whole(kind: PartKind, range: Range<usize>) -> Self {
        Self { kind, range, inside: None }
    }

    fn overlaps(&self, range: &Range<usize>) -> bool {
        self.range.start < range.end && range.start < self.range.end
    }

    fn is_cut_by(&self, range: &Range<usize>) -> bool {
        let is_inside = self.inside.as_ref().is_some_and(|inside| holds(inside, range));
        self.overlaps(range) && !is_inside && !holds(range, &self.range)
    }
}

pub(super) fn holds(outer: &Range<usize>, inner: &Range<usize>) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

/// Pairs the pieces that open a part with those that close it.
#[derive(Default)]
struct Cutter<'a> {
    parts: Vec<Part>,
    words: Vec<Range<usize>>,
    /// The indices of the styles and links that are open.
    open: Vec<usize>,
    /// The names and the indices of the tags that have not been closed.
    open_tags: Vec<(&'a str, usize)>,
}

impl<'a> Cutter<'a> {
    fn add(&mut self, piece: Piece<'a>, range: Range<usize>) {
        let (source, index) = (piece.source.trim_start_matches(['\\', ' ']), self.parts.len());
        let kind = match piece.kind {
            PieceKind::Text | PieceKind::Break => return self.words.push(range),
            PieceKind::SpanEnd | PieceKind::LinkEnd => {
                let Some(index) = self.open.pop() else { return };
                // The text of `[label]` and `[label][]` is their label.
                return self.close(index, range, !matches!(source, "]" | "][]"));
            }
            PieceKind::Code | PieceKind::Math => return self.add_literal(piece, range),
            PieceKind::Tag => return self.add_tag(piece, range),
            PieceKind::SpanStart if source.ends_with('~') => {
                PartKind::Style(SpanKind::Strikethrough)
            }
            PieceKind::SpanStart if source.len() > 1 => PartKind::Style(SpanKind::Strong),
            PieceKind::SpanStart => PartKind::Style(SpanKind::Emphasis),
            PieceKind::LinkStart | PieceKind::Autolink | PieceKind::Wiki => PartKind::Link,
            PieceKind::Footnote => PartKind::Link,
            PieceKind::Image => PartKind::Image,
            PieceKind::Comment => PartKind::Tag,
        };
        if matches!(piece.kind, PieceKind::SpanStart | PieceKind::LinkStart) {
            self.open.push(index);
        }
        self.parts.push(Part::whole(kind, range));
    }

    fn add_literal(&mut self, piece: Piece, range: Range<usize>) {
        let kind = if piece.kind == PieceKind::Code { SpanKind::Code } else { SpanKind::Math };
        let delimiter = piece.source.len() - piece.source.trim_end_matches(['`', '$']).len();
        let inside =
            (2 * delimiter < range.len()).then(|| range.start + delimiter..range.end - delimiter);
        self.parts.push(Part { kind: PartKind::Style(kind), range, inside });
    }

    fn add_tag(&mut self, piece: Piece<'a>, range: Range<usize>) {
        // A tag that was opened further back than this is taken to have no end tag.
        const MAX_OPEN: usize = 32;
        let name = piece.tag_name();
        let mut recent = self.open_tags.iter().enumerate().rev().take(MAX_OPEN);
        let partner = recent.find(|(_, (open, _))| open.eq_ignore_ascii_case(name));
        match partner {
            Some((depth, &(_, index))) if piece.source.starts_with("</") => {
                self.open_tags.truncate(depth);
                if name.eq_ignore_ascii_case("a") {
                    self.parts[index].kind = PartKind::HtmlLink;
                }
                self.close(index, range, true);
            }
            _ => {
                self.open_tags.push((name, self.parts.len()));
                self.parts.push(Part::whole(PartKind::Tag, range));
            }
        }
    }

    fn close(&mut self, index: usize, closer: Range<usize>, has_inside: bool) {
        let part = &mut self.parts[index];
        part.inside = has_inside.then_some(part.range.end..closer.start);
        part.range.end = closer.end;
    }
}
