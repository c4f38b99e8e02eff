//! Mends a document's links to its own headings after an edit to those.

use std::collections::HashMap;

use crate::document::Document;
use crate::text::{Change, Edit, percent_decode, percent_encode};

/// Adds to `edit`, which must keep the number of headings, the changes that keep the links whole.
///
/// `name` is the file's own, and `anchors` gives the anchor of each heading of a document.
pub fn relink<E>(
    document: &Document,
    edit: Edit,
    name: &str,
    anchors: impl Fn(&Document) -> Result<Vec<String>, E>,
) -> Result<Edit, E> {
    let after = Document::parse(edit.apply(&document.slice(0..document.end())));
    let titles =
        |document: &Document| document.headings(..).map(|it| document.title(&it).text()).collect();
    // Of equal names, the first is where a link leads.
    let renames = |old: Vec<String>, new: Vec<String>| {
        old.into_iter().zip(new).rev().collect::<HashMap<_, _>>()
    };
    let (ids, titles) =
        (renames(anchors(document)?, anchors(&after)?), renames(titles(document), titles(&after)));

    let mended = document.destinations(..).filter_map(|destination| {
        let source = document.slice(destination.range.clone());
        let (file, fragment) =
            source.split_once('#').filter(|(_, fragment)| !fragment.is_empty())?;
        let file = percent_decode(file.trim_start_matches("./"));
        let is_own = file.is_empty()
            || file == name
            || (destination.wiki && name.strip_suffix(".md") == Some(&file));
        let text = match titles.get(fragment) {
            Some(title) if destination.wiki => title.clone(),
            _ => percent_encode(ids.get(&percent_decode(fragment))?, fragment.contains('%')).into(),
        };
        let range = destination.range.end - fragment.len()..destination.range.end;
        (is_own && percent_decode(&text) != percent_decode(fragment))
            .then_some(Change { range, text })
    });
    Ok(Edit::from_iter([edit, mended.collect()]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::anchor::{self, Style};

    #[test]
    fn every_kind_of_link_to_a_changed_anchor_is_mended() {
        let text = |first: &str, id: &str, encoded: &str, second: &str| {
            format!(
                "# {first}\n# É\n[a](#{id}) [b](<./me.md#{encoded}> '#é') [[#{first}|c]] <a href=\"#{id}\">\n\n[d]: #{second}\n\n`[e](#é)` [f](other.md#é) [g](#)\n"
            )
        };
        let old = text("É", "é", "%C3%A9", "é-1");
        let anchors =
            |document: &Document| Ok::<_, ()>(anchor::of_document(document, &Style::Github.into()));
        let edit = relink(&Document::parse(&old), Edit::replace(2..2, "1. "), "me.md", anchors);
        assert_eq!(edit.unwrap().apply(&old), text("1. É", "1-é", "1-%C3%A9", "é"));
    }
}
