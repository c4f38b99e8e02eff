//! Searches all of a project's text for the names that a plan takes away.
//!
//! The resolver mends the links that it understands. A *mention* is any other place that names a
//! file which moves or an anchor which goes: a template, a list of chapters, a docstring, a link
//! in a form that only the site knows. Mentions are listed and never rewritten.
//!
//! The search looks for each `Target`'s last name, widens each hit to a `Reference`, and keeps it if
//! that names the target rather than a namesake.

mod reference;
mod target;

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;
use std::path::{Path, PathBuf};

use memchr::memmem::Finder;

use self::reference::Reference;
use self::target::Target;
use crate::site::is_markdown;
use crate::text::{Position, row_end, row_start, sanitize};
use crate::workspace::analysis::Workspace;
use crate::workspace::files::listing::text_files;
use crate::workspace::files::{FileEdit, FileError, Plan, Unmended, parallel};

/// Past this many, only the first mention of each file is listed.
const MAX_LISTED: usize = 100;
/// A file with more hits is not read to its end.
const MAX_HITS: usize = 5000;
const SHOWN_BYTES: usize = 120;

impl Workspace<'_> {
    /// Adds the mentions to what a plan has not mended.
    pub fn with_mentions(&self, mut plan: Plan) -> Plan {
        let targets = self.targets_of(&plan);
        if targets.is_empty() {
            return plan;
        }
        let mut listed: HashSet<_> =
            plan.unmended.iter().map(|link| (link.path.clone(), link.at.row)).collect();
        for FileEdit { path, document, edit, .. } in
            plan.edits.iter().filter(|it| !is_markdown(&it.path))
        {
            listed.extend(
                edit.changes().iter().map(|it| (path.clone(), document.row_at(it.range.start))),
            );
        }
        let mut mentions = Vec::new();
        for (path, text) in self.texts_with_a_name(&targets) {
            if !plan.removals.iter().any(|file| file.path == path) {
                let found = self.mentions_in(&path, &text, &targets).into_iter();
                mentions.extend(found.filter(|it| listed.insert((path.clone(), it.at.row))));
            }
        }
        if mentions.len() > MAX_LISTED {
            mentions.dedup_by(|later, first| later.path == first.path);
        }
        plan.unmended.extend(mentions);
        plan
    }

    /// The text of each file that has the last name of a target anywhere.
    fn texts_with_a_name(&self, targets: &[Target]) -> Vec<(PathBuf, String)> {
        let needles: BTreeSet<_> = targets.iter().flat_map(|target| &target.needles).collect();
        let finders: Vec<_> = needles.into_iter().map(Finder::new).collect();
        let has_one = |bytes: &[u8]| finders.iter().any(|finder| finder.find(bytes).is_some());

        let mut paths = text_files::below(&self.scope.folder, self.scope.is_deep);
        paths.extend(self.index.entries().map(|entry| entry.path.clone()));
        paths.sort_unstable_by(|left, right| left.as_os_str().cmp(right.as_os_str()));
        paths.dedup_by(|left, right| left.as_os_str() == right.as_os_str());
        paths.retain(|path| !self.open.contains_key(path));
        let texts = parallel::map(&paths, drop, |path| {
            let bytes = text_files::read(path).filter(|bytes| has_one(bytes));
            Ok::<_, FileError>(bytes.map(|bytes| sanitize(&bytes).into_owned()))
        });

        let on_disk =
            paths.into_iter().zip(texts).filter_map(|(path, text)| Some((path, text.ok()??)));
        let open = self.open.iter().filter_map(|(path, open)| {
            let text = open.document.as_ref().ok()?.text();
            has_one(text.as_bytes()).then(|| (path.clone(), text.into()))
        });
        let mut texts: Vec<_> = on_disk.chain(open).collect();
        texts.sort_unstable();
        texts
    }

    fn mentions_in(&self, path: &Path, text: &str, targets: &[Target]) -> Vec<Unmended> {
        let text = text.trim_start_matches('\u{feff}');
        let mut hits = Vec::new();
        for target in targets {
            for needle in &target.needles {
                let starts = memchr::memmem::find_iter(text.as_bytes(), needle).take(MAX_HITS);
                let ranges = starts.map(|start| start..start + needle.len());
                hits.extend(ranges.filter(|hit| target.is_named_by(self, path, text, hit.clone())));
            }
        }
        hits.sort_by_key(|hit| hit.start);

        let (mut mentions, mut row, mut counted) = (Vec::new(), 0, 0);
        for hit in hits {
            row += memchr::memchr_iter(b'\n', &text.as_bytes()[counted..hit.start]).count();
            counted = hit.start;
            let at = Position { row, column: hit.start - row_start(text, hit.start) };
            if !self.is_understood_link(path, at) {
                let (path, text) = (path.into(), excerpt(text, hit));
                mentions.push(Unmended {
                    path,
                    at,
                    text,
                    why: "it is no link that mtoc can follow",
                });
            }
        }
        mentions
    }

    /// Whether a place is in a link whose file the resolver finds. The plan has seen to those.
    fn is_understood_link(&self, path: &Path, at: Position) -> bool {
        if self.index.get(path).is_none() && !self.open.contains_key(path) {
            return false;
        }
        let Ok(page) = self.page(path) else { return false };
        let mut links = page.links.iter().filter(|link| link.at.row == at.row);
        let link = links.find(|link| link.columns().contains(&at.column));
        link.is_some_and(|link| self.resolver().locate(path, &link.href()).exists)
    }
}

/// The row of a hit or, if that is long, only its reference.
fn excerpt(text: &str, hit: Range<usize>) -> String {
    let row = text[row_start(text, hit.start)..row_end(text, hit.start)].trim();
    if row.len() <= SHOWN_BYTES { row.into() } else { Reference::source_around(text, hit).into() }
}
