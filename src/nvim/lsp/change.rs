//! The requests that lead to an edit.

use std::path::PathBuf;

use mlua::{Result, Table};

use super::{Call, SHIM, range, text_edit, within_row};
use crate::document::LinkKind;
use crate::feature::{heading, toc};
use crate::nvim::apply::for_buffer;
use crate::nvim::command;
use crate::nvim::editor::{Buffer, refusal};
use crate::nvim::rename::plan_rename;
use crate::nvim::toc::with_context;
use crate::nvim::workspace::Need;
use crate::options::Value;
use crate::workspace::{FileEdit, Plan, Workspace};

/// The code actions that are actions of `:Mtoc`. A client can run no others.
const INSERT: &str = "insert";
const UPDATE: &str = "update";
const TO_REFERENCE: &str = "ref convert";
const TO_INLINE: &str = "ref inline";

impl Call<'_> {
    pub(super) fn prepare_rename(self) -> Result<Value> {
        let (document, cursor) = (self.editor.snapshot()?.document, self.position()?);
        let (shown, title) = match heading::title_on(&document, cursor.row) {
            Ok(title) => (
                range(document.position(title.start), document.position(title.end)),
                document.slice(title).into(),
            ),
            Err(_) => {
                let Some((buffer, row)) = self.heading()? else { return Ok(Value::Nil) };
                let other = self.editor.in_buffer(buffer, || self.editor.snapshot())?.document;
                (
                    range(cursor, cursor),
                    other.slice(heading::title_on(&other, row).map_err(refusal)?).into(),
                )
            }
        };
        Ok(Value::table([("range", shown), ("placeholder", Value::Text(title))]))
    }

    pub(super) fn rename(self) -> Result<Value> {
        let (buffer, row) =
            self.heading()?.ok_or_else(|| refusal("no heading here, and no link to one"))?;
        let title: String = self.params.get("newName")?;
        self.editor.in_buffer(buffer, || {
            self.workspace_edit(|workspace| plan_rename(self.editor, workspace, row, &title))
        })
    }

    pub(super) fn will_rename_files(self) -> Result<Value> {
        let path = |file: &Table, key| {
            self.editor.shim::<PathBuf>(SHIM, "path", file.get::<mlua::String>(key)?)
        };
        let files: Vec<Table> = self.params.get("files")?;
        let moves = files
            .iter()
            .map(|file| Ok((path(file, "oldUri")?, path(file, "newUri")?)))
            .collect::<Result<Vec<_>>>()?;
        self.workspace_edit(|workspace| workspace.move_files(moves.clone()).map_err(refusal))
    }

    pub(super) fn code_actions(self) -> Result<Value> {
        let (cursor, path) = (self.position()?, self.editor.workspace_path()?);
        let findings =
            self.ask(Need::Known, |workspace| workspace.check(&path).map_err(refusal))?;
        let uri = self.uri(&path)?;
        let fixes = findings.into_iter().filter(|it| it.at.row == cursor.row).filter_map(|it| {
            let edit = text_edit(
                within_row(it.at.row, it.at.column..it.at.column + it.length),
                it.fix.as_ref()?,
            );
            let changes =
                Value::table([("changes", Value::table([(&*uri, Value::List(vec![edit]))]))]);
            Some(Value::table([
                ("title", Value::Text(format!("Change to {}", it.fix?))),
                ("kind", "quickfix".into()),
                ("edit", changes),
            ]))
        });

        let (snapshot, has_toc) = with_context(self.editor, |context| Ok(toc::exists(context)))?;
        let conversion = snapshot.document.links_at(snapshot.document.offset(cursor)).find_map(
            |link| match link.kind {
                LinkKind::Inline => Some((TO_REFERENCE, "refactor.rewrite")),
                LinkKind::Reference => Some((TO_INLINE, "refactor.rewrite")),
                _ => None,
            },
        );
        let commands = conversion
            .into_iter()
            .chain([(if has_toc { UPDATE } else { INSERT }, "source")])
            .map(|(line, kind)| {
                let title = || command::parse(line).map(|(action, _)| Value::from(action.about));
                let place = Value::table([
                    ("action", line.into()),
                    ("uri", (*uri).into()),
                    ("range", range(cursor, cursor)),
                ]);
                let command = Value::table([
                    ("title", title()?),
                    ("command", "mtoc.run".into()),
                    ("arguments", Value::List(vec![place])),
                ]);
                Ok(Value::table([("title", title()?), ("kind", kind.into()), ("command", command)]))
            });
        fixes.map(Ok).chain(commands).collect()
    }

    pub(super) fn execute_command(self) -> Result<Value> {
        let params = &self.params.get::<Table>("arguments")?.get::<Table>(1)?;
        let (line, cursor): (String, _) =
            (params.get("action")?, Call { params, ..self }.position()?);
        if ![INSERT, UPDATE, TO_REFERENCE, TO_INLINE].contains(&&*line) {
            return Err(refusal(format!("{line:?} is no code action")));
        }
        self.editor.move_to(cursor, false)?;
        let (action, request) = command::parse(&line)?;
        action.run(self.editor, &request).map(|_| Value::Nil)
    }

    /// The heading at the position, or the one that the link there leads to, whose file is loaded.
    fn heading(self) -> Result<Option<(Buffer, usize)>> {
        if let Some(row) = self.editor.snapshot()?.document.heading_row(self.position()?.row) {
            return Ok(Some((self.editor.buffer()?, row)));
        }
        let Some((path, Some(row))) = self.ask(Need::Recent, |workspace| self.linked(workspace))?
        else {
            return Ok(None);
        };
        if path != self.editor.workspace_path()? && !self.scope.holds(&path) {
            return Err(refusal(format!("{} is outside the workspace", path.display())));
        }
        Ok(Some((self.editor.shim("mtoc.workspace", "load", path)?, row)))
    }

    /// The client edits buffers, in which a file's text may stand otherwise than it does on disk.
    /// So the files of a first plan are loaded, and the second is made from their buffers.
    fn workspace_edit(self, plan: impl Fn(&Workspace) -> Result<Plan>) -> Result<Value> {
        for file in self.ask(Need::Current, &plan)?.edits {
            if file.path.metadata().is_ok_and(|it| it.permissions().readonly()) {
                return Err(refusal(format!(
                    "{} is read-only; nothing was changed",
                    file.path.display()
                )));
            }
            let buffer = self.editor.shim("mtoc.workspace", "load", &*file.path)?;
            if !self.editor.in_buffer(buffer, || self.editor.is_modifiable())? {
                return Err(refusal(format!(
                    "the buffer of {} is not modifiable; nothing was changed",
                    file.path.display()
                )));
            }
        }
        let changes = self.ask(Need::Known, plan)?.edits.into_iter().map(
            |FileEdit { path, document, edit, .. }| {
                let edit = for_buffer(&document, &edit);
                let edits = edit.changes().iter().map(|it| {
                    text_edit(
                        range(document.position(it.range.start), document.position(it.range.end)),
                        &it.text,
                    )
                });
                Ok((self.uri(&path)?, edits.collect()))
            },
        );
        let changes = Value::Table(changes.collect::<Result<_>>()?);
        self.editor.state.indexes.borrow_mut().doubt();
        Ok(Value::table([("changes", changes)]))
    }
}
