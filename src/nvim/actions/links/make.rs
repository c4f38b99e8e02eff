//! The actions that make and remove links.

use std::ops::Range;
use std::sync::Arc;

use std::path::MAIN_SEPARATOR;

use mlua::Result;

use crate::feature::link::{self, Anchored, Made, Subject};
use crate::feature::toc;
use crate::nvim::actions::toc::with_context;
use crate::nvim::bridge::{Jump, inapplicable, refusal};
use crate::nvim::state::{Editor, Request, Snapshot};
use crate::resolve::AnchorTable;
use crate::text::{encode_path, percent_encode};
use crate::workspace::Freshness;

/// Without a destination, the cursor is left where one goes.
pub fn add(editor: Editor, request: &Request) -> Result<bool> {
    let (snapshot, subject) = subject(editor, request)?;
    wrap(editor, &snapshot, subject.range(), subject.range(), request.text().unwrap_or_default())
}

/// A URL becomes a link whose text is to be typed, `#name` a link to that heading, and other text a
/// link to a note of that name.
pub fn create(editor: Editor, request: &Request) -> Result<bool> {
    if request.text().is_some() {
        return add(editor, request);
    }
    let (settings, (snapshot, subject)) =
        (editor.settings.with_project_if_valid()?, subject(editor, request)?);
    let document = &snapshot.document;
    match subject {
        Subject::Url(url) => {
            wrap(
                editor,
                &snapshot,
                url.clone(),
                url.start..url.start,
                &document.slice(url.clone()),
            )?;
            editor.edits.go_to(url.start + 1, Jump::None)?;
            editor.nvim.input.start_insert_mode().map(|()| true)
        }
        Subject::Heading(whole, name) => {
            let (anchors, settings) = (own_anchors(editor)?, editor.settings.with_project()?);
            let scheme = toc::scheme_in_force(document, &settings.toc, snapshot.project.site);
            let destination = link::anchor_for_name(
                &document.slice(name.clone()),
                &anchors,
                &scheme,
                &settings.host,
            );
            wrap(editor, &snapshot, whole, name, &destination.map_err(refusal)?)
        }
        Subject::Text(text) => {
            let destination = link::note_for(
                document,
                text.clone(),
                &settings.link,
                &settings.notebook,
                &settings.host,
            );
            let destination = destination.map_err(refusal)?;
            let destination =
                destination.ok_or_else(|| refusal("no words here to name a note after"))?;
            wrap(editor, &snapshot, text.clone(), text, &destination)
        }
    }
}

/// With a bang it stands in for `p`: it takes the register of that, and applies only to a URL.
pub fn paste(editor: Editor, request: &Request) -> Result<bool> {
    if request.bang && !editor.settings.current()?.link.paste_urls {
        return Err(inapplicable("links.paste_urls is off"));
    }
    let input = &editor.nvim.input;
    let text = if request.bang { input.text_to_put()? } else { input.clipboard()? };
    let text = text.trim();
    match subject(editor, request)? {
        (_, Subject::Url(_)) if request.bang => Err(inapplicable("a URL replaces a URL")),
        _ if request.bang && !link::is_url(text) => Err(inapplicable("the register holds no URL")),
        _ if text.is_empty() || text.contains('\n') => {
            Err(refusal("the clipboard holds no address"))
        }
        (snapshot, subject) => wrap(editor, &snapshot, subject.range(), subject.range(), text),
    }
}

pub fn remove(editor: Editor, request: &Request) -> Result<bool> {
    let snapshot = editor.documents.snapshot()?;
    let (document, cursor) = (&snapshot.document, editor.nvim.window.cursor()?);
    let edit = match request.selection.is_empty() {
        true => link::remove(document, document.offset(cursor)),
        false => link::remove_all(document, &request.selection),
    };
    let edit = edit.ok_or_else(|| inapplicable("no link under the cursor"))?;
    link::check_removal(document, &edit).map_err(refusal)?;
    editor.edits.change(&snapshot, &edit)
}

/// The id is the first free one that the argument gives, or else the text.
pub fn tag(editor: Editor, request: &Request) -> Result<bool> {
    let (snapshot, subject) = subject(editor, request)?;
    let (document, text) = (&snapshot.document, subject.range());
    let words = document.slice(text.clone());
    let id = link::free_id(document, request.text().unwrap_or(&words), &*own_anchors(editor)?);
    let Made { edit, cursor } = link::tag(document, text, &id).map_err(refusal)?;
    editor.edits.change_and_go(&snapshot, &edit, cursor)
}

pub fn yank(editor: Editor, _: &Request) -> Result<bool> {
    yank_with(editor, "")
}

pub fn yank_file(editor: Editor, _: &Request) -> Result<bool> {
    if !editor.nvim.buffer.has_name()? {
        return Err(refusal("the buffer has no file to link to"));
    }
    yank_with(
        editor,
        &encode_path(&editor.nvim.buffer.path()?.to_string_lossy().replace(MAIN_SEPARATOR, "/")),
    )
}

/// Yanks a link to what is at the cursor, with `path` before its anchor.
fn yank_with(editor: Editor, path: &str) -> Result<bool> {
    let cursor = editor.nvim.window.cursor()?;
    let (_, found) = with_context(editor, |context| {
        Ok(match link::anchored_at(context.document, cursor) {
            Some(Anchored::Span { text, id }) => Some((text, id.into())),
            Some(Anchored::Heading { heading, index }) => {
                Some(toc::label_and_id(context, &heading, index)?)
            }
            None => None,
        })
    })?;
    let (text, id) = found
        .filter(|(_, id)| !id.is_empty())
        .ok_or_else(|| inapplicable("no heading with an anchor here"))?;
    let destination = format!("{path}#{}", percent_encode(&id, false));
    let link = link::to_place(&text, &destination, &editor.settings.current()?.link);
    editor.nvim.input.yank(&link)?;
    editor.inform(&format!("yanked {link}")).map(|()| true)
}

fn subject(editor: Editor, request: &Request) -> Result<(Snapshot, Subject)> {
    let snapshot = editor.documents.snapshot()?;
    let cursor = snapshot.document.offset(editor.nvim.window.cursor()?);
    let selection = request.selection.first().cloned();
    if request.selection.len() > 1 {
        return Err(refusal("a block selection cannot be one link"));
    }
    // Whoever has selected text wants to know why it is no link, unless the key was `p`.
    let is_meant = selection.is_some() && !request.bang;
    let subject = link::subject(&snapshot.document, cursor, selection)
        .map_err(|why| if is_meant { refusal(why) } else { inapplicable(why) })?;
    Ok((snapshot, subject))
}

fn own_anchors(editor: Editor) -> Result<Arc<AnchorTable>> {
    editor.workspaces.ask(Freshness::NoIndex, |workspace, own| Ok(workspace.anchors_of(own)?))
}

fn wrap(
    editor: Editor,
    snapshot: &Snapshot,
    whole: Range<usize>,
    text: Range<usize>,
    destination: &str,
) -> Result<bool> {
    let made =
        link::wrap(&snapshot.document, whole, text, destination, &editor.settings.current()?.link);
    let Made { edit, cursor } = made.map_err(refusal)?;
    editor.edits.change_and_go(snapshot, &edit, cursor)
}
