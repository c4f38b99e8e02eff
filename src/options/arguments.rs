//! Options on one line, as in a fence or a command: `name=value name="a value" flag`.
//!
//! In quotes, a backslash before that quote stands for the quote. Any other backslash is left for
//! the option to read, so that `\n` means the same here as in a shell's single quotes.

use super::{Group, MAX_SOURCE, Mismatch, Problem, Value};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Arguments(pub Vec<Argument>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Argument {
    pub name: String,
    /// `None` for `name=`, which takes the option out of a fence.
    pub value: Option<String>,
    /// The argument as it is written.
    pub source: String,
}

impl Arguments {
    /// `separators` may stand between a name and its value.
    pub fn parse(line: &str, separators: &[char]) -> Result<Self, Problem> {
        if line.len() > MAX_SOURCE {
            return Err(Problem::new("", format!("over the limit of {} kB", MAX_SOURCE >> 10)));
        }
        let (mut arguments, mut rest) = (Vec::new(), line.trim_start());
        while !rest.is_empty() {
            let name_end = rest.find(|c: char| c.is_whitespace() || separators.contains(&c));
            let (name, after) = rest.split_at(name_end.unwrap_or(rest.len()));
            let (value, after) = match after.strip_prefix(separators) {
                Some(text) => {
                    read_value(text).ok_or_else(|| Problem::new(name, "its quote is not closed"))?
                }
                None => (Some("true".into()), after),
            };
            arguments.push(Argument {
                name: name.into(),
                value,
                source: rest[..rest.len() - after.len()].into(),
            });
            rest = after.trim_start();
        }
        Ok(Self(arguments))
    }

    /// A list becomes one argument for each of its items.
    pub fn push(&mut self, name: &str, value: &Value) -> Result<(), Problem> {
        let text = match value {
            Value::List(items) if !items.is_empty() => {
                return items.iter().try_for_each(|item| self.push(name, item));
            }
            Value::Table(pairs) if !pairs.is_empty() => {
                return pairs.iter().try_for_each(|(from, to)| match to {
                    Value::Text(to) => self.push(name, &Value::Text(format!("{from}=>{to}"))),
                    _ => Err(Problem::new(name, Mismatch::new("text", to))),
                });
            }
            Value::Text(text) => text.clone(),
            Value::Bool(_) | Value::Number(_) => value.to_string(),
            _ => return Err(Problem::new(name, format!("{value} cannot be written into a fence"))),
        };
        self.push_text(name, text);
        Ok(())
    }

    pub fn push_text(&mut self, name: &str, text: String) {
        let text = text.replace('\n', "\\n").replace('\t', "\\t");
        let is_plain =
            !text.is_empty() && !text.contains(|c: char| c.is_whitespace() || "\"'".contains(c));
        let source = if is_plain {
            format!("{name}={text}")
        } else {
            format!("{name}=\"{}\"", text.replace('"', "\\\""))
        };
        self.0.push(Argument { name: name.into(), value: Some(text), source });
    }

    /// These arguments, with `newer` in the place of those of the same name.
    pub fn merged(&self, newer: &Self) -> Self {
        let kept = self.0.iter().filter(|old| !newer.has(&old.name));
        Self(kept.chain(newer.0.iter().filter(|new| new.value.is_some())).cloned().collect())
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.iter().any(|argument| argument.name == name)
    }

    /// A name that is repeated gives a list.
    pub fn apply(&self, group: &mut impl Group) -> Result<(), Problem> {
        let mut done = Vec::new();
        for Argument { name, .. } in &self.0 {
            if done.contains(&name) {
                continue;
            }
            done.push(name);
            let same = self.0.iter().filter(|other| other.name == *name);
            match &same.filter_map(|other| other.value.as_deref()).collect::<Vec<_>>()[..] {
                [] => group.reset(name)?,
                [one] => group.set_name(name, &(*one).into())?,
                several => group.set_name(name, &several.iter().copied().collect())?,
            }
        }
        Ok(())
    }
}

impl Argument {
    /// Whether its source gives its value. Not every value can be quoted.
    pub fn reads_back(&self) -> bool {
        Arguments::parse(&self.source, &['=']).is_ok_and(|read| read.0 == [self.clone()])
    }
}

/// The value that `text` starts with, and what follows it.
fn read_value(text: &str) -> Option<(Option<String>, &str)> {
    let Some(quote) = text.chars().next().filter(|c| matches!(c, '"' | '\'')) else {
        let (value, rest) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
        return Some(((!value.is_empty()).then(|| value.into()), rest));
    };
    let (mut value, mut characters) = (String::new(), text[1..].chars());
    loop {
        match characters.next()? {
            c if c == quote => return Some((Some(value), characters.as_str())),
            '\\' => match characters.next()? {
                c if c == quote => value.push(c),
                '\r' => value.push('\\'),
                c => value.extend(['\\', c]),
            },
            // A fence may have several rows, with any line ends.
            '\r' => {}
            c => value.push(c),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_plain_quoted_and_bare_arguments() {
        let arguments = Arguments::parse(r#" a=1 b="x \"y\" \n"  c='"' d e= "#, &['=']).unwrap();
        let found: Vec<_> = arguments.0.iter().map(|it| (&*it.name, it.value.as_deref())).collect();
        assert_eq!(
            found,
            [
                ("a", Some("1")),
                ("b", Some(r#"x "y" \n"#)),
                ("c", Some("\"")),
                ("d", Some("true")),
                ("e", None)
            ]
        );
        assert_eq!(
            Arguments::parse("a=\"b", &['=']).unwrap_err().to_string(),
            "option a: its quote is not closed"
        );
    }

    #[test]
    fn what_is_written_reads_back_or_is_refused() {
        let (mut random, mut written) = (fastrand::Rng::with_seed(8), 0);
        for _ in 0..2000 {
            let text: String = (0..random.usize(..6))
                .map(|_| ['a', ' ', '"', '\'', '\\', '='][random.usize(..6)])
                .collect();
            let mut arguments = Arguments::default();
            arguments.push_text("name", text.clone());
            if arguments.0[0].reads_back() {
                let line = format!("{} next=1", arguments.0[0].source);
                assert_eq!(Arguments::parse(&line, &['=']).unwrap().0[0].value, Some(text));
                written += 1;
            }
        }
        assert!(written > 1500);
    }
}
