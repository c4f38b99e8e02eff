//! What a row starts with inside quotes and list items.

/// A later row of a block, without its indentation and the markers of its quotes.
pub fn without_prefix(line: &str) -> &str {
    line.trim_start_matches([' ', '\t', '>'])
}

/// How many bytes [`without_prefix`] takes off.
pub fn prefix_length(line: &str) -> usize {
    line.len() - without_prefix(line).len()
}

/// Whether a row holds nothing but white space and the markers of quotes.
pub fn is_empty_row(line: &str) -> bool {
    without_prefix(line.trim_end_matches('\r')).is_empty()
}

/// The width of a prefix, whose tabs reach to every fourth column.
pub fn visual_width(prefix: &str) -> usize {
    prefix.chars().fold(0, advance)
}

/// The column after a character.
pub(super) fn advance(column: usize, c: char) -> usize {
    if c == '\t' { (column / 4 + 1) * 4 } else { column + 1 }
}

/// What a row must start with to stay in the quotes and items that `prefix` opens.
pub fn continuation(prefix: &str) -> String {
    prefix.chars().map(|c| if matches!(c, '>' | '\t') { c } else { ' ' }).collect()
}
