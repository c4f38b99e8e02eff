//! The command line. Each flat ToC option is a flag, from the declaration that the editor uses.

use std::ffi::OsString;
use std::io::{IsTerminal, stdin};
use std::path::PathBuf;

use clap::builder::{NonEmptyStringValueParser, PossibleValuesParser};
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};
use clap_complete::Shell;
use encoding_rs::Encoding;

use super::aliases;
use crate::document::SizeLimit;
use crate::feature::toc::Options;
use crate::options::{Arguments, Declaration, Group, Setting, Value};
use crate::workspace::Reading;

const EXAMPLES: &str = "\
Examples:
  mtoc README.md                        Print the ToC
  mtoc insert --max-level 3 README.md   Add one, with the option in its fence
  mtoc update .                         Refresh every ToC below this folder
  mtoc update --check .                 In CI: name the stale files
  mtoc check .                          In CI: report broken links too
  mtoc update - < in.md > out.md        As a filter

Without a command, --inplace, or --inline with --replace, means insert.
Options also come from the nearest .mtoc.toml, and last from each ToC's own fence.
Exit status: 0 if all is well, 1 if check, --check or --diff found something, 2 on an error.";

/// The options that take a list by being repeated.
const REPEATED: [&str; 5] = ["exclude", "rename", "replacements", "markers", "levels"];

#[derive(Clone, Copy)]
pub enum Action {
    Print,
    Check,
    Serve,
    Edit(Verb),
    Completions(Shell),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verb {
    Insert,
    Update,
    Remove,
}

/// How findings are printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
    Github,
    Sarif,
}

/// Where an edited document goes.
#[derive(PartialEq, Eq)]
pub enum Destination {
    InPlace,
    Beside(String),
    Stdout,
    /// Nowhere: the stale files are named, or their differences shown.
    Check {
        diff: bool,
    },
}

pub struct Request {
    pub action: Action,
    pub paths: Vec<PathBuf>,
    pub destination: Destination,
    pub format: Format,
    pub verbose: bool,
    pub fix: bool,
    pub explain: bool,
    pub reading: Reading,
    pub arguments: Arguments,
}

pub fn command() -> Command {
    let shell = Arg::new("shell").required(true).value_parser(value_parser!(Shell));
    printing(Command::new("mtoc"))
        .version(env!("CARGO_PKG_VERSION"))
        .about("Keeps the tables of contents of Markdown files. Without a command, it prints one.")
        .after_help(EXAMPLES)
        .args_conflicts_with_subcommands(true)
        .args(writing().map(|arg| arg.hide(true)))
        .subcommand(
            Command::new("print")
                .defer(printing)
                .about("Print one ToC of all headings, without fences"),
        )
        .subcommand(editing("insert", "Add a ToC to each file, or update the one that it has"))
        .subcommand(editing("update", "Update the ToCs; a file without one is left alone"))
        .subcommand(editing("remove", "Remove the ToCs with their fences"))
        .subcommand(
            Command::new("check")
                .about("Report broken links, unused definitions and stale ToCs")
                .defer(|it| {
                    with_options(
                        it.arg(paths().required(true))
                            .arg(switch("json", "Print the findings as JSON"))
                            .arg(output_format())
                            .arg(switch(
                                "fix",
                                "Mend what has one sure answer, and report the rest",
                            ))
                            .arg(
                                switch("diff", "Write nothing, and show what --fix would change")
                                    .conflicts_with("json"),
                            )
                            .arg(
                                switch(
                                    "explain",
                                    "Check nothing, and show how each project is read",
                                )
                                .conflicts_with_all(["json", "fix", "diff"]),
                            ),
                    )
                }),
        )
        .subcommand(
            Command::new("lsp")
                .about("Be a language server, on standard input and output")
                // Some clients add these to every server's command.
                .arg(switch("stdio", "").hide(true))
                .arg(Arg::new("client").long("clientProcessId").hide(true)),
        )
        .subcommand(
            Command::new("completions").about("Print a shell's completion script").arg(shell),
        )
}

fn output_format() -> Arg {
    Arg::new("output-format")
        .long("output-format")
        .value_name("FORMAT")
        .value_parser(["text", "json", "github", "sarif"])
        .conflicts_with_all(["json", "diff"])
        .help("Print the findings as text, JSON, annotations of GitHub Actions, or SARIF")
}

fn printing(command: Command) -> Command {
    let json = switch("json", "Print level, text, anchor and line of each entry as JSON");
    with_options(command.arg(paths()).arg(json))
}

fn editing(name: &'static str, about: &'static str) -> Command {
    Command::new(name).about(about).defer(|it| {
        with_options(it.after_help(EXAMPLES).arg(paths().required(true)).args(writing()))
    })
}

fn paths() -> Arg {
    let help = "Files, folders, or - for standard input";
    Arg::new("paths")
        .value_name("PATH")
        .num_args(1..)
        .action(ArgAction::Append)
        .value_parser(value_parser!(PathBuf))
        .value_hint(ValueHint::AnyPath)
        .help(help)
}

fn writing() -> [Arg; 7] {
    let suffix = Arg::new("suffix")
        .long("suffix")
        .short('s')
        .value_name("TEXT")
        .value_parser(NonEmptyStringValueParser::new());
    [
        switch("check", "Write nothing, and name the files that would change")
            .conflicts_with_all(["stdout", "suffix"]),
        switch("diff", "Write nothing, and show what would change")
            .conflicts_with_all(["stdout", "suffix"]),
        switch("stdout", "Print the whole document instead of writing it")
            .conflicts_with_all(["suffix", "inplace"]),
        suffix.help("Write beside the original, under its name and this text"),
        switch("inplace", "").hide(true),
        switch("inline", "").short('i').hide(true),
        switch("replace", "").short('r').hide(true),
    ]
}

fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

fn with_options(command: Command) -> Command {
    let encoding = |label: &str| {
        Encoding::for_label_no_replacement(label.as_bytes()).ok_or("no such encoding")
    };
    let help = "The encoding of files that are not Unicode, such as windows-1252 or shift_jis";
    command
        .args_override_self(true)
        .arg(switch("verbose", "Say which site each file is read for, and why").short('v'))
        .arg(
            Arg::new("encoding")
                .long("encoding")
                .value_name("NAME")
                .value_parser(encoding)
                .help(help),
        )
        .arg(
            Arg::new("max-size")
                .long("max-size")
                .value_name("MB")
                .value_parser(|text: &str| SizeLimit::read(&text.into()))
                .help(format!(
                    "Refuse larger files [default: {}]",
                    Value::from(SizeLimit::DEFAULT)
                )),
        )
        .next_help_heading("ToC options")
        .args(declared().map(flag))
        .next_help_heading("Other tools' flags")
        .args(aliases::flags())
        .next_help_heading(None)
}

fn declared() -> impl Iterator<Item = &'static Declaration<Options>> {
    Options::DECLARATIONS.iter().filter(|option| option.is_data())
}

fn flag(option: &Declaration<Options>) -> Arg {
    let mut arg = Arg::new(option.name)
        .long(option.name.replace('_', "-"))
        .help(option.help)
        .value_name("VALUE");
    if option.choices.len() > 2 {
        arg = arg.value_parser(PossibleValuesParser::new(option.choices));
    }
    match (option.default)() {
        Value::Bool(_) => arg.num_args(0..=1).require_equals(true).default_missing_value("true"),
        _ if REPEATED.contains(&option.name) => {
            arg.allow_hyphen_values(true).action(ArgAction::Append)
        }
        _ => arg.allow_hyphen_values(true),
    }
}

impl Request {
    pub fn parse(words: impl Iterator<Item = OsString>) -> Result<Self, clap::Error> {
        let all = command().try_get_matches_from(join_values(words))?;
        let (name, matches) = all.subcommand().unwrap_or(("", &all));
        let has = |flag| matches.try_get_one(flag).is_ok_and(|on| on == Some(&true));
        let misuse = |message: String| clap::Error::raw(ErrorKind::ValueValidation, message + "\n");
        if has("inline") != has("replace") {
            return Err(misuse("--inline (-i) and --replace (-r) mean different things in different tools; use `mtoc insert --stdout` to print the document, or `mtoc insert` to change it in place".into()));
        }
        let destination = match matches.try_get_one::<String>("suffix").ok().flatten() {
            _ if has("check") || has("diff") => Destination::Check { diff: has("diff") },
            _ if has("stdout") => Destination::Stdout,
            Some(suffix) => Destination::Beside(suffix.clone()),
            None => Destination::InPlace,
        };
        let action = match name {
            "" if matches!(destination, Destination::Check { .. }) => Action::Edit(Verb::Update),
            "" if has("inplace") || has("inline") || destination != Destination::InPlace => {
                Action::Edit(Verb::Insert)
            }
            "check" => Action::Check,
            "lsp" => Action::Serve,
            "insert" => Action::Edit(Verb::Insert),
            "update" => Action::Edit(Verb::Update),
            "remove" => Action::Edit(Verb::Remove),
            _ => matches
                .try_get_one("shell")
                .ok()
                .flatten()
                .copied()
                .map_or(Action::Print, Action::Completions),
        };
        let mut paths: Vec<_> =
            matches.try_get_many("paths").ok().flatten().into_iter().flatten().cloned().collect();
        match action {
            _ if !paths.is_empty() => {}
            Action::Print if stdin().is_terminal() => {
                return Err(misuse("name a file, or see mtoc --help".into()));
            }
            Action::Print => paths.push("-".into()),
            Action::Edit(_) => paths.push("README.md".into()),
            Action::Check | Action::Serve | Action::Completions(_) => {}
        }
        let declared = matches.try_get_one("encoding").ok().flatten().copied();
        let limit = matches.try_get_one("max-size").ok().flatten().copied();
        Ok(Self {
            action,
            paths,
            destination,
            format: match matches
                .try_get_one::<String>("output-format")
                .ok()
                .flatten()
                .map(|it| &**it)
            {
                Some("github") => Format::Github,
                Some("sarif") => Format::Sarif,
                format if has("json") || format == Some("json") => Format::Json,
                _ => Format::Text,
            },
            verbose: has("verbose"),
            fix: has("fix"),
            explain: has("explain"),
            reading: Reading { declared, limit: limit.unwrap_or(SizeLimit::DEFAULT) },
            arguments: arguments(matches).map_err(misuse)?,
        })
    }
}

/// The ToC options among the flags, checked.
fn arguments(matches: &ArgMatches) -> Result<Arguments, String> {
    let values = |id: &str| matches.try_get_many::<String>(id).ok().flatten().into_iter().flatten();
    let own = declared()
        .flat_map(|option| values(option.name).map(|value| Ok((option.name, value.clone()))));
    let mut arguments = Arguments::default();
    for option in aliases::translate(|id| values(id).cloned().collect()).chain(own) {
        let (name, value) = option?;
        arguments.push_text(name, value);
    }
    let checked = arguments.apply(&mut Options::default());
    checked
        .map_err(|problem| format!("--{}: {}", problem.name.replace('_', "-"), problem.mismatch))?;
    Ok(arguments)
}

/// People write `mtoc --verbose check`, but after any flag clap takes a command's name for a path.
fn with_command_first(mut words: Vec<OsString>) -> Vec<OsString> {
    if let [_, flag, name, ..] = &words[..]
        && (flag == "--verbose" || flag == "-v")
        && command().find_subcommand(name).is_some()
    {
        words.swap(1, 2);
    }
    words
}

/// Joins what clap cannot tell from a path: gh-md-toc's `--rename OLD NEW`, and the word after a
/// flag that may stand alone, as in `--ordered counted`.
fn join_values(words: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let (mut words, mut joined) =
        (with_command_first(words.collect()).into_iter().peekable(), Vec::new());
    while let Some(mut word) = words.next() {
        let option = word
            .to_str()
            .and_then(|word| Options::named(&word.strip_prefix("--")?.replace('-', "_")).ok());
        let is_choice = |next: &OsString| {
            option.is_some_and(|it| {
                it.choices.iter().chain(&["true", "false"]).any(|choice| next == choice)
            })
        };
        if word == "--" {
            joined.extend([word].into_iter().chain(words.by_ref()));
            break;
        } else if word == "--rename"
            && let Some(old) = words.next_if(|old| !old.as_encoded_bytes().contains(&b'='))
        {
            word.extend(["=".into(), old, "=>".into(), words.next().unwrap_or_default()]);
        } else if let Some(value) = words.next_if(is_choice) {
            word.extend(["=".into(), value]);
        }
        joined.push(word);
    }
    joined
}
