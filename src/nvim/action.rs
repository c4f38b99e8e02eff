//! Every action, declared once. Its command, completion, `<Plug>` mapping and Lua function come
//! from this table.

use std::ops::Range;

use mlua::{MultiValue, Result, Table};

use super::editor::{Editor, refusal};
use super::value::Functions;
use super::{heading, keymap, motion, toc};
use crate::motion::Direction::{Backward, Forward};
use crate::motion::Motion;
use crate::options::{Arguments, Bounded, Setting, Value};

pub struct Action {
    /// One word, or a group and a word.
    pub name: &'static str,
    pub about: &'static str,
    pub kind: Kind,
    pub takes: Takes,
}

#[derive(Clone, Copy)]
pub enum Kind {
    /// Works in Normal, Visual and Operator-pending mode.
    Motion(Motion),
    /// Returns whether it did anything.
    Command(fn(Editor, &Request) -> Result<bool>),
}

/// What may follow an action's name.
#[derive(Clone, Copy)]
pub enum Takes {
    Nothing,
    Number,
    OneOf(&'static [&'static str]),
    TocOptions,
}

pub const ACTIONS: &[Action] = &[
    command("insert", "Insert a ToC below the cursor", toc::insert, Takes::TocOptions),
    command("update", "Update the ToCs", toc::update, Takes::TocOptions),
    command("remove", "Remove the ToCs", toc::remove, Takes::Nothing),
    command("convert", "Turn other tools' ToCs into mtoc's", toc::convert, Takes::Nothing),
    command("outline", "Show the headings in the location list", toc::outline, Takes::Number),
    command(
        "auto",
        "Switch update on save for this buffer",
        toc::auto,
        Takes::OneOf(&["on", "off", "toggle"]),
    ),
    command(
        "attach",
        "Use mtoc's keys in this buffer",
        |editor, _| keymap::attach(editor),
        Takes::Nothing,
    ),
    command(
        "build",
        "Compile the library",
        |editor, _| editor.shim("mtoc.build", "start", ()),
        Takes::Nothing,
    ),
    motion("heading next", "Go to the next heading", Motion::Heading(Forward)),
    motion("heading prev", "Go to the previous heading", Motion::Heading(Backward)),
    motion("heading current", "Go to this section's heading", Motion::Current),
    motion("heading parent", "Go to the parent section's heading", Motion::Parent),
    command(
        "heading number",
        "Write or refresh the section numbers",
        heading::number,
        Takes::Number,
    ),
    command("heading unnumber", "Remove the section numbers", heading::unnumber, Takes::Nothing),
    motion("link next", "Go to the next link", Motion::Link(Forward)),
    motion("link prev", "Go to the previous link", Motion::Link(Backward)),
];

const fn command(
    name: &'static str,
    about: &'static str,
    run: fn(Editor, &Request) -> Result<bool>,
    takes: Takes,
) -> Action {
    Action { name, about, kind: Kind::Command(run), takes }
}

const fn motion(name: &'static str, about: &'static str, motion: Motion) -> Action {
    Action { name, about, kind: Kind::Motion(motion), takes: Takes::Number }
}

/// How an action was asked for.
#[derive(Default)]
pub struct Request {
    pub bang: bool,
    pub rows: Option<Range<usize>>,
    pub words: Vec<String>,
    pub arguments: Arguments,
}

impl Action {
    pub fn run(&self, editor: Editor, request: &Request) -> Result<bool> {
        self.check(request)?;
        match self.kind {
            Kind::Motion(kind) => {
                motion::go(editor, kind, request.number().map_or_else(|| editor.count(), Ok)?)
            }
            Kind::Command(run) => run(editor, request),
        }
    }

    fn check(&self, request: &Request) -> Result<()> {
        let expected = match (self.takes, &request.words[..]) {
            (Takes::TocOptions, _) | (_, []) => return Ok(()),
            (Takes::Number, [_]) if request.number().is_some() => return Ok(()),
            (Takes::OneOf(words), [word]) if words.contains(&&**word) => return Ok(()),
            (Takes::Nothing, _) => "no argument".into(),
            (Takes::Number, _) => "a number from 1 up".into(),
            (Takes::OneOf(words), _) => format!("one of {}", words.join(", ")),
        };
        Err(refusal(format!("{} takes {expected}, got {:?}", self.name, request.words.join(" "))))
    }
}

impl Request {
    pub fn number(&self) -> Option<usize> {
        self.words.first()?.parse().ok().filter(|&number| number > 0)
    }

    /// Takes in what follows the action's name on a command line.
    pub fn read(&mut self, action: &Action, line: &str) -> Result<()> {
        match action.takes {
            Takes::TocOptions => {
                self.arguments.0.extend(Arguments::parse(line, &['=']).map_err(refusal)?.0)
            }
            _ => self.words.extend(line.split_whitespace().map(Into::into)),
        }
        Ok(())
    }

    /// Strings and numbers are the command's words; a table may give `bang`, `range` and options.
    fn from_lua(editor: Editor, action: &Action, arguments: MultiValue) -> Result<Self> {
        let mut request = Self::default();
        for argument in arguments {
            match Functions::default().read(editor.lua, argument)? {
                Value::Nil => {}
                Value::Text(words) => request.read(action, &words)?,
                Value::Table(fields) => {
                    for (name, value) in fields {
                        request.set(editor, action, &name, &value)?;
                    }
                }
                other => request.read(action, &other.to_string())?,
            }
        }
        Ok(request)
    }

    fn set(&mut self, editor: Editor, action: &Action, name: &str, value: &Value) -> Result<()> {
        match name {
            "bang" => self.bang = value.is_truthy(),
            "range" => {
                let count = editor.api("nvim_buf_line_count", 0)?;
                self.rows = match Vec::<Bounded<1, { u32::MAX as usize }>>::read(value).as_deref() {
                    Ok(&[Bounded(first), Bounded(last)]) if first <= last && last <= count => {
                        Some(first - 1..last)
                    }
                    _ => {
                        return Err(refusal(
                            "range must be { first, last }: two lines of the buffer",
                        ));
                    }
                };
            }
            _ if matches!(action.takes, Takes::TocOptions) => {
                self.arguments.push(name, value).map_err(refusal)?
            }
            _ => return Err(refusal(format!("unknown field {name}"))),
        }
        Ok(())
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
