//! The command `:Mtoc`, and its completion.

use mlua::{Result, Table};

use super::action::{ACTIONS, Action, Takes};
use super::editor::{Editor, refusal};
use super::request::Request;
use super::toc;
use crate::feature::style;
use crate::feature::toc::Options;
use crate::options::{Group, Value};

/// Any prefix of these means that word, whatever else starts with it.
const PREFERRED: [&str; 3] = ["insert", "update", "remove"];

/// Also puts the two functions into `native`, for the shim's stand-in to pass its first call on.
pub fn register(editor: Editor, native: &Table) -> Result<()> {
    let complete = |_: Editor, (_, line, cursor): (mlua::Value, mlua::String, usize)| {
        let line = line.as_bytes();
        Ok(completions(&String::from_utf8_lossy(line.get(..cursor).unwrap_or(&line))))
    };
    let (run, complete) = (editor.function(run)?, editor.function(complete)?);
    let options = editor.lua.create_table_from([("bang", true)])?;
    // Unlike `true`, this lets line 0 through.
    options.set("range", -1)?;
    options.set("nargs", "*")?;
    options.set("desc", "Markdown: tables of contents, headings and links")?;
    options.set("complete", &complete)?;
    editor.api::<()>("nvim_create_user_command", ("Mtoc", &run, options))?;
    native.set("command", run)?;
    native.set("complete", complete)
}

fn run(editor: Editor, command: Table) -> Result<()> {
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
    let (action, request) = parse(&line)?;
    if is_above_the_text && action.name != "insert" {
        rows = Some(0..1);
    }
    action.run(editor, &Request { bang: bang || request.bang, rows, ..request }).map(drop)
}

/// Reads what follows `:Mtoc`.
pub fn parse(line: &str) -> Result<(&'static Action, Request)> {
    let (action, bang, rest) = resolve(line).map_err(refusal)?;
    let mut request = Request { bang, ..Request::default() };
    request.read(action, rest)?;
    Ok((action, request))
}

/// The action that `line` starts with, whether a word of it has a bang, and the rest of the line.
fn resolve(line: &str) -> std::result::Result<(&'static Action, bool, &str), String> {
    let (mut name, mut bang, mut rest) = (String::new(), false, line);
    loop {
        let word;
        (word, rest) = next_word(rest);
        bang |= word.ends_with('!');
        name = expand(&name, word.trim_end_matches('!'))?;
        if let Some(action) = ACTIONS.iter().find(|action| action.name == name) {
            return Ok((action, bang, rest));
        }
    }
}

fn next_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()))
}

/// `group`, which may be empty, followed by the word that `prefix` is short for.
fn expand(group: &str, prefix: &str) -> std::result::Result<String, String> {
    let all = words_after(group);
    let matching: Vec<_> =
        all.iter().copied().filter(|word| !prefix.is_empty() && word.starts_with(prefix)).collect();
    let preferred = matching
        .iter()
        .find(|word| **word == prefix || (group.is_empty() && PREFERRED.contains(word)));
    let named = |word: &str| format!("{group} {word}").trim().to_owned();
    match (preferred, &matching[..]) {
        (Some(word), _) | (None, [word]) => Ok(named(word)),
        (None, []) if prefix.is_empty() => Err(format!("{group} needs one of {}", all.join(", "))),
        (None, []) => Err(format!("no action {:?}; <Tab> lists them", named(prefix))),
        (None, _) => Err(format!("{:?} could be {}", named(prefix), matching.join(" or "))),
    }
}

fn words_after(group: &str) -> Vec<&'static str> {
    let word = |action: &Action| match action.name.split_once(' ') {
        Some((first, second)) if first == group => Some(second),
        _ => action.name.split(' ').next().filter(|_| group.is_empty()),
    };
    let mut words: Vec<_> = ACTIONS.iter().filter_map(word).collect();
    words.dedup();
    words
}

/// `line` is the command line up to the cursor.
fn completions(line: &str) -> Vec<String> {
    let arguments = line.find("Mt").map_or("", |at| next_word(&line[at..]).1);
    let (done, lead) = arguments.rsplit_once(' ').unwrap_or_default();
    let words = match resolve(done) {
        Ok((Action { takes: Takes::OneOf(words), .. }, _, "")) => words.to_vec(),
        Ok((Action { takes: Takes::TocOptions, .. }, ..)) => return option_completions(lead),
        Ok((Action { takes: Takes::Styles(_), .. }, ..)) => style::NAMES.to_vec(),
        Ok(_) => Vec::new(),
        Err(_) if done.trim().is_empty() => words_after(""),
        Err(_) => expand("", done.trim()).map_or(Vec::new(), |group| words_after(&group)),
    };
    words.into_iter().filter(|word| word.starts_with(lead)).map(Into::into).collect()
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
