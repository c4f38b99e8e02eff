//! Settles how brackets, escapes and entities look, which would otherwise be up to tree-sitter.

use std::ops::Range;

use super::canvas::Canvas;
use super::{Decoration, Effect};
use crate::document::LinkKind;

/// The entities that Neovim's tree-sitter queries conceal, and which must be reckoned with in any case.
const ENTITIES: [(&str, char); 7] = [
    ("&lt;", '<'),
    ("&gt;", '>'),
    ("&amp;", '&'),
    ("&quot;", '"'),
    ("&nbsp;", ' '),
    ("&ensp;", ' '),
    ("&emsp;", ' '),
];

impl Canvas<'_> {
    /// Tree-sitter takes any brackets for a link's, and would hide them, and the `j` of `m[i][j]`.
    pub(super) fn keep_brackets(&mut self) {
        self.decorations.sort_by_key(|it| it.row);
        let rows = self.rows.clone().filter(|&row| self.document.row(row).contains(']'));
        let found: Vec<_> = rows
            .map(|row| (row, self.literals(row, &self.shown_bytes(row, &self.decorations))))
            .collect();
        for (row, literals) in found {
            let own =
                literals.into_iter().filter(|(range, shown)| range.len() == 1 && shown.is_some());
            own.for_each(|(range, shown)| self.put(row, range, Effect::Conceal(shown)));
        }
    }

    /// For each byte of a row, whether `decorations`, which are in the order of rows, leave it alone.
    pub(super) fn shown_bytes(&self, row: usize, decorations: &[Decoration]) -> Vec<bool> {
        let mut is_shown = vec![true; self.document.row(row).len()];
        let on_row = decorations[decorations.partition_point(|it| it.row < row)..]
            .iter()
            .take_while(|it| it.row == row);
        on_row
            .filter(|it| !it.effect.is_around_text())
            .for_each(|it| is_shown[it.columns.clone()].fill(false));
        is_shown
    }

    /// The columns of each bracket, escape and entity of a row, and the character to show there.
    pub(super) fn literals(
        &self,
        row: usize,
        is_shown: &[bool],
    ) -> Vec<(Range<usize>, Option<char>)> {
        let (document, text, base) =
            (self.document, self.document.row(row), self.document.row_start(row));
        let is_literal = |at: usize| {
            document.is_prose(base + at)
                && !document.links_at(base + at).any(|it| it.kind == LinkKind::Bare)
        };
        let (mut found, mut label): (Vec<(Range<usize>, Option<char>)>, _) = (Vec::new(), 0..0);
        for (at, c) in text.char_indices().filter(|(at, _)| is_shown[*at]) {
            let is_escaped =
                found.last().is_some_and(|(range, shown)| range.end == at && shown.is_none());
            if c == '[' && text[..at].ends_with(']') {
                label = at..at + text[at..].find(']').unwrap_or(0);
            }
            let is_in_question =
                "&[]\\".contains(c) || (label.contains(&at) && (' '..='~').contains(&c));
            found.extend(match c {
                '\\' if text[at + 1..].starts_with('|') => Some((at..at + 1, None)),
                _ if is_escaped || !is_in_question || !is_literal(at) => None,
                '\\' => text[at + 1..]
                    .starts_with(|c: char| c.is_ascii_punctuation())
                    .then_some((at..at + 1, None)),
                '&' => ENTITIES
                    .iter()
                    .find(|(name, _)| text[at..].starts_with(name))
                    .map(|(name, shown)| (at..at + name.len(), Some(*shown))),
                _ => Some((at..at + 1, Some(c))),
            });
        }
        found
    }
}
