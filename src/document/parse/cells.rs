//! Cuts the row of a table into cells.

use std::ops::Range;

use super::{code_spans, template};
use crate::site::Syntax;

/// The most that a wiki link is taken to have on either side of its bar.
const MAX_WIKI_PART: usize = 500;

/// What stands between the borders of a row that has no prefix, with its padding.
///
/// A backslash before a bar escapes it, even in code and after another backslash.
pub fn split(row: &str, syntax: &Syntax) -> Vec<Range<usize>> {
    let row = row.trim_ascii_end();
    let mut code = code_spans::find(if syntax.has_bars_in_code { row } else { "" }).peekable();
    let mut is_in_code = |at| {
        while code.next_if(|span| span.end <= at).is_some() {}
        code.peek().is_some_and(|span| span.start < at)
    };
    let mut templates = template::all_in(row, &syntax.templates).peekable();
    let mut is_in_template = |at| {
        while templates.next_if(|tag| tag.end <= at).is_some() {}
        templates.peek().is_some_and(|tag| tag.start < at)
    };
    let has_wiki_links = row.contains("[[");
    let (mut cells, mut from) = (Vec::new(), usize::from(row.starts_with('|')));
    for at in memchr::memchr_iter(b'|', row.as_bytes()).filter(|&at| at > 0) {
        if !(row[..at].ends_with('\\')
            || is_in_code(at)
            || is_in_template(at)
            || has_wiki_links && is_in_wiki(row, at))
        {
            cells.push(from..at);
            from = at + 1;
        }
    }
    if from < row.len() || cells.is_empty() {
        cells.push(from..row.len());
    }
    cells
}

/// How many columns a row such as `--- | :-:` makes. `None` if it is no such row.
pub fn columns_of_delimiter(row: &str) -> Option<usize> {
    let row = Some(row.trim_ascii_end()).filter(|row| row.contains(['|', ':']))?;
    let row = row.strip_prefix('|').unwrap_or(row);
    row.strip_suffix('|').unwrap_or(row).split('|').try_fold(0, |count, cell| {
        let cell = cell.trim_ascii();
        let dashes = cell.strip_prefix(':').unwrap_or(cell);
        let dashes = dashes.strip_suffix(':').unwrap_or(dashes);
        (!dashes.is_empty() && dashes.bytes().all(|byte| byte == b'-')).then_some(count + 1)
    })
}

/// Whether the bar at `at` is that of `[[page|name]]`, and not one between `[[` and `]]` as symbols.
fn is_in_wiki(row: &str, at: usize) -> bool {
    let (before, after) = (&row.as_bytes()[..at], &row.as_bytes()[at + 1..]);
    let is_stop = |byte: &u8| b"[]|`".contains(byte);
    let page = before.iter().rev().take(MAX_WIKI_PART).take_while(|it| !is_stop(it)).count();
    let name = after.iter().take(MAX_WIKI_PART).take_while(|it| !is_stop(it)).count();
    let is_word = |byte: Option<&u8>| byte.is_some_and(|byte| !byte.is_ascii_whitespace());
    before[..at - page].ends_with(b"[[")
        && after[name..].starts_with(b"]]")
        && is_word(before[at - page..].first())
        && is_word(after[..name].last())
}
