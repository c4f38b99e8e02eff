//! Keeps an index for each workspace, built on another thread, and lays the buffers over it.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::{Rc, Weak};
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use mlua::Result;

use super::editor::{Buffer, Editor, refusal};
use super::guard::describe;
use super::settings::Settings;
use super::toc::with_context;
use crate::options::Arguments;
use crate::workspace::notebook::Notebook;
use crate::workspace::{Index, Open, Page, Reader, Reading, Scope, Workspace, is_markdown};

/// With fewer files, a look at the disk takes no time that anyone would notice.
const FEW_FILES: usize = 1000;
/// An index that is used is refreshed in the background this often.
const SHELF_LIFE: Duration = Duration::from_secs(10);

#[derive(Default)]
pub struct Indexes {
    slots: HashMap<Scope, Slot>,
    /// With the `changedtick` and the settings that each was made under.
    pages: HashMap<Buffer, (u64, Weak<Settings>, Arc<Page>)>,
}

#[derive(Default)]
struct Slot {
    index: Option<std::result::Result<Arc<Index>, String>>,
    settings: Weak<Settings>,
    job: Option<JoinHandle<std::result::Result<Arc<Index>, String>>>,
    /// When the last scan began. `None` when files may have changed since.
    scanned: Option<Instant>,
}

/// How well a question needs to know the other files.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    /// Only those that it reads by itself.
    Nothing,
    /// As they were when they were last looked at.
    Known,
    /// As they are, unless there are so many that the user would have to wait for that.
    Recent,
    Current,
}

impl Slot {
    /// Takes in a finished scan, and starts one if that is due. Returns whether none is running.
    fn advance(&mut self, scope: &Scope, settings: &Rc<Settings>) -> bool {
        if self.settings.as_ptr() != Rc::as_ptr(settings) {
            *self = Self { settings: Rc::downgrade(settings), ..Self::default() };
        }
        if let Some(job) = self.job.take_if(|job| job.is_finished()) {
            let old = self
                .index
                .replace(job.join().unwrap_or_else(|_| Err("internal error in the index".into())));
            // Freeing thousands of pages would hold the editor.
            thread::spawn(move || drop(old));
        }
        if self.job.is_none() && self.scanned.is_none() {
            let (scope, reader, earlier) = (
                scope.clone(),
                reader(settings),
                self.index.clone().and_then(|it| it.ok()).unwrap_or_default(),
            );
            self.job = Some(thread::spawn(move || {
                Ok(Index::build(&scope.files()?, &reader, &earlier, drop).into())
            }));
            self.scanned = Some(Instant::now());
        }
        self.job.is_none()
    }
}

impl Indexes {
    /// Takes note that any file may have changed.
    pub fn doubt(&mut self) {
        self.slots.values_mut().for_each(|slot| slot.scanned = None);
    }
}

fn reader(settings: &Settings) -> Reader {
    let reading = Reading { limit: settings.general.max_size, ..Reading::default() };
    Reader::new(settings.toc.clone(), Arguments::default(), reading)
}

impl Editor<'_> {
    /// That of the current buffer.
    pub fn workspace_scope(self) -> Result<Scope> {
        self.with_notebook(|notebook| Scope::of(notebook.file, notebook.root()))
    }

    pub fn with_notebook<T>(self, body: impl FnOnce(&Notebook) -> T) -> Result<T> {
        let (settings, file) = (self.settings()?, &self.path()?);
        let first = self.state.first_file.get().unwrap_or(file);
        Ok(body(&Notebook { options: &settings.notebook, file, first }))
    }

    /// Starts a scan if one is due. Returns whether there is an index, and whether it is the latest.
    pub fn scan(self, scope: &Scope) -> Result<(bool, bool)> {
        let settings = self.global_settings()?;
        let mut indexes = self.state.indexes.borrow_mut();
        let slot = indexes.slots.entry(scope.clone()).or_default();
        let is_done = slot.advance(scope, &settings);
        Ok((slot.index.is_some(), is_done))
    }

    /// While it waits for the index, Neovim goes on with its events, and CTRL-C gives up.
    pub fn with_workspace<T>(
        self,
        scope: &Scope,
        need: Need,
        body: impl FnOnce(&Workspace) -> Result<T>,
    ) -> Result<T> {
        let index = &if need == Need::Nothing { Arc::default() } else { self.index(scope, need)? };
        let settings = self.global_settings()?;
        let (reader, host) = (&reader(&settings), &settings.host(self));
        let (open, first) =
            (self.open_pages(scope, reader)?, self.state.first_file.get().map(|it| &**it));
        let workspace = Workspace {
            scope,
            index,
            reader,
            host,
            notebook: &self.settings()?.notebook,
            first,
            open,
            memo: Default::default(),
        };
        let result = body(&workspace);
        workspace.verdict().map_err(refusal).and(result)
    }

    fn index(self, scope: &Scope, need: Need) -> Result<Arc<Index>> {
        let is_known = self.scan(scope)?.0;
        let slot = |body: &dyn Fn(&mut Slot) -> bool| {
            self.state.indexes.borrow_mut().slots.get_mut(scope).is_some_and(body)
        };
        let waits = !is_known
            || slot(&|slot| {
                let is_small =
                    slot.index.iter().flatten().all(|index| index.entries().len() < FEW_FILES);
                let waits = need == Need::Current || (need == Need::Recent && is_small);
                slot.scanned.take_if(|time| waits || time.elapsed() > SHELF_LIFE);
                waits
            });
        if !self.scan(scope)?.1 && waits {
            let scope = scope.clone();
            self.shim::<()>(
                "mtoc.workspace",
                "wait",
                self.function(move |editor, ()| Ok(editor.scan(&scope)?.1))?,
            )?;
        }
        let index =
            self.state.indexes.borrow().slots.get(scope).and_then(|slot| slot.index.clone());
        index.unwrap_or(Err("the options changed meanwhile".into())).map_err(refusal)
    }

    /// The current buffer's file, by the name that the workspace has for it.
    pub fn workspace_path(self) -> Result<PathBuf> {
        let path = self.path()?;
        Ok(if path.is_symlink() { self.workspace_scope()?.own_name(path) } else { path })
    }

    /// The loaded buffers of files, and the current one if mtoc is in use there.
    pub fn buffers(self, scope: &Scope) -> Result<HashMap<PathBuf, Buffer>> {
        let mut buffers: HashMap<PathBuf, Buffer> = self.shim("mtoc.workspace", "buffers", ())?;
        if self.is_attached() {
            buffers.insert(self.path()?, self.buffer()?);
        }
        Ok(buffers.into_iter().map(|(path, buffer)| (scope.own_name(path), buffer)).collect())
    }

    fn open_pages(
        self,
        scope: &Scope,
        reader: &Reader,
    ) -> Result<HashMap<PathBuf, std::result::Result<Open, String>>> {
        let (buffers, current) = (self.buffers(scope)?, self.buffer()?);
        self.state
            .indexes
            .borrow_mut()
            .pages
            .retain(|buffer, _| buffers.values().any(|it| it == buffer));
        let wanted = buffers.into_iter().filter(|(path, buffer)| {
            (is_markdown(path) && path.starts_with(&scope.folder))
                || (*buffer == current && self.is_attached())
        });
        let pages = wanted.map(|(path, buffer)| {
            let page = self.in_buffer(buffer, || self.open_page(&path, reader));
            (path, page.map_err(|error| describe(&error)))
        });
        Ok(pages.collect())
    }

    fn open_page(self, path: &Path, reader: &Reader) -> Result<Open> {
        let (settings, snapshot) = (self.toc_settings()?, self.snapshot()?);
        if let Some((.., page)) = self
            .state
            .indexes
            .borrow()
            .pages
            .get(&snapshot.buffer)
            .filter(|it| it.0 == snapshot.tick && it.1.as_ptr() == Rc::as_ptr(&settings))
        {
            return Ok(Open { document: snapshot.document, page: page.clone() });
        }
        let site = reader.folder_of(path).map_err(refusal)?.site();
        let (snapshot, page) = with_context(self, |context| Ok(Arc::new(Page::of(context, site))))?;
        self.state
            .indexes
            .borrow_mut()
            .pages
            .insert(snapshot.buffer, (snapshot.tick, Rc::downgrade(&settings), page.clone()));
        Ok(Open { document: snapshot.document, page })
    }
}
