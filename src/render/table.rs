//! Draws the borders of a table, with its columns lined up on what is visible.

use std::ops::Range;

use super::canvas::Canvas;
use super::options::Tables;
use super::{Decoration, Effect, MAX_ROW};
use crate::document::TableLine;

/// Columns are as wide as their cells within this many rows of those that are drawn.
const REACH: usize = 200;
const BORDER: &str = "MtocTableBorder";

/// The byte columns of a cell's text, and the screen cells that it takes.
type Cell = (Range<usize>, usize);

impl Canvas<'_> {
    pub(super) fn table(&mut self, rows: Range<usize>) {
        let document = self.document;
        let Some(table) = document
            .table_at(rows.start)
            .filter(|it| it.has_delimiter && self.options.tables != Tables::None)
        else {
            return;
        };
        let (head, rule) = (rows.start, rows.start + 1);
        if [head, rule].iter().any(|&row| document.row(row).len() > MAX_ROW) {
            return;
        }
        let TableLine { prefix, cells: dashes } = table.line(rule);
        let near = rows.start.max(self.rows.start.saturating_sub(REACH))
            ..rows.end.min(self.rows.end + REACH);
        if near.clone().any(|row| document.row(row).len() > MAX_ROW) {
            return;
        }
        let mut inside = Canvas::new(self.context, near.clone(), self.wanted);
        inside.inlines();
        inside.decorations.retain(|it| it.effect == Effect::Conceal(None));
        inside.decorations.sort_by_key(|it| (it.row, it.columns.start));
        let lines = near.filter(|&row| row != rule).map(|row| (row, table.line(row)));
        let measured: Vec<_> = lines
            .map(|(row, line)| (row, line.prefix, self.cells(row, &line, &inside.decorations)))
            .collect();
        let widest = |column: usize| {
            measured.iter().filter_map(|it| Some(it.2.get(column)?.1)).max().unwrap_or(0)
        };
        let widths: Vec<_> = (0..dashes.len()).map(widest).collect();

        // Borders that wrap are worse than none.
        let indent = " ".repeat(self.measure(table.line(head).prefix));
        let outline = indent.len() + widths.iter().map(|width| width + 3).sum::<usize>() + 1;
        // Neovim counts what is concealed, too.
        let taken = |(row, _, cells): &(usize, _, Vec<Cell>)| {
            let text = document.row(*row);
            let concealed: usize = cells
                .iter()
                .map(|(range, width)| self.measure(&text[range.clone()]).saturating_sub(*width))
                .sum();
            self.measure(text).max(outline + concealed)
        };
        if self.wraps && measured.iter().any(|row| taken(row) > self.room) {
            return;
        }
        let border = |[left, middle, right]: [&str; 3]| {
            [
                left,
                &widths.iter().map(|width| "─".repeat(width + 2)).collect::<Vec<_>>().join(middle),
                right,
            ]
            .concat()
        };
        if self.options.tables == Tables::Full {
            self.put(
                rows.start,
                0..0,
                Effect::Above((indent.clone() + &border(["┌", "┬", "┐"]), BORDER)),
            );
            self.put(
                rows.end - 1,
                0..0,
                Effect::Below((indent + &border(["└", "┴", "┘"]), BORDER)),
            );
        }
        self.replace(
            rule,
            prefix.len()..document.row(rule).len(),
            &border(["├", "┼", "┤"]),
            BORDER,
        );
        for (row, prefix, cells) in
            measured.iter().filter(|it| self.rows.contains(&it.0)).collect::<Vec<_>>()
        {
            // What stands between two texts is drawn as one piece, empty cells and all.
            let (mut gap, mut from) = (String::new(), prefix.len());
            for (column, (width, (_, dashes))) in widths.iter().zip(&dashes).enumerate() {
                let (text, taken) = cells.get(column).cloned().unwrap_or_default();
                let spare = width - taken;
                let left = match (dashes.trim().starts_with(':'), dashes.trim().ends_with(':')) {
                    (false, true) => spare,
                    (true, true) => spare / 2,
                    _ => 0,
                };
                gap += &format!("│ {}", " ".repeat(left));
                if !text.is_empty() {
                    self.replace(*row, from..text.start, &std::mem::take(&mut gap), BORDER);
                    from = text.end;
                    if *row == rows.start {
                        self.put(*row, text, Effect::Highlight("MtocTableHead"));
                    }
                }
                gap += &" ".repeat(spare - left + 1);
            }
            // Surplus cells stay in sight, after the border.
            let end = cells
                .get(widths.len()..)
                .and_then(|rest| rest.iter().find(|it| !it.0.is_empty()))
                .map_or(document.row(*row).len(), |it| it.0.start);
            self.replace(*row, from..end, &(gap + "│"), BORDER);
        }
    }

    /// `hidden` is in order, and has what the inline elements conceal.
    fn cells(&mut self, row: usize, line: &TableLine, hidden: &[Decoration]) -> Vec<Cell> {
        let (text, mut is_shown) = (self.document.row(row), self.shown_bytes(row, hidden));
        let changes = self.literals(row, &is_shown);
        for (range, shown) in changes {
            is_shown[range.start + usize::from(shown.is_some())..range.end].fill(false);
            self.put(row, range, Effect::Conceal(shown));
        }
        let cells = line.cells.iter().map(|(column, cell)| {
            let start = column + cell.len() - cell.trim_ascii_start().len();
            let range = start..start + cell.trim_ascii().len();
            let visible: String = text[range.clone()]
                .char_indices()
                .filter(|(at, _)| is_shown[start + at])
                .map(|(_, c)| c)
                .collect();
            (range, self.measure(&visible))
        });
        cells.collect()
    }
}
