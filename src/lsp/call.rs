//! What every request starts with: the server, its client, and the place that is asked about.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::action::Action;
use super::error::Error;
use super::protocol;
use super::uri::Uri;
use crate::document::Document;
use crate::feature::link::{self, Goal};
use crate::feature::toc;
use crate::text::{Edit, Position};
use crate::workspace::{self, Freshness, Frontend, Question, Scope, Session, Workspace};

/// The server of one workspace.
#[derive(Clone, Copy)]
pub struct Server<'a> {
    pub session: &'a Session,
    pub client: &'a dyn Client,
    pub scope: &'a Scope,
}

/// What the server needs of the side that has the documents.
pub trait Client: Frontend {
    /// Makes a file an open document, so that positions in it mean the same to both sides.
    fn open(&self, path: &Path) -> Result<(), workspace::Error>;

    /// Fails if the client would refuse to change an open document.
    fn check_editable(&self, path: &Path) -> Result<(), workspace::Error>;

    /// Takes note of a plan whose edits the client is about to be given, and tells the user of it.
    fn note_plan(&self, plan: &workspace::Plan) -> Result<(), workspace::Error>;

    /// How a code action is offered, if at all.
    fn offer(&self, _: Action, _: toc::Context, _: Position) -> Option<Offer> {
        Some(Offer::Command)
    }

    fn run(&self, action: Action, path: &Path, at: Position) -> Result<(), workspace::Error>;
}

pub enum Offer {
    /// The client runs the action when it is chosen, with the user's own options.
    Command,
    Edit(Edit),
}

/// The place of a request, in its document as that now is.
pub(super) struct Cursor {
    pub path: PathBuf,
    pub document: Rc<Document>,
    pub at: Position,
}

/// A file, and the row in it if there is one.
pub(super) struct Destination {
    pub path: PathBuf,
    pub row: Option<usize>,
}

impl Server<'_> {
    pub(super) fn ask<T>(
        self,
        from: Option<&Path>,
        freshness: Freshness,
        answer: impl FnOnce(&Workspace) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.session.ask(self.client, Question { scope: self.scope, from, freshness }, answer)
    }

    /// Asks about a position in a document.
    pub(super) fn ask_at<T>(
        self,
        uri: &Uri,
        position: protocol::Position,
        freshness: Freshness,
        answer: impl FnOnce(&Workspace, Cursor) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let path = &self.path(uri)?;
        self.ask(Some(path), freshness, |workspace| {
            let (document, _) = workspace.document(path)?;
            let at = position.within(&document);
            answer(workspace, Cursor { path: path.clone(), document, at })
        })
    }

    pub(super) fn document(self, uri: &Uri) -> Result<Rc<Document>, Error> {
        let path = &self.path(uri)?;
        self.ask(Some(path), Freshness::NoIndex, |workspace| Ok(workspace.document(path)?.0))
    }

    /// The name that the workspace has for a document.
    pub(super) fn path(self, uri: &Uri) -> Result<PathBuf, Error> {
        Ok(self.scope.own_name(&uri.path().ok_or_else(|| Error::NotAFile(uri.clone()))?))
    }
}

impl Cursor {
    pub fn offset(&self) -> usize {
        self.document.offset(self.at)
    }

    pub fn goal(&self) -> Option<Goal> {
        link::goal_at(&self.document, self.offset())
    }

    /// The heading at the cursor.
    pub fn heading(&self) -> Option<Destination> {
        Some(Destination {
            path: self.path.clone(),
            row: Some(self.document.heading_row(self.at.row)?),
        })
    }

    /// Where the link at the cursor leads, if its file exists.
    pub fn linked(&self, workspace: &Workspace) -> Option<Destination> {
        match self.goal()? {
            Goal::Offset(offset) => Some(Destination {
                path: self.path.clone(),
                row: Some(self.document.row_at(offset)),
            }),
            Goal::Link(link) => {
                let found = workspace.resolver().resolve(&self.path, &link.href())?;
                let row = found.place.map(|place| place.position.row);
                found.file.exists.then_some(Destination { path: found.file.path, row })
            }
            Goal::Citation(_) | Goal::Undefined(_) => None,
        }
    }
}
