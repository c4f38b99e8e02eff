//! Reads the tags of a generator's templates, such as `{{< ref "a.md" >}}` and `{% link a.md %}`.

use std::ops::Range;

use memchr::memmem;

use crate::site::Templates;

/// The longest tag within a row. It keeps the search linear in a row of tags that never close.
const MAX_LENGTH: usize = 1000;

/// The length of the tag that `text` starts with, if it ends on the same row.
pub fn length(text: &str, templates: &Templates) -> Option<usize> {
    wrapped_length(text, templates).filter(|&end| !text[..end].contains('\n'))
}

/// The length of the tag that `text` starts with, on however many rows.
pub fn wrapped_length(text: &str, templates: &Templates) -> Option<usize> {
    templates.openers.iter().find(|opener| text.starts_with(**opener))?;
    let near = &text.as_bytes()[..text.len().min(MAX_LENGTH)];
    Some(2 + memmem::find(&near[2..], closer(text).as_bytes())? + 2)
}

/// The tags in a row.
pub fn all_in<'a>(
    row: &'a str,
    templates: &'a Templates,
) -> impl Iterator<Item = Range<usize>> + 'a {
    let searched = if templates.openers.is_empty() { "" } else { row };
    memchr::memchr_iter(b'{', searched.as_bytes())
        .filter_map(|at| Some(at..at + length(&row[at..], templates)?))
}

/// What ends the tag that `text` starts with.
pub fn closer(text: &str) -> &'static str {
    if text.starts_with("{%") { "%}" } else { "}}" }
}

pub fn starts_statement(text: &str, templates: &Templates) -> bool {
    templates.statements.iter().any(|opener| text.starts_with(opener))
}

/// The first word in the tag that `text` starts with.
pub fn name(text: &str) -> &str {
    let inside = text.trim_start_matches(['{', '<', '%', '-', ' ', '\t']);
    inside.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '-').next().unwrap_or_default()
}

/// The end of the first tag in `text` that closes a pair of this name.
pub fn end_of_pair(text: &str, name: &str, templates: &Templates) -> Option<usize> {
    memmem::find_iter(text.as_bytes(), name).find_map(|at| {
        let before = text[..at].trim_end_matches(' ').strip_suffix(templates.closing)?;
        let before = before.trim_end_matches([' ', '-']);
        let opener = templates.statements.iter().find(|opener| before.ends_with(**opener))?;
        let start = before.len() - opener.len();
        Some(start + length(&text[start..], templates)?)
    })
}
