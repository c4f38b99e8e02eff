//! Changes a document by parsing only as far as the change reaches.

use std::ops::Range;

use super::chunk::{Chunk, weight_of};
use super::document::{Document, next_revision};
use crate::document::node::{BlockKind, Comment, Definition, Heading};
use crate::document::parse::{front_matter, scan};
use crate::site::HtmlRule;
use crate::text::{is_blank, sanitize};

/// Whether a block starts at a row is decided by that row and the next (a table's delimiter row).
const LOOKAHEAD: usize = 2;

/// What a splice did, for those who keep results that were derived from the document.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Splice {
    pub removed: Range<usize>,
    pub added: usize,
    /// Whether any heading, comment or definition is different, or differently placed among
    /// the others.
    pub outline_changed: bool,
}

impl Document {
    /// Replaces `rows` with `new`, which is empty or ends in `\n`. One row at least must remain.
    pub fn splice(&mut self, rows: Range<usize>, new: &[u8]) -> Splice {
        if rows.len() == 1 && self.retype(rows.start, new) {
            return Splice { removed: rows, added: 1, outline_changed: false };
        }
        let (old, indices) = self.reparse(rows.clone(), new);
        let chunks = &self.chunks[indices];
        let labels_changed = !definitions(&old).eq(definitions(chunks));
        let outline_changed = labels_changed || landmarks(&old) != landmarks(chunks);
        if outline_changed && sections(&old) != sections(chunks) {
            self.outline_revision = next_revision();
        }
        if labels_changed {
            self.labels.take();
            self.chunks.iter_mut().for_each(Chunk::forget_labels);
        }
        Splice { removed: rows, added: memchr::memchr_iter(b'\n', new).count(), outline_changed }
    }

    fn retype(&mut self, row: usize, new: &[u8]) -> bool {
        // After `---` at the top, a key makes front matter of what is none.
        let after_rule = self.row(0).trim_ascii_end() == "---"
            && self.blocks(..).next().is_some_and(|it| it.kind == BlockKind::Rule);
        // In JavaScript that is not yet closed, any quote or bracket may decide where it ends.
        let has_javascript = self.syntax().html == HtmlRule::Jsx;
        let (old_weight, new_weight) = (weight_of(self.row(row).as_bytes()), weight_of(new));
        let index = self.chunk_at_row(row);
        let chunk = &mut self.chunks[index];
        let old_length = chunk.text.len();
        if after_rule
            || has_javascript
            || !chunk.retype(row - self.starts[index].row, &sanitize(new))
        {
            return false;
        }
        for start in &mut self.starts[index + 1..] {
            start.offset = start.offset - old_length + chunk.text.len();
            start.weight = start.weight - old_weight + new_weight;
        }
        true
    }

    /// Returns the chunks that went, and the indices of those that came.
    pub(super) fn reparse(&mut self, rows: Range<usize>, new: &[u8]) -> (Vec<Chunk>, Range<usize>) {
        let new = sanitize(new);
        let first = if self.unclosed_front_matter
            && front_matter::closes(self.row(0), &new, self.syntax())
        {
            0
        } else {
            self.chunk_at_row(rows.start.saturating_sub(LOOKAHEAD))
        };
        let mut end = self.chunk_at_row(rows.end.max(rows.start + 1) - 1) + 1;
        let base = self.starts[first].offset;
        let mut text: String = self.chunks[first..end].iter().map(|chunk| &*chunk.text).collect();
        text.replace_range(
            self.row_start(rows.start) - base..self.row_start(rows.end) - base,
            &new,
        );

        // Parse until the next old chunk starts at a boundary of the new parse, taking in twice as
        // many chunks each time that it does not.
        let found = loop {
            let length = text.len();
            let next = self.starts[end].row;
            text.push_str(&self.rows(next..self.row_count().min(next + LOOKAHEAD)));
            let found = scan(&text, first == 0, self.syntax());
            text.truncate(length);
            let lined_up = found.boundaries.binary_search(&(length as u32)).is_ok()
                && !found.unclosed_front_matter
                && length > self.chunk_size / 4;
            if lined_up || end == self.chunks.len() {
                break found;
            }
            let further = self.chunks.len().min(end + (end - first));
            text.extend(self.chunks[end..further].iter().map(|chunk| &*chunk.text));
            end = further;
        };
        if first == 0 {
            self.unclosed_front_matter = found.unclosed_front_matter;
        }

        let chunks = Chunk::cut(&text, found, self.chunk_size);
        let indices = first..first + chunks.len();
        (self.replace_chunks(first..end, chunks), indices)
    }
}

fn definitions(chunks: &[Chunk]) -> impl Iterator<Item = &Definition> {
    chunks.iter().flat_map(|chunk| chunk.definitions.iter()).map(|definition| &definition.item)
}

#[derive(PartialEq)]
enum Landmark<'a> {
    Heading(&'a Heading, &'a str),
    Comment(Comment, &'a str),
    /// Other text, which parts a comment from the heading below it.
    Prose,
}

/// The landmarks with comments taken for prose.
fn sections(chunks: &[Chunk]) -> Vec<Landmark<'_>> {
    let as_prose = |landmark| {
        if matches!(landmark, Landmark::Comment(..)) { Landmark::Prose } else { landmark }
    };
    let mut sections: Vec<_> = landmarks(chunks).into_iter().map(as_prose).collect();
    sections.dedup_by(|left, right| *left == Landmark::Prose && left == right);
    sections
}

fn landmarks(chunks: &[Chunk]) -> Vec<Landmark<'_>> {
    let mut landmarks = Vec::new();
    for Chunk { text, headings, comments, .. } in chunks {
        let headings =
            headings.iter().map(|it| (it.range(), Landmark::Heading(&it.item, &text[it.range()])));
        let comments =
            comments.iter().map(|it| (it.range(), Landmark::Comment(it.item, &text[it.range()])));
        let mut found: Vec<_> =
            headings.chain(comments).map(|(range, it)| (range, Some(it))).collect();
        found.sort_by_key(|(range, _)| range.start);
        let mut passed = 0;
        for (range, landmark) in found.into_iter().chain([(text.len()..text.len(), None)]) {
            let prose = text.get(passed..range.start).is_some_and(|gap| !is_blank(gap));
            if prose && landmarks.last() != Some(&Landmark::Prose) {
                landmarks.push(Landmark::Prose);
            }
            landmarks.extend(landmark);
            passed = passed.max(range.end);
        }
    }
    landmarks
}
