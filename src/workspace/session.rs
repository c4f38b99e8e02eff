//! What lasts between an editor's questions: its open documents, its settings, and the indexes.

use std::cell::{OnceCell, RefCell};
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use super::analysis::{Error, History, Workspace};
use super::files::{Reader, Reading, Record, Scope, Settings};
use super::index::{Freshness, Index, OpenDocument, OpenDocuments, Progress, Scanner};
use crate::document::Document;
use crate::feature::toc::{self, Provenance};
use crate::options::{Arguments, Host, NoHost};
use crate::text::Edit;

/// The plans before the oldest of this many can no longer be undone.
const MAX_RECORDS: usize = 20;

/// A session knows no editor. It runs the user's functions, which may come back to it, and so holds
/// no borrow while it answers.
pub struct Session {
    /// The settings for the files that are not open.
    settings: RefCell<Rc<Settings>>,
    host: RefCell<Rc<dyn Host>>,
    documents: RefCell<OpenDocuments>,
    scanners: RefCell<HashMap<Scope, Scanner>>,
    first_file: OnceCell<PathBuf>,
    histories: RefCell<HashMap<PathBuf, Rc<History>>>,
    provenances: RefCell<HashMap<PathBuf, Provenance>>,
    /// The pages of whose ToC's anchors the user has been warned.
    warned: RefCell<HashSet<PathBuf>>,
    /// The plans that have been carried out, the oldest first.
    records: RefCell<Vec<Rc<Record>>>,
}

/// What a session needs of the editor that it serves.
pub trait Frontend {
    /// Returns once `is_done` says so, and meanwhile goes on with the editor's own events.
    fn wait(&self, is_done: &dyn Fn() -> bool) -> Result<(), Error>;

    /// Brings the session's open documents up to date, as far as they concern `scope`.
    fn synchronize(&self, scope: &Scope) -> Result<(), Error>;

    /// The text of a file that is no Markdown, such as a list of chapters, if the editor has it open.
    fn open_data(&self, _: &Scope, _: &Path) -> Option<Rc<Document>> {
        None
    }

    /// Whether the editor expects a change of files, once it has told of it, to be in the next answer.
    fn reports_changes(&self) -> bool {
        false
    }
}

/// From where a question is asked, and what it needs to know.
#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub scope: &'a Scope,
    /// The open document whose `notebook` options count.
    pub from: Option<&'a Path>,
    pub freshness: Freshness,
}

impl Default for Session {
    fn default() -> Self {
        Self {
            settings: RefCell::default(),
            host: RefCell::new(Rc::new(NoHost)),
            documents: RefCell::default(),
            scanners: RefCell::default(),
            first_file: OnceCell::new(),
            histories: RefCell::default(),
            provenances: RefCell::default(),
            warned: RefCell::default(),
            records: RefCell::default(),
        }
    }
}

impl Session {
    /// With other settings than before, all files are indexed anew.
    pub fn configure(&self, settings: Rc<Settings>, host: Rc<dyn Host>) {
        if !Rc::ptr_eq(&self.settings.replace(settings), &self.settings.borrow()) {
            self.scanners.take();
        }
        self.host.replace(host);
    }

    /// Says which documents are open. What is known of those that have not changed is kept.
    pub fn set_open(&self, documents: impl IntoIterator<Item = (PathBuf, OpenDocument)>) {
        let documents = documents.into_iter().map(|(path, new)| {
            let old = self.document(&path).filter(|old| old.is_same(&new));
            (path, old.unwrap_or_else(|| new.into()))
        });
        self.documents.replace(documents.collect());
    }

    /// Lets go of a text that is about to change or to be closed, so that it need not be copied.
    pub fn release(&self, text: &Rc<Document>) {
        self.documents.borrow_mut().retain(|_, open| !open.has_text(text));
    }

    pub fn document(&self, path: &Path) -> Option<Rc<OpenDocument>> {
        self.documents.borrow().get(path).cloned()
    }

    /// Takes note of a Markdown file that has been opened. The first is the notebook's perspective.
    pub fn note_opened(&self, path: PathBuf) {
        self.first_file.get_or_init(|| path);
    }

    pub fn first_file(&self) -> Option<&Path> {
        self.first_file.get().map(|path| &**path)
    }

    pub fn history(&self, page: &Path) -> Option<Rc<History>> {
        self.histories.borrow().get(page).cloned()
    }

    pub fn set_history(&self, page: PathBuf, history: History) {
        self.histories.borrow_mut().insert(page, history.into());
    }

    pub fn change_history(&self, page: &Path, change: impl FnMut(&mut History)) {
        self.histories.borrow_mut().get_mut(page).map(Rc::make_mut).into_iter().for_each(change);
    }

    /// Takes note of an edit that writes a page's ToCs, so that a save may replace its words.
    pub fn note_entries(&self, page: &Path, edit: &Edit) {
        self.provenances.borrow_mut().entry(page.into()).or_default().note_written(edit);
    }

    /// Refuses the update that a save is about to make, if it drops words typed since the last.
    pub fn check_save(
        &self,
        page: &Path,
        tocs: toc::Context,
        update: &Edit,
    ) -> Result<(), toc::Error> {
        let saved = || self.reader().read(page).ok().map(|(_, document)| document);
        self.provenances.borrow_mut().entry(page.into()).or_default().check(tocs, update, saved)
    }

    /// Takes note of a warning about the anchors in a page's ToC. Returns whether it is the first.
    pub fn note_warned(&self, page: PathBuf) -> bool {
        self.warned.borrow_mut().insert(page)
    }

    pub fn has_index(&self, scope: &Scope) -> bool {
        self.scanners.borrow().get(scope).is_some_and(|scanner| scanner.index().is_ok())
    }

    /// Takes note of a plan that has been carried out, so that it can be undone.
    pub fn remember(&self, record: Record) {
        let mut records = self.records.borrow_mut();
        if records.len() == MAX_RECORDS {
            records.remove(0);
        }
        records.push(record.into());
    }

    /// The last plan that has not been undone.
    pub fn last_record(&self) -> Option<Rc<Record>> {
        self.records.borrow().last().cloned()
    }

    pub fn forget(&self, record: &Rc<Record>) {
        self.records.borrow_mut().retain(|other| !Rc::ptr_eq(other, record));
    }

    /// Takes note that any file may have changed.
    pub fn mark_stale(&self) {
        self.scanners.borrow_mut().values_mut().for_each(Scanner::mark_stale);
    }

    /// Drops the indexes of all other workspaces.
    pub fn keep_only(&self, scopes: &[Scope]) {
        self.scanners.borrow_mut().retain(|scope, _| scopes.contains(scope));
    }

    /// Starts a scan in the background if one is due.
    pub fn scan(&self, scope: &Scope) -> Progress {
        self.with_scanner(scope, |scanner| scanner.advance(scope, || self.reader()))
    }

    /// Answers a question from the open documents and the disk as they now are.
    pub fn ask<T, E: From<Error>>(
        &self,
        frontend: &dyn Frontend,
        Question { scope, from, freshness }: Question,
        answer: impl FnOnce(&Workspace) -> Result<T, E>,
    ) -> Result<T, E> {
        let index = self.index(frontend, scope, freshness)?;
        // Only now, since the documents can change during the wait.
        frontend.synchronize(scope)?;
        let (settings, host) = (self.settings.borrow().clone(), self.host.borrow().clone());
        let (reader, asking) = (self.reader(), from.and_then(|path| self.document(path)));
        let notebook = &asking.as_ref().map_or(&settings, |open| &open.settings).notebook;
        let open_data = |path: &Path| frontend.open_data(scope, path);
        let mut workspace = Workspace::on_disk(scope, &index, &reader, notebook);
        workspace.open_data = &open_data;
        workspace.host = &*host;
        workspace.notebook_host = asking.as_ref().map_or(&*host, |open| &*open.host);
        workspace.first = self.first_file();
        workspace.open = self.documents.borrow().clone();
        let result = answer(&workspace);
        workspace.verify()?;
        result
    }

    fn index(
        &self,
        frontend: &dyn Frontend,
        scope: &Scope,
        freshness: Freshness,
    ) -> Result<Arc<Index>, Error> {
        if freshness == Freshness::NoIndex {
            return Ok(Arc::default());
        }
        let is_behind = !self.scan(scope).is_idle
            && frontend.reports_changes()
            && freshness == Freshness::Recent;
        let waits = self.with_scanner(scope, |scanner| scanner.demand(freshness)) || is_behind;
        // The scan that was running may be too old, and then another follows it.
        for _ in 0..2 {
            if waits && !self.scan(scope).is_idle {
                self.with_scanner(scope, |scanner| scanner.wait_if_short());
            }
        }
        if !self.scan(scope).is_idle && waits {
            frontend.wait(&|| self.scan(scope).is_idle)?;
        }
        Ok(self.with_scanner(scope, |scanner| scanner.index())?)
    }

    fn with_scanner<T>(&self, scope: &Scope, body: impl FnOnce(&mut Scanner) -> T) -> T {
        body(self.scanners.borrow_mut().entry(scope.clone()).or_default())
    }

    fn reader(&self) -> Reader {
        let settings = self.settings.borrow();
        let reading = Reading { limit: settings.max_size, ..Reading::default() };
        Reader::new(Settings::clone(&settings), Arguments::default(), reading)
    }
}
