//! Draws headings, rules, code and items.

use std::ops::Range;

use super::Effect;
use super::canvas::Canvas;
use super::inline::footnote_mark;
use crate::document::{
    Block, BlockKind, HeadingForm, Item, Node, TaskBox, prefix_length, visual_width,
};

/// The highlight groups of a heading's icon and of its row, by level.
const HEADINGS: [(&str, &str); 6] = [
    ("MtocH1", "MtocH1Bg"),
    ("MtocH2", "MtocH2Bg"),
    ("MtocH3", "MtocH3Bg"),
    ("MtocH4", "MtocH4Bg"),
    ("MtocH5", "MtocH5Bg"),
    ("MtocH6", "MtocH6Bg"),
];

/// Deeper quotes are not drawn, since each would look at all of its rows' markers.
const MAX_QUOTES: usize = 32;

impl Canvas<'_> {
    pub(super) fn blocks(&mut self) {
        let (document, wanted) = (self.document, self.wanted);
        let span = document.span(self.rows.clone());
        let mut around: Vec<Node<Block>> = Vec::new();
        for block in document.blocks_touching(span) {
            around.retain(|outer| block.range.start < outer.range.end);
            let depth = around.iter().filter(|outer| outer.kind == block.kind).count();
            let (at, rows) = (document.position(block.range.start), document.rows_of(&block.range));
            match block.kind {
                BlockKind::Heading if wanted("heading") => self.heading(rows),
                BlockKind::Rule if wanted("rule") => self.rule(at.row, at.column, "MtocRule"),
                BlockKind::Code if wanted("code") => self.code(&block, rows),
                BlockKind::Footnote if wanted("link") => self.footnote(&block),
                BlockKind::Quote if wanted("quote") && depth < MAX_QUOTES => {
                    self.quote(&block, depth)
                }
                BlockKind::Item if self.rows.contains(&at.row) => {
                    document
                        .items(block.range.start..=block.range.start)
                        .take(1)
                        .for_each(|item| self.item(&item, depth));
                }
                _ => {}
            }
            if wanted("html") {
                self.html(&block);
            }
            around.extend(
                (matches!(block.kind, BlockKind::Quote | BlockKind::Item)
                    && around.len() < 2 * MAX_QUOTES)
                    .then_some(block),
            );
        }
        if wanted("quote") {
            document
                .callout_boxes(self.rows.clone())
                .iter()
                .for_each(|found| self.callout_box(found));
        }
    }

    fn heading(&mut self, rows: Range<usize>) {
        let Some(heading) = self.document.heading_on(rows.start) else { return };
        let (level, options) = (usize::from(heading.level), self.options);
        let (group, background) = HEADINGS[level - 1];
        let (line, title) = (self.document.row(rows.start), self.document.title_range(&heading));
        let mut text_rows = rows.clone();
        if heading.form == HeadingForm::Setext {
            text_rows.end -= 1;
            self.rule(
                text_rows.end,
                self.document.row(text_rows.end).find(['-', '=']).unwrap_or(0),
                group,
            );
        } else if let Some(first) = line.find('#').filter(|_| heading.form == HeadingForm::Atx) {
            let icon = options.heading(level).trim_end();
            self.replace(
                rows.start,
                first..first + level,
                &(" ".repeat(level.saturating_sub(self.measure(icon))) + icon),
                group,
            );
            if !title.is_empty() {
                self.hide(title.end..heading.range.end);
            }
        }
        self.shown(text_rows).for_each(|row| self.put(row, 0..0, Effect::Background(background)));
    }

    fn rule(&mut self, row: usize, column: usize, group: &'static str) {
        let (line, dash) = (self.document.row(row), &self.options.rule);
        let count =
            self.room.saturating_sub(visual_width(&line[..column])) / self.measure(dash).max(1);
        self.put(row, column..line.len(), Effect::Cover((dash.repeat(count), group)));
    }

    fn code(&mut self, block: &Node<Block>, rows: Range<usize>) {
        let document = self.document;
        let margin = if block.depth > 0 && block.is_fenced {
            document.position(block.range.start).column
        } else {
            0
        };
        for row in self.shown(rows.clone()) {
            let line = document.row(row);
            let column = if row == rows.start { margin } else { margin.min(prefix_length(line)) };
            self.put(row, column..column, Effect::Background("MtocCode"));
            if column == line.len() && column < margin {
                self.put(
                    row,
                    column..column,
                    Effect::Replace((" ".repeat(margin - column), "MtocText")),
                );
            }
        }
        let Some(fence) = document.code_fence(block) else { return };
        let language = document.slice(fence.language).into_owned();
        let label = (language, "MtocLanguage");
        if !self.fences_vanish {
            let (start, end) =
                (document.position(fence.opening.start), document.position(fence.opening.end));
            self.put(start.row, start.column..end.column, Effect::Replace(label));
            fence.closing.into_iter().for_each(|range| self.hide(range));
        } else if self.measure(document.row(rows.start + 1)) + self.measure(&label.0) < self.room
            && !label.0.is_empty()
        {
            self.put(rows.start + 1, 0..0, Effect::AtRight(label));
        }
    }

    fn item(&mut self, item: &Item, depth: usize) {
        let (row, options, (states, done)) = (item.rows.start, self.options, self.states);
        let is_known = |found: &TaskBox| {
            found.is_ticked().is_some()
                || states.iter().any(|state| **state == *found.state)
                || options.checkboxes.get(|state| state == found.state).is_some()
        };
        let task = self.document.task_box(item).filter(is_known);
        if let Some(task) = task.filter(|_| (self.wanted)("checkbox")) {
            let is_done = task.state == done || task.is_ticked() == Some(true);
            let (icon, group) = options.checkbox(task.state, is_done);
            let start = if item.number.is_some() { item.text } else { item.marker.start };
            let effect = Effect::Replace((icon.trim_end().into(), group));
            self.put(row, start..item.text + task.length(), effect);
        } else if let Some(bullet) = options
            .bullets
            .iter()
            .cycle()
            .nth(depth)
            .filter(|_| item.number.is_none() && (self.wanted)("bullet"))
        {
            self.replace(row, item.marker.clone(), bullet, "MtocBullet");
        }
    }

    fn footnote(&mut self, block: &Node<Block>) {
        let start = block.range.start;
        let Some(definition) = self.document.definitions(start..=start).next() else { return };
        let marker = start..start + "[^]:".len() + definition.label.len();
        self.substitute(marker, &footnote_mark(&definition.label), "MtocFootnote");
    }
}
