//! Draws the borders of a table, with its columns lined up on what is visible.

mod wrapped;

use std::ops::Range;

use super::canvas::Canvas;
use super::decoration::{Effect, MAX_ROW};
use super::html::BREAK;
use super::line::Line;
use super::options::Tables;
use crate::document::{Alignment, Table};

/// Columns are as wide as their cells within this many rows of those that are drawn.
const REACH: usize = 200;
const BORDER: &str = "MtocTableBorder";

/// A row of the table other than that of dashes, as it shows once its markup is concealed.
struct MeasuredRow {
    row: usize,
    /// The byte column at which the row's part of the table starts.
    start: usize,
    cells: Vec<MeasuredCell>,
    /// The screen cells of what is drawn in addition to its source.
    added: usize,
}

#[derive(Clone, Default)]
struct MeasuredCell {
    /// The byte columns of its text.
    text: Range<usize>,
    shown: Line,
    /// The screen cells that the text takes.
    width: usize,
}

struct Column {
    width: usize,
    alignment: Alignment,
}

impl Canvas<'_> {
    /// Draws the table that starts on `first_row`, unless it is better left raw. All else must have
    /// been drawn.
    pub(super) fn table(&mut self, first_row: usize) {
        let table = self.document.table_at(first_row);
        let Some(table) = table.filter(|_| self.options.tables != Tables::None) else { return };
        let Some(alignments) = table.alignments() else { return };
        let Some((rows, margin)) = self.measure_rows(&table) else { return };
        let (mut columns, indent) = (columns(&rows, alignments), self.measure(&margin.text()));
        let is_too_wide =
            |row: &MeasuredRow| self.wraps && self.room_for(row, indent, &columns) > self.room;
        let has_break =
            |row: &MeasuredRow| row.cells.iter().any(|cell| cell.shown.text().contains('\n'));
        let dashes = self.measure(self.document.row(table.delimiter_row()));
        let is_painted = rows.iter().any(|row| is_too_wide(row) || has_break(row))
            || self.wraps && dashes > self.room;
        if is_painted && !self.fit(&mut columns, &rows, indent) {
            return;
        }
        if let Some(head) = rows.first().filter(|head| head.row == first_row) {
            head.cells.iter().for_each(|cell| {
                self.put(first_row, cell.text.clone(), Effect::Highlight("MtocTableHead"))
            });
        }
        if is_painted {
            self.decorations.sort_by_key(|decoration| decoration.row);
            return self.paint_rows(&table, &rows, &columns, &margin);
        }
        if let Some([top, bottom]) = self.outer_borders(&margin, &columns) {
            self.put(table.rows.start, 0..0, Effect::Above(top));
            self.put(table.rows.end - 1, 0..0, Effect::Below(bottom));
        }
        let row = table.delimiter_row();
        let dashes = table.line(row).prefix.len()..self.document.row(row).len();
        self.replace(row, dashes, &border(&columns, ["├", "┼", "┤"]), BORDER);
        let shown = self.rows.clone();
        rows.iter()
            .filter(|it| shown.contains(&it.row))
            .for_each(|row| self.vertical_borders(row, &columns));
    }

    /// The rows within reach of those that are drawn, and what stands to their left. `None` if one
    /// of them is too long.
    fn measure_rows(&self, table: &Table) -> Option<(Vec<MeasuredRow>, Line)> {
        let near = table.rows.start.max(self.rows.start.saturating_sub(REACH))
            ..table.rows.end.min(self.rows.end + REACH);
        let (delimiter, measure) = (table.delimiter_row(), &|text: &str| self.measure(text));
        let mut needed = near.clone().chain([table.rows.start, delimiter]);
        if needed.any(|row| self.document.row(row).len() > MAX_ROW) {
            return None;
        }
        let drawn = |rows| {
            let mut canvas = Canvas::new(self.context, rows, self.wanted);
            canvas.all_but_tables();
            canvas.decorations.sort_by_key(|decoration| decoration.row);
            canvas
        };
        let (inlines, dashes) = (drawn(near.clone()), drawn(delimiter..delimiter + 1));
        let prefix = 0..table.line(delimiter).prefix.len();
        let margin =
            Line::of(self.document.row(delimiter), prefix, &Vec::from_iter(&dashes.decorations));
        let rows = near.filter(|&row| row != delimiter).map(|row| inlines.measure_row(table, row));
        Some((rows.collect(), margin.as_margin(&self.options.quote, measure)))
    }

    fn measure_row(&self, table: &Table, row: usize) -> MeasuredRow {
        let (line, text) = (table.line(row), self.document.row(row));
        let changes: Vec<_> =
            self.on_row(row).iter().filter(|it| !it.effect.is_around_text()).collect();
        let cells = line.cells.iter().map(|cell| {
            let shown = with_breaks(Line::of(text, cell.text_columns(), &changes));
            MeasuredCell {
                text: cell.text_columns(),
                width: shown.width(&|it| self.measure(it)),
                shown,
            }
        });
        let added = changes.iter().map(|it| {
            if let Effect::Replace((text, _)) = &it.effect { self.measure(text) } else { 0 }
        });
        MeasuredRow { row, start: line.prefix.len(), cells: cells.collect(), added: added.sum() }
    }

    /// The screen cells that a row needs in order not to wrap. Neovim counts what is concealed, too.
    fn room_for(&self, row: &MeasuredRow, indent: usize, columns: &[Column]) -> usize {
        let text = self.document.row(row.row);
        let drawn = indent + columns.iter().map(|column| column.width + 3).sum::<usize>() + 1;
        let sources: usize =
            row.cells.iter().map(|cell| self.measure(&text[cell.text.clone()])).sum();
        let shown: usize = row.cells.iter().map(|cell| cell.width).sum();
        self.measure(text).max((drawn + sources).saturating_sub(shown)) + row.added
    }

    /// The top and the bottom, if they are wanted.
    fn outer_borders(&self, margin: &Line, columns: &[Column]) -> Option<[Line; 2]> {
        let line = |corners| {
            let mut line = margin.clone();
            line.push(&border(columns, corners), &[BORDER]);
            line
        };
        (self.options.tables == Tables::Full).then(|| [["┌", "┬", "┐"], ["└", "┴", "┘"]].map(line))
    }

    /// What stands between two texts is drawn as one piece, empty cells and all.
    fn vertical_borders(&mut self, measured: &MeasuredRow, columns: &[Column]) {
        let MeasuredRow { row, start, ref cells, .. } = *measured;
        let (mut gap, mut gap_start) = (String::new(), start);
        for (index, column) in columns.iter().enumerate() {
            let (text, width) =
                cells.get(index).map_or((0..0, 0), |cell| (cell.text.clone(), cell.width));
            let spare = column.width - width;
            let before = column.alignment.room_before(spare);
            gap += &format!("│ {}", " ".repeat(before));
            if !text.is_empty() {
                self.replace(row, gap_start..text.start, &std::mem::take(&mut gap), BORDER);
                gap_start = text.end;
            }
            gap += &" ".repeat(spare - before + 1);
        }
        // Surplus cells stay in sight, after the border.
        let surplus = cells.iter().skip(columns.len()).find(|cell| !cell.text.is_empty());
        let end = surplus.map_or(self.document.row(row).len(), |cell| cell.text.start);
        self.replace(row, gap_start..end, &(gap + "│"), BORDER);
    }
}

fn columns(rows: &[MeasuredRow], alignments: Vec<Alignment>) -> Vec<Column> {
    let column = |(index, alignment): (usize, Alignment)| {
        let widths = rows.iter().filter_map(|row| Some(row.cells.get(index)?.width));
        Column { width: widths.max().unwrap_or(0), alignment }
    };
    alignments.into_iter().enumerate().map(column).collect()
}

fn border(columns: &[Column], [left, middle, right]: [&str; 3]) -> String {
    let lines: Vec<_> = columns.iter().map(|column| "─".repeat(column.width + 2)).collect();
    [left, &lines.join(middle), right].concat()
}

/// A cell with a line break for each sign of `<br>`.
fn with_breaks(mut cell: Line) -> Line {
    let signs = cell.0.iter_mut().filter(|run| run.groups.last() == Some(&BREAK.1));
    signs.for_each(|run| run.text = run.text.replace(BREAK.0, "\n"));
    cell
}
