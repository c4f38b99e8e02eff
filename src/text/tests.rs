//! Texts with `‸` for the cursor, as the tests write them.

use std::fmt::Debug;

use super::{Outcome, Position, sanitize};

/// The text without the mark, and where that was.
pub fn unmark(marked: &str) -> (String, Position) {
    let before = marked.split('‸').next().unwrap();
    let cursor = Position {
        row: before.matches('\n').count(),
        column: before.rsplit('\n').next().unwrap().len(),
    };
    (marked.replace('‸', ""), cursor)
}

/// The text after an action with its cursor marked, or the name of its refusal.
pub fn mark(text: &str, outcome: Result<Outcome, impl Debug>) -> String {
    outcome.map_or_else(
        |refusal| format!("{refusal:?}"),
        |Outcome { edit, cursor }| {
            let mut text = edit.apply(text);
            text.insert(
                text.split_inclusive('\n').take(cursor.row).map(str::len).sum::<usize>()
                    + cursor.column,
                '‸',
            );
            text
        },
    )
}

#[test]
fn sanitizing_keeps_every_offset() {
    assert_eq!(sanitize(b"caf\xe9\0\r\n\xe2\x82 a\rb"), "caf\x1a\x1a\r\n\x1a\x1a a\x1ab");
    assert_eq!(sanitize("café\r\n".as_bytes()), "café\r\n");
}
