//! Shows escapes, entities and emoji as their characters, and brackets as themselves.

use super::Effect;
use super::canvas::Canvas;
use crate::document::{LinkKind, Literal};

impl Canvas<'_> {
    /// All else in the rows must have been drawn, since what that hides stays hidden.
    pub(super) fn literals(&mut self) {
        self.decorations.sort_by_key(|it| it.row);
        let mut found = Vec::new();
        for row in self.rows.clone() {
            let literals = self.document.literals(row);
            let has_brackets = self.is_highlighted && self.document.row(row).contains(']');
            if literals.is_empty() && !has_brackets {
                continue;
            }
            let mut is_shown = vec![true; self.document.row(row).len()];
            let changes = self.on_row(row).iter().filter(|it| !it.effect.is_around_text());
            changes.for_each(|it| is_shown[it.columns.clone()].fill(false));
            for (columns, literal) in literals.into_iter().filter(|_| (self.wanted)("style")) {
                if is_shown[columns.clone()].contains(&false) {
                    continue;
                }
                is_shown[columns.clone()].fill(false);
                found.push(match literal {
                    Literal::Escape => {
                        (row, columns.start..columns.start + 1, Effect::Conceal(None))
                    }
                    Literal::Entity(text) => (row, columns, self.character(&text)),
                    Literal::Emoji(text) => (row, columns, self.character(text)),
                });
            }
            if has_brackets {
                let kept = self.brackets(row, &is_shown).into_iter();
                found.extend(kept.map(|(at, c)| (row, at..at + 1, Effect::Conceal(Some(c)))));
            }
        }
        found.into_iter().for_each(|(row, columns, effect)| self.put(row, columns, effect));
    }

    /// Tree-sitter has a character of its own for some entities, which only another can overrule.
    fn character(&self, text: &str) -> Effect {
        let mut characters =
            text.chars().map(|c| if c.is_control() || c.is_whitespace() { ' ' } else { c });
        match characters.clone().count() == 1 && self.is_highlighted && self.measure(text) == 1 {
            true => Effect::Conceal(characters.next()),
            false => Effect::Replace((characters.collect(), "MtocPlain")),
        }
    }

    /// Tree-sitter takes any brackets for a link's, and would hide them, and the `j` of `m[i][j]`.
    fn brackets(&self, row: usize, is_shown: &[bool]) -> Vec<(usize, char)> {
        let (document, text, base) =
            (self.document, self.document.row(row), self.document.row_start(row));
        let is_literal = |at: usize| {
            document.is_prose(base + at)
                && !document.links_at(base + at).any(|it| it.kind == LinkKind::Bare)
        };
        let mut label = 0..0;
        let kept = text.char_indices().filter(|&(at, c)| {
            if c == '[' && text[..at].ends_with(']') {
                label = at..at + text[at..].find(']').unwrap_or(0);
            }
            let is_in_question =
                "[]".contains(c) || (label.contains(&at) && (' '..='~').contains(&c));
            is_in_question && is_shown[at] && is_literal(at)
        });
        kept.collect()
    }
}
