//! The command `:Mtoc`, and its completion.

use mlua::{Function, Result, Table};

use super::action::{Action, Registry, Takes};
use crate::feature::style;
use crate::feature::toc::Options;
use crate::nvim::actions::toc;
use crate::nvim::bridge::refusal;
use crate::nvim::state::{Editor, Request};
use crate::options::{Group, Value};
use crate::text::{self, Word};

/// Any prefix of these means that word, whatever else starts with it.
const PREFERRED: [&str; 3] = ["insert", "update", "remove"];

/// An action as it stands at the start of a command line.
struct Named<'a> {
    action: &'static Action,
    /// Whether one of its words has a bang.
    bang: bool,
    rest: &'a str,
}

/// Defines the command. Returns the functions that run and complete it, for the shim's stand-in to
/// pass its first call on.
pub fn register(editor: Editor, registry: Registry) -> Result<(Function, Function)> {
    let callbacks = &editor.nvim.callbacks;
    let run = callbacks.function(move |command| run(editor, registry, command))?;
    let complete =
        callbacks.function(move |(_, line, cursor): (mlua::Value, mlua::String, usize)| {
            let line = line.as_bytes();
            Ok(registry.completions(&String::from_utf8_lossy(line.get(..cursor).unwrap_or(&line))))
        })?;
    editor.nvim.keys.define_command(
        "Mtoc",
        "Markdown: tables of contents, headings and links",
        &run,
        &complete,
    )?;
    Ok((run, complete))
}

fn run(editor: Editor, registry: Registry, command: Table) -> Result<()> {
    let line: String = command.get("args")?;
    let (bang, mut rows) = (command.get("bang")?, None);
    if command.get::<usize>("range")? > 0 {
        rows = Some(command.get::<usize>("line1")?.saturating_sub(1)..command.get("line2")?);
    }
    let is_above_the_text = rows == Some(0..0);
    if line.trim().is_empty() {
        let run = if is_above_the_text { toc::insert } else { toc::update_or_insert };
        return run(editor, &Request { bang, rows, ..Request::default() }).map(drop);
    }
    let (action, request) = registry.parse(&line)?;
    if is_above_the_text && action.name != "insert" {
        rows = Some(0..1);
    }
    action.run(editor, &Request { bang: bang || request.bang, rows, ..request }).map(drop)
}

impl Registry {
    /// Reads what follows `:Mtoc`.
    pub fn parse(self, line: &str) -> Result<(&'static Action, Request)> {
        let Named { action, bang, rest } = self.find(line)?;
        let mut request = Request { bang, ..Request::default() };
        action.read_words(rest, &mut request)?;
        Ok((action, request))
    }

    /// Runs what follows `:Mtoc`.
    pub fn run(self, editor: Editor, line: &str) -> Result<bool> {
        let (action, request) = self.parse(line)?;
        action.run(editor, &request)
    }

    fn find(self, line: &str) -> Result<Named<'_>> {
        let (mut name, mut bang, mut rest) = (String::new(), false, line);
        loop {
            let word;
            (word, rest) = next_word(rest);
            bang |= word.ends_with('!');
            name = self.expand(&name, word.trim_end_matches('!'))?;
            if let Some(action) = self.0.iter().find(|action| action.name == name) {
                return Ok(Named { action, bang, rest });
            }
        }
    }

    /// `group`, which may be empty, followed by the word that `prefix` is short for.
    fn expand(self, group: &str, prefix: &str) -> Result<String> {
        let named = |word: &str| format!("{group} {word}").trim().to_owned();
        text::expand(prefix, &self.words_after(group)).map(named).map_err(|matching| {
            refusal(match &matching[..] {
                [] if prefix.is_empty() => {
                    format!("{group} needs one of {}", self.names_after(group).join(", "))
                }
                [] => format!("no action {:?}; <Tab> lists them", named(prefix)),
                _ => format!("{:?} could be {}", named(prefix), matching.join(" or ")),
            })
        })
    }

    /// The words that can follow `group`. With no group, those are the first words.
    fn words_after(self, group: &str) -> Vec<Word> {
        let mut words: Vec<Word> = Vec::new();
        for action in self.0 {
            let (text, rank) = match action.name.split_once(' ') {
                Some((first, second)) if first == group => (second, action.since),
                _ if !group.is_empty() => continue,
                Some((first, _)) => (first, action.since),
                None => {
                    (action.name, if PREFERRED.contains(&action.name) { 0 } else { action.since })
                }
            };
            match words.last_mut().filter(|last| last.text == text) {
                Some(last) => last.rank = last.rank.min(rank),
                None => words.push(Word { text, rank }),
            }
        }
        words
    }

    fn names_after(self, group: &str) -> Vec<&'static str> {
        self.words_after(group).iter().map(|word| word.text).collect()
    }

    /// `line` is the command line up to the cursor.
    fn completions(self, line: &str) -> Vec<String> {
        let arguments = line.find("Mt").map_or("", |at| next_word(&line[at..]).1);
        let (done, lead) = arguments.rsplit_once(' ').unwrap_or_default();
        let words = match self.find(done).map(|named| (named.action.takes, named.rest)) {
            Ok((Takes::OneOf(words), "")) => words.to_vec(),
            Ok((Takes::TocOptions, _)) => return option_completions(lead),
            Ok((Takes::Styles(_), _)) => style::NAMES.to_vec(),
            Ok(_) => Vec::new(),
            Err(_) if done.trim().is_empty() => self.names_after(""),
            Err(_) => {
                self.expand("", done.trim()).map_or(Vec::new(), |group| self.names_after(&group))
            }
        };
        words.into_iter().filter(|word| word.starts_with(lead)).map(Into::into).collect()
    }
}

fn next_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()))
}

fn option_completions(lead: &str) -> Vec<String> {
    let offered =
        Options::DECLARATIONS.iter().filter(|option| option.is_data()).flat_map(|option| {
            let values = match (option.default)() {
                _ if !lead.contains('=') => &[""][..],
                Value::Bool(_) if option.choices.is_empty() => &["true", "false"],
                _ => option.choices,
            };
            values.iter().map(|value| format!("{}={value}", option.name))
        });
    offered.filter(|word| word.starts_with(lead)).collect()
}
