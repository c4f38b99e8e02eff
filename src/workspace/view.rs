//! A workspace at one moment: the open buffers, and under them the disk.

use std::borrow::Cow;
use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use super::notebook::{self, Notebook};
use super::page::{Page, Pointer, key};
use super::{Index, Reader, Scope, Source};
use crate::document::Document;
use crate::feature::link::Place;
use crate::options::Host;
use crate::text::percent_decode;

pub struct Workspace<'a> {
    pub scope: &'a Scope,
    /// It need not have every file. Those that it lacks can be linked to, but not found.
    pub index: &'a Index,
    pub reader: &'a Reader,
    pub host: &'a dyn Host,
    pub notebook: &'a notebook::Options,
    /// For the notebook's perspective.
    pub first: Option<&'a Path>,
    /// Or why a buffer cannot be read.
    pub open: HashMap<PathBuf, Result<Open, String>>,
    pub memo: Memo,
}

#[derive(Default)]
pub struct Memo {
    /// The pages that had to be read.
    read: RefCell<HashMap<PathBuf, Result<Arc<Page>, String>>>,
    /// Of the user's `transform_path`.
    failure: OnceCell<String>,
}

#[derive(Clone)]
pub struct Open {
    pub document: Rc<Document>,
    pub page: Arc<Page>,
}

/// The file that a link names.
pub struct Target {
    pub path: PathBuf,
    pub exists: bool,
}

impl Workspace<'_> {
    pub fn page(&self, path: &Path) -> Result<Arc<Page>, String> {
        let indexed = self
            .index
            .get(path)
            .map(|entry| &entry.page)
            .filter(|page| !page.as_ref().is_ok_and(|it| it.is_partial));
        let known =
            self.open.get(path).map(|open| Ok(open.clone()?.page)).or_else(|| indexed.cloned());
        known.or_else(|| self.memo.read.borrow().get(path).cloned()).unwrap_or_else(|| {
            let page = self.reader.read(path).and_then(|(_, document)| {
                self.reader.with_context(path, &document, self.host, |context, folder| {
                    Page::of(context, folder.site()).into()
                })
            });
            self.memo.read.borrow_mut().insert(path.into(), page.clone());
            page
        })
    }

    /// The text as it is now, and for a file that is not open the way back to its bytes.
    pub fn document(&self, path: &Path) -> Result<(Rc<Document>, Option<Source>), String> {
        match self.open.get(path) {
            Some(open) => Ok((open.clone()?.document, None)),
            None => {
                self.reader.read(path).map(|(source, document)| (document.into(), Some(source)))
            }
        }
    }

    /// Every file, and then the buffers that have none.
    pub fn paths(&self) -> Vec<&Path> {
        self.index.entries().map(|entry| &*entry.path).chain(self.unsaved()).collect()
    }

    fn unsaved(&self) -> impl Iterator<Item = &Path> {
        let is_new =
            |path: &&Path| path.starts_with(&self.scope.folder) && self.index.get(path).is_none();
        self.open.keys().map(|path| &**path).filter(is_new)
    }

    /// A path as the user knows it.
    pub fn name(&self, path: &Path) -> String {
        path.strip_prefix(&self.scope.folder).unwrap_or(path).display().to_string()
    }

    pub fn notebook_of<'a>(&'a self, file: &'a Path) -> Notebook<'a> {
        Notebook { options: self.notebook, file, first: self.first.unwrap_or(file) }
    }

    pub fn target(&self, from: &Path, pointer: &Pointer) -> Target {
        self.resolve(from, &pointer.parts().0, pointer.wiki)
    }

    /// A wiki page that is not beside the file or in the root is found by its name.
    pub fn resolve(&self, from: &Path, path: &str, wiki: bool) -> Target {
        if path.is_empty() {
            return Target { path: from.into(), exists: true };
        }
        let path = &*self.transformed(path);
        let exists = |path: &Path| {
            self.index.get(path).is_some() || self.open.contains_key(path) || path.exists()
        };
        let found = self.notebook_of(from).find(path, wiki, exists).or_else(|missing| {
            self.pages_named(path).next().filter(|_| wiki).map(Into::into).ok_or(missing)
        });
        Target { exists: found.is_ok(), path: found.unwrap_or_else(|missing| missing) }
    }

    /// As the option `transform_path` has it. A failure is kept for [`Self::verdict`].
    pub fn transformed<'p>(&self, path: &'p str) -> Cow<'p, str> {
        let result = self.notebook.transformed(path, self.host);
        result.map_err(|why| self.memo.failure.set(why)).unwrap_or(path.into())
    }

    /// Whether the answers so far can be trusted.
    pub fn verdict(&self) -> Result<(), String> {
        self.memo.failure.get().cloned().map_or(Ok(()), Err)
    }

    /// The file that a destination names if that exists, and the row if it names one.
    pub fn follow(
        &self,
        from: &Path,
        destination: &str,
        wiki: bool,
    ) -> Option<(PathBuf, Option<usize>)> {
        let Place::Page { path, fragment } = Place::of(destination, wiki) else { return None };
        let target = Some(self.resolve(from, path, wiki)).filter(|it| it.exists)?.path;
        let row = fragment.and_then(|fragment| self.page(&target).ok()?.row_of(fragment, wiki));
        Some((target, row))
    }

    /// The pages whose path ends in `name`, in any case and with or without the extension.
    pub fn pages_named(&self, name: &str) -> impl Iterator<Item = &Path> {
        let name = PathBuf::from(percent_decode(name).to_lowercase());
        let indexed = self.index.named(key(&name.to_string_lossy())).map(|entry| &*entry.path);
        indexed.chain(self.unsaved()).filter(move |path| {
            let path = PathBuf::from(path.to_string_lossy().to_lowercase());
            path.ends_with(&name) || path.with_extension("").ends_with(&name)
        })
    }

    /// The files that may have a link to `target`, which is one of them.
    pub(super) fn may_link_to<'a>(&'a self, target: &'a Path) -> BTreeSet<&'a Path> {
        // A function can turn any name into any other.
        if self.notebook.transform_path.0.is_some() {
            return self.paths().into_iter().collect();
        }
        let indexed =
            self.index.linking_to(key(&target.to_string_lossy())).map(|entry| &*entry.path);
        let own = super::walk::is_markdown(target).then_some(target);
        indexed.chain(self.open.keys().map(|path| &**path)).chain(own).collect()
    }

    /// The links to a file or, with `row`, to the heading on that row of it.
    pub fn backlinks(&self, target: &Path, row: Option<usize>) -> Vec<(PathBuf, Pointer)> {
        let (page, name) = (self.page(target).ok(), Some(key(&target.to_string_lossy())));
        let mut found = Vec::new();
        for from in self.may_link_to(target) {
            let Ok(linking) = self.page(from) else { continue };
            let is_likely = |it: &&Pointer| {
                it.key == name
                    || (it.key.is_none() && from == target && row.is_some())
                    || (it.key.is_some() && self.notebook.transform_path.0.is_some())
            };
            let leads_there = |it: &&Pointer| {
                let reached = || page.as_ref()?.row_of(&it.parts().1?, it.wiki);
                self.target(from, it).path == target && (row.is_none() || reached() == row)
            };
            found.extend(
                linking
                    .pointers
                    .iter()
                    .filter(is_likely)
                    .filter(leads_there)
                    .map(|it| (from.into(), it.clone())),
            );
        }
        found
    }
}
