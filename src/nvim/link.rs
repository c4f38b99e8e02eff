//! The actions that make and remove links.

use std::collections::HashSet;
use std::ops::Range;

use mlua::Result;

use super::cache::Snapshot;
use super::editor::{Editor, inapplicable, refusal};
use super::request::Request;
use super::toc::with_anchors;
use crate::document::{bare_urls, without_prefix};
use crate::feature::link::{self, Made, Style, Subject};
use crate::feature::toc;
use crate::resolve::anchor;
use crate::text::{encode_path, percent_encode};

/// Without a destination, the cursor is left where one goes.
pub fn add(editor: Editor, request: &Request) -> Result<bool> {
    let (snapshot, subject) = subject(editor, request)?;
    wrap(
        editor,
        &snapshot,
        whole(&subject),
        whole(&subject),
        request.words.first().map_or("", |it| it),
    )
}

/// A URL becomes a link whose text is to be typed, `#name` a link to that heading, and other text a
/// link to a note of that name.
pub fn create(editor: Editor, request: &Request) -> Result<bool> {
    let (snapshot, subject) = subject(editor, request)?;
    let document = &snapshot.document;
    match (subject, request.words.first()) {
        (subject, Some(destination)) => {
            wrap(editor, &snapshot, whole(&subject), whole(&subject), destination)
        }
        (Subject::Url(url), _) => {
            wrap(
                editor,
                &snapshot,
                url.clone(),
                url.start..url.start,
                &document.slice(url.clone()),
            )?;
            editor.go_to(url.start + 1, false)?;
            editor.execute("startinsert").map(|()| true)
        }
        (Subject::Heading(whole, name), _) => {
            let text = document.slice(name.clone());
            let id = with_anchors(editor, |context| {
                let anchors = toc::anchors(context)?;
                let found = link::find_fragment(document, &anchors, &text);
                let known = document
                    .headings(..)
                    .zip(anchors)
                    .find(|(heading, _)| Some(heading.range.start) == found);
                Ok(known.map_or_else(
                    || {
                        anchor::of_text(&text, &context.options.scheme(context.site), context.host)
                            .unwrap_or_default()
                    },
                    |(_, anchor)| anchor.id,
                ))
            })?;
            wrap(editor, &snapshot, whole, name, &format!("#{}", percent_encode(&id, false)))
        }
        (Subject::Text(text), _) => {
            let source = document.slice(text.clone());
            let lines: Vec<_> = source.lines().map(without_prefix).collect();
            let destination = note_for(editor, &document.parse_title(&lines.join(" ")).text())?;
            wrap(editor, &snapshot, text.clone(), text, &destination)
        }
    }
}

/// With a bang it stands in for `p`: it takes the register of that, and applies only to a URL.
pub fn paste(editor: Editor, request: &Request) -> Result<bool> {
    if request.bang && !editor.settings()?.link.paste_urls {
        return Err(inapplicable("links.paste_urls is off"));
    }
    let text =
        editor.shim::<mlua::String>("mtoc.input.paste", "text", request.bang)?.to_string_lossy();
    let text = text.trim();
    let is_url = bare_urls(text, 0..text.len()).next().is_some_and(|url| url.start == 0)
        && !text.contains(char::is_whitespace);
    match subject(editor, request)? {
        (_, Subject::Url(_)) if request.bang => Err(inapplicable("a URL replaces a URL")),
        _ if request.bang && !is_url => Err(inapplicable("the register holds no URL")),
        _ if text.is_empty() || text.contains('\n') => {
            Err(refusal("the clipboard holds no address"))
        }
        (snapshot, subject) => wrap(editor, &snapshot, whole(&subject), whole(&subject), text),
    }
}

pub fn remove(editor: Editor, _: &Request) -> Result<bool> {
    let snapshot = editor.snapshot()?;
    let cursor = snapshot.document.offset(editor.cursor()?);
    let edit = link::remove(&snapshot.document, cursor)
        .ok_or_else(|| inapplicable("no link under the cursor"))?;
    editor.change(&snapshot, &edit)
}

/// The id is the argument, or else the first free one that the text gives.
pub fn tag(editor: Editor, request: &Request) -> Result<bool> {
    let (snapshot, subject) = subject(editor, request)?;
    let (document, text) = (&snapshot.document, whole(&subject));
    let id = with_anchors(editor, |context| {
        let words = document
            .parse_title(request.words.first().map_or(&*document.slice(text.clone()), |it| it))
            .text();
        let slug = anchor::of_text(&words, &crate::site::AnchorStyle::Github.into(), context.host)
            .ok()
            .filter(|it| !it.is_empty())
            .unwrap_or("span".into());
        let anchors = toc::anchors(context)?;
        let marks = document.marks(..).map(|mark| &*mark.item.id);
        let taken: HashSet<_> = anchors.iter().map(|it| &*it.id).chain(marks).collect();
        Ok(std::iter::once(slug.clone())
            .chain((1..).map(|number| format!("{slug}-{number}")))
            .find(|id| !taken.contains(&**id)))
    })?;
    finish(editor, &snapshot, link::tag(document, text, &id.unwrap_or_default()))
}

pub fn yank(editor: Editor, _: &Request) -> Result<bool> {
    yank_with(editor, "")
}

pub fn yank_file(editor: Editor, _: &Request) -> Result<bool> {
    if editor.api::<mlua::String>("nvim_buf_get_name", 0)?.as_bytes().is_empty() {
        return Err(refusal("the buffer has no file to link to"));
    }
    yank_with(editor, &encode_path(&editor.path()?.to_string_lossy()))
}

/// Yanks a link to the bracketed span at the cursor, or else to the heading of its section.
fn yank_with(editor: Editor, path: &str) -> Result<bool> {
    let cursor = editor.cursor()?;
    let found = with_anchors(editor, |context| {
        let document = context.document;
        if let Some((mark, length)) =
            document.mark_at(document.offset(cursor)).and_then(|it| Some((it.clone(), it.span?)))
        {
            let start = mark.range.start + 1;
            return Ok(Some((
                document.slice(start..start + length as usize).replace('\n', " "),
                mark.id.to_string(),
            )));
        }
        let above =
            document.headings(..document.row_start(cursor.row + 1)).zip(toc::anchors(context)?);
        Ok(above
            .last()
            .map(|(heading, anchor)| (toc::label_of(context, &heading, &anchor), anchor.id)))
    })?;
    let (text, id) = found
        .filter(|(_, id)| !id.is_empty())
        .ok_or_else(|| inapplicable("no heading with an anchor here"))?;
    let link = link::to_place(
        &text,
        &format!("{path}#{}", percent_encode(&id, false)),
        &editor.settings()?.link,
    );
    editor
        .call::<()>("setreg", (editor.api::<String>("nvim_get_vvar", "register")?, &*link, "c"))?;
    editor.inform(&format!("yanked {link}")).map(|()| true)
}

fn subject(editor: Editor, request: &Request) -> Result<(Snapshot, Subject)> {
    let snapshot = editor.snapshot()?;
    let cursor = snapshot.document.offset(editor.cursor()?);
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

fn whole(subject: &Subject) -> Range<usize> {
    let (Subject::Text(range) | Subject::Url(range) | Subject::Heading(range, _)) = subject;
    range.clone()
}

/// The destination of a new note with this title.
fn note_for(editor: Editor, title: &str) -> Result<String> {
    let settings = editor.settings()?;
    let options = &settings.link;
    if options.style == Style::Wiki && options.name_is_source {
        return Ok(encode_path(title).into());
    }
    let name = match options.file_name.0 {
        Some(function) => {
            settings.host(editor).text("links.file_name", function, &[title.into()])?
        }
        None => title.to_lowercase().replace([' ', '/', ':'], "-"),
    };
    Ok(encode_path(&name).into_owned()
        + if settings.notebook.implicit_extension.is_some() || name.ends_with(".md") {
            ""
        } else {
            ".md"
        })
}

fn wrap(
    editor: Editor,
    snapshot: &Snapshot,
    whole: Range<usize>,
    text: Range<usize>,
    destination: &str,
) -> Result<bool> {
    let made = link::wrap(&snapshot.document, whole, text, destination, &editor.settings()?.link);
    finish(editor, snapshot, made.map_err(refusal)?)
}

fn finish(editor: Editor, snapshot: &Snapshot, Made { edit, cursor }: Made) -> Result<bool> {
    editor.change_and_go(snapshot, &edit, cursor)
}
