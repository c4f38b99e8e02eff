//! Reads a link reference definition.

use crate::document::node::{Definition, LinkForm, Target};
use crate::document::parse::spelling::{read_destination, read_title};
use crate::document::parse::template;
use crate::site::Templates;
use crate::text::collapse_spaces;

const MAX_LABEL: usize = 1000;
const MAX_PARENTHESES: usize = 32;

/// The definition that `text` starts with, and its length. The rows of `text` are trimmed.
pub fn read(text: &str, templates: &Templates) -> Option<(usize, Definition)> {
    let label = enclosed(text, b'[', b']').filter(|it| it.len() <= MAX_LABEL + "[]".len())?;
    let rest = text[label.len()..]
        .strip_prefix(':')?
        .trim_start_matches([' ', '\t', '\n', '\x0b', '\x0c']);
    let label = Some(collapse_spaces(inside(label))).filter(|label| !label.is_empty())?;

    let (destination, rest) = destination(rest, templates)?;
    let titled = title(rest).filter(|(_, after)| ends_row(after));
    let (title, rest) = titled.or(ends_row(rest).then_some(("", rest)))?;
    let target =
        Target::new(&read_destination(destination, LinkForm::Markdown), &read_title(title));
    Some((text.len() - rest.len(), Definition { label: label.into(), target: Some(target) }))
}

/// The destination without its angle brackets, and what follows it.
fn destination<'a>(text: &'a str, templates: &Templates) -> Option<(&'a str, &'a str)> {
    if text.starts_with('<') {
        let whole = enclosed(text, b'<', b'>').filter(|it| !it.contains('\n'))?;
        return Some((inside(whole), &text[whole.len()..]));
    }
    let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 0);
    while let Some(&byte) = bytes.get(at).filter(|byte| !byte.is_ascii_whitespace()) {
        match byte {
            b'\\' if bytes.get(at + 1).is_some_and(u8::is_ascii_punctuation) => at += 1,
            b'{' => at += template::length(&text[at..], templates).map_or(0, |length| length - 1),
            b'(' if depth == MAX_PARENTHESES => return None,
            b'(' => depth += 1,
            b')' => depth = depth.checked_sub(1)?,
            _ => {}
        }
        at += 1;
    }
    (at > 0).then(|| text.split_at(at))
}

/// The title after the white space that `text` starts with, with its quotes, and what follows it.
fn title(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix([' ', '\t', '\n'])?.trim_ascii_start();
    let title = [(b'"', b'"'), (b'\'', b'\''), (b'(', b')')]
        .into_iter()
        .find_map(|(open, close)| enclosed(text, open, close))?;
    Some(text.split_at(title.len()))
}

/// The start of `text` from `open` to `close`, if neither stands unescaped in between.
fn enclosed(text: &str, open: u8, close: u8) -> Option<&str> {
    let bytes = text.as_bytes();
    let mut at = bytes.starts_with(&[open]).then_some(1)?;
    loop {
        match *bytes.get(at)? {
            byte if byte == close => return Some(&text[..=at]),
            byte if byte == open => return None,
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

fn inside(enclosed: &str) -> &str {
    &enclosed[1..enclosed.len() - 1]
}

fn ends_row(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with('\n')
}
