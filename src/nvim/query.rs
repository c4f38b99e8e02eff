//! The Lua functions that read a buffer: `get_headings`, `get_links` and `get_toc`.

use mlua::{Function, Result, Table};

use super::editor::Editor;
use super::toc::with_context;
use crate::document::LinkKind;
use crate::options::Value;
use crate::{anchor, toc};

type Query = fn(Editor, ()) -> Result<Value>;

pub fn add_functions(editor: Editor, api: &Table) -> Result<()> {
    let queries: [(_, Query); 3] =
        [("get_headings", headings), ("get_links", links), ("get_toc", toc_lines)];
    for (name, query) in queries {
        api.set(name, editor.helper::<Function>("for_any_buffer", editor.function(query)?)?)?;
    }
    Ok(())
}

fn headings(editor: Editor, (): ()) -> Result<Value> {
    let document = editor.snapshot()?.document;
    let headings =
        document.headings(..).zip(anchor::of_document(&document)).map(|(heading, anchor)| {
            Value::table([
                ("level", usize::from(heading.level).into()),
                ("text", Value::Text(document.title(&heading).text())),
                ("anchor", Value::Text(anchor)),
                ("line", (document.row_at(heading.range.start) + 1).into()),
            ])
        });
    Ok(headings.collect())
}

fn links(editor: Editor, (): ()) -> Result<Value> {
    let document = editor.snapshot()?.document;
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

fn toc_lines(editor: Editor, (): ()) -> Result<Value> {
    Ok(with_context(editor, toc::list)?.1.lines().collect())
}
