//! Checks an edit within running text by parsing its result.
//!
//! A delimiter or a bracket can pair with one that stood there already, and change how the text
//! around it is read. So the parts of the text are compared before and after. Apart from what the
//! edit is meant to change, they and the words between them must be the same.

use std::fmt;
use std::ops::Range;

use super::parts::{Part, PartKind, Parts, holds};
use crate::document::node::SpanKind;
use crate::document::store::Document;
use crate::text::{Change, Edit};

/// What an edit is meant to change, beside the markup that it writes or deletes.
#[derive(Clone, Copy, Default)]
pub struct Intent<'a> {
    /// These styles may come and go.
    pub styles: &'a [SpanKind],
    /// What is within these ranges may be read in another way, as when it becomes code.
    pub reread: &'a [Range<usize>],
}

/// What an edit would do that it is not meant to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Damage {
    Link,
    Tag,
    Style,
    Words,
}

/// A text as it is compared.
#[derive(PartialEq, Eq)]
struct Reading {
    /// The opener and the closer of each part, or all of one that has no inside.
    markup: Vec<(PartKind, String)>,
    words: String,
}

impl Document {
    pub fn check_inline(&self, edit: &Edit, intent: Intent) -> Result<(), Damage> {
        self.damaged_texts(edit, intent).first().map_or(Ok(()), |(_, damage)| Err(*damage))
    }

    /// The paragraphs, headings and cells that `edit` would damage. Changes outside any do not count.
    pub fn damaged_texts(&self, edit: &Edit, intent: Intent) -> Vec<(Range<usize>, Damage)> {
        let (mut damaged, mut rest) = (Vec::new(), edit.changes());
        while let Some(first) = rest.first() {
            let parts = self.parts_around(first.range.start);
            let end = parts.as_ref().map_or(0, |parts| parts.text.end);
            let count = rest.partition_point(|change| change.range.end <= end);
            if let Some(parts) = parts.filter(|_| count > 0) {
                let damage = self.damage_in(&parts, &rest[..count], intent);
                damaged.extend(damage.map(|damage| (parts.text, damage)));
            }
            rest = &rest[count.max(1)..];
        }
        damaged
    }

    fn damage_in(&self, parts: &Parts, changes: &[Change], intent: Intent) -> Option<Damage> {
        let (start, edit) = (parts.text.start, Edit::from_iter(changes.iter().cloned()));
        let old = self.slice(parts.text.clone());
        let new = edit.apply_to_part(start, &old);
        let mut reread = intent.reread.to_vec();
        reread.retain(|range| holds(&parts.text, range));

        let deleted: Vec<_> = changes.iter().map(|change| change.range.clone()).collect();
        let before = Reading::of(&old, parts, &deleted, Intent { reread: &reread, ..intent });
        let written: Vec<_> =
            edit.placed().map(|(at, change)| at..at + change.text.len()).collect();
        let reread: Vec<_> = reread.iter().map(|it| edit.map(it.start)..edit.map(it.end)).collect();
        let intent = Intent { reread: &reread, ..intent };
        let after = Reading::of(&new, &self.parts_of(&new, start), &written, intent);

        let same = before.markup.iter().zip(&after.markup).take_while(|(old, new)| old == new);
        let mut differing =
            [&before, &after].map(|it| it.markup.get(same.clone().count())).into_iter();
        match differing.find_map(|part| Some(part?.0)) {
            Some(PartKind::Link | PartKind::Image | PartKind::Address | PartKind::HtmlLink) => {
                Some(Damage::Link)
            }
            Some(PartKind::Tag) => Some(Damage::Tag),
            Some(PartKind::Style(_)) => Some(Damage::Style),
            _ => (before != after).then_some(Damage::Words),
        }
    }
}

impl Reading {
    /// Leaves out what is in `changed`, which the other version of the text does not have.
    fn of(source: &str, parts: &Parts, changed: &[Range<usize>], intent: Intent) -> Self {
        let local =
            |range: &Range<usize>| range.start - parts.text.start..range.end - parts.text.start;
        let mask = |ranges: &mut dyn Iterator<Item = &Range<usize>>| {
            let mut mask = vec![false; source.len()];
            ranges.for_each(|range| mask[local(range)].fill(true));
            mask
        };
        let (is_changed, is_reread) = (mask(&mut changed.iter()), mask(&mut intent.reread.iter()));
        let mut is_markup = vec![false; source.len()];
        let mut markup = Vec::new();
        for part in &parts.all {
            let edges: Vec<_> = edges_of(part).iter().map(local).collect();
            let bytes = || edges.iter().cloned().flatten();
            let is_written = match part.kind {
                // In `***a***`, the old delimiters cannot be told from the new by their places.
                PartKind::Style(kind) => {
                    intent.styles.contains(&kind)
                        || edges_of(part).iter().all(|edge| changed.contains(edge))
                }
                // An address has no markup of its own, and what is written into it spoils it.
                PartKind::Address => false,
                _ => bytes().any(|at| is_changed[at]),
            };
            let is_meant = is_written || bytes().all(|at| is_reread[at]);
            if !is_meant {
                markup.push((part.kind, edges.iter().map(|edge| &source[edge.clone()]).collect()));
            }
            if part.inside.is_some() {
                bytes().for_each(|at| is_markup[at] = true);
            }
        }
        let is_word =
            |(at, _): &(usize, char)| !(is_changed[*at] || is_reread[*at] || is_markup[*at]);
        Self { markup, words: source.char_indices().filter(is_word).map(|(_, c)| c).collect() }
    }
}

/// What a part has around its inside, or all of it.
fn edges_of(Part { range, inside, .. }: &Part) -> Vec<Range<usize>> {
    match inside {
        Some(inside) => vec![range.start..inside.start, inside.end..range.end],
        None => vec![range.clone()],
    }
}

impl fmt::Display for Damage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Link => "that would break a link",
            Self::Tag => "that would break a tag",
            Self::Style => "that would change another style",
            Self::Words => "that would change how the text around it reads",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Writes `opener` and `closer` at the two `‸`.
    fn damage(marked: &str, opener: &str, closer: &str) -> Option<Damage> {
        let (start, end) = (marked.find('‸').unwrap(), marked.rfind('‸').unwrap() - '‸'.len_utf8());
        let document = Document::parse(format!("{}\n\n[a b]: c\n", marked.replace('‸', "")));
        let edit =
            Edit::from_iter([Edit::replace(start..start, opener), Edit::replace(end..end, closer)]);
        document.check_inline(&edit, Intent::default()).err()
    }

    #[test]
    fn markup_around_whole_parts_does_no_damage() {
        for text in
            ["‸[a](b) <br> &amp;‸", "[‸a‸](b)", "<i>‸a‸</i>", "‸[a b]‸", "‸x://y‸ z", "> a\n> ‸b‸"]
        {
            assert_eq!(damage(text, "**", "**"), None, "{text}");
        }
    }

    #[test]
    fn a_part_that_is_cut_is_named() {
        for (text, expected) in [
            ("‸the [map]‸(map.md)", Damage::Link),
            ("[‸a‸ b]", Damage::Link),
            ("‸x://y‸z", Damage::Link),
            ("‸www.a‸.org", Damage::Link),
            ("‸one <‸br/> two", Damage::Tag),
            ("‸a &am‸p;", Damage::Words),
        ] {
            assert_eq!(damage(text, "**", "**"), Some(expected), "{text}");
        }
        assert_eq!(damage("*a ‸b* c‸", "[", "](d)"), Some(Damage::Style));
    }
}
