//! Finds the markers that git leaves in a file whose merge has failed.
//!
//! To Markdown they are text, an underline and a quote, so any action could reshape them. git knows
//! a marker only at the start of a row, and a reshaped one would be committed unnoticed.

use crate::document::store::Document;

/// git's markers have seven signs, unless `conflict-marker-size` asks for more.
const OPENING: &str = "<<<<<<<";

impl Document {
    /// The row on which the first conflict starts.
    pub fn first_conflict(&self) -> Option<usize> {
        self.conflict_markers().first().copied()
    }

    /// The row of the first marker that `text`, a later version of this document, no longer has.
    pub fn marker_lost_in(&self, text: impl FnOnce() -> String) -> Option<usize> {
        let markers = self.conflict_markers();
        if markers.is_empty() {
            return None;
        }
        let text = text();
        let mut later_rows = text.lines();
        markers.into_iter().find(|&row| !later_rows.any(|later| later == self.row(row)))
    }

    /// The rows of all markers. A conflict within one fenced code block is taken for an example.
    fn conflict_markers(&self) -> Vec<usize> {
        let mut markers = Vec::new();
        if !self.contains(OPENING) {
            return markers;
        }
        let mut open: Vec<usize> = Vec::new();
        for row in 0..self.row_count() {
            match marker_sign(self.row(row)) {
                Some('<') => open = vec![row],
                Some('|' | '=') if !open.is_empty() => open.push(row),
                Some('>') if open.len() > 1 => {
                    if !self.are_in_one_code_block(open[0], row) {
                        markers.extend(open.iter().chain([&row]));
                    }
                    open.clear();
                }
                _ => {}
            }
        }
        markers
    }

    fn are_in_one_code_block(&self, first: usize, last: usize) -> bool {
        let mut around = self.blocks_at(self.row_start(first));
        around.any(|block| block.is_fenced && self.row_start(last) < block.range.end)
    }
}

/// The sign that a row repeats, if it has the shape of a marker: `=======`, or `>>>>>>> topic`.
fn marker_sign(row: &str) -> Option<char> {
    let sign = row.chars().next()?;
    let label = row.trim_start_matches(sign);
    let is_marker =
        row.len() - label.len() >= OPENING.len() && (label.is_empty() || label.starts_with(' '));
    is_marker.then_some(sign)
}

#[cfg(test)]
mod tests {
    use super::*;

    const CONFLICT: &str = "<<<<<<< HEAD\na\n||||||| base\nb\n=======\nc\n>>>>>>> topic\n";

    #[test]
    fn only_a_whole_conflict_outside_an_example_counts() {
        let first = |text: &str| Document::parse(text).first_conflict();
        assert_eq!(first(&format!("# A\n\n{CONFLICT}")), Some(2));
        assert_eq!(first(&CONFLICT.replace('\n', "\r\n")), Some(0));
        assert_eq!(first(&format!("```\n{CONFLICT}```\n")), None);
        assert_eq!(first("```\n<<<<<<< a\n```\n=======\n>>>>>>> b\n"), Some(1));
        assert_eq!(first("<<<<<<< a\nTitle\n=======\n"), None);
    }

    #[test]
    fn a_reshaped_marker_is_lost() {
        let document = Document::parse(CONFLICT);
        assert_eq!(document.marker_lost_in(|| CONFLICT.replace("\nc", "\n**c**")), None);
        assert_eq!(document.marker_lost_in(|| CONFLICT.replace("\n=", "\n| =")), Some(4));
    }
}
