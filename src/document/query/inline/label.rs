//! Finds where the labels of references and footnotes are written.

use std::ops::Range;

use unicase::UniCase;

use crate::document::node::LinkKind;
use crate::document::prefix::without_prefix;
use crate::document::store::Document;

#[derive(Clone, Debug)]
pub struct LabelPlace {
    /// The link, or a definition's label with its brackets.
    pub whole: Range<usize>,
    /// The label, without its brackets and a footnote's `^`.
    pub label: Range<usize>,
    pub role: LabelRole,
    /// What is the same for all places of one label. That of a footnote starts with `^`.
    pub key: UniCase<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LabelRole {
    Definition,
    Use,
    /// A use whose text is its label, as in `[label]` and `[label][]`.
    Text,
}

impl LabelPlace {
    /// A label may go on in the next row of a quote.
    pub fn key_of(label: &str, is_footnote: bool) -> UniCase<String> {
        let rows = label
            .lines()
            .enumerate()
            .map(|(at, row)| if at == 0 { row } else { without_prefix(row) });
        let words: Vec<_> = rows.flat_map(str::split_ascii_whitespace).collect();
        UniCase::new(if is_footnote { "^" } else { "" }.to_owned() + &words.join(" "))
    }
}

impl Document {
    /// In their order, also the uses that have no definition.
    pub fn label_places(&self) -> Vec<LabelPlace> {
        let links =
            self.links(..).filter(|it| matches!(it.kind, LinkKind::Reference | LinkKind::Footnote));
        let uses = links.map(|link| link.range).chain(self.undefined(..).map(|it| it.range));
        let heads = self.definitions(..).filter_map(|definition| {
            let length = self.slice(definition.range.clone()).find("]:")? + 1;
            Some((definition.range.start..definition.range.start + length, LabelRole::Definition))
        });
        let all = uses.map(|whole| (whole, LabelRole::Use)).chain(heads);
        let mut places: Vec<_> =
            all.filter_map(|(whole, role)| self.label_place(whole, role)).collect();
        places.sort_by_key(|place| place.whole.start);
        places
    }

    fn label_place(&self, whole: Range<usize>, role: LabelRole) -> Option<LabelPlace> {
        let source = self.slice(whole.clone());
        let inner = source.strip_suffix("[]").unwrap_or(&source).strip_suffix(']')?;
        let (open, _) = inner.rmatch_indices('[').find(|&(at, _)| !inner[..at].ends_with('\\'))?;
        let is_footnote = inner[open..].starts_with("[^");
        let start = open + if is_footnote { "[^" } else { "[" }.len();
        let is_text = role == LabelRole::Use && !is_footnote && !inner[..open].ends_with(']');
        Some(LabelPlace {
            label: whole.start + start..whole.start + inner.len(),
            role: if is_text { LabelRole::Text } else { role },
            key: LabelPlace::key_of(&inner[start..], is_footnote),
            whole,
        })
    }

    /// Where the id of each tag or span with this one is written.
    pub fn places_of_id(&self, id: &str) -> Vec<Range<usize>> {
        let marks = self.marks(..).filter(|mark| *mark.id == *id);
        let mut places: Vec<_> = marks
            .flat_map(|mark| {
                let source = self.slice(mark.range.clone()).into_owned();
                let is_value = |&at: &usize| {
                    let name =
                        source[..at].trim_end_matches(['"', '\'', ' ', '=']).to_ascii_lowercase();
                    let is_whole = !source[at + id.len()..]
                        .starts_with(|c: char| c.is_alphanumeric() || c == '-');
                    let names = [" id", "\nid", " name", "\nname", "{#", " #"];
                    is_whole && names.iter().any(|it| name.ends_with(it))
                };
                let found = source.match_indices(id).map(|(at, _)| at).filter(is_value);
                found
                    .map(|at| mark.range.start + at..mark.range.start + at + id.len())
                    .collect::<Vec<_>>()
            })
            .collect();
        places.sort_by_key(|place| place.start);
        places.dedup();
        places
    }
}
