//! Draws a table that is wider than the window, with its text wrapped inside the cells.

use super::{BORDER, Column, MeasuredRow};
use crate::document::Table;
use crate::render::canvas::Canvas;
use crate::render::line::{Line, Measure, words};
use crate::render::{Effect, Painting};

/// No column is made narrower than this.
const MIN_WIDTH: usize = 3;

impl Canvas<'_> {
    /// Narrows `columns` to the room that `margin` leaves. `false` if they cannot fit.
    pub(super) fn fit(&self, columns: &mut [Column], rows: &[MeasuredRow], margin: usize) -> bool {
        let Some(room) = self.room.checked_sub(margin + 3 * columns.len() + 1) else {
            return false;
        };
        let measure = &|text: &str| self.measure(text);
        let natural: Vec<_> = columns.iter().map(|column| column.width).collect();
        if natural.iter().sum::<usize>() <= room {
            return true;
        }
        let longest_word = |index: usize| {
            let texts = rows.iter().filter_map(|row| Some(row.cells.get(index)?.shown.text()));
            let widths = texts.filter_map(|text| {
                words(&text).into_iter().map(|it| measure(text[it].trim_end())).max()
            });
            widths.max().unwrap_or(0).min(room / 3)
        };
        // Words stay whole if there is room for that.
        let whole: Vec<_> = (0..columns.len()).map(longest_word).collect();
        let least: Vec<_> = natural.iter().map(|&width| width.min(MIN_WIDTH)).collect();
        let Some(floors) = [whole, least].into_iter().find(|it| it.iter().sum::<usize>() <= room)
        else {
            return false;
        };
        let widths_at = |cap: usize| {
            natural.iter().zip(&floors).map(move |(&width, &floor)| width.min(cap).max(floor))
        };
        let cap = (0..=room).rfind(|&cap| widths_at(cap).sum::<usize>() <= room).unwrap_or(0);
        columns.iter_mut().zip(widths_at(cap)).for_each(|(column, width)| column.width = width);
        true
    }

    /// Paints the rows in sight over their source. Rules part them, if any takes more than one line.
    pub(super) fn paint_rows(
        &mut self,
        table: &Table,
        rows: &[MeasuredRow],
        columns: &[Column],
        margin: &Line,
    ) {
        let measure = &|text: &str| self.measure(text);
        let is_tall = |row: &MeasuredRow| {
            let mut cells = row.cells.iter().zip(columns);
            cells
                .any(|(cell, column)| cell.width > column.width || cell.shown.text().contains('\n'))
        };
        let mut rule = margin.clone();
        rule.push(&super::border(columns, ["├", "┼", "┤"]), &[BORDER]);
        let (has_rules, filler) = (rows.iter().any(is_tall), framed(margin, columns, &[], measure));
        let (top, bottom) = self.outer_borders(margin, columns).map(Into::into).unzip();

        let plain = Painting { filler, is_table: true, ..Painting::default() };

        // A row with surplus cells is left as it is, so that they stay in sight.
        let fits =
            |row: &&MeasuredRow| row.cells.iter().skip(columns.len()).all(|it| it.text.is_empty());
        let mut paintings = Vec::new();
        for measured in rows.iter().filter(|it| self.rows.contains(&it.row)).filter(fits) {
            let (row, text) = (measured.row, self.document.row(measured.row));
            let (head, cells) = self.with_colours(row, |all| {
                let cells = measured.cells.iter().zip(columns).map(|(cell, column)| {
                    let shown = super::with_breaks(Line::of(text, cell.text.clone(), all));
                    shown.wrap(column.width.max(1), measure)
                });
                (Line::of(text, 0..measured.start, all), cells.collect::<Vec<_>>())
            });
            let line = |index: usize| {
                let parts: Vec<_> = cells.iter().map(|lines| lines.get(index)).collect();
                framed(
                    if index == 0 && head.width(measure) == margin.width(measure) {
                        &head
                    } else {
                        margin
                    },
                    columns,
                    &parts,
                    measure,
                )
            };
            let lines = (0..cells.iter().map(Vec::len).max().unwrap_or(1)).map(line).collect();
            let (first, last) = match row {
                _ if row == table.rows.start => (top.clone(), None),
                _ if row + 1 == table.rows.end => (None, bottom.clone()),
                _ => (None, has_rules.then(|| rule.clone())),
            };
            paintings.push((row, Painting { first, lines, last, ..plain.clone() }));
        }
        let has_body = table.delimiter_row() + 1 < table.rows.end;
        let last = bottom.filter(|_| !has_body).or(Some(rule));
        paintings.push((table.delimiter_row(), Painting { last, ..plain }));
        paintings
            .into_iter()
            .for_each(|(row, painting)| self.put(row, 0..0, Effect::Paint(painting.into())));
    }
}

/// One line of a table, with a part of each cell.
fn framed(margin: &Line, columns: &[Column], parts: &[Option<&Line>], measure: Measure) -> Line {
    let mut line = margin.clone();
    for (index, column) in columns.iter().enumerate() {
        let part = parts.get(index).copied().flatten();
        let spare = column.width.saturating_sub(part.map_or(0, |part| part.width(measure)));
        let before = column.alignment.room_before(spare);
        line.push(&format!("│ {}", " ".repeat(before)), &[BORDER]);
        part.into_iter().for_each(|part| line.append(part));
        line.push(&" ".repeat(spare - before + 1), &[BORDER]);
    }
    line.push("│", &[BORDER]);
    line
}
