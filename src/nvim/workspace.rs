//! Keeps an index for each workspace, built on another thread, and lays the buffers over it.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::{Rc, Weak};
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use mlua::Result;

use super::editor::{Buffer, Editor, refusal};
use super::settings::Settings;
use super::toc::with_context;
use crate::options::Arguments;
use crate::workspace::notebook::Notebook;
use crate::workspace::{Index, Open, Page, Reader, Scope, Workspace, is_markdown};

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
    Reader::new(settings.toc.clone(), Arguments::default(), None)
}

impl Editor<'_> {
    /// That of the current buffer.
    pub fn workspace_scope(self) -> Result<Scope> {
        let (settings, file) = (self.settings()?, &self.path()?);
        Ok(Scope::of(
            file,
            Notebook {
                options: &settings.notebook,
                file,
                first: self.state.first_file.get().unwrap_or(file),
            }
            .root(),
        ))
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
        let (reader, host) = (&reader(&settings), &settings.host(self.lua));
        let (open, first) =
            (self.open_pages(scope, reader)?, self.state.first_file.get().map(|it| &**it));
        body(&Workspace {
            scope,
            index,
            reader,
            host,
            notebook: &self.settings()?.notebook,
            first,
            open,
            read: Default::default(),
        })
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

    /// The loaded buffers of files, and the current one if mtoc is in use there.
    pub fn buffers(self) -> Result<HashMap<PathBuf, Buffer>> {
        let mut buffers: HashMap<PathBuf, Buffer> = self.shim("mtoc.workspace", "buffers", ())?;
        if self.is_markdown() {
            buffers.insert(self.path()?, self.buffer()?);
        }
        Ok(buffers)
    }

    fn open_pages(self, scope: &Scope, reader: &Reader) -> Result<HashMap<PathBuf, Open>> {
        let (buffers, current) = (self.buffers()?, self.buffer()?);
        self.state
            .indexes
            .borrow_mut()
            .pages
            .retain(|buffer, _| buffers.values().any(|it| it == buffer));
        let wanted = buffers.into_iter().filter(|(path, buffer)| {
            (is_markdown(path) && path.starts_with(&scope.folder))
                || (*buffer == current && self.is_markdown())
        });
        wanted
            .map(|(path, buffer)| {
                Ok((path.clone(), self.in_buffer(buffer, || self.open_page(&path, reader))?))
            })
            .collect()
    }

    /// Whether the current buffer has mtoc's keys.
    pub fn is_markdown(self) -> bool {
        self.scope("b").and_then(|it| it.get::<bool>("mtoc_attached")).unwrap_or(false)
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

    /// Runs `body` with `buffer` as the current one.
    pub fn in_buffer<T>(self, buffer: Buffer, body: impl FnOnce() -> Result<T>) -> Result<T> {
        if buffer == self.buffer()? {
            return body();
        }
        let (mut body, mut result) = (Some(body), None);
        self.lua.scope(|scope| {
            let call = scope.create_function_mut(|_, ()| {
                result = body.take().map(|body| self.catch(body));
                Ok(())
            })?;
            self.api::<()>("nvim_buf_call", (buffer, call))
        })?;
        result.unwrap_or_else(|| Err(refusal("a buffer could not be entered")))
    }
}
