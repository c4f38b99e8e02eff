//! Gives the shim the colours of some rows. `lua/mtoc/ui/highlight/` asks, and puts them on the screen.

use std::ops::Range;

use mlua::Result;

use crate::nvim::state::{Editor, Request};
use crate::options::Value;
use crate::render::{self, Embedded, Paint, Token};

pub fn switch(editor: Editor, request: &Request) -> Result<bool> {
    let screen = &editor.nvim.screen;
    let was_on = screen.is_highlighted()?;
    screen.choose_highlighting(request.switched(was_on))?;
    start(editor)?;
    Ok(screen.is_highlighted()? != was_on)
}

/// Colours the current buffer or not, as `:Mtoc highlight`, its options or else its rendering say.
pub fn start(editor: Editor) -> Result<()> {
    let (options, screen) = (&editor.settings.current()?.render, &editor.nvim.screen);
    let with_rendering = screen.chosen_rendering()?.unwrap_or(options.enabled);
    let is_wanted = screen.chosen_highlighting()?.or(options.highlight).unwrap_or(with_rendering);
    match is_wanted && editor.nvim.buffer.is_attached() && editor.documents.check_size().is_ok() {
        true => screen.start_highlighting(),
        false => screen.stop_highlighting(),
    }
}

/// The tokens of `rows`, four values for each, and their texts in other languages. A buffer that
/// cannot be read has none, since an error would come again with each redraw.
pub fn colours(editor: Editor, rows: Range<usize>) -> Result<(Vec<Value>, Vec<Value>)> {
    let Ok(document) = editor.documents.current() else { return Ok(Default::default()) };
    let tokens = render::highlight(&document, rows.clone()).into_iter().flat_map(
        |Token { row, columns, paint }| {
            let paint = match paint {
                Paint::Group(group) => group.into(),
                Paint::Spell(is_checked) => is_checked.into(),
                Paint::Conceal => "".into(),
                Paint::Url(url) => Value::table([("url", Value::Text(url))]),
            };
            [row.into(), columns.start.into(), columns.end.into(), paint]
        },
    );
    let embedded = render::embedded(&document, rows).into_iter().map(
        |Embedded { language, first_row, text, columns }| {
            Value::table([
                ("language", Value::Text(language)),
                ("first_row", first_row.into()),
                ("text", Value::Text(text)),
                ("columns", columns.into_iter().collect()),
            ])
        },
    );
    Ok((tokens.collect(), embedded.collect()))
}
