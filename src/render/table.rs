//! Draws the borders of a table, with its columns lined up on what is visible.

use std::ops::Range;

use super::canvas::Canvas;
use super::decoration::{Decoration, Effect, MAX_ROW};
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
}

#[derive(Clone, Default)]
struct MeasuredCell {
    /// The byte columns of its text.
    text: Range<usize>,
    /// The screen cells that the text takes.
    width: usize,
}

struct Column {
    width: usize,
    alignment: Alignment,
}

impl Canvas<'_> {
    /// Draws the table that starts on `first_row`, unless it is better left raw.
    pub(super) fn table(&mut self, first_row: usize) {
        let table = self.document.table_at(first_row);
        let Some(table) = table.filter(|_| self.options.tables != Tables::None) else { return };
        let Some(alignments) = table.alignments() else { return };
        let Some(rows) = self.measure_rows(&table) else { return };
        let columns = columns(&rows, alignments);
        let indent = self.measure(table.line(first_row).prefix);
        // Borders that wrap are worse than none.
        if self.wraps && rows.iter().any(|row| self.room_for(row, indent, &columns) > self.room) {
            return;
        }
        self.horizontal_borders(&table, indent, &columns);
        for row in &rows {
            if self.rows.contains(&row.row) {
                self.vertical_borders(row, &columns, row.row == first_row);
            }
        }
    }

    /// The rows within reach of those that are drawn. `None` if one of them is too long.
    fn measure_rows(&mut self, table: &Table) -> Option<Vec<MeasuredRow>> {
        let near = table.rows.start.max(self.rows.start.saturating_sub(REACH))
            ..table.rows.end.min(self.rows.end + REACH);
        let mut needed = near.clone().chain([table.rows.start, table.delimiter_row()]);
        if needed.any(|row| self.document.row(row).len() > MAX_ROW) {
            return None;
        }
        let mut inlines = Canvas::new(self.context, near.clone(), self.wanted);
        inlines.inlines();
        let mut concealed = inlines.decorations;
        concealed.retain(|decoration| decoration.effect == Effect::Conceal(None));
        concealed.sort_by_key(|decoration| (decoration.row, decoration.columns.start));
        let rows = near.filter(|&row| row != table.delimiter_row());
        Some(rows.map(|row| self.measure_row(table, row, &concealed)).collect())
    }

    /// `concealed` is in order, and has what the inline elements hide.
    fn measure_row(&mut self, table: &Table, row: usize, concealed: &[Decoration]) -> MeasuredRow {
        let (line, text) = (table.line(row), self.document.row(row));
        let mut is_shown = self.shown_bytes(row, concealed);
        for (range, shown) in self.literals(row, &is_shown) {
            is_shown[range.start + usize::from(shown.is_some())..range.end].fill(false);
            self.put(row, range, Effect::Conceal(shown));
        }
        let cells = line.cells.iter().map(|cell| {
            let columns = cell.text_columns();
            let visible: String = (text[columns.clone()].char_indices())
                .filter_map(|(at, c)| is_shown[columns.start + at].then_some(c))
                .collect();
            MeasuredCell { text: columns, width: self.measure(&visible) }
        });
        MeasuredRow { row, start: line.prefix.len(), cells: cells.collect() }
    }

    /// The screen cells that a row needs in order not to wrap. Neovim counts what is concealed, too.
    fn room_for(&self, row: &MeasuredRow, indent: usize, columns: &[Column]) -> usize {
        let text = self.document.row(row.row);
        let drawn = indent + columns.iter().map(|column| column.width + 3).sum::<usize>() + 1;
        let concealed =
            |cell: &MeasuredCell| self.measure(&text[cell.text.clone()]).saturating_sub(cell.width);
        self.measure(text).max(drawn + row.cells.iter().map(concealed).sum::<usize>())
    }

    fn horizontal_borders(&mut self, table: &Table, indent: usize, columns: &[Column]) {
        let border = |left: &str, middle: &str, right: &str| {
            let lines: Vec<_> = columns.iter().map(|column| "─".repeat(column.width + 2)).collect();
            [left, &lines.join(middle), right].concat()
        };
        if self.options.tables == Tables::Full {
            let indented = |border: String| (" ".repeat(indent) + &border, BORDER);
            self.put(table.rows.start, 0..0, Effect::Above(indented(border("┌", "┬", "┐"))));
            self.put(table.rows.end - 1, 0..0, Effect::Below(indented(border("└", "┴", "┘"))));
        }
        let row = table.delimiter_row();
        let dashes = table.line(row).prefix.len()..self.document.row(row).len();
        self.replace(row, dashes, &border("├", "┼", "┤"), BORDER);
    }

    /// What stands between two texts is drawn as one piece, empty cells and all.
    fn vertical_borders(&mut self, measured: &MeasuredRow, columns: &[Column], is_head: bool) {
        let MeasuredRow { row, start, ref cells } = *measured;
        let (mut gap, mut gap_start) = (String::new(), start);
        for (index, column) in columns.iter().enumerate() {
            let MeasuredCell { text, width } = cells.get(index).cloned().unwrap_or_default();
            let spare = column.width - width;
            let before = column.alignment.room_before(spare);
            gap += &format!("│ {}", " ".repeat(before));
            if !text.is_empty() {
                self.replace(row, gap_start..text.start, &std::mem::take(&mut gap), BORDER);
                gap_start = text.end;
                if is_head {
                    self.put(row, text, Effect::Highlight("MtocTableHead"));
                }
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
