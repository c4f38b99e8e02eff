//! Gathers the changes to links in many files into a plan.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::document::Document;
use crate::text::{Change, Edit};
use crate::workspace::analysis::{Error, Workspace};
use crate::workspace::files::{FileEdit, FileError, FindingKind, Plan, Unmended, at};
use crate::workspace::index::OutgoingLink;

/// What is to become of one link.
pub(super) enum Mending {
    Keep,
    /// It gets this destination.
    Write(String),
    /// It is or may be broken afterwards, for this reason.
    Cannot(&'static str),
}

/// Decides about a link in a file.
pub(super) type Respell<'a> = &'a dyn Fn(&Path, &OutgoingLink) -> Result<Mending, Error>;

pub(super) struct Respelled {
    pub edit: Edit,
    pub unmended: Vec<Unmended>,
}

impl Workspace<'_> {
    /// Respells the links of `paths`. Each file is read afresh, since the index only says where to look.
    pub(super) fn mend(&self, paths: BTreeSet<&Path>, respell: Respell) -> Result<Plan, Error> {
        let mut plan =
            Plan { unread: self.unreadable(), unmended: self.unread_blocks(), ..Plan::default() };
        for path in paths {
            if !self.may_write(path) || plan.unread.contains_key(path) {
                continue;
            }
            let (document, source) = self.document(path).map_err(at(path))?;
            let Respelled { edit, unmended } = respelled(path, &document, respell)?;
            plan.unmended.extend(unmended);
            plan.count_mended(path, edit.changes().len());
            if !edit.is_empty() {
                plan.edits.push(FileEdit { path: path.into(), document, source, edit });
            }
        }
        Ok(plan)
    }

    fn unreadable(&self) -> BTreeMap<PathBuf, FileError> {
        let on_disk = self.index.entries().filter(|entry| !self.open.contains_key(&entry.path));
        let on_disk = on_disk.map(|entry| (&entry.path, entry.page.as_ref().err()));
        let open = self.open.iter().map(|(path, open)| (path, open.document.as_ref().err()));
        on_disk.chain(open).filter_map(|(path, why)| Some((path.clone(), why?.clone()))).collect()
    }

    /// The blocks that may have any link, since they are over the limit of markup.
    fn unread_blocks(&self) -> Vec<Unmended> {
        let mut blocks = Vec::new();
        for path in self.paths() {
            let places: Vec<_> =
                match (self.open.get(path).map(|open| &open.document), self.index.get(path)) {
                    (Some(Ok(document)), _) => document
                        .unread(..)
                        .map(|text| document.position(text.range.start))
                        .collect(),
                    (_, entry) => {
                        let findings = entry
                            .into_iter()
                            .flat_map(|it| &it.page)
                            .flat_map(|it| &it.faults.findings);
                        findings
                            .filter(|it| it.kind == FindingKind::Unread)
                            .map(|it| it.at)
                            .collect()
                    }
                };
            let why = "the block is over the limit of markup";
            blocks.extend(places.into_iter().map(|at| Unmended {
                path: path.into(),
                at,
                text: "its links".into(),
                why,
            }));
        }
        blocks
    }

    /// Writing through a symbolic link could change any file.
    pub(super) fn may_write(&self, path: &Path) -> bool {
        match self.open.contains_key(path) {
            true => path.starts_with(&self.scope.folder),
            false => !path.is_symlink() && self.scope.holds(path),
        }
    }
}

/// Respells the links of one document.
pub(super) fn respelled(
    path: &Path,
    document: &Document,
    respell: Respell,
) -> Result<Respelled, Error> {
    let (mut changes, mut unmended) = (Vec::new(), Vec::new());
    for link in OutgoingLink::all_in(document) {
        match respell(path, &link)? {
            Mending::Write(text) if *text != *link.source => {
                changes.push(Change { range: link.range(), text }.narrowed(&link.source));
            }
            Mending::Cannot(why) => {
                unmended.push(Unmended {
                    path: path.into(),
                    at: link.at,
                    text: link.source.into(),
                    why,
                });
            }
            Mending::Write(_) | Mending::Keep => {}
        }
    }
    Ok(Respelled { edit: changes.into_iter().collect(), unmended })
}
