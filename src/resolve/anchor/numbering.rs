//! Tells equal slugs apart.

use foldhash::{HashMap, HashMapExt};

use crate::site::Duplicates;

pub(super) struct Numbering {
    rule: Duplicates,
    /// For each anchor that is taken, how far the search from it has got, which keeps this linear.
    taken: HashMap<String, u64>,
}

impl Numbering {
    pub fn new(rule: Duplicates, capacity: usize) -> Self {
        Self { rule, taken: HashMap::with_capacity(capacity) }
    }

    pub fn reserve(&mut self, id: &str) {
        self.taken.entry(id.into()).or_default();
    }

    pub fn next(&mut self, slug: String) -> String {
        let is_never_free = self.rule == Duplicates::Underscore && slug.is_empty();
        let known = self.taken.get(&slug).copied().or(is_never_free.then_some(0));
        let Some(mut count) = known.filter(|_| self.rule != Duplicates::Unnumbered) else {
            self.taken.insert(slug.clone(), 0);
            return slug;
        };
        let numbered = slug
            .rsplit_once('_')
            .and_then(|(stem, digits)| Some((stem, digits.parse::<u32>().ok()?)));
        let (stem, separator, start) = match (self.rule, numbered) {
            (Duplicates::Underscore, Some((stem, start))) => (stem, '_', start.into()),
            (Duplicates::Underscore, None) => (&*slug, '_', 0),
            _ => (&*slug, '-', 0),
        };
        let mut passed = Vec::new();
        let anchor = loop {
            count += 1;
            let anchor = format!("{stem}{separator}{}", start + count);
            if self.rule == Duplicates::Counter {
                break anchor;
            }
            let Some(&further) = self.taken.get(&anchor) else {
                self.reserve(&anchor);
                break anchor;
            };
            // By this rule the search from `a_2` is the rest of that from `a_1`.
            if self.rule == Duplicates::Underscore {
                passed.push((anchor, count));
                count += further;
            }
        };
        self.taken.extend(passed.into_iter().map(|(anchor, at)| (anchor, count - at)));
        self.taken.insert(slug, count);
        anchor
    }
}
