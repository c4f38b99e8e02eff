//! Sets of characters, written as the inside of a regular expression's `[...]`.

use std::sync::OnceLock;

use regex_syntax::hir::{self, HirKind};

pub struct Class {
    source: &'static str,
    set: OnceLock<Set>,
}

pub struct Set {
    ascii: u128,
    ranges: Vec<(char, char)>,
}

impl Class {
    pub const fn new(source: &'static str) -> Self {
        Self { source, set: OnceLock::new() }
    }

    pub fn set(&self) -> &Set {
        self.set.get_or_init(|| {
            let parsed = regex_syntax::parse(&format!("[{}]", self.source)).expect(self.source);
            let ranges: Vec<_> = match parsed.kind() {
                HirKind::Class(hir::Class::Unicode(class)) => {
                    class.iter().map(|it| (it.start(), it.end())).collect()
                }
                _ => self.source.chars().map(|c| (c, c)).collect(),
            };
            let ascii = ranges.iter().flat_map(|&(first, last)| first..=last.min('\x7f'));
            Set { ascii: ascii.fold(0, |bits, c| bits | 1 << c as u32), ranges }
        })
    }
}

impl Set {
    pub fn has(&self, c: char) -> bool {
        if c.is_ascii() {
            return self.ascii >> c as u32 & 1 == 1;
        }
        let next = self.ranges.partition_point(|&(_, last)| last < c);
        self.ranges.get(next).is_some_and(|&(first, _)| first <= c)
    }
}
