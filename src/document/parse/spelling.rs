//! Writes a link's target so that the parser reads it back, and reads one as the parser does.

use std::borrow::Cow;
use std::fmt;

use pulldown_cmark::{Event, Parser, Tag};

use crate::document::node::{LinkForm, Target};

/// A destination as it is to stand in `[text](here)` or after `[label]:`.
pub fn spell_destination(destination: &str) -> String {
    let mut depth = 0;
    let is_balanced = destination.chars().all(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        (0..16).contains(&depth)
    }) && depth == 0;
    if is_balanced && !destination.is_empty() && !destination.contains(|c| c <= ' ') {
        escape(destination, "<|")
    } else {
        format!("<{}>", escape(destination, "<>|"))
    }
}

/// What a destination says, without the escapes and entities that its form has.
pub fn read_destination(spelled: &str, form: LinkForm) -> Cow<'_, str> {
    match form {
        LinkForm::Markdown => unescaped(spelled),
        LinkForm::Html if spelled.contains('&') => {
            unescaped(&spelled.replace('\\', "\\\\")).into_owned().into()
        }
        _ => spelled.into(),
    }
}

/// What a title says, without its quotes, escapes and entities.
pub fn read_title(quoted: &str) -> Cow<'_, str> {
    let parsed = || {
        Parser::new(&format!("[](x {})", quoted.replace('\n', "\n    "))).find_map(|event| {
            match event {
                Event::Start(Tag::Link { title, .. }) => Some(title.into_string()),
                _ => None,
            }
        })
    };
    let inside = quoted.get(1..quoted.len().saturating_sub(1)).unwrap_or_default();
    quoted.contains(['\\', '&']).then(parsed).flatten().map_or(inside.into(), Into::into)
}

fn unescaped(spelled: &str) -> Cow<'_, str> {
    let parse = |link: String| {
        Parser::new(&link).into_offset_iter().find_map(|(event, range)| match event {
            Event::Start(Tag::Link { dest_url, .. }) if range == (0..link.len()) => {
                Some(dest_url.into_string())
            }
            _ => None,
        })
    };
    let parsed = || parse(format!("[](<{spelled}>)")).or_else(|| parse(format!("[]({spelled})")));
    spelled.contains(['\\', '&']).then(parsed).flatten().map_or(spelled.into(), Into::into)
}

/// Escapes the `special` characters. It also keeps a backslash from escaping, an entity from being decoded, and a line from ending.
fn escape(text: &str, special: &str) -> String {
    let mut escaped = String::new();
    for (at, c) in text.char_indices() {
        let rest = &text[at + c.len_utf8()..];
        let name = || rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '#');
        match c {
            '\n' | '\r' => escaped += &format!("&#{};", c as u8),
            '\\' if rest.starts_with(|c: char| c.is_alphanumeric() || c == ' ') => escaped.push(c),
            '&' if name().starts_with(';') => escaped += "&amp;",
            _ => escaped
                .extend((c == '\\' || special.contains(c)).then_some('\\').into_iter().chain([c])),
        }
    }
    escaped
}

/// The destination and the title.
impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&spell_destination(&self.destination))?;
        if self.title.is_empty() {
            Ok(())
        } else {
            write!(f, " \"{}\"", escape(&self.title, "\"|"))
        }
    }
}
