//! The server's copy of a document that the client has open.

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use super::encoding::Encoding;
use crate::document::Document;
use crate::site::Syntax;
use crate::text::{row_end, row_start};

pub struct Text {
    /// With `\n` for every line end, which changes no position.
    source: String,
    /// The line end that the client uses.
    pub line_end: &'static str,
    /// The parse, once it has been asked for.
    parsed: Option<Rc<Document>>,
}

/// A line and a column of the client's.
pub type Place = (usize, usize);

impl Text {
    pub fn new(text: &str) -> Self {
        let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
        Self { source: with_line_feeds(text).into(), line_end, parsed: None }
    }

    pub fn source(&self) -> &str {
        &self.source
    }

    pub fn parsed(&self) -> Option<&Rc<Document>> {
        self.parsed.as_ref()
    }

    pub fn parse(&mut self, syntax: &'static Syntax) -> Rc<Document> {
        self.parsed.take_if(|document| document.syntax() != syntax);
        self.parsed.get_or_insert_with(|| Document::parse_as(&self.source, syntax).into()).clone()
    }

    /// Only the rows that change are parsed again.
    pub fn replace(&mut self, Range { start, end }: Range<Place>, new: &str, encoding: Encoding) {
        let ((first, from), (last, to)) =
            (self.locate(start.min(end), encoding), self.locate(start.max(end), encoding));
        let new = with_line_feeds(new);
        self.source.replace_range(from..to, &new);
        let rows = row_start(&self.source, from)..row_end(&self.source, from + new.len());
        // A parse has no row for the nothing that follows the last line end.
        let is_row = !rows.is_empty() && !self.source[rows.clone()].ends_with('\n')
            || rows.end < self.source.len();
        let lines = self.source[rows].to_owned() + if is_row { "\n" } else { "" };
        // Until it is whole again, a panic must leave no parse behind.
        let Some(mut parsed) = self.parsed.take() else { return };
        let replaced = first..(last + 1).min(parsed.row_count());
        if replaced.len() < parsed.row_count() {
            Rc::make_mut(&mut parsed).splice(replaced, lines.as_bytes());
            self.parsed = Some(parsed);
        }
    }

    /// The row and the offset of a place. One below the text means its end.
    fn locate(&self, (line, column): Place, encoding: Encoding) -> (usize, usize) {
        let ends = memchr::memchr_iter(b'\n', self.source.as_bytes()).map(|at| at + 1);
        let (row, start) = std::iter::once(0)
            .chain(ends)
            .enumerate()
            .take(line.saturating_add(1))
            .last()
            .unwrap_or_default();
        let text = &self.source[start..row_end(&self.source, start)];
        (row, start + if row < line { text.len() } else { encoding.to_bytes(text, column) })
    }
}

fn with_line_feeds(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_are_counted_as_the_client_does() {
        for (encoding, column) in [(Encoding::Utf8, 6), (Encoding::Utf16, 3), (Encoding::Utf32, 2)]
        {
            let mut text = Text::new("a\r\né😀b\r\n");
            text.replace((1, column)..(1, 99), "c\r\n", encoding);
            assert_eq!(text.source(), "a\né😀c\n\n");
        }
    }

    #[test]
    fn the_parse_keeps_up_with_any_change() {
        let (parts, mut random) =
            (["", "\n", "a", "é\n", "\n# b", "\r\n\n"], fastrand::Rng::with_seed(21));
        let mut text = Text::new("");
        for _ in 0..5000 {
            let mut place = || (random.usize(..5), random.usize(..3));
            let range = place()..place();
            text.replace(range, parts[random.usize(..parts.len())], Encoding::Utf16);
            assert_eq!(text.parse(Syntax::GITHUB).text(), Document::parse(text.source()).text());
        }
    }
}
