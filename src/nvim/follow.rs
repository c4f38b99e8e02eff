//! Follows links: within the page, to other files, and out to the system.

use std::fs;
use std::path::{Path, PathBuf};

use mlua::Result;

use super::editor::{Editor, Level, inapplicable, is_inapplicable, refusal};
use super::guard::describe;
use super::request::Request;
use super::toc::with_anchors;
use super::workspace::Need;
use super::{link as making, note, repeat};
use crate::feature::link::{self, Goal, Place};
use crate::feature::toc;
use crate::options::Value;
use crate::workspace::kind::{self, Kind};
use crate::workspace::{Citation, look_up};

/// A destination that is being followed.
#[derive(Clone, Default)]
struct Trip {
    destination: String,
    /// The link's text, for the title of a new note.
    text: String,
    wiki: bool,
    /// Whether a file goes to the system whatever it is.
    outside: bool,
}

/// With a bang, a link is made where there is none.
pub fn follow(editor: Editor, request: &Request) -> Result<bool> {
    match go(editor, false) {
        Err(error) if request.bang && is_inapplicable(&error) => {
            repeat::edit(editor, making::create, request, repeat::Needs::default())
        }
        result => result,
    }
}

pub fn open(editor: Editor, _: &Request) -> Result<bool> {
    go(editor, true)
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
            format!("leads to line {}", editor.snapshot()?.document.row_at(offset) + 1)
        }
        Goal::Citation(key) => match citation(editor, &key)? {
            Citation::File(path) => format!("@{key} leads to {}", path.display()),
            Citation::Destination(destination) => format!("@{key} leads to {destination}"),
        },
        Goal::Destination { destination, wiki, .. } => match Place::of(&destination, wiki) {
            Place::Page { path, .. } | Place::File(path) if !path.is_empty() => {
                let path = resolve(editor, path, wiki)?;
                format!(
                    "{destination} is {}{}",
                    path.display(),
                    if path.exists() { "" } else { ", which does not exist" }
                )
            }
            _ => format!("leads to {destination}"),
        },
    };
    editor.notify(Level::Info, &message).map(|()| true)
}

fn goal(editor: Editor) -> Result<Goal> {
    let document = editor.snapshot()?.document;
    link::goal_at(&document, document.offset(editor.cursor()?))
        .ok_or_else(|| inapplicable("no link under the cursor"))
}

fn undefined(label: &str) -> mlua::Error {
    refusal(format!("[{label}] has no definition"))
}

fn go(editor: Editor, outside: bool) -> Result<bool> {
    let trip = match goal(editor)? {
        Goal::Undefined(label) => return Err(undefined(&label)),
        Goal::Offset(offset) => return jump(editor, offset),
        Goal::Citation(key) => match citation(editor, &key)? {
            Citation::File(path) => {
                return visit(editor, path, None, &Trip { outside, ..Trip::default() });
            }
            Citation::Destination(destination) => {
                Trip { destination, text: key, wiki: false, outside }
            }
        },
        Goal::Destination { destination, text, wiki } => Trip { destination, text, wiki, outside },
    };
    let settings = editor.settings()?;
    let Some(hook) = settings.link.on_follow.0 else { return travel(editor, &trip) };
    let about = Value::table([
        ("dest", (*trip.destination).into()),
        ("text", (*trip.text).into()),
        ("use_default_app", outside.into()),
    ]);
    let fallback = editor.function(move |editor, ()| travel(editor, &trip))?;
    let result = settings.host(editor).run::<()>(hook, (about, fallback));
    result
        .map(|()| true)
        .map_err(|error| refusal(format!("links.on_follow failed: {}", describe(&error))))
}

fn travel(editor: Editor, trip: &Trip) -> Result<bool> {
    match Place::of(&trip.destination, trip.wiki) {
        Place::Url(url) => editor.helper("open_outside", url).map(|()| true),
        Place::File(path) => {
            let path = path.split('#').next().unwrap_or(path);
            visit(
                editor,
                resolve(editor, path, false)?,
                None,
                &Trip { outside: true, ..trip.clone() },
            )
        }
        Place::Page { path: "", fragment: None } => Err(refusal("the link has no destination")),
        Place::Page { path: "", fragment: Some(fragment) } => jump(editor, find(editor, fragment)?),
        Place::Page { path, fragment } => {
            visit(editor, resolve(editor, path, trip.wiki)?, fragment, trip)
        }
    }
}

fn visit(editor: Editor, path: PathBuf, fragment: Option<&str>, trip: &Trip) -> Result<bool> {
    let settings = editor.settings()?;
    let options = &settings.notebook;
    let may_create = (options.create_files || options.create_folders || options.template.is_some())
        && !trip.outside
        && !trip.destination.ends_with('/')
        && !kind::is_viewed(&path);
    match kind::of(&path) {
        Kind::Special => return Err(refusal(format!("{} is not a regular file", path.display()))),
        // A note may be open that has not been saved yet.
        Kind::Missing if !trip.outside && editor.call::<i32>("bufloaded", &*path)? == 1 => {
            enter(editor, &path)?
        }
        Kind::Missing if may_create => {
            return note::start(editor, &path, &trip.text).map(|()| true);
        }
        Kind::Missing => return Err(refusal(format!("no such file: {}", path.display()))),
        Kind::Folder if !trip.outside => return pick(editor, path).map(|()| true),
        Kind::Text if !trip.outside => enter(editor, &path)?,
        _ if kind::is_executable(&path) && !editor.helper::<bool>("confirm_running", &*path)? => {
            return Ok(false);
        }
        _ => return editor.helper("open_outside", path).map(|()| true),
    }
    fragment.map_or(Ok(()), |fragment| editor.go_to(find(editor, fragment)?, false)).map(|()| true)
}

fn find(editor: Editor, fragment: &str) -> Result<usize> {
    let found = with_anchors(editor, |context| {
        let fragment = fragment.strip_prefix(&*context.options.link_prefix).unwrap_or(fragment);
        Ok(link::find_fragment(context.document, &toc::anchors(context)?, fragment))
    })?;
    let path = editor.path()?;
    found.ok_or_else(|| {
        refusal(format!(
            "no anchor #{fragment} in {}",
            path.file_name().unwrap_or_default().display()
        ))
    })
}

fn jump(editor: Editor, offset: usize) -> Result<bool> {
    editor.shim::<()>("mtoc.ui.history", "leave", ())?;
    editor.go_to(offset, true).map(|()| true)
}

pub fn enter(editor: Editor, path: &Path) -> Result<()> {
    editor.shim::<()>("mtoc.ui.history", "edit", path)?;
    arrive(editor)
}

fn step(editor: Editor, direction: i64, otherwise: &str) -> Result<bool> {
    if !editor.shim::<bool>("mtoc.ui.history", "step", direction * editor.count()? as i64)? {
        return Err(inapplicable(otherwise));
    }
    arrive(editor).map(|()| true)
}

fn arrive(editor: Editor) -> Result<()> {
    let folder = editor
        .with_notebook(|notebook| notebook.options.chdir.then(|| notebook.base().to_owned()))?;
    folder
        .filter(|folder| folder.is_dir())
        .map_or(Ok(()), |folder| editor.api("nvim_set_current_dir", folder))
}

fn pick(editor: Editor, folder: PathBuf) -> Result<()> {
    let entries = fs::read_dir(&folder)
        .map_err(|why| refusal(format!("{}: {why}", folder.display())))?
        .flatten();
    let name = |entry: fs::DirEntry| {
        entry.file_name().to_string_lossy().into_owned()
            + if entry.path().is_dir() { "/" } else { "" }
    };
    let mut names: Vec<_> = entries.map(name).filter(|name| !name.starts_with('.')).collect();
    names.sort();
    if names.is_empty() {
        return Err(refusal(format!("{} is empty", folder.display())));
    }
    let prompt = Value::table([("prompt", Value::Text(folder.display().to_string()))]);
    let chosen = editor.function(move |editor, name: Option<String>| {
        name.map_or(Ok(false), |name| visit(editor, folder.join(name), None, &Trip::default()))
    })?;
    editor.scope("ui")?.get::<mlua::Function>("select")?.call((names, prompt, chosen))
}

fn citation(editor: Editor, key: &str) -> Result<Citation> {
    let document = editor.snapshot()?.document;
    let found = editor.with_notebook(|notebook| look_up(key, &document, notebook))?;
    found.ok_or_else(|| inapplicable(format!("no bib file to look up @{key} in")))?.map_err(refusal)
}

fn resolve(editor: Editor, path: &str, wiki: bool) -> Result<PathBuf> {
    let settings = editor.settings()?;
    let path = settings.notebook.transformed(path, &settings.host(editor)).map_err(refusal)?;
    match editor.with_notebook(|notebook| notebook.find(&path, wiki, Path::exists))? {
        Err(missing) if wiki => {
            editor.with_workspace(&editor.workspace_scope()?, Need::Recent, |workspace| {
                Ok(workspace.pages_named(&path).next().map_or(missing, Into::into))
            })
        }
        Ok(path) | Err(path) => Ok(path),
    }
}
