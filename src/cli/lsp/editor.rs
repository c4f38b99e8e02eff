//! What the client has told the server: its folders and its open documents.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use serde_json::Value;

use super::encoding::{Encoding, position_of};
use super::text::Text;
use crate::lsp::Uri;
use crate::options::{Arguments, NoHost};
use crate::resolve::project::Project;
use crate::site::Syntax;
use crate::workspace::{
    FileError, OpenDocument, Placement, Reader, Reading, Scope, Session, Settings,
};

#[derive(Default)]
pub struct Editor {
    pub session: Session,
    pub encoding: Encoding,
    pub folders: Vec<PathBuf>,
    /// By the URI as the client spells it.
    pub open: BTreeMap<String, Open>,
}

pub struct Open {
    pub text: RefCell<Text>,
    pub version: Value,
    pub home: Home,
}

/// What the files around a document say of it.
pub struct Home {
    pub scope: Scope,
    /// The name that the workspace has for it.
    pub path: PathBuf,
    /// What is wrong with its `.mtoc.toml`.
    problem: Option<FileError>,
    settings: Rc<Settings>,
    project: Arc<Project>,
    syntax: &'static Syntax,
}

impl Editor {
    /// A repository or a vault is a workspace whatever folder the client has opened, so that all
    /// editors and the command agree. Elsewhere, that folder is.
    pub fn home_of(&self, file: &Path) -> Home {
        let reader = Reader::new(Settings::default(), Arguments::default(), Reading::default());
        let folder = reader.folder_of(file);
        let settings = folder.as_ref().map(|it| it.settings.clone()).unwrap_or_default();
        let mut scope = reader.scope_of(file);
        if !scope.is_deep {
            let around = self.folders.iter().filter(|folder| file.starts_with(folder));
            scope = Scope::of(file, around.max_by_key(|it| it.as_os_str().len()).map(|it| &**it));
        }
        let Placement { project, syntax, .. } = Placement::of(file, settings.site, &reader.survey);
        Home {
            path: scope.own_name(file),
            scope,
            problem: folder.err(),
            settings: settings.into(),
            project,
            syntax,
        }
    }

    /// The workspaces of the folders and of the open documents.
    pub fn scopes(&self) -> Vec<Scope> {
        let of_folders =
            self.folders.iter().map(|folder| self.home_of(&folder.join("page.md")).scope);
        let mut scopes: Vec<_> =
            of_folders.chain(self.open.values().map(|it| it.home.scope.clone())).collect();
        scopes.sort_by(|left, right| left.folder.cmp(&right.folder));
        scopes.dedup();
        scopes
    }

    /// Takes note that any file may have changed, also one that configures.
    pub fn look_again(&mut self) {
        let homes: Vec<_> = self.open.values().map(|open| self.home_of(&open.home.path)).collect();
        self.open.values_mut().zip(homes).for_each(|(open, home)| open.home = home);
        self.session.keep_only(&self.scopes());
        self.session.mark_stale();
    }

    /// `None` if the parameters are not as they should be, or the document is no file.
    pub fn did_open(&mut self, document: &Value) -> Option<()> {
        let uri = document["uri"].as_str()?;
        let (text, home) =
            (Text::new(document["text"].as_str()?), self.home_of(&Uri(uri.into()).path()?));
        self.open.insert(
            uri.into(),
            Open { text: text.into(), version: document["version"].clone(), home },
        );
        Some(())
    }

    pub fn did_change(&mut self, document: &Value, changes: &Value) -> Option<()> {
        let open = self.open.get_mut(document["uri"].as_str()?)?;
        let text = open.text.get_mut();
        text.parsed().into_iter().for_each(|parsed| self.session.release(parsed));
        open.version = document["version"].clone();
        for change in changes.as_array()? {
            let (range, new) = (&change["range"], change["text"].as_str()?);
            match range.is_null() {
                true => *text = Text::new(new),
                false => text.replace(
                    position_of(&range["start"])?..position_of(&range["end"])?,
                    new,
                    self.encoding,
                ),
            }
        }
        Some(())
    }

    /// The open document that a URI of the server's or the client's names, with the client's.
    pub fn find(&self, uri: &str) -> Option<(&String, &Open)> {
        self.open.get_key_value(uri).or_else(|| {
            let path = Uri(uri.into()).path()?;
            self.open.iter().find(|(_, open)| open.home.path == path)
        })
    }

    /// Puts the open documents into the session.
    pub fn synchronize(&self) {
        self.session.set_open(self.open.values().map(|Open { text, home, .. }| {
            let (mut text, limit) = (text.borrow_mut(), home.settings.max_size);
            let document = match &home.problem {
                Some(problem) => Err(problem.clone()),
                None if text.source().len() > limit.bytes() => {
                    Err(FileError::Editor(format!("the document is over {limit}")))
                }
                None => Ok(text.parse(home.syntax)),
            };
            let document = document
                .and_then(|it| it.check_density().map(|()| it).map_err(|_| FileError::TooDense));
            let open = OpenDocument::new(
                document,
                home.settings.clone(),
                home.project.clone(),
                Rc::new(NoHost),
            );
            (home.path.clone(), open)
        }));
    }
}
