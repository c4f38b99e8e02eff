//! Parses the template language of gh-md-toc, for the option `format`. `:help mtoc-format` describes it.

use crate::options::{Mismatch, Setting, Value};

const MAX_LENGTH: usize = 4096;
const MAX_NESTING: usize = 16;
const MAX_WIDTH: usize = 1000;

/// A parsed template. It is empty when the option is not set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Template(pub Vec<Part>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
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
pub enum Condition {
    HasId,
    IsFirst,
    Levels(u8, u8),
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
