//! Tells which heading of a document is which of an earlier version.

use std::collections::{HashMap, VecDeque};
use std::hash::{BuildHasher, Hash};
use std::ops::Range;

use crate::document::Document;
use crate::text::Trail;

/// Rows are not followed if that takes more steps than this.
const MAX_STEPS: usize = 20_000_000;

/// What a heading is known by.
#[derive(Clone, Copy, Debug)]
pub struct Trace {
    row: usize,
    title: u64,
    /// A hash of the text below it. `None` if there is none, which would tell nothing.
    body: Option<u64>,
}

pub fn traces(document: &Document) -> Vec<Trace> {
    let hash = |text: &str| foldhash::fast::FixedState::default().hash_one(text);
    let ends = document.headings(..).skip(1).map(|next| next.range.start).chain([document.end()]);
    let traces = document.headings(..).zip(ends).map(|(heading, end)| {
        let body = document.slice(heading.range.end.min(end)..end);
        Trace {
            row: document.row_at(heading.range.start),
            title: hash(document.title(&heading).source()),
            body: Some(body.trim()).filter(|body| !body.is_empty()).map(hash),
        }
    });
    traces.collect()
}

/// For each of the `old` headings, its index among the `new` ones, or `None` if it was deleted.
///
/// A heading that stayed on its row is the same whatever it now says. One that was cut and pasted is
/// known by its title or by its text. No other takes the place of a deleted one.
pub fn match_up(old: &[Trace], new: &[Trace], trail: &Trail) -> Vec<Option<usize>> {
    let trail = if old.len() * trail.length() > MAX_STEPS { &Trail::LOST } else { trail };
    let index_of = |row| new.partition_point(|trace| trace.row < row);
    let places: Vec<_> = (old.iter().map(|trace| trail.follow(trace.row)))
        .map(|rows| index_of(rows.start)..index_of(rows.end))
        .collect();
    let mut pairs =
        Pairs { old, new, found: vec![None; old.len()], is_taken: vec![false; new.len()] };
    pairs.by_place(&places, |old, new| old.title == new.title && old.body == new.body);
    pairs.by_key(|trace| Some((trace.title, trace.body?)));
    pairs.by_place(&places, |old, new| old.title == new.title);
    pairs.by_key(|trace| Some(trace.title));
    pairs.by_place(&places, |_, _| true);
    pairs.by_key(|trace| trace.body);
    pairs.found
}

struct Pairs<'a> {
    old: &'a [Trace],
    new: &'a [Trace],
    found: Vec<Option<usize>>,
    is_taken: Vec<bool>,
}

impl Pairs<'_> {
    /// Pairs each old heading with the only new one in its place, if no other old one is there too.
    fn by_place(&mut self, places: &[Range<usize>], fits: impl Fn(&Trace, &Trace) -> bool) {
        for (index, place) in places.iter().enumerate().filter(|(_, place)| place.len() == 1) {
            let neighbours = [index.wrapping_sub(1), index + 1];
            let is_shared = neighbours.iter().any(|&other| places.get(other) == Some(place));
            let is_free = self.found[index].is_none() && !self.is_taken[place.start];
            if is_free && !is_shared && fits(&self.old[index], &self.new[place.start]) {
                self.pair(index, place.start);
            }
        }
    }

    /// Pairs those with the same key, in their order.
    fn by_key<K: Eq + Hash>(&mut self, key: impl Fn(&Trace) -> Option<K>) {
        let mut free: HashMap<K, VecDeque<usize>> = HashMap::new();
        for (index, trace) in
            self.new.iter().enumerate().filter(|(index, _)| !self.is_taken[*index])
        {
            key(trace).into_iter().for_each(|key| free.entry(key).or_default().push_back(index));
        }
        for index in 0..self.old.len() {
            let wanted = key(&self.old[index]).filter(|_| self.found[index].is_none());
            if let Some(partner) = wanted.and_then(|key| free.get_mut(&key)?.pop_front()) {
                self.pair(index, partner);
            }
        }
    }

    fn pair(&mut self, old: usize, new: usize) {
        (self.found[old], self.is_taken[new]) = (Some(new), true);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_heading_is_followed_through_edits() {
        type Edits<'a> = &'a [(Range<usize>, &'a str)];
        let cases: [(&str, Edits, &[Option<usize>]); 7] = [
            ("# A\n# B\n", &[(0..1, "# C\n")], &[Some(0), Some(1)]),
            ("# A\n# B\n", &[(0..1, ""), (0..0, "# C\n")], &[None, Some(1)]),
            ("# A\nx\n", &[(0..0, "# A\ny\n")], &[Some(1)]),
            ("# A\n# A\n", &[(0..1, "")], &[None, Some(0)]),
            ("# A\nx\n# B\n", &[(0..2, ""), (1..1, "# C\nx\n")], &[Some(1), Some(0)]),
            ("# A\nx\n# B\ny\n", &[(0..4, "# B\ny\n# A\nx\n")], &[Some(1), Some(0)]),
            ("# A\n", &[(0..1, "\n# A\n"), (1..2, "# B\n")], &[Some(0)]),
        ];
        for (text, edits, expected) in cases {
            let (mut document, mut trail) = (Document::parse(text), Trail::default());
            let old = traces(&document);
            for (rows, new) in edits {
                trail.note(rows.clone(), document.splice(rows.clone(), new.as_bytes()).added);
            }
            assert_eq!(match_up(&old, &traces(&document), &trail), expected, "{text} {edits:?}");
        }
    }
}
