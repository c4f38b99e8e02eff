//! Mends the links to a document's headings after an edit to those.

use std::collections::{HashMap, HashSet};

use crate::document::Document;
use crate::text::{Change, Edit, percent_decode, percent_encode};

/// What the anchors and the texts of a document's headings become.
pub struct Renames {
    ids: HashMap<String, String>,
    /// What a wiki link calls a heading, by its old text in lower case.
    titles: HashMap<String, String>,
}

impl Renames {
    /// `edit` must keep the number of headings, and `anchors` gives those of a document.
    pub fn of<E>(
        document: &Document,
        edit: &Edit,
        anchors: impl Fn(&Document) -> Result<Vec<String>, E>,
    ) -> Result<Self, E> {
        let after = document.edited(edit);
        let titles = |document: &Document| {
            document.headings(..).map(|it| document.title(&it).text()).collect::<Vec<_>>()
        };
        // Of equal names, the first is where a link leads.
        let (new_ids, mut seen) = (anchors(&after)?, HashSet::new());
        // A wiki link takes the anchor if it cannot hold the text, or if that is an earlier heading's.
        let names = titles(&after).into_iter().zip(&new_ids).map(|(title, id)| {
            if seen.insert(title.to_lowercase()) && !title.contains(['[', ']', '|', '#', '^']) {
                title
            } else {
                id.clone()
            }
        });
        let names: Vec<_> = names.collect();
        let ids = anchors(document)?.into_iter().zip(new_ids).rev().collect();
        Ok(Self {
            ids,
            titles: titles(document).iter().map(|it| it.to_lowercase()).zip(names).rev().collect(),
        })
    }

    /// The change to a destination at `offset` that leads to the document.
    pub fn mend(&self, destination: &str, offset: usize, wiki: bool) -> Option<Change> {
        let destination = if wiki { destination.trim_end() } else { destination };
        let (_, mut fragment) = destination.split_once('#')?;
        // In `[[page#parent#heading]]`, the last name counts.
        if wiki && !self.titles.contains_key(&fragment.trim().to_lowercase()) {
            fragment = fragment.rsplit('#').next()?;
        }
        let fragment =
            if wiki { fragment.trim_start() } else { fragment }.trim_start_matches("user-content-");
        let old = Some(percent_decode(fragment)).filter(|it| !it.is_empty())?;
        let lower = old.to_lowercase();
        let (new, text) = match self.titles.get(&lower).filter(|_| wiki) {
            Some(title) => (title, title.clone()),
            None => self
                .ids
                .get(&old)
                .or(self.ids.get(&lower))
                .map(|id| (id, percent_encode(id, fragment.contains('%')).into()))?,
        };
        let end = offset + destination.len();
        (!new.is_empty()
            && *new != old
            && (if wiki { new.to_lowercase() } else { new.clone() }) != lower)
            .then_some(Change { range: end - fragment.len()..end, text })
    }
}

/// Adds to `edit` the changes that keep the document's own links whole. `name` is its file's.
pub fn relink<E>(
    document: &Document,
    edit: Edit,
    name: &str,
    anchors: impl Fn(&Document) -> Result<Vec<String>, E>,
) -> Result<Edit, E> {
    let renames = Renames::of(document, &edit, anchors)?;
    let mended = document.destinations(..).filter_map(|destination| {
        let source = document.slice(destination.range.clone());
        let file = percent_decode(source.split_once('#')?.0.trim_start_matches("./"));
        let is_own = file.is_empty()
            || file == name
            || (destination.wiki && name.strip_suffix(".md") == Some(&file));
        renames.mend(&source, destination.range.start, destination.wiki).filter(|_| is_own)
    });
    Ok(Edit::from_iter([edit, mended.collect()]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::resolve::anchor;

    #[test]
    fn every_kind_of_link_to_a_changed_anchor_is_mended() {
        let text = |first: &str, id: &str, encoded: &str, second: &str| {
            format!(
                "# {first}\n# É\n[a](#{id}) [b](<./me.md#{encoded}> '#é') [[#{first}|c]] <a href=\"#{id}\">\n\n[d]: #{second}\n\n`[e](#é)` [f](other.md#é) [g](#)\n"
            )
        };
        let old = text("É", "é", "%C3%A9", "é-1");
        let anchors = |document: &Document| {
            anchor::of_document(
                document,
                &crate::site::AnchorStyle::Github.into(),
                &crate::options::NoHost,
            )
            .map(|all| all.into_iter().map(|it| it.id).collect())
        };
        let edit = relink(&Document::parse(&old), Edit::replace(2..2, "1. "), "me.md", anchors);
        assert_eq!(edit.unwrap().apply(&old), text("1. É", "1-é", "1-%C3%A9", "é"));
    }
}
