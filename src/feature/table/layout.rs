//! Writes a grid with its columns lined up.

use std::iter::repeat_n;

use super::context::{MAX_BYTES, Refusal};
use super::grid::Grid;
use crate::text::Position;

impl Grid<'_> {
    /// The lines of the table, and the cursor's place in them.
    pub(super) fn write(&self) -> Result<(String, Position), Refusal> {
        let options = self.context.options;
        let widths = self.text_widths();
        let rooms = self.rooms(&widths);
        let line_length = rooms.iter().sum::<usize>() + self.prefix.len();
        if line_length.saturating_mul(self.rows.len()) > MAX_BYTES {
            return Err(Refusal::TooLarge);
        }

        let mut writer = Writer {
            text: String::new(),
            outer_pipes: options.outer_pipes || self.needs_outer_pipes(),
            padding: options.padding.0,
            line_start: 0,
        };
        let is_below_dashes = self.on_dashes || (self.row > 0 && self.alignments.is_some());
        let mut cursor = Position { row: self.row + usize::from(is_below_dashes), column: 0 };
        for (index, (row, widths)) in self.rows.iter().zip(&widths).enumerate() {
            writer.start_line(if index == 0 { self.first_prefix } else { &self.prefix });
            for (column, ((cell, width), room)) in row.iter().zip(widths).zip(&rooms).enumerate() {
                let text = cell.trim_ascii();
                let left = writer.padding + self.shift(column, text, room - width);
                let start = writer.cell(column, left, text, room - width - left);
                if (index, column) == (self.row, self.column) {
                    cursor.column = start + self.inside.min(text.len() + writer.padding.min(1));
                }
            }
            writer.end_line();
            if index == 0 {
                self.write_dashes(&rooms, &mut writer);
            }
        }
        Ok((writer.text, cursor))
    }

    /// How many screen cells the text of each cell takes.
    fn text_widths(&self) -> Vec<Vec<usize>> {
        let width = |cell: &&str| match cell.trim_ascii() {
            text if text.is_ascii() => text.len(),
            text => (self.context.width)(text),
        };
        self.rows.iter().map(|row| row.iter().map(width).collect()).collect()
    }

    /// The room between the two pipes of each column.
    fn rooms(&self, widths: &[Vec<usize>]) -> Vec<usize> {
        let options = self.context.options;
        let columns = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        let mut rooms = vec![3 + 2 * options.separator_padding.0; columns];
        for (row, widths) in self.rows.iter().zip(widths) {
            for ((cell, width), room) in row.iter().zip(widths).zip(&mut rooms) {
                let text = cell.trim_ascii();
                let needed = width + 2 * options.padding.0 + self.guard_after(text);
                let present = if options.trim { 0 } else { width + cell.len() - text.len() };
                *room = needed.max(present).max(*room);
            }
        }
        rooms
    }

    /// How far its column's alignment moves a text to the right, in a cell with `blank` spaces.
    fn shift(&self, column: usize, text: &str, blank: usize) -> usize {
        let options = self.context.options;
        let spare = blank - 2 * options.padding.0;
        match self.alignments.as_ref().and_then(|alignments| alignments.get(column)) {
            Some(alignment) if options.align && !text.is_empty() => {
                alignment.room_before(spare).min(spare - self.guard_after(text))
            }
            _ => 0,
        }
    }

    /// The space that keeps a backslash at the end of a text from escaping the pipe.
    fn guard_after(&self, text: &str) -> usize {
        usize::from(self.context.options.padding.0 == 0 && text.ends_with('\\'))
    }

    fn write_dashes(&self, rooms: &[usize], writer: &mut Writer) {
        let Some(alignments) = &self.alignments else { return };
        let padding = self.context.options.separator_padding.0;
        writer.start_line(&self.prefix);
        for (column, (alignment, room)) in alignments.iter().zip(rooms).enumerate() {
            writer.cell(column, padding, &alignment.dashes(room - 2 * padding), padding);
        }
        writer.end_line();
    }

    /// Without pipes at the ends of the lines, an empty cell at an edge would vanish, a first cell could start a block, and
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
    padding: usize,
    line_start: usize,
}

impl Writer {
    fn start_line(&mut self, prefix: &str) {
        self.line_start = self.text.len();
        self.text += prefix;
    }

    /// Returns the column of `text`. With no pipe before it, a cell gives up its padding and stands left.
    fn cell(&mut self, column: usize, mut left: usize, text: &str, mut right: usize) -> usize {
        if column > 0 || self.outer_pipes {
            self.text.push('|');
        } else {
            (left, right) = (0, (left + right).saturating_sub(self.padding));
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
