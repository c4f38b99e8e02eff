//! Renames headings, labels, ids and files.

use std::ops;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::call::{Cursor, Destination, Server};
use super::error::Error;
use super::protocol::*;
use super::uri::Uri;
use crate::document::{Document, LabelRole};
use crate::feature::link::Goal;
use crate::feature::{heading, reference};
use crate::text::percent_decode;
use crate::workspace::{self, FileEdit, FileError, Freshness, Move, Plan, Spot, Workspace};

/// What a rename at a position is of.
enum Subject {
    /// The heading on a row of this text of the page.
    Heading(Spot, Rc<Document>),
    /// The label of a reference or a footnote, as it is written at the position.
    Label(ops::Range<usize>),
    Id {
        page: PathBuf,
        id: String,
    },
}

impl Server<'_> {
    pub(super) fn prepare_rename(
        self,
        params: PositionParams,
    ) -> Result<Option<PreparedRename>, Error> {
        self.ask_at(
            &params.text_document.uri,
            params.position,
            Freshness::Recent,
            |workspace, cursor| {
                let (own, offset) = (&*cursor.document, cursor.offset());
                let (written, placeholder) = match self.subject(workspace, &cursor)? {
                    None => return Ok(None),
                    Some(Subject::Label(label)) => (Some(label.clone()), own.slice(label).into()),
                    Some(Subject::Id { id, .. }) => {
                        (own.places_of_id(&id).into_iter().find(|it| it.contains(&offset)), id)
                    }
                    Some(Subject::Heading(Spot { row, .. }, document)) => {
                        let title =
                            heading::title_on(&document, row).map_err(workspace::Error::Heading)?;
                        (cursor.heading().map(|_| title.clone()), document.slice(title).into())
                    }
                };
                let range = written.map_or(Range::at(cursor.at), |it| Range::of(own, it));
                Ok(Some(PreparedRename { range, placeholder }))
            },
        )
    }

    pub(super) fn rename(self, params: RenameParams) -> Result<WorkspaceEdit, Error> {
        let (uri, name) = (&params.text_document.uri, &params.new_name);
        let (subject, cursor) =
            self.ask_at(uri, params.position, Freshness::Recent, |workspace, cursor| {
                Ok((self.subject(workspace, &cursor)?, cursor))
            })?;
        match subject.ok_or(Error::NothingToRename)? {
            Subject::Heading(Spot { path, row }, document) => {
                self.workspace_edit(Some(&path), |workspace| {
                    // A file that was read from the disk is opened in between, and loses its carriage returns.
                    if !workspace.document(&path)?.0.text().lines().eq(document.text().lines()) {
                        return Err(FileError::Changed.into());
                    }
                    workspace.rename_heading(&path, row, name)
                })
            }
            Subject::Id { page, id } => {
                self.workspace_edit(Some(&page), |it| it.rename_id(&page, &id, name.trim()))
            }
            Subject::Label(label) => {
                let document = &cursor.document;
                let (places, _) = reference::label_at(document, label.start).unwrap_or_default();
                let edit =
                    reference::rename_label(document, &places, name).map_err(Error::Label)?;
                Ok(WorkspaceEdit {
                    changes: [(uri.clone(), TextEdit::all(document, &edit))].into(),
                })
            }
        }
    }

    pub(super) fn will_rename_files(
        self,
        params: RenameFilesParams,
    ) -> Result<WorkspaceEdit, Error> {
        let path = |uri: &Uri| uri.path().ok_or_else(|| Error::NotAFile(uri.clone()));
        let moves = params.files.iter().map(|file| {
            Ok(Move { from: path(&file.old_uri)?, to: path(&file.new_uri)? }.within(self.scope))
        });
        let moves: Vec<_> = moves.collect::<Result<_, Error>>()?;
        self.workspace_edit(None, |workspace| workspace.move_files(moves.clone()))
    }

    /// The nearest thing wins: a label or an id right at the cursor, the heading, what a link leads
    /// to, and last the label of a link that leads to nothing with a name.
    fn subject(self, workspace: &Workspace, cursor: &Cursor) -> Result<Option<Subject>, Error> {
        let (document, offset) = (&*cursor.document, cursor.offset());
        let label =
            reference::label_at(document, offset).map(|(mut all, own)| all.swap_remove(own));
        let is_on_label = label.as_ref().is_some_and(|it| {
            it.key.starts_with('^') || it.role != LabelRole::Text && it.label.start <= offset + 1
        });
        let label = label.map(|place| Subject::Label(place.label));
        if is_on_label {
            return Ok(label);
        } else if let Some(id) = id_at(document, offset) {
            return Ok(Some(Subject::Id { page: cursor.path.clone(), id }));
        }
        let Some(Destination { path, row: Some(row) }) =
            cursor.heading().or_else(|| cursor.linked(workspace))
        else {
            return Ok(label);
        };
        if path != cursor.path && !self.scope.holds(&path) {
            return Err(Error::Outside(path));
        }
        let fragment = match cursor.goal().filter(|_| cursor.heading().is_none()) {
            Some(Goal::Link(link)) => link.href().fragment().map(percent_decode),
            _ => None,
        };
        let (target, _) = workspace.document(&path)?;
        // An anchor that stands for a heading is renamed with that heading.
        let is_of_heading = workspace.anchors_of(&path)?.heading_on(row).is_some();
        Ok(Some(
            match fragment.filter(|id| !is_of_heading && !target.places_of_id(id).is_empty()) {
                Some(id) => Subject::Id { page: path, id },
                None => Subject::Heading(Spot { path, row }, target),
            },
        ))
    }

    /// The client edits its own copy of a file, in which the text may stand otherwise than on disk.
    /// So the files of a first plan are opened, and the second is made from what the client has.
    fn workspace_edit(
        self,
        from: Option<&Path>,
        plan: impl Fn(&Workspace) -> Result<Plan, workspace::Error>,
    ) -> Result<WorkspaceEdit, Error> {
        let first = self.ask(from, Freshness::Current, |workspace| Ok(plan(workspace)?))?;
        for FileEdit { path, .. } in first.edits {
            if path.metadata().is_ok_and(|metadata| metadata.permissions().readonly()) {
                return Err(Error::ReadOnly(path));
            }
            self.client.open(&path)?;
            self.client.check_editable(&path)?;
        }
        let plan = self.ask(from, Freshness::Known, |it| Ok(it.with_mentions(plan(it)?)))?;
        self.client.note_plan(&plan)?;
        let changes =
            plan.edits.iter().map(|it| (Uri::of(&it.path), TextEdit::all(&it.document, &it.edit)));
        self.session.mark_stale();
        Ok(WorkspaceEdit { changes: changes.collect() })
    }
}

/// The id of the tag at an offset, or the one that is written there.
fn id_at(document: &Document, offset: usize) -> Option<String> {
    let mut marks = document.marks(document.row_start(document.row_at(offset))..=offset);
    let mark = marks.rfind(|mark| offset < mark.range.end)?;
    let places = document.places_of_id(&mark.id);
    let is_meant =
        document.heading_at(offset).is_none() || places.iter().any(|it| it.contains(&offset));
    (is_meant && !places.is_empty()).then(|| mark.id.to_string())
}
