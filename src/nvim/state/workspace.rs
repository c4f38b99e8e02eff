//! Puts Neovim's buffers and options into the session, and asks it questions.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use mlua::Result;

use super::{Documents, SettingsStore};
use crate::document::Document;
use crate::nvim::bridge::{BufferId, FileBuffer, Nvim, describe, refusal};
use crate::resolve::Origin;
use crate::resolve::project::Project;
use crate::site::{GITHUB, is_markdown};
use crate::workspace::{
    self, FileError, Freshness, Frontend, OpenDocument, Progress, Question, Scope, Session,
    Workspace, origin,
};

#[derive(Clone, Copy)]
pub struct Workspaces {
    nvim: &'static Nvim,
    settings: &'static SettingsStore,
    documents: &'static Documents,
    pub session: &'static Session,
    /// A buffer that counts as Markdown whatever it is, since an action is run in it.
    asking: Option<BufferId>,
}

impl Workspaces {
    pub fn new(
        nvim: &'static Nvim,
        settings: &'static SettingsStore,
        documents: &'static Documents,
        session: &'static Session,
    ) -> Self {
        Self { nvim, settings, documents, session, asking: None }
    }

    /// Answers a question that is asked from the current buffer. `answer` also gets that buffer's path.
    pub fn ask<T>(
        self,
        freshness: Freshness,
        answer: impl FnOnce(&Workspace, &Path) -> std::result::Result<T, workspace::Error>,
    ) -> Result<T> {
        if freshness == Freshness::Current {
            self.documents.mark_sites_stale();
        }
        let scope = &self.scope()?;
        let path = &scope.own_name(&self.nvim.buffer.path()?);
        let frontend = Self { asking: Some(self.nvim.buffer.id()?), ..self };
        self.configure()?;
        let question = Question { scope, from: Some(path), freshness };
        self.session.ask(&frontend, question, |workspace| answer(workspace, path)).map_err(refusal)
    }

    /// Answers a question about a workspace to which the current buffer need not belong.
    pub fn ask_in<T>(
        self,
        scope: &Scope,
        freshness: Freshness,
        answer: impl FnOnce(&Workspace) -> std::result::Result<T, workspace::Error>,
    ) -> Result<T> {
        let frontend = Self { asking: Some(self.nvim.buffer.id()?), ..self };
        self.configure()?;
        self.session
            .ask(&frontend, Question { scope, from: None, freshness }, answer)
            .map_err(refusal)
    }

    /// The scope of the current buffer.
    pub fn scope(self) -> Result<Scope> {
        self.with_origin(Scope::around)
    }

    /// The current buffer's file, by the name that the workspace has for it.
    pub fn path(self) -> Result<PathBuf> {
        Ok(self.scope()?.own_name(&self.nvim.buffer.path()?))
    }

    pub fn with_origin<T>(self, body: impl FnOnce(Origin) -> T) -> Result<T> {
        let (settings, file) = (self.settings.with_project_if_valid()?, self.nvim.buffer.path()?);
        Ok(body(origin(&file, &settings.notebook, self.session.first_file())))
    }

    /// Starts a scan in the background if one is due.
    pub fn scan(self, scope: &Scope) -> Result<Progress> {
        self.configure().map(|()| self.session.scan(scope))
    }

    /// Gives the session the options for the files that have no buffer.
    pub fn configure(self) -> Result<()> {
        let settings = self.settings.global()?;
        self.session.configure(settings.for_workspace(), Rc::new(settings.host.clone()));
        Ok(())
    }

    /// The loaded buffers of files, and the current one, by the names that the workspace has for them.
    pub fn buffers(self, scope: &Scope) -> Result<HashMap<PathBuf, FileBuffer>> {
        let buffer = &self.nvim.buffer;
        let current = FileBuffer {
            id: buffer.id()?,
            path: buffer.path()?,
            is_attached: buffer.is_attached(),
        };
        let others = buffer.all_of_files()?.into_iter().filter(|other| other.id != current.id);
        let all: Vec<_> = others.collect();
        Ok(all.into_iter().chain([current]).map(|it| (scope.own_name(&it.path), it)).collect())
    }

    fn open_documents(self, scope: &Scope) -> Result<Vec<(PathBuf, OpenDocument)>> {
        let wanted = self.buffers(scope)?.into_iter().filter(|(path, buffer)| {
            Some(buffer.id) == self.asking
                || ((buffer.is_attached || is_markdown(path)) && path.starts_with(&scope.folder))
        });
        let open = |(path, buffer): (_, FileBuffer)| {
            Ok((path, self.nvim.buffer.within(buffer.id, || self.current_document(buffer.id))?))
        };
        wanted.map(open).collect()
    }

    /// A buffer that is too large, or whose `.mtoc.toml` is wrong, is open but cannot be read.
    fn current_document(self, buffer: BufferId) -> Result<OpenDocument> {
        let read = self.settings.with_project().and_then(|it| Ok((it, self.documents.snapshot()?)));
        let (settings, document, project) = match read {
            Ok((settings, snapshot)) => (settings, Ok(snapshot.document), snapshot.project),
            Err(error) => (
                self.settings.current()?,
                Err(FileError::Editor(describe(&error))),
                Project::of_forge(GITHUB).into(),
            ),
        };
        Ok(OpenDocument::new(
            document,
            settings.for_workspace(),
            project,
            Rc::new(settings.host.in_buffer(buffer)),
        ))
    }
}

impl Frontend for Workspaces {
    fn wait(&self, is_done: &dyn Fn() -> bool) -> std::result::Result<(), workspace::Error> {
        Ok(self.nvim.shim.wait(is_done)?)
    }

    fn synchronize(&self, scope: &Scope) -> std::result::Result<(), workspace::Error> {
        self.session.set_open(self.open_documents(scope)?);
        Ok(())
    }

    fn open_data(&self, scope: &Scope, path: &Path) -> Option<Rc<Document>> {
        let buffer = self.buffers(scope).ok()?.remove(path)?;
        self.nvim.buffer.within(buffer.id, || self.documents.current()).ok()
    }
}

impl From<mlua::Error> for workspace::Error {
    fn from(error: mlua::Error) -> Self {
        Self::Frontend(describe(&error))
    }
}
