//! The requests that offer an edit of one document.

use super::action::Action;
use super::call::{Offer, Server};
use super::error::Error;
use super::protocol::*;
use super::uri::Uri;
use crate::feature::toc::{self, Occasion};
use crate::workspace::{Finding, Freshness};

impl Server<'_> {
    pub(super) fn code_actions(self, params: ActionParams) -> Result<Vec<CodeAction>, Error> {
        let (uri, only) = (&params.text_document.uri, &params.context.only);
        let mut offered =
            self.ask_at(uri, params.range.start, Freshness::Known, |workspace, cursor| {
                let (document, uri) = (&*cursor.document, Uri::of(&cursor.path));
                let findings = workspace.check(&cursor.path)?.findings.into_iter();
                let fixes = findings
                    .filter(|it| it.at.row == cursor.at.row)
                    .filter_map(|it| quick_fix(&uri, it));
                let actions = workspace.with_options(&cursor.path, |options| {
                    let tocs = options.for_tocs(document);
                    let for_tocs =
                        if toc::exists(tocs) { Action::UpdateTocs } else { Action::InsertToc };
                    let actions =
                        Action::fitting(document, cursor.at).into_iter().chain([for_tocs]);
                    let offers = actions.filter_map(|action| {
                        let (title, kind) = (action.title(), action.kind());
                        let mut offered =
                            CodeAction { title: title.into(), kind, edit: None, command: None };
                        match self.client.offer(action, tocs, cursor.at)? {
                            Offer::Command => {
                                let arguments = [RunArguments {
                                    action,
                                    uri: uri.clone(),
                                    range: Range::at(cursor.at),
                                }];
                                offered.command = Some(Command { title, command: RUN, arguments });
                            }
                            Offer::Edit(edit) => {
                                let changes =
                                    [(uri.clone(), TextEdit::all(document, &edit))].into();
                                offered.edit = Some(WorkspaceEdit { changes });
                            }
                        }
                        Some(offered)
                    });
                    offers.collect::<Vec<_>>()
                })?;
                Ok(fixes.chain(actions).collect::<Vec<_>>())
            })?;
        let is_within =
            |own: &str, wanted: &String| format!("{own}.").starts_with(&format!("{wanted}."));
        offered.retain(|it| {
            only.as_ref().is_none_or(|kinds| kinds.iter().any(|kind| is_within(it.kind, kind)))
        });
        Ok(offered)
    }

    pub(super) fn execute_command(self, params: ExecuteParams) -> Result<(), Error> {
        let [RunArguments { action, uri, range }] = params.arguments;
        let (path, at) =
            self.ask_at(&uri, range.start, Freshness::NoIndex, |_, it| Ok((it.path, it.at)))?;
        Ok(self.client.run(action, &path, at)?)
    }

    /// Refreshes the ToCs. One that cannot be has a diagnostic, and must not stop the save.
    pub(super) fn will_save(self, params: DocumentParams) -> Result<Vec<TextEdit>, Error> {
        let path = &self.path(&params.text_document.uri)?;
        let edits = self.ask(Some(path), Freshness::NoIndex, |workspace| {
            let (document, _) = workspace.document(path)?;
            let edit = workspace.with_options(path, |options| {
                let tocs = options.for_tocs(&document);
                let edit = toc::update(tocs, Occasion::Save)?.edit;
                self.session.check_save(path, tocs, &edit).map(|()| edit)
            })?;
            Ok(TextEdit::all(&document, &edit.unwrap_or_default()))
        });
        Ok(edits.unwrap_or_default())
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
