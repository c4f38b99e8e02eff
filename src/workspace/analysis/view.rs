//! A workspace at one moment: the open documents, and under them the disk.

use std::borrow::Cow;
use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use super::Error;
use crate::document::Document;
use crate::options::{FunctionError, Host, NoHost};
use crate::resolve::project::Project;
use crate::resolve::{AnchorTable, Files, Located, Resolver, notebook};
use crate::site::{GITHUB, is_markdown};
use crate::workspace::files::{FileError, FileOptions, Reader, SITE_MARKERS, Scope, Source};
use crate::workspace::index::{Index, NameKey, OpenDocuments, Page};

pub struct Workspace<'a> {
    pub scope: &'a Scope,
    /// The index need not have every file. Those that it lacks can be linked to, but not found.
    pub index: &'a Index,
    pub reader: &'a Reader,
    /// The host of the reader's functions.
    pub host: &'a dyn Host,
    pub notebook: &'a notebook::Options,
    /// The host of the notebook's functions.
    pub notebook_host: &'a dyn Host,
    /// The first Markdown file that was opened, for the notebook's perspective.
    pub first: Option<&'a Path>,
    pub open: OpenDocuments,
    /// The text that the editor has of a file which is no Markdown.
    pub open_data: &'a dyn Fn(&Path) -> Option<Rc<Document>>,
    hosts: RefCell<HashMap<PathBuf, Rc<[PathBuf]>>>,
    /// The pages that the index did not have.
    read: RefCell<HashMap<PathBuf, Result<Arc<Page>, FileError>>>,
    /// All the links of a file ask for its project.
    last_project: RefCell<Option<(PathBuf, Arc<Project>)>>,
    /// The first failure of the user's `transform_path`.
    failure: OnceCell<FunctionError>,
}

/// A row of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spot {
    pub path: PathBuf,
    pub row: usize,
}

impl<'a> Workspace<'a> {
    /// A workspace with nothing open, and without functions of the user's.
    pub fn on_disk(
        scope: &'a Scope,
        index: &'a Index,
        reader: &'a Reader,
        notebook: &'a notebook::Options,
    ) -> Self {
        Self {
            scope,
            index,
            reader,
            host: &NoHost,
            notebook,
            notebook_host: &NoHost,
            first: None,
            open: OpenDocuments::new(),
            open_data: &|_| None,
            hosts: RefCell::default(),
            read: RefCell::default(),
            last_project: RefCell::default(),
            failure: OnceCell::new(),
        }
    }

    pub fn resolver(&self) -> Resolver<'_> {
        Resolver { files: self, notebook: self.notebook, first: self.first }
    }

    /// Fails if the answers so far cannot be trusted, since a function of the user's has failed.
    pub fn verify(&self) -> Result<(), Error> {
        self.failure.get().cloned().map_or(Ok(()), |error| Err(Error::Function(error)))
    }

    pub fn page(&self, path: &Path) -> Result<Arc<Page>, FileError> {
        if let Some(open) = self.open.get(path) {
            return open.page(path);
        }
        let indexed = self.index.get(path).map(|entry| entry.page.clone());
        let whole = indexed.filter(|page| !page.as_ref().is_ok_and(|page| page.is_partial()));
        whole.or_else(|| self.read.borrow().get(path).cloned()).unwrap_or_else(|| {
            let page = self.reader.read(path).and_then(|(_, document)| {
                self.with_options(path, |options| Page::of(path, document, &options).into())
            });
            self.read.borrow_mut().insert(path.into(), page.clone());
            page
        })
    }

    pub fn anchors_of(&self, path: &Path) -> Result<Arc<AnchorTable>, FileError> {
        match self.open.get(path) {
            Some(open) => open.anchors(),
            None => self.page(path)?.anchors.clone().map_err(FileError::Anchors),
        }
    }

    /// The text as it is now, and for a file that is not open the way back to its bytes.
    pub fn document(&self, path: &Path) -> Result<(Rc<Document>, Option<Source>), FileError> {
        if let Some(open) = self.open.get(path) {
            return Ok((open.document.clone()?, None));
        } else if !is_markdown(path)
            && let Some(document) = (self.open_data)(path)
        {
            return Ok((document, None));
        }
        self.reader.read(path).map(|(source, document)| (document.into(), Some(source)))
    }

    /// Fails unless a page still has the text from which a row or an edit was taken. An editor goes
    /// on with its events during a prompt, and during the wait for the index.
    pub fn check_unchanged(&self, page: &Path, document: &Document) -> Result<(), FileError> {
        let is_same = self.document(page)?.0.text() == document.text();
        if is_same { Ok(()) } else { Err(FileError::Changed) }
    }

    pub fn with_options<T>(
        &self,
        path: &Path,
        body: impl FnOnce(FileOptions) -> T,
    ) -> Result<T, FileError> {
        Ok(match self.open.get(path) {
            Some(open) => body(open.options()),
            None => body(self.reader.folder_of(path)?.options_for(path, self.host)),
        })
    }

    /// The file that a link leads to, by its own name, also if a symbolic link is on the way.
    pub(super) fn own_name<'p>(&self, file: &'p Located) -> Cow<'p, Path> {
        let is_own = !file.exists
            || self.index.get(&file.path).is_some()
            || self.open.contains_key(&file.path);
        if is_own { (&file.path).into() } else { self.scope.own_name(&file.path).into() }
    }

    /// Every file, and then the open documents that have none.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.index.entries().map(|entry| &*entry.path).chain(self.unindexed())
    }

    /// The path of a page as the index or the editor has it.
    pub(super) fn known_path(&self, file: &Path) -> Option<&Path> {
        let open = self.open.get_key_value(file).map(|(path, _)| &**path);
        open.or_else(|| Some(&self.index.get(file)?.path))
    }

    /// The files that may have a link to `target`, which is one of them.
    pub(super) fn may_link_to<'p>(&'p self, target: &'p Path) -> BTreeSet<&'p Path> {
        // A function can turn any name into any other.
        if self.notebook.transform_path.0.is_some() {
            return self.paths().collect();
        }
        let own = Some(target).filter(|target| is_markdown(target) && self.exists(target));
        let open = self.open.keys().map(|path| &**path);
        let linking = self.keys_of(target).into_iter().flat_map(|key| self.index.linking_to(key));
        let sharing = own.map(|page| self.sharing_anchors_with(page)).unwrap_or_default();
        linking.chain(open).chain(own).chain(sharing).collect()
    }

    /// The keys of all links that may lead to a file.
    pub(super) fn keys_of(&self, target: &Path) -> Vec<NameKey> {
        let mut keys = vec![NameKey::of(target), NameKey::of_name("")];
        let stands_for_folder = ["readme", "index"].map(NameKey::of_name).contains(&keys[0]);
        keys.extend(target.parent().filter(|_| stands_for_folder).map(NameKey::of));
        keys.extend(stands_for_folder.then(|| NameKey::of_name("index")));
        if let Some(anchors) = is_markdown(target).then(|| self.anchors(target)).flatten() {
            keys.extend(NameKey::of_page(target, &anchors.names, &self.project_of(target)));
        }
        keys
    }

    fn unindexed(&self) -> impl Iterator<Item = &Path> {
        let is_new =
            |path: &&Path| path.starts_with(&self.scope.folder) && self.index.get(path).is_none();
        self.open.keys().map(|path| &**path).filter(is_new)
    }
}

impl Files for Workspace<'_> {
    fn exists(&self, path: &Path) -> bool {
        self.index.get(path).is_some()
            || self.open.contains_key(path)
            || self.reader.spellings.exists(path, &self.scope.folder)
    }

    fn has_marker(&self, folder: &Path, names: &[&str]) -> bool {
        self.reader.survey.has_any(folder, names)
    }

    fn site_markers(&self) -> &'static [&'static str] {
        &SITE_MARKERS
    }

    fn hosts_of(&self, file: &Path) -> Rc<[PathBuf]> {
        if let Some(known) = self.hosts.borrow().get(file) {
            return known.clone();
        }
        let hosts: Rc<[_]> = self.find_hosts(file).into();
        self.hosts.borrow_mut().insert(file.into(), hosts.clone());
        hosts
    }

    fn page_with_id(&self, project: &Project, id: &str) -> Option<PathBuf> {
        let has_it = |page: &&Path| self.anchors_of(page).is_ok_and(|anchors| anchors.has_id(id));
        self.paths().filter(|page| project.route_of(page).is_some()).find(has_it).map(Into::into)
    }

    fn is_folder(&self, path: &Path) -> bool {
        path.is_dir()
    }

    fn respelled(&self, path: &Path) -> Option<PathBuf> {
        self.reader.spellings.as_on_disk(path, &self.scope.folder).filter(|own| own != path)
    }

    fn files_like(&self, name: &str) -> Vec<PathBuf> {
        self.index.named(NameKey::of_name(name)).chain(self.unindexed()).map(Into::into).collect()
    }

    fn anchors(&self, path: &Path) -> Option<Arc<AnchorTable>> {
        self.anchors_of(path).ok()
    }

    fn project_of(&self, file: &Path) -> Arc<Project> {
        if let Some((_, project)) =
            self.last_project.borrow().as_ref().filter(|(last, _)| last.as_os_str() == file)
        {
            return project.clone();
        }
        let project = self.with_options(file, |options| options.project);
        let project = project.unwrap_or_else(|_| Project::of_forge(GITHUB).into());
        self.last_project.replace(Some((file.into(), project.clone())));
        project
    }

    fn root(&self) -> Option<&Path> {
        self.scope.is_deep.then_some(&self.scope.folder)
    }

    fn is_wiki(&self) -> bool {
        self.index.is_wiki
    }

    /// A failure is kept for [`Workspace::verify`].
    fn transformed<'p>(&self, path: &'p str) -> Cow<'p, str> {
        let Some(function) = self.notebook.transform_path.0 else { return path.into() };
        let result =
            self.notebook_host.ask::<String>("notebook.transform_path", function, &[path.into()]);
        result.map_err(|why| self.failure.set(why)).map_or(path.into(), Into::into)
    }
}
