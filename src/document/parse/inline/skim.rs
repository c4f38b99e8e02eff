//! Finds the destinations of a text without the parser, where its brackets leave no doubt. Most
//! texts have only styles, code and plain links, and a check of links needs no more of them.

use std::ops::Range;

use super::labels::Labels;

/// Where a text has its destinations. `None` if it may also have a label or an id,
/// or if only the parser can tell.
pub fn destinations(text: &str, labels: &Labels) -> Option<Vec<Range<usize>>> {
    let bytes = text.as_bytes();
    let has = |byte| memchr::memchr(byte, bytes).is_some();
    if has(b'{') || has(b'<') && has(b'=') {
        return None;
    } else if !has(b']') {
        return Some(Vec::new());
    } else if memchr::memchr3(b'<', b'\\', b'$', bytes).is_some() {
        return None;
    }
    let (mut found, mut is_open, mut from) = (Vec::new(), false, 0);
    while let Some(at) = memchr::memchr3(b'[', b']', b'`', &bytes[from..]).map(|at| from + at) {
        from = at + 1;
        match (bytes[at], bytes.get(from)) {
            (b'`', _) => from = after_code(bytes, at)?,
            (b'[', next) if is_open || next == Some(&b'^') => return None,
            (b'[', _) => is_open = true,
            (_, Some(b'(')) if is_open => {
                let destination = plain_destination(text, from + 1)?;
                (is_open, from) = (false, destination.end);
                found.push(destination);
            }
            (_, Some(b'[')) => return None,
            _ if is_open && !labels.is_empty() => return None,
            _ => is_open = false,
        }
    }
    Some(found)
}

/// The end of the code that a lone backtick opens, if another one closes it.
fn after_code(bytes: &[u8], start: usize) -> Option<usize> {
    let end = start + 1 + memchr::memchr(b'`', &bytes[start + 1..])?;
    (end > start + 1 && bytes.get(end + 1) != Some(&b'`')).then_some(end + 1)
}

/// A destination that has no title, and nothing to escape or to balance.
fn plain_destination(text: &str, start: usize) -> Option<Range<usize>> {
    let is_plain = |byte: &u8| byte.is_ascii_graphic() && !b"()[]`\"'|".contains(byte);
    let end = start + text.as_bytes()[start..].iter().take_while(|it| is_plain(it)).count();
    (end > start && text[end..].starts_with(')')).then_some(start..end)
}

#[cfg(test)]
mod tests {
    use crate::document::{Document, LinkKind};
    use crate::site::Syntax;

    #[test]
    fn a_skimmed_document_has_all_that_a_check_needs() {
        let parts = [
            "[",
            "]",
            "[a]",
            "[b](c.md#d)",
            "](e)",
            "(",
            ")",
            "!",
            "`",
            "``",
            "*",
            "_",
            " ",
            "a",
            "^",
            "&amp;",
            "é",
            "|",
            "<b>",
            "<a id=f>",
            "{#g}",
            "\\",
            "$",
            "\n",
            "\n> ",
            "\n|-|\n",
            "\n\n[a]: h\n\n",
            "\n\n[^a]: i\n\n",
            "http://j/",
            "%%",
        ];
        let needed = |document: &Document| {
            let labelled = document
                .links(..)
                .filter(|it| matches!(it.kind, LinkKind::Reference | LinkKind::Footnote));
            let (destinations, marks) =
                (Vec::from_iter(document.destinations(..)), Vec::from_iter(document.marks(..)));
            format!(
                "{destinations:?} {marks:?} {:?} {:?}",
                Vec::from_iter(labelled),
                Vec::from_iter(document.undefined(..))
            )
        };
        let (mut random, mut spared) = (fastrand::Rng::with_seed(21), 0);
        for _ in 0..20_000 {
            let text: String = (0..7).map(|_| parts[random.usize(..parts.len())]).collect();
            let whole = Document::parse_as(&text, random.choice(Syntax::ALL).unwrap());
            let skimmed = whole.clone().skimmed();
            assert_eq!(needed(&skimmed), needed(&whole), "{text:?} as {}", whole.syntax().name);
            spared += usize::from(skimmed.links(..).count() < whole.links(..).count());
        }
        assert!(spared > 1000);
    }
}
