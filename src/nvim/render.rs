//! Turns decorations into the options of extmarks. `lua/mtoc/render/` says when, and places them.

use std::hash::BuildHasher;

use mlua::{Result, Table};

use super::editor::Editor;
use super::request::Request;
use crate::document::Document;
use crate::options::Value;
use crate::render::{self, Context, Decoration, Effect, Styled};

const SHIM: &str = "mtoc.ui.render";

/// Above tree-sitter's, whose concealing ours must be able to overrule.
const PRIORITY: usize = 150;

pub fn switch(editor: Editor, request: &Request) -> Result<bool> {
    let was: bool = editor.shim(SHIM, "is_on", ())?;
    let now = request.words.first().map_or(!was, |word| word == "on" || (word == "toggle" && !was));
    editor.scope("b")?.set("mtoc_render", now)?;
    start(editor, true).map(|()| now != was)
}

/// Renders the current buffer or not, as its options and `:Mtoc render` say.
pub fn start(editor: Editor, is_asked: bool) -> Result<()> {
    let settings = editor.settings()?;
    let options = &settings.render;
    let is_on = editor.scope("b")?.get::<Option<bool>>("mtoc_render")?.unwrap_or(options.enabled);
    if !is_on && !options.conceal_links {
        return editor.helper("stop", SHIM);
    }
    let look = editor.lua.create_table()?;
    look.set("is_whole", is_on)?;
    look.set("is_injected", !editor.is_attached())?;
    look.set("modes", options.modes.iter().map(|mode| &**mode).collect::<String>())?;
    look.set("max_bytes", (options.max_size * 1e6).min(settings.general.max_size.bytes() as f64))?;
    look.set("conceallevel", options.conceallevel.0)?;
    let handlers = options
        .handlers
        .0
        .iter()
        .filter(|_| is_on)
        .filter_map(|(name, it)| Some((&**name, settings.host(editor).function((*it)?).ok()?)));
    look.set("handlers", editor.lua.create_table_from(handlers)?)?;
    editor.shim(SHIM, "switch", (look, is_asked))
}

/// The marks of the rows of `view`: of the buffer or, if it has a `text`, of that.
pub fn marks(editor: Editor, view: Table) -> Result<Vec<Value>> {
    let settings = editor.settings()?;
    let document = match view.get::<Option<mlua::String>>("text")? {
        Some(text) => Document::parse(&*text.as_bytes()).into(),
        None => editor.snapshot()?.document,
    };
    let (options, is_whole) = (&settings.render, view.get::<bool>("is_whole")?);
    let context = Context {
        document: &document,
        options,
        states: (&settings.list.states, settings.list.complete()),
        room: view.get("room")?,
        wraps: view.get("wraps")?,
        is_highlighted: view.get("is_highlighted")?,
        fences_vanish: view.get("fences_vanish")?,
        width: &|text| editor.width(text),
    };
    let wanted = |element: &str| {
        if is_whole {
            options.handlers.0.iter().all(|it| it.0 != element)
        } else {
            element == "link"
        }
    };
    let decorations = render::decorate(context, view.get("first")?..view.get("last")?, &wanted);
    Ok(decorations.into_iter().map(|it| mark(&document, it)).collect())
}

fn mark(document: &Document, Decoration { row, columns, effect }: Decoration) -> Value {
    // An edit may move a mark's ends, so the marks of a changed row all count as new.
    let key =
        foldhash::fast::FixedState::default().hash_one((document.row(row), &columns, &effect))
            >> 11;
    let mut fields = vec![
        ("row", row.into()),
        ("column", columns.start.into()),
        ("key", Value::Number(key as f64)),
        ("stays", effect.is_around_text().into()),
    ];
    let chunks = |(text, group): Styled| {
        Value::List(vec![Value::List(vec![Value::Text(text), group.into()])])
    };
    let placed = |text, place: &str| {
        vec![
            ("virt_text", chunks(text)),
            ("virt_text_pos", place.into()),
            ("hl_mode", "combine".into()),
        ]
    };
    let concealing = |shown: Option<char>| {
        if columns.is_empty() {
            Vec::new()
        } else {
            vec![
                ("end_col", columns.end.into()),
                ("conceal", Value::Text(shown.into_iter().collect())),
            ]
        }
    };
    let mut options = match effect {
        Effect::Highlight(group) => {
            vec![("end_col", columns.end.into()), ("hl_group", group.into())]
        }
        Effect::Background(group) => vec![("line_hl_group", group.into())],
        Effect::Conceal(shown) => [
            concealing(shown),
            shown.map(|_| ("hl_group", "MtocText".into())).into_iter().collect(),
        ]
        .concat(),
        Effect::Cover(text) => placed(text, "overlay"),
        Effect::Replace(text) => [concealing(None), placed(text, "inline")].concat(),
        Effect::AtRight(text) => placed(text, "right_align"),
        Effect::Above(text) => {
            vec![("virt_lines", Value::List(vec![chunks(text)])), ("virt_lines_above", true.into())]
        }
        Effect::Below(text) => vec![("virt_lines", Value::List(vec![chunks(text)]))],
        Effect::Math(formula) => {
            fields.push(("formula", Value::Text(formula)));
            concealing(None)
        }
    };
    options.push(("priority", PRIORITY.into()));
    Value::table(fields.into_iter().chain([("options", Value::table(options))]))
}
