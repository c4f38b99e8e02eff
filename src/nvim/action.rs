//! Every action, declared once. Its command, completion, `<Plug>` mapping and Lua function come
//! from this table.

use mlua::{Result, Table};

use super::editor::{Editor, refusal};
use super::request::Request;
use super::{follow, heading, keymap, link, motion, reference, repeat, toc};
use crate::motion::Direction::{Backward, Forward};
use crate::motion::Motion;

pub struct Action {
    /// One word, or a group and a word.
    pub name: &'static str,
    pub about: &'static str,
    pub kind: Kind,
    pub takes: Takes,
}

/// Returns whether it did anything.
pub type Run = fn(Editor, &Request) -> Result<bool>;

#[derive(Clone, Copy)]
pub enum Kind {
    /// Works in Normal, Visual and Operator-pending mode.
    Motion(Motion),
    Command(Run),
    /// Works at the cursor or on a selection, and is repeated by `.`.
    Edit(Run),
    /// The same, but waits for a motion if there is no selection.
    Operator(Run),
}

/// What may follow an action's name.
#[derive(Clone, Copy)]
pub enum Takes {
    Nothing,
    Number,
    OneOf(&'static [&'static str]),
    /// The rest of the line.
    Text,
    TocOptions,
}

use Kind::{Command, Edit, Operator};
use Takes::{Nothing, Number, OneOf, Text, TocOptions};

#[rustfmt::skip]
pub const ACTIONS: &[Action] = &[
    action("insert", Command(toc::insert), TocOptions, "Insert a ToC below the cursor"),
    action("update", Command(toc::update), TocOptions, "Update the ToCs"),
    action("remove", Command(toc::remove), Nothing, "Remove the ToCs"),
    action("convert", Command(toc::convert), Nothing, "Turn other tools' ToCs into mtoc's"),
    action("outline", Command(toc::outline), Number, "Show the headings in the location list"),
    action("auto", Command(toc::auto), OneOf(&["on", "off", "toggle"]), "Switch update on save"),
    action("attach", Command(|editor, _| keymap::attach(editor)), Nothing, "Use mtoc's keys here"),
    action("build", Command(|editor, _| editor.shim("mtoc.build", "start", ())), Nothing, "Compile mtoc"),

    motion("heading next", Motion::Heading(Forward), "Go to the next heading"),
    motion("heading prev", Motion::Heading(Backward), "Go to the previous heading"),
    motion("heading current", Motion::Current, "Go to this section's heading"),
    motion("heading parent", Motion::Parent, "Go to the parent section's heading"),
    action("heading number", Command(heading::number), Number, "Write or refresh the section numbers"),
    action("heading unnumber", Command(heading::unnumber), Nothing, "Remove the section numbers"),
    action("heading yank", Command(link::yank), Nothing, "Yank a link to this heading"),
    action("heading yank-file", Command(link::yank_file), Nothing, "Yank such a link with the file"),

    motion("link next", Motion::Link(Forward), "Go to the next link"),
    motion("link prev", Motion::Link(Backward), "Go to the previous link"),
    action("link follow", Command(follow::follow), Nothing, "Follow the link"),
    action("link open", Command(follow::open), Nothing, "Open the link with the system"),
    action("link back", Command(follow::back), Nothing, "Go back to where a link was followed"),
    action("link forward", Command(follow::forward), Nothing, "Go forward again"),
    action("link show", Command(follow::show), Nothing, "Say where the link leads"),
    action("link add", Operator(link::add), Text, "Make a link of a motion or the selection"),
    action("link create", Edit(link::create), Text, "Link the word or the selection to a new note"),
    action("link paste", Edit(link::paste), Nothing, "Link the word or the selection to the clipboard"),
    action("link remove", Edit(link::remove), Nothing, "Replace the link with its text"),
    action("link tag", Edit(link::tag), Text, "Give the word or the selection an id"),

    action("ref convert", Edit(reference::convert), Nothing, "Turn links into references"),
    action("ref inline", Edit(reference::inline), Nothing, "Turn references into inline links"),
    action("ref reformat", Command(reference::reformat), Nothing, "Renumber and tidy the references"),
    action("ref jump", Command(reference::jump), Nothing, "Go between a reference and its definition"),
    action("ref peek", Command(reference::peek), Nothing, "Show the reference's definition"),
];

const fn action(name: &'static str, kind: Kind, takes: Takes, about: &'static str) -> Action {
    Action { name, about, kind, takes }
}

const fn motion(name: &'static str, motion: Motion, about: &'static str) -> Action {
    action(name, Kind::Motion(motion), Number, about)
}

impl Action {
    pub fn run(&self, editor: Editor, request: &Request) -> Result<bool> {
        self.check(request)?;
        match self.kind {
            Kind::Motion(kind) => {
                motion::go(editor, kind, request.number().map_or_else(|| editor.count(), Ok)?)
            }
            Command(run) => run(editor, request),
            Edit(run) => repeat::edit(editor, run, request, false),
            Operator(run) => repeat::edit(editor, run, request, true),
        }
    }

    fn check(&self, request: &Request) -> Result<()> {
        let expected = match (self.takes, &request.words[..]) {
            (TocOptions | Text, _) | (_, []) => return Ok(()),
            (Number, [_]) if request.number().is_some() => return Ok(()),
            (OneOf(words), [word]) if words.contains(&&**word) => return Ok(()),
            (Nothing, _) => "no argument".into(),
            (Number, _) => "a number from 1 up".into(),
            (OneOf(words), _) => format!("one of {}", words.join(", ")),
        };
        Err(refusal(format!("{} takes {expected}, got {:?}", self.name, request.words.join(" "))))
    }
}

/// `table next-cell` becomes `table.next_cell`.
pub fn lua_functions(editor: Editor) -> Result<Table> {
    let functions = editor.lua.create_table()?;
    for action in ACTIONS {
        let function = editor.function(|editor, arguments| {
            action.run(editor, &Request::from_lua(editor, action, arguments)?)
        })?;
        let name = action.name.replace('-', "_");
        match name.split_once(' ') {
            Some((group, name)) => {
                if !functions.contains_key(group)? {
                    functions.set(group, editor.lua.create_table()?)?;
                }
                functions.get::<Table>(group)?.set(name, function)?;
            }
            None => functions.set(name, function)?,
        }
    }
    Ok(functions)
}
