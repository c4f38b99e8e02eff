//! The Lua functions that read a buffer: `get_headings`, `get_links`, `get_toc` and `get_breadcrumbs`.

use mlua::{Result, Table};

use crate::document::LinkKind;
use crate::feature::toc::{self, Context};
use crate::nvim::actions::toc::with_context;
use crate::nvim::bridge::refusal;
use crate::nvim::state::Editor;
use crate::options::{Bounded, Group, Mismatch, Setting, Value};

type Query = fn(Editor, mlua::Value) -> Result<Value>;

pub fn add_functions(editor: Editor, api: &Table) -> Result<()> {
    let queries: [(_, Query); 4] = [
        ("get_headings", headings),
        ("get_links", links),
        ("get_toc", toc_lines),
        ("get_breadcrumbs", breadcrumbs),
    ];
    for (name, query) in queries {
        let of_current = editor.nvim.callbacks.function(move |options| query(editor, options))?;
        api.set(name, editor.nvim.buffer.for_any(of_current)?)?;
    }
    Ok(())
}

fn headings(editor: Editor, flat: mlua::Value) -> Result<Value> {
    with_options(editor, flat, |context| {
        let document = context.document;
        let anchored = document.headings(..).zip(toc::anchors(context)?);
        Ok(anchored.map(|(heading, anchor)| toc::describe(document, &heading, &anchor)).collect())
    })
}

fn links(editor: Editor, _: mlua::Value) -> Result<Value> {
    let document = editor.documents.current()?;
    let links = document.links(..).map(|link| {
        let (start, end) = (document.position(link.range.start), document.position(link.range.end));
        let kind = match link.kind {
            LinkKind::Inline => "inline",
            LinkKind::Reference => "reference",
            LinkKind::Wiki => "wiki",
            LinkKind::Footnote => "footnote",
            LinkKind::Auto => "auto",
            LinkKind::Bare => "bare",
        };
        Value::table([
            ("kind", kind.into()),
            ("image", link.image.into()),
            ("text", (*link.text).into()),
            ("destination", (*link.target.destination).into()),
            ("title", (*link.target.title).into()),
            ("line", (start.row + 1).into()),
            ("column", (start.column + 1).into()),
            ("end_line", (end.row + 1).into()),
            ("end_column", end.column.into()),
        ])
    });
    Ok(links.collect())
}

/// It is called at each redraw, and so has nothing to say of a buffer that it cannot read.
fn breadcrumbs(editor: Editor, line: mlua::Value) -> Result<Value> {
    let row = match editor.nvim.functions().read(line)? {
        Value::Nil => editor.nvim.window.cursor()?.row,
        line => Bounded::<1, { u32::MAX as usize }>::read(&line).map_err(refusal)?.0 - 1,
    };
    let Ok(document) = editor.documents.current() else { return Ok(Value::List(Vec::new())) };
    let described = document.headings_around(row).into_iter().map(|heading| {
        Value::table([
            ("level", usize::from(heading.level).into()),
            ("text", Value::Text(document.shown_title(&heading).text())),
            ("line", (document.row_at(heading.range.start) + 1).into()),
        ])
    });
    Ok(described.collect())
}

fn toc_lines(editor: Editor, flat: mlua::Value) -> Result<Value> {
    with_options(editor, flat, |context| Ok(toc::list(context)?.lines().collect()))
}

/// Runs a query with a table of flat options on top of the buffer's own.
fn with_options(
    editor: Editor,
    flat: mlua::Value,
    query: impl FnOnce(Context) -> std::result::Result<Value, toc::Error>,
) -> Result<Value> {
    let settings = editor.settings.with_project()?;
    let mut functions = settings.host.functions().clone();
    let flat = match functions.read(flat)? {
        Value::Table(entries) => entries,
        Value::Nil => Vec::new(),
        other => return Err(refusal(Mismatch::new("a table of options", other))),
    };
    let host = editor.nvim.host(functions);
    let result = with_context(editor, |context| {
        let mut options = toc::options_in_force(context.document, context.options)?;
        flat.iter().try_for_each(|(name, value)| options.set_name(name, value))?;
        query(Context { options: &options, host: &host, ..context })
    });
    Ok(result?.1)
}
