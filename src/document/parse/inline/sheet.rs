//! Lays texts out as paragraphs that pulldown-cmark can read as nothing else, and maps its offsets
//! back to the source.

use std::ops::Range;

use super::texts::Text;

/// No block starts on the later row of a paragraph that is indented like this.
const INDENT: &str = "    ";
/// So a text that might start a block gets a row above it.
const LEAD: &str = "x\n";

#[derive(Default)]
pub struct Sheet {
    pub text: String,
    /// The stretches that were copied from the source, in order.
    copies: Vec<Stretch>,
    /// One stretch for each text, from its start to its end.
    texts: Vec<Stretch>,
}

struct Stretch {
    start: usize,
    source: Range<usize>,
}

impl Sheet {
    pub fn add(&mut self, source: &str, text: Text) {
        let mut end = text.range.start;
        let mut is_first = true;
        for row in source[text.range.clone()].split_inclusive('\n') {
            let quotes = if end == text.range.start { 0 } else { text.quotes };
            let content = without_markers(row, quotes);
            end += row.len();
            if content.bytes().all(|byte| byte.is_ascii_whitespace() || byte == b'\x0b') {
                continue;
            }
            if content.starts_with(|c: char| c.is_ascii() && !c.is_ascii_alphabetic()) {
                self.text += if is_first { LEAD } else { "" };
                self.text += INDENT;
            }
            if std::mem::take(&mut is_first) {
                self.texts.push(Stretch { start: self.text.len(), source: text.range.clone() });
            }
            self.copy(source, end - content.len()..end);
        }
        self.text += "\n\n";
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.copies.clear();
        self.texts.clear();
    }

    /// Where the text starts here, and where it is in the source, whose paragraph starts at `offset`.
    pub fn text_from(&self, offset: usize) -> Option<(usize, Range<usize>)> {
        let text = self.texts.get(self.texts.partition_point(|text| text.start < offset))?;
        Some((text.start, text.source.clone()))
    }

    /// Where a range, which starts within a text, is in the source.
    pub fn to_source(&self, range: Range<usize>) -> Range<usize> {
        let place = |index: usize, offset: usize| {
            let Stretch { start, source } = &self.copies[index];
            source.end.min(source.start + offset - start)
        };
        let first = self.copies.partition_point(|copy| copy.start <= range.start) - 1;
        let further = self.copies[first + 1..].partition_point(|copy| copy.start < range.end);
        place(first, range.start)..place(first + further, range.end)
    }

    fn copy(&mut self, source: &str, range: Range<usize>) {
        let start = self.text.len();
        self.text += &source[range.clone()];
        match self.copies.last_mut() {
            Some(last)
                if last.source.end == range.start && last.start + last.source.len() == start =>
            {
                last.source.end = range.end;
            }
            _ => self.copies.push(Stretch { start, source: range }),
        }
    }
}

fn without_markers(row: &str, quotes: usize) -> &str {
    let mut rest = row.trim_start_matches([' ', '\t']);
    for _ in 0..quotes {
        let Some(after) = rest.strip_prefix('>') else { break };
        rest = after.trim_start_matches([' ', '\t']);
    }
    rest
}
