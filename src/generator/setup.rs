//! What a generator's file is given: the files of one project, and a place for what it cannot read.

use std::cell::{Cell, RefCell};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use crate::data::{self, Data, Format};
use crate::resolve::paths::{joined, normalized, relative, with_suffix};
use crate::resolve::project::{ListedAs, Listing, Project, Url};
use crate::site::Site;

/// A configuration may import this many modules, through this many others.
const MAX_IMPORTS: usize = 60;
const MAX_IMPORT_DEPTH: usize = 3;
const SCRIPT_EXTENSIONS: [&str; 6] = ["ts", "js", "mts", "mjs", "cjs", "json"];

pub struct Generator {
    pub site: Site,
    /// The files and folders that give it away. The first that exists is its configuration.
    pub markers: &'static [&'static str],
    /// Names that other tools use too. `is_own` has to confirm them.
    pub common_markers: &'static [&'static str],
    /// Whether a marker is this generator's.
    pub is_own: fn(&Setup) -> bool,
    /// Fills in a project that has only its site and its home.
    pub read: fn(&Setup, &mut Project),
}

/// The files, as far as a configuration needs them.
pub trait Disk {
    fn text(&self, file: &Path) -> Option<String>;

    fn exists(&self, path: &Path) -> bool;

    /// The names in a folder, in order.
    fn names_in(&self, folder: &Path) -> Vec<String>;
}

pub struct Setup<'a> {
    disk: &'a dyn Disk,
    pub home: &'a Path,
    /// The marker that was found, from `home`.
    pub marker: &'a str,
    unread: RefCell<Vec<String>>,
    /// It is given each answer of the disk.
    hasher: RefCell<DefaultHasher>,
    imports: Cell<usize>,
}

impl<'a> Setup<'a> {
    pub(super) fn new(home: &'a Path, marker: &'a str, disk: &'a dyn Disk) -> Self {
        Self {
            disk,
            home,
            marker,
            unread: RefCell::default(),
            hasher: RefCell::default(),
            imports: Cell::new(0),
        }
    }

    /// Gives `project` what has been noted while it was read.
    pub(super) fn finish(self, project: &mut Project) {
        project.reads_all_files |= !self.disk.exists(project.pages());
        project.navigation.retain(|listing| self.exists(&listing.file));
        project.unread = self.unread.take();
        project.fingerprint = self.hasher.borrow().finish();
    }

    /// A path from the folder of the configuration.
    pub fn path(&self, path: &str) -> PathBuf {
        normalized(&joined(self.home, path))
    }

    pub fn exists(&self, path: &Path) -> bool {
        self.noted(self.disk.exists(path))
    }

    pub fn has(&self, path: &str) -> bool {
        self.exists(&self.path(path))
    }

    pub fn names_in(&self, folder: &Path) -> Vec<String> {
        self.noted(self.disk.names_in(folder))
    }

    pub fn source(&self, file: &Path) -> Option<String> {
        self.noted(self.disk.text(file))
    }

    /// The data of the marker's own file.
    pub fn configuration(&self) -> Data {
        self.data(&self.path(self.marker))
    }

    /// The data of a file. One that is missing has none, and one that is not valid is noted.
    pub fn data(&self, file: &Path) -> Data {
        let Some((format, source)) = Format::of(file).zip(self.source(file)) else {
            return Data::default();
        };
        let name = relative(self.home, file).unwrap_or_default();
        let data = format
            .parse_with(&source, &|module| self.import(file, module, 1))
            .unwrap_or_else(|why| {
                self.cannot_read(format!("{name} is not valid: {why}"));
                Data::default()
            });
        if data.likeliest().is_computed() {
            self.cannot_read(format!("{name} is computed"));
        }
        data.likeliest().clone()
    }

    /// The value of a setting. Of one that is computed, the likeliest is taken, and that is noted.
    pub fn setting<'d>(&self, table: &'d Data, key: &str) -> &'d Data {
        if table[key].is_computed() && !table.likeliest().is_computed() {
            self.cannot_read(format!("{key} is computed"));
        }
        table[key].likeliest()
    }

    pub fn text<'d>(&self, table: &'d Data, key: &str) -> Option<&'d str> {
        self.setting(table, key).text()
    }

    pub fn flag(&self, table: &Data, key: &str) -> Option<bool> {
        self.setting(table, key).flag()
    }

    /// Takes note of something that may decide a URL or an anchor.
    pub fn cannot_read(&self, what: impl Into<String>) {
        let (what, mut unread) = (what.into(), self.unread.borrow_mut());
        if !unread.contains(&what) {
            unread.push(what);
        }
    }

    /// The files of data in a folder, and in those `depth` levels below it.
    pub fn data_files(&self, folder: &Path, depth: usize) -> Vec<PathBuf> {
        let names = self
            .names_in(folder)
            .into_iter()
            .filter(|name| !["cache", "dist", "node_modules"].contains(&&**name));
        let files = names.flat_map(|name| match folder.join(&name) {
            file if Format::of(&file).is_some() => vec![file],
            inner if depth > 0 && !name.contains('.') => self.data_files(&inner, depth - 1),
            _ => Vec::new(),
        });
        files.collect()
    }

    /// The file of a module whose extension may be left out.
    pub fn module(&self, path: &Path) -> Option<PathBuf> {
        let stems = [path.to_owned(), path.with_extension(""), path.join("index")];
        let files =
            stems.into_iter().flat_map(|stem| SCRIPT_EXTENSIONS.map(|it| with_suffix(&stem, it)));
        let own = Format::of(path).map(|_| path.to_owned());
        own.into_iter().chain(files).find(|file| self.exists(file))
    }

    /// The exports of a module of the project's own.
    fn import(&self, importer: &Path, name: &str, depth: usize) -> Option<Data> {
        if !name.starts_with('.') || depth > MAX_IMPORT_DEPTH || self.imports.get() == MAX_IMPORTS {
            return None;
        }
        self.imports.set(self.imports.get() + 1);
        let file = self.module(&normalized(&joined(importer.parent()?, name)))?;
        Some(data::exports(&self.source(&file)?, &|name| self.import(&file, name, depth + 1)))
    }

    fn noted<T: Hash>(&self, answer: T) -> T {
        answer.hash(&mut *self.hasher.borrow_mut());
        answer
    }
}

/// The folders that a site stands in, from its address or its path on the host.
pub fn base_of(address: Option<&str>) -> String {
    let address = address.unwrap_or_default();
    let path = match address.split_once("//") {
        Some((_, rest)) => rest.split_once('/').map_or("", |(_, path)| path),
        None => address.strip_prefix('/').unwrap_or_default(),
    };
    Url::new(path).path
}

impl Project {
    pub(super) fn list(&mut self, file: PathBuf, root: &Path, listed_as: ListedAs) {
        self.navigation.push(Listing { file, root: root.into(), listed_as });
    }

    /// Adds a redirect. One to another site or to an anchor is known only to lead somewhere.
    pub(super) fn redirect(&mut self, from: &Url, to: Option<Url>) {
        match to.filter(|to| !to.path.contains([':', '#', '?'])) {
            Some(to) => self.redirects.push((from.path.clone(), to)),
            None => self.generated.push(from.path.clone()),
        }
    }

    /// Says that pages without files may be at a URL and below it.
    pub(super) fn generate_below(&mut self, path: &str) {
        let path = Url::new(path).path;
        self.generated.extend([format!("{path}/*").trim_start_matches('/').into(), path]);
    }
}
