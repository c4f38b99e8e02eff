//! Writes a grid with its columns lined up.

use std::iter::repeat_n;

use super::grid::Grid;
use super::{MAX_BYTES, Refusal};
use crate::text::Position;

impl Grid<'_> {
    /// The lines, and the cursor's place in them.
    pub(super) fn write(&self) -> Result<(String, Position), Refusal> {
        let options = self.context.options;
        let (padding, separator_padding) = (options.padding.0, options.separator_padding.0);
        let measure =
            |text: &str| if text.is_ascii() { text.len() } else { (self.context.width)(text) };
        let measured: Vec<Vec<_>> = self
            .rows
            .iter()
            .map(|row| row.iter().map(|cell| measure(cell.trim_ascii())).collect())
            .collect();

        // The room between two pipes.
        let mut rooms =
            vec![3 + 2 * separator_padding; self.rows.iter().map(Vec::len).max().unwrap_or(0)];
        for (row, widths) in self.rows.iter().zip(&measured) {
            for ((cell, width), room) in row.iter().zip(widths).zip(&mut rooms) {
                let text = cell.trim_ascii();
                // A backslash must not reach the pipe.
                let needed =
                    width + 2 * padding + usize::from(padding == 0 && text.ends_with('\\'));
                *room = needed.max(*room).max(if options.trim {
                    0
                } else {
                    width + cell.len() - text.len()
                });
            }
        }
        if (rooms.iter().sum::<usize>() + self.prefixes.1.len()).saturating_mul(self.rows.len())
            > MAX_BYTES
        {
            return Err(Refusal::TooLarge);
        }

        let mut writer = Writer {
            text: String::new(),
            outer_pipes: options.outer_pipes || self.needs_outer_pipes(),
            line_start: 0,
        };
        let mut cursor = Position {
            row: self.row
                + usize::from(self.on_dashes || (self.row > 0 && self.alignments.is_some())),
            column: 0,
        };
        for (index, (row, widths)) in self.rows.iter().zip(&measured).enumerate() {
            writer.start_line(if index == 0 { self.prefixes.0 } else { &self.prefixes.1 });
            for (column, ((cell, width), room)) in row.iter().zip(widths).zip(&rooms).enumerate() {
                let text = cell.trim_ascii();
                let spare = room - width - 2 * padding;
                let left = match self
                    .alignments
                    .as_ref()
                    .and_then(|it| it.get(column))
                    .filter(|_| options.align && !text.is_empty())
                {
                    Some((false, true)) => {
                        spare - usize::from(padding == 0 && text.ends_with('\\'))
                    }
                    Some((true, true)) => spare / 2,
                    _ => 0,
                };
                let start =
                    writer.cell(column, padding + left, text, padding + spare - left, padding);
                if (index, column) == (self.row, self.column) {
                    cursor.column = start + self.inside.min(text.len() + padding.min(1));
                }
            }
            writer.end_line();
            if let Some(alignments) = self.alignments.as_ref().filter(|_| index == 0) {
                writer.start_line(&self.prefixes.1);
                for (column, (&(left, right), room)) in alignments.iter().zip(&rooms).enumerate() {
                    let end = |colon| if colon { ":" } else { "-" };
                    let dashes =
                        [end(left), &"-".repeat(room - 2 * separator_padding - 2), end(right)]
                            .concat();
                    writer.cell(column, separator_padding, &dashes, separator_padding, padding);
                }
                writer.end_line();
            }
        }
        Ok((writer.text, cursor))
    }

    /// Without them, an empty cell at an edge would vanish, a first cell could start a block, and
    /// the header could go on a paragraph.
    fn needs_outer_pipes(&self) -> bool {
        let starts_safely = |cell: &str| {
            let is_marker = cell
                .trim_start()
                .trim_start_matches(|c: char| c.is_ascii_digit())
                .starts_with(['.', ')']);
            cell.trim_start().starts_with(|c: char| c.is_alphanumeric() || c == '`')
                && !is_marker
                && !cell.contains("```")
        };
        let ends_safely = |cell: &str| !cell.is_empty() && !cell.ends_with('\\');
        let is_safe =
            |row: &Vec<&str>| starts_safely(row[0]) && ends_safely(row[row.len() - 1].trim());
        self.alignments.is_none()
            || self.columns() == 1
            || self.is_right_below_text()
            || !self.rows.iter().all(is_safe)
    }
}

struct Writer {
    text: String,
    outer_pipes: bool,
    line_start: usize,
}

impl Writer {
    fn start_line(&mut self, prefix: &str) {
        self.line_start = self.text.len();
        self.text += prefix;
    }

    /// Returns the column of `text`. With no pipe before it, a cell gives up `padding` and stands left.
    fn cell(
        &mut self,
        column: usize,
        mut left: usize,
        text: &str,
        mut right: usize,
        padding: usize,
    ) -> usize {
        if column > 0 || self.outer_pipes {
            self.text.push('|');
        } else {
            (left, right) = (0, (left + right).saturating_sub(padding));
        }
        self.text.extend(repeat_n(' ', left));
        let start = self.text.len() - self.line_start;
        self.text += text;
        self.text.extend(repeat_n(' ', right));
        start
    }

    fn end_line(&mut self) {
        if self.outer_pipes {
            self.text.push('|');
        } else {
            self.text.truncate(self.text.trim_end_matches(' ').len());
        }
        self.text.push('\n');
    }
}
