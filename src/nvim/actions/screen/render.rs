//! Turns decorations into the options of extmarks. `lua/mtoc/ui/render/` says when, and places them.

use std::collections::HashMap;
use std::hash::BuildHasher;
use std::ops::Range;

use mlua::{Result, Table};

use super::highlight;
use crate::document::Document;
use crate::nvim::bridge::Look;
use crate::nvim::state::{Editor, Request};
use crate::options::Value;
use crate::render::{self, Context, Decoration, Effect, Line, Painting, Run, Styled};

/// Above tree-sitter's, whose concealing ours must be able to overrule.
const PRIORITY: usize = 150;
const BACKGROUND_PRIORITY: usize = 140;

pub fn switch(editor: Editor, request: &Request) -> Result<bool> {
    let screen = &editor.nvim.screen;
    let was_on = screen.is_rendered()?;
    screen.choose_rendering(request.switched(was_on))?;
    start(editor)?;
    screen.render_now().map(|()| request.switched(was_on) != was_on)
}

/// Renders the current buffer or not, as its options and `:Mtoc render` say.
pub fn start(editor: Editor) -> Result<()> {
    highlight::start(editor)?;
    let (settings, screen) = (editor.settings.current()?, &editor.nvim.screen);
    let options = &settings.render;
    let is_whole = screen.chosen_rendering()?.unwrap_or(options.enabled);
    if !is_whole && !options.conceal_links {
        return screen.stop_rendering();
    }
    let handlers = options.handlers.0.iter().filter(|_| is_whole);
    let handlers = handlers
        .filter_map(|(name, handler)| Some((&**name, settings.host.function((*handler)?).ok()?)));
    screen.start_rendering(Look {
        is_whole,
        is_injected: !editor.nvim.buffer.is_attached(),
        modes: options.modes.iter().map(|mode| &**mode).collect(),
        max_bytes: (options.max_size * 1e6).min(settings.general.max_size.bytes() as f64),
        conceallevel: options.conceallevel.0,
        handlers: handlers.collect(),
    })
}

/// The marks of the rows of `view`: of the buffer or, if it has a `text`, of that.
pub fn marks(editor: Editor, view: Table) -> Result<Vec<Value>> {
    let settings = editor.settings.current()?;
    let document = match view.get::<Option<mlua::String>>("text")? {
        Some(text) => Document::parse(&*text.as_bytes()).into(),
        None => editor.documents.current()?,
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
        converts_math: view.get("converts_math")?,
        width: &|text| editor.nvim.window.width_of(text),
    };
    let wanted =
        |element: &str| if is_whole { !options.has_handler(element) } else { element == "link" };
    let decorations = render::decorate(context, view.get("first")?..view.get("last")?, &wanted);
    let backgrounds: HashMap<_, _> = decorations.iter().filter_map(background_of).collect();
    let marks = decorations.into_iter().map(|decoration| {
        let own = backgrounds.get(&decoration.row);
        let own = own.filter(|(start, _)| *start <= decoration.columns.start);
        mark(&document, decoration, own.map(|&(_, group)| group))
    });
    Ok(marks.collect())
}

/// The row of a background, with its first column and its group.
fn background_of(decoration: &Decoration) -> Option<(usize, (usize, &'static str))> {
    let Effect::Background(group) = decoration.effect else { return None };
    Some((decoration.row, (decoration.columns.start, group)))
}

/// A decoration as `mtoc.Mark` in the shim describes it. Inserted text does not take on the
/// `background` of its row by itself.
fn mark(
    document: &Document,
    Decoration { row, columns, effect }: Decoration,
    background: Option<&'static str>,
) -> Value {
    // An edit may move a mark's ends, so the marks of a changed row all count as new.
    let hash = foldhash::fast::FixedState::default().hash_one((
        document.row(row),
        &columns,
        &effect,
        background,
    ));
    let formula =
        if let Effect::Math(formula) = &effect { formula.as_str().into() } else { Value::Nil };
    let priority = match effect {
        Effect::Background(_) => BACKGROUND_PRIORITY,
        // What is only inserted comes before what stands in for the text there.
        Effect::Replace(_) if columns.is_empty() => PRIORITY - 1,
        _ => PRIORITY,
    };
    let painting =
        if let Effect::Paint(painting) = &effect { described(painting) } else { Value::Nil };
    // Lines below a row follow each other in the order of their columns.
    let column =
        if matches!(effect, Effect::Below(_)) { document.row(row).len() } else { columns.start };
    Value::table([
        ("painting", painting),
        ("row", row.into()),
        ("column", column.into()),
        // A number of Lua holds 53 bits.
        ("key", Value::Number((hash >> 11) as f64)),
        ("stays", effect.is_around_text().into()),
        ("formula", formula),
        (
            "options",
            Value::table(
                extmark_options(row, columns, effect, background)
                    .into_iter()
                    .chain([("priority", priority.into())]),
            ),
        ),
    ])
}

/// A painting as `mtoc.Painting` in the shim.
fn described(
    Painting { first, lines, looser, filler, last, background, is_table }: &Painting,
) -> Value {
    let chunks = |line| chunks_of(line, *background);
    Value::table([
        ("first", first.as_ref().map_or(Value::Nil, chunks)),
        ("lines", lines.iter().map(chunks).collect()),
        (
            "looser",
            looser.iter().map(|lines| lines.iter().map(chunks).collect::<Value>()).collect(),
        ),
        ("is_table", (*is_table).into()),
        ("filler", chunks(filler)),
        ("last", last.as_ref().map_or(Value::Nil, chunks)),
        ("background", background.map_or(Value::Nil, Into::into)),
    ])
}

/// A line as virtual text.
fn chunks_of(line: &Line, background: Option<&'static str>) -> Value {
    let chunk = |Run { text, groups }: &Run| {
        let groups: Vec<_> =
            background.iter().chain(groups).map(|&group| Value::from(group)).collect();
        Value::List(
            [text.as_str().into()]
                .into_iter()
                .chain((!groups.is_empty()).then_some(Value::List(groups)))
                .collect(),
        )
    };
    line.0.iter().map(chunk).collect()
}

fn extmark_options(
    row: usize,
    columns: Range<usize>,
    effect: Effect,
    background: Option<&'static str>,
) -> Vec<(&'static str, Value)> {
    let chunks = |(text, group): Styled| {
        let background = background.filter(|_| group != "MtocText");
        chunks_of(&Line(vec![Run { text, groups: vec![group] }]), background)
    };
    let placed = |text, place: &str| {
        vec![
            ("virt_text", chunks(text)),
            ("virt_text_pos", place.into()),
            ("hl_mode", "combine".into()),
        ]
    };
    let concealing = |shown: Option<char>| match columns.is_empty() {
        true => Vec::new(),
        false => vec![
            ("end_col", columns.end.into()),
            ("conceal", Value::Text(shown.into_iter().collect())),
        ],
    };
    match effect {
        Effect::Highlight(group) => {
            vec![("end_col", columns.end.into()), ("hl_group", group.into())]
        }
        // Unlike a line's highlight, this can start in a column, and gives way to the groups of the text.
        Effect::Background(group) => vec![
            ("hl_group", group.into()),
            ("end_row", (row + 1).into()),
            ("end_col", 0.into()),
            ("hl_eol", true.into()),
            ("strict", false.into()),
        ],
        Effect::Paint(_) => Vec::new(),
        Effect::Conceal(None) | Effect::Math(_) => concealing(None),
        Effect::Conceal(shown) => {
            [concealing(shown), vec![("hl_group", "MtocText".into())]].concat()
        }
        Effect::Cover(text) => placed(text, "overlay"),
        Effect::Replace(text) => [concealing(None), placed(text, "inline")].concat(),
        Effect::AtRight(text) => placed(text, "right_align"),
        Effect::Above(line) => {
            vec![
                ("virt_lines", Value::List(vec![chunks_of(&line, None)])),
                ("virt_lines_above", true.into()),
            ]
        }
        Effect::Below(line) => vec![("virt_lines", Value::List(vec![chunks_of(&line, None)]))],
    }
}
