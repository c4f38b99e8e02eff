//! How an action was asked for.

use std::ops::Range;

use mlua::{MultiValue, Result};

use super::action::{Action, Takes};
use super::editor::{Editor, refusal};
use super::value::Functions;
use crate::options::{Arguments, Bounded, Setting, Value};

#[derive(Clone, Default)]
pub struct Request {
    pub bang: bool,
    pub rows: Option<Range<usize>>,
    /// The offsets of a Visual selection, or of what a motion went over. A block has a range for
    /// each row.
    pub selection: Vec<Range<usize>>,
    pub words: Vec<String>,
    pub arguments: Arguments,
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
            Takes::Text => self.words.extend((!line.trim().is_empty()).then(|| line.trim().into())),
            _ => self.words.extend(line.split_whitespace().map(Into::into)),
        }
        Ok(())
    }

    /// Strings and numbers are the command's words; a table may give `bang`, `range` and options.
    pub fn from_lua(editor: Editor, action: &Action, arguments: MultiValue) -> Result<Self> {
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
                let count = editor.row_count()?;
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
