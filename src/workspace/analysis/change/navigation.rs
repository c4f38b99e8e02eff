//! Mends the files of data that list a site's pages, in place.
//!
//! Each text there that may name a page is treated as a link from the listing's root. Only the
//! text between its quotes is replaced, so comments and layout stay. A page that a script names by
//! computing has no such text, and is left to the search for mentions.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::path::Path;

use super::mend::{Mending, Respell};
use crate::data::{Data, Format, Value};
use crate::document::{Document, LinkForm};
use crate::resolve::Files;
use crate::resolve::paths::{names_a_format, within, without_extension};
use crate::resolve::project::{ListedAs, Listing, Names, Project};
use crate::text::{Change, Edit, percent_decode};
use crate::workspace::analysis::{Error, Workspace};
use crate::workspace::files::{FileEdit, Move, Plan, Unmended};
use crate::workspace::index::OutgoingLink;

/// A text in a listing.
struct Entry<'d> {
    text: &'d str,
    at: Range<usize>,
    /// The key that it is the value of. An item of a list has none.
    key: Option<&'d str>,
    /// What a group of entries around it says that they start with.
    base: &'d str,
}

impl Workspace<'_> {
    pub(super) fn mend_navigation(
        &self,
        project: &Project,
        moves: &[Move],
        respell: Respell,
        plan: &mut Plan,
    ) -> Result<(), Error> {
        for listing in &project.navigation {
            let path = &listing.file;
            if !self.may_write(path) || plan.edits.iter().any(|file| file.path == *path) {
                continue;
            }
            let Ok((document, source)) = self.document(path) else { continue };
            let data = Format::of(path)
                .and_then(|format| format.literals(&document.text()).ok())
                .unwrap_or_default();
            let mut entries = Vec::new();
            gather(&data, None, "", &mut entries);

            let new_ids = self.new_ids(listing, moves);
            // An alias or a constant stands for one text in several places.
            let mut changes = BTreeMap::new();
            for entry in entries {
                let at = document.position(entry.at.start);
                let why = match self.mending_of(listing, &entry, &new_ids, respell)? {
                    Mending::Keep => continue,
                    Mending::Write(text) if text == entry.text => continue,
                    Mending::Cannot(why) => why,
                    Mending::Write(text) => match replacement(&document, &entry, text) {
                        Some(change) => {
                            changes.insert(change.range.start, change);
                            continue;
                        }
                        None => "it is not written as plain text",
                    },
                };
                plan.unmended.push(Unmended {
                    path: path.clone(),
                    at,
                    text: entry.text.into(),
                    why,
                });
            }
            if !changes.is_empty() {
                plan.count_mended(path, changes.len());
                let edit = Edit::from_iter(changes.into_values());
                plan.edits.push(FileEdit { path: path.clone(), document, source, edit });
            }
        }
        Ok(())
    }

    fn mending_of(
        &self,
        listing: &Listing,
        entry: &Entry,
        new_ids: &HashMap<String, Option<String>>,
        respell: Respell,
    ) -> Result<Mending, Error> {
        let (lead, form) = match listing.listed_as {
            ListedAs::Paths
                if names_a_format(entry.text.split('#').next().unwrap_or_default().as_ref()) =>
            {
                ("", LinkForm::Markdown)
            }
            ListedAs::Urls(keys) => match keys
                .iter()
                .find(|(key, _)| entry.key.is_some_and(|it| it.eq_ignore_ascii_case(key)))
            {
                Some((_, form)) if !entry.base.is_empty() => (
                    entry.base.trim_end_matches(|c| c == '/' && entry.text.starts_with('/')),
                    *form,
                ),
                Some((_, form)) => (if entry.text.starts_with('/') { "" } else { "/" }, *form),
                None => return Ok(Mending::Keep),
            },
            ListedAs::Ids(_) if matches!(entry.key, None | Some("id" | "dirName")) => {
                let id = if entry.key == Some("dirName") {
                    format!("{}/", entry.text)
                } else {
                    entry.text.into()
                };
                return Ok(match new_ids.get(&id) {
                    Some(Some(new)) => Mending::Write(new.trim_end_matches('/').into()),
                    Some(None) => Mending::Cannot("the page leaves the folder of this list"),
                    None => Mending::Keep,
                });
            }
            _ => return Ok(Mending::Keep),
        };
        let from = &listing.root.join("navigation.md");
        let link = OutgoingLink::in_data([lead, entry.text].concat(), form);
        let is_local = !entry.text.contains("://")
            && !entry.text.starts_with('#')
            && !link.href().path().is_empty();
        if !is_local || !self.resolver().locate(from, &link.href()).exists {
            return Ok(Mending::Keep);
        }
        Ok(match respell(from, &link)? {
            Mending::Write(text) => match text.strip_prefix(lead) {
                Some(rest) if entry.text.contains('%') => Mending::Write(rest.into()),
                Some(rest) => Mending::Write(percent_decode(rest)),
                None => Mending::Cannot("the page leaves the base of its group"),
            },
            other => other,
        })
    }

    /// From the id of each page that moves to its new one, if it has one. A folder's ends in `/`.
    fn new_ids(&self, listing: &Listing, moves: &[Move]) -> HashMap<String, Option<String>> {
        let ListedAs::Ids(id_of) = listing.listed_as else { return HashMap::new() };
        let mut ids = HashMap::new();
        for page in self.paths().filter(|page| page.starts_with(&listing.root)) {
            let Some(new) = moves.iter().find_map(|step| step.apply(page)) else { continue };
            let names = self.anchors(page).map_or_else(Names::default, |it| it.names.clone());
            let id =
                |file: &Path| Some(id_of(without_extension(&within(&listing.root, file)?), &names));
            ids.extend(id(page).map(|old| (old, id(&new))));
            let folder = |file: &Path| within(&listing.root, file).map(|path| path + "/");
            for old in page.ancestors().skip(1) {
                let Some(new) = moves.iter().find_map(|step| step.apply(old)) else { break };
                ids.extend(folder(old).map(|old| (old, folder(&new))));
            }
        }
        ids
    }
}

fn gather<'d>(data: &'d Data, key: Option<&'d str>, base: &'d str, entries: &mut Vec<Entry<'d>>) {
    match &data.value {
        Value::Text(text) if !data.at.is_empty() => {
            entries.push(Entry { text, at: data.at.clone(), key, base })
        }
        Value::Table(_) => {
            let base = data["base"].text().filter(|_| data.has("items")).unwrap_or(base);
            data.entries().for_each(|(key, value)| gather(value, Some(key), base, entries));
        }
        Value::List(items) => items.iter().for_each(|item| gather(item, None, base, entries)),
        _ => data.children().for_each(|part| gather(part, key, base, entries)),
    }
}

/// `None` if the entry has escapes, or the new text would need some.
fn replacement(document: &Document, entry: &Entry, text: String) -> Option<Change> {
    let source = document.slice(entry.at.clone());
    let start = entry.at.start + source.find(entry.text)?;
    let is_quoted = source.starts_with(['"', '\'', '`']);
    let needs_quotes = text.contains([':', ',', '[', ']', '{', '}'])
        || text.contains(" #")
        || text.starts_with(['&', '*', '!', '|', '>', '%', '@', '#']);
    let is_plain = !text.contains(['"', '\'', '`', '\\', '\n']) && (is_quoted || !needs_quotes);
    is_plain.then(|| Change { range: start..start + entry.text.len(), text }.narrowed(entry.text))
}
