//! Finds the marks of footnotes.

use std::ops::Range;

use crate::document::node::LinkKind;
use crate::document::store::Document;

pub struct FootnoteUse {
    pub range: Range<usize>,
    /// As it is written, without the `^`.
    pub label: String,
    pub is_defined: bool,
}

impl Document {
    /// In their order, also those that have no definition.
    pub fn footnote_uses(&self) -> Vec<FootnoteUse> {
        let defined = self.links(..).filter(|link| link.kind == LinkKind::Footnote);
        let undefined = self.undefined(..).filter(|it| it.label.starts_with('^'));
        let all = defined.map(|it| (it.range, true)).chain(undefined.map(|it| (it.range, false)));
        let mut uses: Vec<_> = all
            .filter_map(|(range, is_defined)| {
                let label = self.slice(range.clone()).strip_prefix("[^")?.strip_suffix(']')?.into();
                Some(FootnoteUse { range, label, is_defined })
            })
            .collect();
        uses.sort_by_key(|it| it.range.start);
        uses
    }
}
