//! Converts between the client's columns and the server's, which are bytes.

use serde_json::Value;

/// What the client counts in a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    /// The one that costs least among those that a client offers.
    pub fn choose(offered: &Value) -> Self {
        let is_offered =
            |it: &Self| offered.as_array().is_some_and(|all| all.contains(&it.name().into()));
        [Self::Utf8, Self::Utf16, Self::Utf32].into_iter().find(is_offered).unwrap_or_default()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
            Self::Utf32 => "utf-32",
        }
    }

    /// A column within a character means its start, and one beyond the line its end.
    pub fn to_bytes(self, line: &str, column: usize) -> usize {
        let mut units = 0;
        let reached = line.char_indices().find(|&(_, c)| {
            units += self.units(c);
            units > column
        });
        reached.map_or(line.len(), |(at, _)| at)
    }

    pub fn of_bytes(self, line: &str, column: usize) -> usize {
        line.char_indices().take_while(|&(at, _)| at < column).map(|(_, c)| self.units(c)).sum()
    }

    fn units(self, c: char) -> usize {
        match self {
            Self::Utf8 => c.len_utf8(),
            Self::Utf16 => c.len_utf16(),
            Self::Utf32 => 1,
        }
    }
}

/// Calls `visit` for each object in a message, with the URI of the document that it is about: that
/// of a `uri` beside or above it, of its key in `changes`, or else `uri`.
pub fn visit_objects(value: &mut Value, uri: &str, visit: &mut dyn FnMut(&mut Value, &str)) {
    let own = value.get("uri").and_then(Value::as_str).map(str::to_owned);
    let uri = own.as_deref().unwrap_or(uri);
    match value {
        Value::Array(items) => {
            return items.iter_mut().for_each(|it| visit_objects(it, uri, visit));
        }
        Value::Object(fields) => {
            for (key, field) in fields {
                visit_objects(field, if key.starts_with("file:") { key } else { uri }, visit);
            }
        }
        _ => return,
    }
    visit(value, uri);
}

/// The line and the column, if an object is a position.
pub fn position_of(object: &Value) -> Option<(usize, usize)> {
    let number = |name| usize::try_from(object.get(name)?.as_u64()?).ok();
    number("line").zip(number("character"))
}
