//! Percent-encoding.

use std::borrow::Cow;
use std::fmt::Write;

/// Encodes what would end or change a link's destination, and with `all` whatever is not ASCII.
pub fn percent_encode(text: &str, all: bool) -> Cow<'_, str> {
    let is_unsafe = |c: char| {
        matches!(c, '\0'..=' ' | '"' | '$' | '&' | '(' | ')' | '<' | '>' | '[' | '\\' | ']' | '`')
            || (all && !c.is_ascii())
    };
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let mut encoded = String::new();
    for c in text.chars() {
        if is_unsafe(c) {
            c.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| _ = write!(encoded, "%{byte:02X}"));
        } else {
            encoded.push(c);
        }
    }
    encoded.into()
}

/// A file's path as a link's destination.
pub fn encode_path(path: &str) -> Cow<'_, str> {
    if !path.contains(['%', '#', '?']) {
        return percent_encode(path, false);
    }
    percent_encode(&path.replace('%', "%25").replace('#', "%23").replace('?', "%3F"), false)
        .into_owned()
        .into()
}

/// A `%` that starts no code stays as it is.
pub fn percent_decode(text: &str) -> String {
    String::from_utf8_lossy(&percent_decode_bytes(text)).into()
}

pub fn percent_decode_bytes(text: &str) -> Vec<u8> {
    let mut parts = text.split('%');
    let mut bytes = Vec::from(parts.next().unwrap_or_default());
    for part in parts {
        let digits = part.get(..2).filter(|digits| !digits.starts_with('+'));
        match digits.and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(part[2..].bytes())),
            None => bytes.extend("%".bytes().chain(part.bytes())),
        }
    }
    bytes
}
