//! Finds and renames the label of a reference or a footnote, with all its uses.

use std::fmt;
use std::ops::Range;

use crate::document::{Document, LabelPlace, LabelRole};
use crate::text::{Change, Edit};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LabelError {
    BadName,
    Taken(String),
    /// The label may be in use on this row, where the parse sees no link.
    Mentioned(String, usize),
}

/// The places of the label whose use or definition is at `offset`, and the index of that one.
pub fn label_at(document: &Document, offset: usize) -> Option<(Vec<LabelPlace>, usize)> {
    let mut places = document.label_places();
    let own = places.iter().rfind(|place| place.whole.contains(&offset))?.clone();
    places.retain(|place| place.key == own.key);
    let index = places.iter().position(|place| place.whole == own.whole)?;
    Some((places, index))
}

/// Where the text of a link is its label, it stays, and the new label follows it.
pub fn rename_label(
    document: &Document,
    places: &[LabelPlace],
    name: &str,
) -> Result<Edit, LabelError> {
    let Some(old) = places.first().map(|place| &place.key) else { return Ok(Edit::default()) };
    let is_footnote = old.starts_with('^');
    let name = if is_footnote { name.trim().trim_start_matches('^') } else { name.trim() };
    let is_forbidden =
        |c: char| "[]\\|".contains(c) || c.is_control() || is_footnote && c.is_whitespace();
    if name.is_empty() || name.starts_with('^') || name.contains(is_forbidden) {
        return Err(LabelError::BadName);
    }
    let new = LabelPlace::key_of(name, is_footnote);
    if new != *old && document.label_places().iter().any(|place| place.key == new) {
        return Err(LabelError::Taken(name.into()));
    }
    // Text in brackets would become a link, or cease to be one.
    let mentions =
        document.stray_mentions([old.as_str(), new.as_str()].into_iter().filter(|_| !is_footnote));
    if let Some((label, at)) = [old, &new].into_iter().find_map(|it| Some((it, mentions.of(it)?))) {
        return Err(LabelError::Mentioned(label.to_string(), document.row_at(at)));
    }
    let change = |range: Range<usize>, text: String| Change { range, text };
    let changes = places.iter().map(|place| match place.role {
        LabelRole::Text => change(place.label.end + 1..place.whole.end, format!("[{name}]")),
        LabelRole::Use | LabelRole::Definition => change(place.label.clone(), name.into()),
    });
    Ok(changes.collect())
}

impl fmt::Display for LabelError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::BadName => {
                f.write_str("a label is not empty, and has no brackets, bar or backslash")
            }
            Self::Taken(name) => write!(f, "the label {name} is in use already"),
            Self::Mentioned(label, row) => {
                write!(f, "line {} has [{label}], whose meaning would change", row + 1)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn renamed(text: &str, offset: usize, name: &str) -> Result<String, LabelError> {
        let document = Document::parse(text);
        let (places, _) = label_at(&document, offset).unwrap();
        rename_label(&document, &places, name).map(|edit| edit.apply(text))
    }

    #[test]
    fn every_use_follows_and_keeps_its_text() {
        assert_eq!(
            renamed("[a][T] [t][] [![t]][t] `[t]` [^t]\n\n[t]: u\n[^t]: v\n", 4, "n").unwrap(),
            "[a][n] [t][n] [![t][n]][n] `[t]` [^t]\n\n[n]: u\n[^t]: v\n"
        );
        assert_eq!(
            renamed("[^t] [t]\n\n[t]: u\n[^T]: v\n", 0, "^n").unwrap(),
            "[^n] [t]\n\n[t]: u\n[^n]: v\n"
        );
    }

    #[test]
    fn a_name_that_would_change_the_page_is_refused() {
        let text = "[a][t] [b][u] [sic]\n\n[t]: v\n";
        assert_eq!(renamed(text, 4, "U"), Err(LabelError::Taken("U".into())));
        assert_eq!(renamed(text, 4, "sic"), Err(LabelError::Mentioned("sic".into(), 0)));
        assert_eq!(renamed(text, 4, "a]"), Err(LabelError::BadName));
    }
}
