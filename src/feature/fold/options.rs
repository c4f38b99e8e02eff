//! The options of folds.

use std::fmt;

use crate::document::Document;
use crate::options::{FunctionError, Hook, Host, Line, Mismatch, Setting, Value, choice, options};
use crate::text::{Pattern, PatternError};

options! {
    pub struct Options {
        enabled: bool = false, at "folds.enabled";
        /// Whether the line of a closed fold is mtoc's
        text: bool = true, at "folds.text";
        icons: Icons = "plain", at "folds.icons";
        objects: Objects = true, at "folds.objects";
        lines: bool = true, at "folds.lines";
        percentage: bool = true, at "folds.percentage";
        words: bool = true, at "folds.words";
        title: Hook = (), at "folds.title";
        left_edge: Line = "", at "folds.fill.left_edge";
        right_edge: Line = "", at "folds.fill.right_edge";
        left_inside: Line = " ", at "folds.fill.left_inside";
        right_inside: Line = " ", at "folds.fill.right_inside";
        middle: Line = "·", at "folds.fill.middle";
        item_separator: Line = " · ", at "folds.fill.item_separator";
        section_separator: Line = " │ ", at "folds.fill.section_separator";
    }
}

choice! {
    pub enum Icons {
        Plain = "plain",
        Emoji = "emoji",
        Nerdfont = "nerdfont",
    }
}

/// What the line of a closed fold is made from.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub document: &'a Document,
    pub options: &'a Options,
    pub host: &'a dyn Host,
    /// How many screen cells a text takes.
    pub width: &'a dyn Fn(&str) -> usize,
}

/// The objects that are counted, by mkdnflow's names, each with its plain, emoji and Nerd Font icon.
pub const KNOWN: [(&str, [&str; 3]); 9] = [
    ("sec", ["§", "🏷️ ", "\u{f069f} "]),
    ("par", ["¶", "📃 ", "\u{f06d8} "]),
    ("ul", ["•", "*️⃣ ", "\u{f0ca} "]),
    ("ol", ["① ", "1️⃣ ", "\u{f0cb} "]),
    ("todo", ["☑ ", "✅ ", "\u{f0ae} "]),
    ("tbl", ["⊞ ", "📈 ", "\u{f0ce} "]),
    ("fncblk", ["‵", "🧮 ", "\u{f121} "]),
    ("img", ["⧉ ", "🖼️ ", "\u{f03e} "]),
    ("link", ["⇔ ", "🔗 ", "\u{f0c1} "]),
];

/// What is counted.
#[derive(Clone, Debug, PartialEq)]
pub struct Objects(pub Vec<Object>);

/// One of [`KNOWN`], or whatever its patterns match.
#[derive(Clone, Debug, PartialEq)]
pub struct Object {
    pub name: String,
    pub icon: Option<Line>,
    pub patterns: Vec<Pattern>,
    pub tally: Tally,
    pub prep: Hook,
}

choice! {
    pub enum Tally {
        Blocks = "blocks",
        Lines = "line_matches",
        Matches = "global_matches",
    }
}

impl Setting for Objects {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        let changes = match value {
            Value::Table(changes) => &changes[..],
            _ if bool::read(value)? => &[],
            _ => return Ok(Self(Vec::new())),
        };
        let own = changes
            .iter()
            .map(|(name, _)| &**name)
            .filter(|name| KNOWN.iter().all(|known| known.0 != *name));
        let names = KNOWN
            .iter()
            .map(|known| known.0)
            .chain(own)
            .filter(|name| value.get(name) != Some(&Value::Bool(false)));
        let objects = names.map(|name| {
            let field = |field| {
                value
                    .get(name)
                    .and_then(|it| it.get(field).or_else(|| it.get("count_method")?.get(field)))
            };
            Ok(Object {
                name: name.into(),
                icon: Setting::read(field("icon").unwrap_or(&Value::Nil))?,
                patterns: field("pattern").map_or(Ok(Vec::new()), Setting::read)?,
                tally: field("tally").map_or(Ok(Tally::Matches), Tally::read)?,
                prep: Hook::read(field("prep").unwrap_or(&Value::Nil))?,
            })
        });
        objects.collect::<Result<_, _>>().map(Self)
    }
}
/// How an option has failed when it was used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    Function(FunctionError),
    Pattern(PatternError),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Function(error) => error.fmt(f),
            Self::Pattern(error) => error.fmt(f),
        }
    }
}
