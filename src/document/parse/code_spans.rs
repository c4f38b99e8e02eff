//! Finds code spans by their backticks alone, for those who must know before the inlines are parsed.

use std::ops::Range;

use memchr::{memchr, memchr2};

/// The code spans of a text, with their backticks.
pub fn find(text: &str) -> impl Iterator<Item = Range<usize>> {
    let (bytes, mut from) = (text.as_bytes(), 0);
    std::iter::from_fn(move || {
        loop {
            let start = from + memchr2(b'`', b'\\', bytes.get(from..)?)?;
            if bytes[start] == b'\\' {
                from = start + 2;
                continue;
            }
            let length = run_at(bytes, start);
            from = start + length;
            if let Some(end) = end_of_run(bytes, from, length) {
                from = end;
                return Some(start..end);
            }
        }
    })
}

/// The parts of a text between its code spans.
pub fn outside(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut from = 0;
    let spans = find(text).chain(Some(text.len()..text.len()));
    spans.map(move |span| std::mem::replace(&mut from, span.end)..span.start)
}

/// The end of the first run of exactly `length` backticks.
fn end_of_run(bytes: &[u8], mut from: usize, length: usize) -> Option<usize> {
    loop {
        let start = from + memchr(b'`', &bytes[from..])?;
        from = start + run_at(bytes, start);
        if from - start == length {
            return Some(from);
        }
    }
}

fn run_at(bytes: &[u8], start: usize) -> usize {
    bytes[start..].iter().take_while(|&&byte| byte == b'`').count()
}
