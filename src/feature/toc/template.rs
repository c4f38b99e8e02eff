//! The template language of gh-md-toc, for the option `format`. `:help mtoc-format` describes it.

use super::entry::Entry;
use super::{Error, MAX_OUTPUT};
use crate::options::{Mismatch, Setting, Value};

const MAX_LENGTH: usize = 4096;
const MAX_NESTING: usize = 16;
const MAX_WIDTH: usize = 1000;

/// Empty when the option is not set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Template(Vec<Part>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Text(String),
    Field(&'static str),
    /// Once for each level below this one, or below the shallowest that is listed.
    Repeat {
        text: String,
        below: Option<u8>,
    },
    Outline {
        from: u8,
        separators: Vec<String>,
    },
    Pad {
        align: char,
        width: usize,
        fill: String,
        inner: Template,
    },
    If {
        condition: Condition,
        yes: Template,
        no: Template,
    },
}

const FIELDS: [&str; 12] =
    ["title", "htmltitle", "mdtitle", "id", "idepth", "i1", "i2", "i3", "i4", "i5", "i6", "i"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Condition {
    HasId,
    IsFirst,
    Levels(u8, u8),
}

/// An entry and its place in the list.
pub(super) struct Scope<'a> {
    pub entry: &'a Entry<'a>,
    /// From zero.
    pub index: usize,
    /// The level and the number among its siblings of each entry around this one, and of itself.
    pub path: &'a [(u8, usize)],
    pub top_level: u8,
}

impl Template {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn expand(&self, scope: &Scope, text: &mut String) -> Result<(), Error> {
        let level = scope.entry.heading.level;
        for part in &self.0 {
            match part {
                Part::Text(literal) => *text += literal,
                Part::Field(name) => *text += &scope.field(name),
                Part::Repeat { text: literal, below } => {
                    *text += &literal
                        .repeat(level.saturating_sub(below.unwrap_or(scope.top_level)).into());
                }
                Part::Outline { from, separators } => {
                    for (index, (_, number)) in
                        scope.path.iter().filter(|(level, _)| level >= from).enumerate()
                    {
                        *text += &number.to_string();
                        *text += separators.get(index).or(separators.last()).map_or(".", |it| it);
                    }
                }
                Part::Pad { align, width, fill, inner } => {
                    let mut content = String::new();
                    inner.expand(scope, &mut content)?;
                    *text += &pad(&content, *align, *width, fill);
                }
                Part::If { condition, yes, no } => {
                    let holds = match *condition {
                        Condition::HasId => !scope.entry.anchor.is_empty(),
                        Condition::IsFirst => scope.index == 0,
                        Condition::Levels(first, last) => (first..=last).contains(&level),
                    };
                    if holds { yes } else { no }.expand(scope, text)?;
                }
            }
            if text.len() > MAX_OUTPUT {
                return Err(Error::TooLarge);
            }
        }
        Ok(())
    }
}

impl Scope<'_> {
    fn field(&self, name: &str) -> String {
        let Entry { document, heading, title, anchor, .. } = self.entry;
        let number =
            |found: Option<&(u8, usize)>| found.map_or(0, |(_, number)| *number).to_string();
        match name {
            "title" | "htmltitle" => document.title_html(title, heading.form, name != "title"),
            "mdtitle" => title.source().trim().replace('\n', " "),
            "id" => anchor.to_string(),
            "idepth" => number(self.path.last()),
            "i" => (self.index + 1).to_string(),
            _ => number(self.path.iter().find(|(level, _)| name.as_bytes()[1] == b'0' + level)),
        }
    }
}

fn pad(content: &str, align: char, width: usize, fill: &str) -> String {
    let fill = |count| {
        if fill.is_empty() { " " } else { fill }.chars().cycle().take(count).collect::<String>()
    };
    let length = content.chars().count();
    let room = width.saturating_sub(length);
    match align {
        '<' => format!("{content}{}", fill(room)),
        '>' => format!("{}{content}", fill(room)),
        '^' => format!("{}{content}{}", fill(room / 2), fill(room - room / 2)),
        _ => fill(if width == 0 { length } else { room }),
    }
}

impl Setting for Template {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        let source = String::read(value)?;
        if source.len() > MAX_LENGTH {
            return Err(Mismatch::new(format!("a template of at most {MAX_LENGTH} bytes"), value));
        }
        Parser { source: &source, rest: &source, open: Vec::new() }.template("")
    }
}

struct Parser<'a> {
    source: &'a str,
    rest: &'a str,
    /// What was left of the source at each `{` that is open.
    open: Vec<&'a str>,
}

impl Parser<'_> {
    /// Reads up to one of `ends`, which is not consumed.
    fn template(&mut self, ends: &str) -> Result<Template, Mismatch> {
        let mut parts = Vec::new();
        while !self.rest.is_empty() && !self.rest.starts_with(|c| ends.contains(c)) {
            let field = self.rest;
            if self.eat("{") {
                self.open.push(field);
                parts.push(self.field()?);
                self.open.pop();
            } else {
                parts.push(Part::Text(self.literal(&format!("{{{ends}"))));
            }
        }
        Ok(Template(parts))
    }

    /// Reads what follows a `{`. One that begins no field is text.
    fn field(&mut self) -> Result<Part, Mismatch> {
        if self.open.len() > MAX_NESTING {
            return Err(self.error("fields are nested too deeply"));
        }
        let word = self.rest.split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or_default();
        let part = match self.rest.as_bytes() {
            _ if FIELDS.contains(&word) => {
                self.rest = &self.rest[word.len()..];
                Part::Field(FIELDS.into_iter().find(|name| *name == word).unwrap_or_default())
            }
            [b'*', ..] | [b'1'..=b'6', b'*', ..] => {
                let below = Some(self.level().unwrap_or(1));
                self.eat("*");
                Part::Repeat { text: self.literal("}"), below }
            }
            [b'+', ..] => {
                self.eat("+");
                Part::Repeat { text: self.literal("}"), below: None }
            }
            [b'-', b'1'..=b'6' | b':' | b'}', ..] => {
                self.eat("-");
                let from = self.level().unwrap_or(1);
                let separators =
                    std::iter::from_fn(|| self.eat(":").then(|| self.literal(":}"))).collect();
                Part::Outline { from, separators }
            }
            [align @ (b'<' | b'>' | b'^' | b'='), b'0'..=b'9', ..] => {
                self.padding(char::from(*align))?
            }
            [b'?' | b'!', ..] => self.condition()?,
            _ => return Ok(Part::Text("{".into())),
        };
        self.expect("}").map(|()| part)
    }

    fn padding(&mut self, align: char) -> Result<Part, Mismatch> {
        let width = self.literal(":}")[1..].parse().ok().filter(|&width| width <= MAX_WIDTH);
        let width = width
            .ok_or_else(|| self.error(&format!("the width must be a number up to {MAX_WIDTH}")))?;
        self.expect(":")?;
        let fill = self.literal(":");
        self.expect(":")?;
        Ok(Part::Pad { align, width, fill, inner: self.template("}")? })
    }

    fn condition(&mut self) -> Result<Part, Mismatch> {
        let (has_yes, has_no) = (self.eat("?"), self.eat("!"));
        let condition = match self.literal(":}").as_bytes() {
            b"id" => Condition::HasId,
            b"isfirst" => Condition::IsFirst,
            [digit @ b'1'..=b'6'] => Condition::Levels(digit - b'0', digit - b'0'),
            [b'i', digit @ b'1'..=b'6'] => Condition::Levels(digit - b'0', 6),
            _ => return Err(self.error("the condition must be id, isfirst, 1 to 6, or i2 to i6")),
        };
        let mut branch = |present, ends| match present {
            true => self.expect(":").and_then(|()| self.template(ends)),
            false => Ok(Template(Vec::new())),
        };
        let yes = branch(has_yes, if has_no { ":}" } else { "}" })?;
        Ok(Part::If { condition, yes, no: branch(has_no, "}")? })
    }

    /// Reads text, with its escapes, up to one of `ends`.
    fn literal(&mut self, ends: &str) -> String {
        let (mut text, mut characters) = (String::new(), self.rest.chars());
        while let Some(c) = characters.next().filter(|&c| !ends.contains(c)) {
            text.push(match (c == '\\').then(|| characters.next()).flatten() {
                Some('n') => '\n',
                Some('t') => '\t',
                escaped => escaped.unwrap_or(c),
            });
            self.rest = characters.as_str();
        }
        text
    }

    fn level(&mut self) -> Option<u8> {
        (1..=6).find(|level| self.eat(&level.to_string()))
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, wanted: &str) -> Result<(), Mismatch> {
        if self.eat(wanted) {
            Ok(())
        } else {
            Err(self.error(&format!("this field lacks a '{wanted}'")))
        }
    }

    /// An error at the `{` of the field that is being read.
    fn error(&self, message: &str) -> Mismatch {
        let before =
            &self.source[..self.source.len() - self.open.last().map_or(0, |rest| rest.len())];
        Mismatch(format!("column {}: {message}", before.chars().count() + 1))
    }
}
