//! Pandoc's citations: `@key`, `@{key}` and `[see @key, p. 3]`.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use crate::document::store::Document;

/// Punctuation counts only inside a key.
static CITATION: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"\B@(?:\{([^{}\s]+)\}|(\w+(?:[:.#$%&+?<>~/-]\w+)*))").expect("the pattern is valid")
});

impl Document {
    /// The key of the citation at an offset, or else of the first in the brackets around it.
    pub fn citation_at(&self, offset: usize) -> Option<&str> {
        let position = self.position(offset);
        let row = self.row(position.row);
        if !row.contains('@') || !self.is_prose(offset) {
            return None;
        }
        key_touching(row, position.column..position.column + 1)
            .or_else(|| key_touching(row, brackets_around(row, position.column)?))
    }
}

fn key_touching(row: &str, columns: Range<usize>) -> Option<&str> {
    let citation = CITATION.captures_iter(row).find(|citation| {
        citation
            .get(0)
            .is_some_and(|whole| whole.start() < columns.end && columns.start < whole.end())
    })?;
    Some(citation.get(1).or(citation.get(2))?.as_str())
}

fn brackets_around(row: &str, column: usize) -> Option<Range<usize>> {
    let open = row.match_indices('[').map(|(at, _)| at).rfind(|&at| at <= column)?;
    let close = open + row[open..].find(']')?;
    (column <= close).then_some(open..close)
}
