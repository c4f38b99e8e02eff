//! The actions that list links: the broken ones, and those that lead here.

use std::collections::HashSet;
use std::path::Path;

use mlua::Result;

use super::follow::may_be_far;
use crate::document::LinkForm;
use crate::nvim::bridge::ListItem;
use crate::nvim::state::{Editor, Request};
use crate::text::plural;
use crate::workspace::{Backlink, Finding, Freshness, Workspace};

/// Checks the buffer or, with a bang, the workspace.
pub fn check(editor: Editor, request: &Request) -> Result<bool> {
    editor.documents.mark_sites_stale();
    let freshness =
        if request.bang || needs_index(editor)? { Freshness::Current } else { Freshness::NoIndex };
    let (mut passed_over, mut told) = (0, HashSet::new());
    let items: Vec<_> = editor.workspaces.ask(freshness, |workspace, own| {
        let paths = if request.bang { workspace.paths().collect() } else { vec![own] };
        Ok(paths
            .into_iter()
            .flat_map(|path| findings(workspace, path, &mut passed_over, &mut told))
            .collect())
    })?;
    let unchecked = format!("{} could not be checked", plural(passed_over, "link"));
    let all_well = if passed_over == 0 {
        "nothing is broken".into()
    } else {
        format!("nothing is broken, but {unchecked}")
    };
    let has_findings = show(editor, "Check", items, &all_well)?;
    if has_findings && passed_over > 0 {
        editor.inform(&unchecked)?;
    }
    Ok(has_findings)
}

/// Shows how the buffer's project is read.
pub fn site(editor: Editor, _: &Request) -> Result<bool> {
    let placement = editor.documents.placement()?;
    let reading =
        editor.workspaces.ask(Freshness::Current, |it, own| Ok(it.explain(own, &placement)))?;
    editor.nvim.ui.show_lines(&reading).map(|()| true)
}

/// Whether the buffer has links that only the index can resolve.
pub fn needs_index(editor: Editor) -> Result<bool> {
    let has_wiki_links =
        editor.documents.current()?.destinations(..).any(|it| it.form == LinkForm::Wiki);
    Ok(has_wiki_links || may_be_far(editor, LinkForm::Markdown)?)
}

pub fn backlinks(editor: Editor, _: &Request) -> Result<bool> {
    let row = editor.documents.current()?.heading_row(editor.nvim.window.cursor()?.row);
    let found = editor
        .workspaces
        .ask(Freshness::Recent, |workspace, own| Ok(workspace.backlinks(own, row)))?;
    let items = found.into_iter().map(|Backlink { path, link }| ListItem {
        path,
        at: link.at,
        text: link.excerpt.into(),
    });
    let otherwise =
        if row.is_some() { "no links to this heading" } else { "no links to this file" };
    show(editor, "Backlinks", items.collect(), otherwise)
}

fn findings(
    workspace: &Workspace,
    path: &Path,
    passed_over: &mut usize,
    told: &mut HashSet<String>,
) -> Vec<ListItem> {
    let item = |Finding { at, message, .. }| ListItem { path: path.into(), at, text: message };
    match workspace.check(path) {
        Ok(mut report) => {
            *passed_over += report.unchecked.len();
            report.tell_each_class_once(told);
            report.findings.into_iter().map(item).collect()
        }
        Err(why) => vec![ListItem::about_file(path, why)],
    }
}

/// Returns whether there was anything to show.
fn show(editor: Editor, title: &str, items: Vec<ListItem>, otherwise: &str) -> Result<bool> {
    let is_empty = items.is_empty();
    editor.nvim.ui.fill_quickfix(title, items, &editor.workspaces.path()?)?;
    editor.nvim.ui.show_quickfix()?;
    if is_empty { editor.inform(otherwise).map(|()| false) } else { Ok(true) }
}
