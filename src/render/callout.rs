//! Draws quotes, and the boxes that sites have for notes and warnings.

use std::collections::HashSet;

use super::canvas::Canvas;
use super::{Decoration, Effect};
use crate::document::{Block, CalloutBox, Node, prefix_length};

impl Canvas<'_> {
    /// `depth` is how many quotes are around it.
    pub(super) fn quote(&mut self, block: &Node<Block>, depth: usize) {
        let (document, options) = (self.document, self.options);
        let (first_row, head) = (document.row_at(block.range.start), document.quote_head(block));
        let mut group = "MtocQuote";
        if let Some(callout) = head.callout
            && let Some(label) = options.callout(callout.name, document.syntax().is_for_notes)
        {
            (_, group) = label;
            self.put(first_row, callout.marker, Effect::Replace(label));
        }
        for row in self.shown(document.rows_of(&block.range)) {
            let line = document.row(row);
            let prefix = if row == first_row { head.text } else { prefix_length(line) };
            if let Some((column, _)) = line[..prefix].match_indices('>').nth(depth) {
                self.replace(row, column..column + 1, &options.quote, group);
            }
        }
    }

    /// A cover in the column of a box's bar would lie on that bar, so it replaces its text instead.
    pub(super) fn uncover_bars(&mut self) {
        let is_bar =
            |it: &&Decoration| it.columns.is_empty() && matches!(it.effect, Effect::Replace(_));
        let bars: HashSet<_> =
            self.decorations.iter().filter(is_bar).map(|it| (it.row, it.columns.start)).collect();
        let room = self.room;
        for Decoration { row, columns, effect } in &mut self.decorations {
            if let Effect::Cover((text, group)) = effect
                && bars.contains(&(*row, columns.start))
            {
                // A rule reaches to the edge, and what is concealed counts where a row wraps.
                let length = room.saturating_sub(columns.end + 2).max(columns.len());
                *effect = Effect::Replace((text.chars().take(length).collect(), group));
            }
        }
    }

    /// A box looks like a callout of GitHub's, with a bar that its rows do not have.
    pub(super) fn callout_box(&mut self, found: &CalloutBox) {
        let (document, options) = (self.document, self.options);
        let Some((label, group)) = options.callout(&found.name, true) else { return };
        let (first_row, bar) = (found.rows.start, format!("{} ", &*options.quote));
        let label = match &found.title {
            Some(title) => {
                let icon = label.split(' ').next().unwrap_or_default();
                format!("{icon} {}", document.parse_title(title).text())
            }
            None => label,
        };
        self.put(first_row, found.column..found.column, Effect::Replace((bar.clone(), group)));
        self.put(
            first_row,
            found.column..document.row(first_row).len(),
            Effect::Replace((label, group)),
        );
        for row in self.shown(first_row + 1..found.rows.end) {
            let line = document.row(row);
            let start = found.column.min(prefix_length(line));
            let end = match found.indent {
                _ if Some(row) == found.closing_row => line.len(),
                indent => {
                    start + line[start..].bytes().take(indent).take_while(|&it| it == b' ').count()
                }
            };
            let padding =
                if line.len() == start { " ".repeat(found.column - start) } else { String::new() };
            self.put(row, start..end, Effect::Conceal(None));
            self.put(row, start..start, Effect::Replace((padding + &bar, group)));
        }
    }
}
