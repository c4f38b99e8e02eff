//! What an action is, and how one is run.

use std::rc::Rc;

use mlua::{MultiValue, Result};

use super::reach::{OnCount, OnRange};
use crate::feature::heading::section::Extent;
use crate::feature::motion::Motion;
use crate::nvim::actions::{Run, motion, section};
use crate::nvim::bridge::{inapplicable, refusal};
use crate::nvim::state::{Editor, Needs, Request};
use crate::options::{Arguments, Bounded, Setting, Value};

/// All the actions.
#[derive(Clone, Copy)]
pub struct Registry(pub &'static [Action]);

pub struct Action {
    /// One word, or a group and a word.
    pub name: &'static str,
    pub about: &'static str,
    pub kind: Kind,
    pub takes: Takes,
    pub on_range: OnRange,
    pub on_count: OnCount,
    /// The modes in which a key is mapped to it, unless the user names others.
    pub modes: &'static str,
    /// The number of the release that brought it. Its name takes no abbreviation from an earlier one.
    pub since: u8,
}

#[derive(Clone, Copy)]
pub enum Kind {
    /// Works in Normal, Visual and Operator-pending mode.
    Motion(Motion),
    /// Selects rows, in Visual mode or for an operator.
    Object(Extent),
    Command(Run),
    /// Works at the cursor or on a selection, and is repeated by `.`.
    Edit(Run),
    /// Works like an edit, but waits for a motion if there is no selection.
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
    /// This many inline styles, by name or key. Those that are missing are asked for.
    Styles(usize),
}

impl Action {
    pub const fn since(self, since: u8) -> Self {
        Self { since, ..self }
    }

    pub const fn on_range(self, on_range: OnRange) -> Self {
        Self { on_range, ..self }
    }

    pub const fn on_count(self, on_count: OnCount) -> Self {
        Self { on_count, ..self }
    }

    /// Whether it can follow an operator.
    pub fn is_for_operators(&self) -> bool {
        matches!(self.kind, Kind::Motion(_) | Kind::Object(_))
    }

    pub const fn in_modes(self, modes: &'static str) -> Self {
        Self { modes, ..self }
    }

    /// Runs it for a key. Only then is a count surely meant for it, and not left from another command.
    pub fn press(&'static self, editor: Editor, request: &Request) -> Result<bool> {
        if self.on_count == OnCount::Refuse && editor.given_count(request)?.is_some() {
            return Err(refusal(format!("{} takes no count", self.name)));
        }
        self.run(editor, request)
    }

    /// Returns whether it did anything.
    pub fn run(&'static self, editor: Editor, request: &Request) -> Result<bool> {
        self.check(request)?;
        let keys = if let Takes::Styles(count) = self.takes { count } else { 0 };
        let within_reach = move |run: Run, request: &Request| {
            self.on_range.apply(editor, self.name, request)?;
            run(editor, &self.on_count.apply(editor, request)?)
        };
        let repeatable = |run, motion| {
            let run = Rc::new(move |request: &Request| within_reach(run, request));
            editor.repeat.edit(run, request, Needs { motion, keys })
        };
        if self.is_for_operators() {
            self.on_range.apply(editor, self.name, request)?;
        }
        match self.kind {
            Kind::Motion(kind) => motion::go(editor, kind, editor.count_for(request)?),
            Kind::Object(extent) => section::select(editor, extent, editor.count_for(request)?),
            // It has the mappings of Insert mode, but what is typed next would overwrite the result.
            _ if editor.nvim.input.mode()?.is_replacing() => {
                Err(inapplicable("not in Replace mode"))
            }
            Kind::Command(run) => within_reach(run, request),
            Kind::Edit(run) => repeatable(run, false),
            Kind::Operator(run) => repeatable(run, true),
        }
    }

    /// Adds what follows the action's name on a command line to a request.
    pub fn read_words(&self, line: &str, request: &mut Request) -> Result<()> {
        match self.takes {
            Takes::TocOptions => {
                request.arguments.0.extend(Arguments::parse(line, &['=']).map_err(refusal)?.0)
            }
            Takes::Text => {
                request.words.extend((!line.trim().is_empty()).then(|| line.trim().into()))
            }
            _ => request.words.extend(line.split_whitespace().map(Into::into)),
        }
        Ok(())
    }

    /// Reads the arguments of the action's Lua function. Strings and numbers are the command's
    /// words; a table may give `bang`, `range` and options.
    pub fn read_arguments(&self, editor: Editor, arguments: MultiValue) -> Result<Request> {
        let mut request = Request::default();
        for argument in arguments {
            match editor.nvim.functions().read(argument)? {
                Value::Nil => {}
                Value::Text(words) => self.read_words(&words, &mut request)?,
                Value::Table(fields) => {
                    for (name, value) in fields {
                        self.read_field(editor, &name, &value, &mut request)?;
                    }
                }
                other => self.read_words(&other.to_string(), &mut request)?,
            }
        }
        Ok(request)
    }

    fn read_field(
        &self,
        editor: Editor,
        name: &str,
        value: &Value,
        request: &mut Request,
    ) -> Result<()> {
        match (name, self.takes) {
            ("bang", _) => request.bang = value.is_truthy(),
            ("range", _) => {
                let count = editor.nvim.buffer.row_count()?;
                request.rows =
                    match Vec::<Bounded<1, { u32::MAX as usize }>>::read(value).as_deref() {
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
            (_, Takes::TocOptions) => request.arguments.push(name, value).map_err(refusal)?,
            _ => return Err(refusal(format!("unknown field {name}"))),
        }
        Ok(())
    }

    fn check(&self, request: &Request) -> Result<()> {
        use Takes::*;
        let expected = match (self.takes, &request.words[..]) {
            (TocOptions | Text, _) | (_, []) => return Ok(()),
            (Number, [_]) if request.number().is_some() => return Ok(()),
            (OneOf(words), [word]) if words.contains(&&**word) => return Ok(()),
            (Styles(count), words) if words.len() <= count => return Ok(()),
            (Styles(count), _) => format!("at most {count} styles"),
            (Nothing, _) => "no argument".into(),
            (Number, _) => "a number from 1 up".into(),
            (OneOf(words), _) => format!("one of {}", words.join(", ")),
        };
        Err(refusal(format!("{} takes {expected}, got {:?}", self.name, request.words.join(" "))))
    }
}
