//! The flags of the commands that mtoc replaces, with those commands' meaning.

use clap::{Arg, ArgAction};

struct Alias {
    /// The long name, or one letter for a flag that has only its short form.
    long: &'static str,
    short: Option<char>,
    option: &'static str,
    value: Meaning,
}

#[derive(Clone, Copy)]
enum Meaning {
    /// The flag takes no value, and gives this one.
    Fixed(&'static str),
    Same,
    /// md-toc counts levels from 0.
    Depth,
    /// A level, or 0 for all.
    Limit,
    /// A heading's whole text, and no pattern.
    Literal,
    /// A comment with its markers.
    Comment,
}

use Meaning::*;

const fn alias(
    long: &'static str,
    short: Option<char>,
    option: &'static str,
    value: Meaning,
) -> Alias {
    Alias { long, short, option, value }
}

const ALIASES: [Alias; 22] = [
    alias("bullet", Some('b'), "markers", Same),
    alias("bullets", None, "markers", Same),
    alias("min-depth", None, "min_level", Depth),
    alias("max-depth", None, "max_level", Depth),
    alias("mindepth", Some('D'), "min_level", Same),
    alias("maxdepth", Some('d'), "max_level", Same),
    alias("depth", None, "max_level", Limit),
    alias("header", None, "title", Same),
    alias("no-header", None, "title", Fixed("")),
    alias("append", None, "footer", Same),
    alias("no-link", None, "links", Fixed("none")),
    alias("extract-link", None, "links", Fixed("reference")),
    alias("skip-headers", None, "skip", Same),
    alias("no-firsth1", None, "skip", Fixed("1")),
    alias("no-stripHeadingTags", None, "keep_html", Fixed("true")),
    alias("all-titles", Some('a'), "before_toc", Fixed("true")),
    alias("no-all-titles", None, "before_toc", Fixed("false")),
    alias("e", Some('e'), "exclude", Literal),
    alias("f", Some('f'), "format", Same),
    alias("label-ignore-title", None, "omit_heading", Comment),
    alias("label-start-toc", None, "start_text", Comment),
    alias("label-stop-toc", None, "end_text", Comment),
];

pub fn flags() -> impl Iterator<Item = Arg> {
    ALIASES.iter().map(|alias| {
        let long = (alias.long.len() > 1).then_some(alias.long);
        let (arg, ours) = (
            Arg::new(alias.long).long(long).short(alias.short).action(ArgAction::Set),
            alias.option.replace('_', "-"),
        );
        let note = match alias.value {
            Fixed(value) => {
                return arg
                    .num_args(0)
                    .default_missing_value(value)
                    .help(format!("--{ours}={value:?}"));
            }
            Same => "",
            Depth => ", counted from 0",
            Limit => ", or 0 for all",
            Literal => ", for exactly this text",
            Comment => ", with <!-- and -->",
        };
        let repeats = matches!(alias.option, "markers" | "exclude");
        let arg = arg.value_name("VALUE").allow_hyphen_values(true).help(format!("--{ours}{note}"));
        if repeats { arg.action(ArgAction::Append) } else { arg }
    })
}

/// Our options for the aliases that were given. `values` gives those of a flag.
pub fn translate(
    values: impl Fn(&str) -> Vec<String>,
) -> impl Iterator<Item = Result<(&'static str, String), String>> {
    let cycles = (values("bullets").len() > 1).then(|| Ok(("cycle_markers", "true".into())));
    let given = ALIASES
        .iter()
        .flat_map(move |alias| values(alias.long).into_iter().map(move |value| (alias, value)));
    let translated = given.map(|(alias, value)| {
        let number = || {
            value
                .parse::<u8>()
                .map_err(|_| format!("--{}: expected a number, got {value:?}", alias.long))
        };
        let value = match alias.value {
            Fixed(_) | Same => value,
            Depth => (number()?.min(5) + 1).to_string(),
            Limit => Some(number()?)
                .filter(|&limit| limit > 0)
                .map_or(6, |limit| limit.min(6))
                .to_string(),
            Literal => {
                let escaped = value
                    .chars()
                    .flat_map(|c| c.is_ascii_punctuation().then_some('%').into_iter().chain([c]));
                format!("^{}$", escaped.collect::<String>())
            }
            Comment => value.trim_start_matches("<!--").trim_end_matches("-->").trim().into(),
        };
        Ok((alias.option, value))
    });
    translated.chain(cycles)
}
