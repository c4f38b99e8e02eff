//! The requests that lead to an edit.

use std::path::Path;

use super::action::Action;
use super::call::{Cursor, Destination, Server};
use super::error::Error;
use super::protocol::*;
use super::uri::Uri;
use crate::feature::{heading, toc};
use crate::text::Change;
use crate::workspace::{self, FileEdit, Finding, Freshness, Move, Plan, Spot, Workspace};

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
                let Some(Spot { path, row }) = self.heading_meant(workspace, &cursor)? else {
                    return Ok(None);
                };
                let (document, _) = workspace.document(&path)?;
                let title = heading::title_on(&document, row).map_err(workspace::Error::Heading)?;
                let range = match cursor.heading() {
                    Some(_) => Range::of(&document, title.clone()),
                    None => Range::at(cursor.at),
                };
                Ok(Some(PreparedRename { range, placeholder: document.slice(title).into() }))
            },
        )
    }

    pub(super) fn rename(self, params: RenameParams) -> Result<WorkspaceEdit, Error> {
        let heading = self.ask_at(
            &params.text_document.uri,
            params.position,
            Freshness::Recent,
            |workspace, cursor| self.heading_meant(workspace, &cursor),
        )?;
        let Spot { path, row } = heading.ok_or(Error::NoHeading)?;
        let edit = self.workspace_edit(Some(&path), |workspace| {
            workspace.rename_heading(&path, row, &params.new_name)
        })?;
        self.session.note_renamed(path);
        Ok(edit)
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

    pub(super) fn code_actions(self, params: RangeParams) -> Result<Vec<CodeAction>, Error> {
        self.ask_at(
            &params.text_document.uri,
            params.range.start,
            Freshness::Known,
            |workspace, cursor| {
                let (document, uri) = (&*cursor.document, Uri::of(&cursor.path));
                let findings = workspace.check(&cursor.path)?.findings.into_iter();
                let fixes = findings
                    .filter(|it| it.at.row == cursor.at.row)
                    .filter_map(|it| quick_fix(&uri, it));
                let has_toc = workspace
                    .with_options(&cursor.path, |it| toc::exists(it.for_tocs(document)))?;
                let actions = Action::fitting(document, cursor.at)
                    .into_iter()
                    .chain([if has_toc { Action::UpdateTocs } else { Action::InsertToc }]);
                let range = Range::at(cursor.at);
                Ok(fixes
                    .chain(
                        actions.map(|action| {
                            command(RunArguments { action, uri: uri.clone(), range })
                        }),
                    )
                    .collect())
            },
        )
    }

    pub(super) fn execute_command(self, params: ExecuteParams) -> Result<(), Error> {
        let [RunArguments { action, uri, range }] = params.arguments;
        let (path, at) =
            self.ask_at(&uri, range.start, Freshness::NoIndex, |_, it| Ok((it.path, it.at)))?;
        Ok(self.client.run(action, &path, at)?)
    }

    /// The heading at the cursor, or the one that the link there leads to.
    fn heading_meant(self, workspace: &Workspace, cursor: &Cursor) -> Result<Option<Spot>, Error> {
        match cursor.heading().or_else(|| cursor.linked(workspace)) {
            Some(Destination { path, row: Some(_) })
                if path != cursor.path && !self.scope.holds(&path) =>
            {
                Err(Error::Outside(path))
            }
            Some(Destination { path, row: Some(row) }) => Ok(Some(Spot { path, row })),
            _ => Ok(None),
        }
    }

    /// The client edits its own copy of a file, in which the text may stand otherwise than on disk.
    /// So the files of a first plan are opened, and the second is made from what the client has.
    fn workspace_edit(
        self,
        from: Option<&Path>,
        plan: impl Fn(&Workspace) -> Result<Plan, workspace::Error>,
    ) -> Result<WorkspaceEdit, Error> {
        let plan = |freshness| self.ask(from, freshness, |workspace| Ok(plan(workspace)?));
        for FileEdit { path, .. } in plan(Freshness::Current)?.edits {
            if path.metadata().is_ok_and(|metadata| metadata.permissions().readonly()) {
                return Err(Error::ReadOnly(path));
            }
            self.client.open(&path)?;
            self.client.check_editable(&path)?;
        }
        let plan = plan(Freshness::Known)?;
        if !plan.unmended.is_empty() {
            self.client.list_unmended(&plan)?;
        }
        let changes = plan.edits.into_iter().map(|FileEdit { path, document, edit, .. }| {
            let text_edit = |Change { range, text }: &Change| TextEdit {
                range: Range::of(&document, range.clone()),
                new_text: text.clone(),
            };
            (Uri::of(&path), document.for_editor(&edit).changes().iter().map(text_edit).collect())
        });
        self.session.mark_stale();
        Ok(WorkspaceEdit { changes: changes.collect() })
    }
}

fn quick_fix(uri: &Uri, finding: Finding) -> Option<CodeAction> {
    let range = Range::on_row(finding.at.row, finding.columns());
    let new_text = finding.fix?;
    let title = format!("Change to {new_text}");
    let changes = [(uri.clone(), vec![TextEdit { range, new_text }])].into();
    Some(CodeAction {
        title,
        kind: "quickfix",
        edit: Some(WorkspaceEdit { changes }),
        command: None,
    })
}

fn command(arguments: RunArguments) -> CodeAction {
    let (title, kind) = (arguments.action.title(), arguments.action.kind());
    let command = Command { title, command: RUN, arguments: [arguments] };
    CodeAction { title: title.into(), kind, edit: None, command: Some(command) }
}
