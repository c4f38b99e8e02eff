//! Follows links: within the page, to other files, and out to the system.

use std::path::PathBuf;

use mlua::Result;

use super::{make, note};
use crate::document::LinkForm;
use crate::feature::link::{self, Goal, LinkTarget};
use crate::nvim::actions::repeatable;
use crate::nvim::bridge::{Jump, Level, describe, inapplicable, is_inapplicable, refusal};
use crate::nvim::state::{Editor, Needs, Request};
use crate::options::Value;
use crate::resolve::{Address, Href, Located};
use crate::site::is_markdown;
use crate::text::Position;
use crate::workspace::{Citation, CitationFault, Freshness, Opening, look_up};

/// Who is to open a file.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Opener {
    /// Neovim if it is text, and else the system.
    Fitting,
    System,
}

/// Off a link, it takes the only one on the row. With a bang, it makes a link there instead.
pub fn follow(editor: Editor, request: &Request) -> Result<bool> {
    if !request.bang {
        return go(editor, nearest_goal(editor)?, Opener::Fitting);
    }
    match follow_at_cursor(editor) {
        Err(error) if is_inapplicable(&error) => {
            repeatable(editor, make::create, request, Needs::default())
        }
        result => result,
    }
}

pub fn follow_at_cursor(editor: Editor) -> Result<bool> {
    go(editor, goal(editor)?, Opener::Fitting)
}

pub fn open(editor: Editor, _: &Request) -> Result<bool> {
    go(editor, nearest_goal(editor)?, Opener::System)
}

pub fn back(editor: Editor, _: &Request) -> Result<bool> {
    step(editor, -1, "no link to go back from")
}

pub fn forward(editor: Editor, _: &Request) -> Result<bool> {
    step(editor, 1, "nothing to go forward to")
}

pub fn show(editor: Editor, _: &Request) -> Result<bool> {
    let message = match goal(editor)? {
        Goal::Undefined(label) => return Err(undefined(&label)),
        Goal::Offset(offset) => {
            format!("leads to line {}", editor.documents.current()?.row_at(offset) + 1)
        }
        Goal::Citation(key) => match citation(editor, &key)? {
            Citation::File(path) => format!("@{key} leads to {}", path.display()),
            Citation::Destination(destination) => format!("@{key} leads to {destination}"),
        },
        Goal::Link(link) => describe_link(editor, &link)?,
    };
    editor.nvim.ui.notify(Level::Info, &message).map(|()| true)
}

fn describe_link(editor: Editor, link: &LinkTarget) -> Result<String> {
    let freshness =
        if may_be_far(editor, link.form)? { Freshness::Recent } else { Freshness::NoIndex };
    let href = link.href();
    let href = if let Address::System(path) = href.address() {
        &Href::plain(path, href.form)
    } else {
        &href
    };
    let found = editor
        .workspaces
        .ask(freshness, |workspace, from| Ok(workspace.resolver().resolve(from, href)))?;
    Ok(found.map_or_else(
        || format!("leads to {}", link.destination),
        |it| it.describe(&link.destination),
    ))
}

pub(super) fn goal(editor: Editor) -> Result<Goal> {
    let document = editor.documents.current()?;
    link::goal_at(&document, document.offset(editor.nvim.window.cursor()?))
        .ok_or_else(|| inapplicable("no link under the cursor"))
}

fn nearest_goal(editor: Editor) -> Result<Goal> {
    let (document, row) = (editor.documents.current()?, editor.nvim.window.cursor()?.row);
    goal(editor).or_else(|error| link::only_goal_on(&document, row).ok_or(error))
}

fn undefined(label: &str) -> mlua::Error {
    refusal(format!("[{label}] has no definition"))
}

fn go(editor: Editor, goal: Goal, opener: Opener) -> Result<bool> {
    let link = match goal {
        Goal::Undefined(label) => return Err(undefined(&label)),
        Goal::Offset(offset) => {
            let position = editor.documents.current()?.position(offset);
            return jump(editor, position);
        }
        Goal::Citation(key) => match cross_reference(editor, &key)? {
            Some(link) => link,
            None => match citation(editor, &key)? {
                Citation::File(path) => return visit(editor, path, opener, None),
                Citation::Destination(destination) => {
                    LinkTarget { destination, form: LinkForm::Markdown, text: key }
                }
            },
        },
        Goal::Link(link) => link,
    };
    let settings = editor.settings.current()?;
    let Some(hook) = settings.link.on_follow.0 else { return travel(editor, &link, opener) };
    let about = Value::table([
        ("dest", (*link.destination).into()),
        ("text", (*link.text).into()),
        ("use_default_app", (opener == Opener::System).into()),
    ]);
    let fallback = editor.nvim.callbacks.function(move |()| travel(editor, &link, opener))?;
    let result = settings.host.run::<()>(hook, (about, fallback));
    result
        .map(|()| true)
        .map_err(|error| refusal(format!("links.on_follow failed: {}", describe(&error))))
}

fn travel(editor: Editor, link: &LinkTarget, opener: Opener) -> Result<bool> {
    match link.href().address() {
        _ if link.href().is_remote() => {
            Err(refusal("the path is on another machine, and is not opened"))
        }
        Address::Url(url) => editor.nvim.ui.open_url(&url).map(|()| true),
        Address::System(path) => visit(
            editor,
            locate(editor, &Href::plain(path, LinkForm::Markdown))?.path,
            Opener::System,
            None,
        ),
        Address::Local { path: "", fragment: None } => Err(refusal("the link has no destination")),
        Address::Local { path, fragment } => {
            let Located { path: file, exists, .. } = locate(editor, &link.href())?;
            if !exists && let Some(url) = link.href().as_web_address() {
                return editor.nvim.ui.open_url(&url).map(|()| true);
            }
            let included = |fragment| {
                editor.workspaces.ask(Freshness::NoIndex, |it, _| {
                    Ok(it.resolver().included_with(&file, fragment))
                })
            };
            match (fragment.map(included).transpose()?.flatten(), fragment) {
                (None, Some(fragment))
                    if path.is_empty() && file == editor.workspaces.path()? =>
                {
                    jump(editor, find(editor, fragment, link.form)?)
                }
                (included, _) => visit(editor, included.unwrap_or(file), opener, Some(link)),
            }
        }
    }
}

/// Only a file that is not nearby makes the user wait for the index.
fn locate(editor: Editor, href: &Href) -> Result<Located> {
    let with = |freshness| {
        editor
            .workspaces
            .ask(freshness, |workspace, from| Ok(workspace.resolver().locate(from, href)))
    };
    let nearby = with(Freshness::NoIndex)?;
    // An anchor that the page lacks may be that of one which takes it in.
    let lacks_anchor =
        |fragment| href.path().is_empty() && find(editor, fragment, href.form).is_err();
    let is_found =
        nearby.exists && !nearby.path.is_dir() && !href.fragment().is_some_and(lacks_anchor);
    if is_found || !may_be_far(editor, href.form)? { Ok(nearby) } else { with(Freshness::Recent) }
}

/// Whether a link may name a file by something other than its path.
pub(super) fn may_be_far(editor: Editor, form: LinkForm) -> Result<bool> {
    Ok(form == LinkForm::Wiki || !editor.documents.snapshot()?.project.site.is_forge())
}

/// The link that a site makes of `@sec-name` and its like.
fn cross_reference(editor: Editor, key: &str) -> Result<Option<LinkTarget>> {
    if !editor.documents.snapshot()?.project.rules.has_cross_references || !key.contains('-') {
        return Ok(None);
    }
    let found = editor
        .workspaces
        .ask(Freshness::Recent, |workspace, own| Ok(workspace.destination_of_id(own, key)))?;
    Ok(found.map(|destination| LinkTarget {
        destination,
        form: LinkForm::Markdown,
        text: key.into(),
    }))
}

/// Opens a file, and goes to the place that `link` names in it.
fn visit(editor: Editor, path: PathBuf, opener: Opener, link: Option<&LinkTarget>) -> Result<bool> {
    let may_create = editor.settings.with_project_if_valid()?.notebook.creates_notes()
        && link.is_some_and(|link| !link.href().path().ends_with('/'));
    let opening = match (opener, editor.nvim.buffer.is_loaded(&path)?) {
        (Opener::System, _) => Opening::outside(path),
        (Opener::Fitting, is_open) => Opening::of(path, is_open, may_create),
    };
    let ui = &editor.nvim.ui;
    match opening.map_err(refusal)? {
        Opening::System { path, may_run: true } if !ui.confirm_running(&path)? => return Ok(false),
        Opening::System { path, .. } => ui.open_with_system(&path)?,
        Opening::NewNote(path) => note::start(editor, &path, link.map_or("", |link| &link.text))?,
        Opening::Choose { folder, names } => choose(editor, folder, names)?,
        Opening::Edit(path) => {
            note::enter(editor, &path)?;
            // The buffer counts, and not the file: Neovim may have read that otherwise.
            if let Some(link) = link
                && let Some(fragment) = link.href().fragment()
            {
                match find(editor, fragment, link.form) {
                    // What follows `#` in a file of another format is that format's own affair.
                    Err(_) if !is_markdown(&path) => {}
                    place => editor.nvim.window.move_to(place?, Jump::None)?,
                }
            }
        }
    }
    Ok(true)
}

/// The place that a fragment names in the current buffer.
fn find(editor: Editor, fragment: &str, form: LinkForm) -> Result<Position> {
    let place = editor
        .workspaces
        .ask(Freshness::NoIndex, |workspace, own| workspace.place_in(own, fragment, form))?;
    Ok(place.position)
}

fn jump(editor: Editor, position: Position) -> Result<bool> {
    editor.nvim.window.note_departure()?;
    editor.nvim.window.move_to(position, Jump::Recorded).map(|()| true)
}

fn step(editor: Editor, direction: i64, otherwise: &str) -> Result<bool> {
    if !editor.nvim.window.travel(direction * editor.nvim.input.count()? as i64)? {
        return Err(inapplicable(otherwise));
    }
    note::follow_perspective(editor).map(|()| true)
}

fn choose(editor: Editor, folder: PathBuf, names: Vec<String>) -> Result<()> {
    let prompt = folder.display().to_string();
    let chosen = editor.nvim.callbacks.function(move |name: Option<String>| {
        name.map_or(Ok(false), |name| visit(editor, folder.join(name), Opener::Fitting, None))
    })?;
    editor.nvim.ui.select(&prompt, names, chosen)
}

fn citation(editor: Editor, key: &str) -> Result<Citation> {
    let document = editor.documents.current()?;
    editor.workspaces.with_origin(|origin| look_up(key, &document, origin))?.map_err(|error| {
        match error.fault {
            CitationFault::NoBibliography => inapplicable(error),
            _ => refusal(error),
        }
    })
}
