//! What the tree shows of the current buffer. `lua/mtoc/ui/tree/` has its window.

use mlua::Result;
use serde::Serialize;

use crate::nvim::state::{Editor, Request};
use crate::options::Value;
use crate::workspace::{FindingKind, Freshness};

pub fn switch(editor: Editor, request: &Request) -> Result<bool> {
    editor.nvim.screen.switch_tree(request.text().unwrap_or("toggle"))
}

pub fn options(editor: Editor) -> Result<Value> {
    Ok(editor.settings.current()?.tree.for_shim())
}

/// `mtoc.TreeEntry` in the shim.
#[derive(Serialize)]
struct Entry {
    text: String,
    line: usize,
    depth: usize,
    last: usize,
}

/// The sections as JSON, which crosses into Lua several times faster than tables do. A buffer over
/// the limit has none.
pub fn entries(editor: Editor) -> Result<String> {
    let Ok(document) = editor.documents.current() else { return Ok("[]".into()) };
    let sections = document.sections();
    let entries = sections.iter().enumerate().map(|(index, section)| Entry {
        text: document.shown_title(&section.heading).text().replace(char::is_control, " "),
        line: document.row_at(section.heading.range.start) + 1,
        depth: sections.ancestors(index).count(),
        last: section.next,
    });
    serde_json::to_string(&entries.collect::<Vec<_>>()).map_err(mlua::Error::external)
}

/// A number that changes with the entries, and how many of them start on `line` or above.
pub fn place(editor: Editor, line: usize) -> Result<(u64, usize)> {
    let document = editor.documents.current()?;
    Ok((document.outline_revision(), document.section_headings(..document.row_start(line)).count()))
}

/// For each entry, the open to-dos and the broken links in its own text. Also returns whether those
/// are final: the index is not waited for.
pub fn counts(editor: Editor) -> Result<(Vec<usize>, Vec<usize>, bool)> {
    let (Ok(document), settings) = (editor.documents.current(), editor.settings.current()?) else {
        return Ok((Vec::new(), Vec::new(), true));
    };
    let starts: Vec<_> =
        document.section_headings(..).map(|it| document.row_at(it.range.start)).collect();
    let by_section = |rows: Vec<usize>| {
        let mut counts = vec![0; starts.len()];
        let sections = rows
            .into_iter()
            .filter_map(|row| starts.partition_point(|&it| it <= row).checked_sub(1));
        sections.for_each(|index| counts[index] += 1);
        counts
    };
    let open = document.items(..).filter(|item| {
        let state = settings.list.read(&document.row(item.rows.start)[item.text..]);
        state.is_some_and(|(state, _)| state != settings.list.complete())
    });
    let (broken, is_final) = broken_rows(editor).unwrap_or((Vec::new(), true));
    Ok((by_section(open.map(|item| item.rows.start).collect()), by_section(broken), is_final))
}

fn broken_rows(editor: Editor) -> Result<(Vec<usize>, bool)> {
    use FindingKind::*;
    let needs_index = super::links::check::needs_index(editor)?;
    let progress =
        needs_index.then(|| editor.workspaces.scan(&editor.workspaces.scope()?)).transpose()?;
    if progress.is_some_and(|progress| !progress.has_index) {
        return Ok((Vec::new(), false));
    }
    let freshness = if needs_index { Freshness::Known } else { Freshness::NoIndex };
    let findings =
        editor.workspaces.ask(freshness, |workspace, own| Ok(workspace.check(own)?))?.findings;
    let broken = findings
        .iter()
        .filter(|it| matches!(it.kind, MissingFile | WrongCase | MissingAnchor | Undefined));
    Ok((
        broken.map(|finding| finding.at.row).collect(),
        progress.is_none_or(|progress| progress.is_idle),
    ))
}
