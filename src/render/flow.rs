//! Lays out anew a row that wraps. Neovim breaks a row as if nothing in it were concealed, and starts
//! the rest at the window's edge.

use super::canvas::Canvas;
use super::colour::{Paint, highlight};
use super::line::Line;
use super::{Decoration, Effect, Painting};
use crate::document::{BlockKind, prefix_length};

/// With less room beside its margin, a row is left to Neovim.
const MIN_ROOM: usize = 12;
/// A text is spread over at most this many more lines than it needs,
const MAX_SPARE: usize = 3;
/// which are no narrower than this,
const MIN_LOOSE: usize = 24;
/// and this much wider than their share, since words do not end where lines do.
const SLACK: usize = 6;

impl Canvas<'_> {
    pub(super) fn flow(&mut self) {
        if !self.wraps || !(self.wanted)("flow") {
            return;
        }
        self.decorations.sort_by_key(|decoration| decoration.row);
        let painted: Vec<_> =
            self.rows.clone().filter_map(|row| Some((row, self.flowed(row)?))).collect();
        painted
            .into_iter()
            .for_each(|(row, painting)| self.put(row, 0..0, Effect::Paint(painting.into())));
    }

    /// The decorations of a row, after the colours that it has from the highlighter. They must be sorted.
    pub(super) fn with_colours<T>(&self, row: usize, body: impl FnOnce(&[&Decoration]) -> T) -> T {
        let colours = highlight(self.document, row..row + 1).into_iter().filter_map(|token| {
            match token.paint {
                Paint::Group(group) => Some(Decoration {
                    row,
                    columns: token.columns,
                    effect: Effect::Highlight(group),
                }),
                _ => None,
            }
        });
        let colours: Vec<_> = colours.collect();
        body(&colours.iter().chain(self.on_row(row)).collect::<Vec<_>>())
    }

    /// The decorations of a row. They must be sorted.
    pub(super) fn on_row(&self, row: usize) -> &[Decoration] {
        let start = self.decorations.partition_point(|it| it.row < row);
        &self.decorations[start..self.decorations.partition_point(|it| it.row <= row)]
    }

    fn flowed(&self, row: usize) -> Option<Painting> {
        let (text, own) = (self.document.row(row), self.on_row(row));
        let added = own.iter().map(|it| {
            if let Effect::Replace((text, _)) = &it.effect { self.measure(text) } else { 0 }
        });
        let added: usize = added.sum();
        if text.len() + added <= self.room || self.measure(text) + added <= self.room {
            return None;
        }
        let column = self.text_column(row)?;
        let is_changed = own.iter().any(|it| !it.effect.is_around_text());
        if !is_changed && column == 0 || own.iter().any(|it| matches!(it.effect, Effect::Math(_))) {
            return None;
        }
        let measure = &|text: &str| self.measure(text);
        let (head, body) = self.with_colours(row, |all| {
            let is_inserted = |it: &&&Decoration| it.columns.is_empty() && it.columns.start == 0;
            let rest: Vec<_> = all.iter().filter(|it| !is_inserted(it)).copied().collect();
            (Line::of(text, 0..column, all), Line::of(text, column..text.len(), &rest))
        });
        let room = self.room.checked_sub(head.width(measure)).filter(|&room| room >= MIN_ROOM)?;
        let margin = head.as_margin(&self.options.quote, measure);
        let wrapped = |room: usize| -> Vec<Line> {
            let lines = body.wrap(room, measure).into_iter().enumerate().map(|(index, part)| {
                let mut line = if index == 0 { &head } else { &margin }.clone();
                line.append(&part);
                line
            });
            lines.collect()
        };
        let lines = wrapped(room);
        let counts = lines.len() + 1..=lines.len() + MAX_SPARE;
        let widths = counts.map(|count| body.width(measure).div_ceil(count) + SLACK);
        let looser = widths.filter(|&width| width >= MIN_LOOSE && self.paragraph_goes_on(row));
        let looser = looser.map(|width| wrapped(width.min(room))).collect();
        let background = own.iter().find_map(|it| {
            if let Effect::Background(group) = it.effect { Some(group) } else { None }
        });
        Some(Painting { lines, looser, filler: margin, background, ..Painting::default() })
    }

    fn paragraph_goes_on(&self, row: usize) -> bool {
        let (document, next) = (self.document, row + 1);
        let block = document.blocks_at(document.span(row..next).end - 1).next_back();
        block.is_some_and(|block| {
            block.kind == BlockKind::Paragraph && document.rows_of(&block.range).contains(&next)
        })
    }

    /// Where the words of a row start, after all markers. `None` for a row that is no running text.
    fn text_column(&self, row: usize) -> Option<usize> {
        let (document, text) = (self.document, self.document.row(row));
        let start = document.row_start(row);
        let end = start + text.trim_end().len().checked_sub(1)?;
        let block = document.blocks_at(end).next_back()?;
        match block.kind {
            BlockKind::Paragraph | BlockKind::Heading if block.range.start >= start => {
                Some(document.texts_in(start..end + 1).first()?.start - start)
            }
            BlockKind::Paragraph | BlockKind::Heading | BlockKind::Html | BlockKind::Directive => {
                Some(block.range.start.checked_sub(start).unwrap_or(prefix_length(text)))
            }
            _ => None,
        }
    }
}
