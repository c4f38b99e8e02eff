//! Fills in a `format` template for an entry.

use crate::feature::toc::Error;
use crate::feature::toc::entry::Entry;
use crate::feature::toc::limits::MAX_OUTPUT;
use crate::feature::toc::options::template::{Condition, Part, Template};

/// An entry and its place in the list.
pub struct Scope<'a> {
    pub entry: &'a Entry<'a>,
    /// The entry's index in the list.
    pub index: usize,
    /// The level and the number among its siblings of each entry around this one, and of itself.
    pub path: &'a [(u8, usize)],
    pub top_level: u8,
}

impl Template {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn expand(&self, scope: &Scope, text: &mut String) -> Result<(), Error> {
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
