//! A project's `.mtoc.toml`: `site`, `[check]`, `[notebook]`, and the ToC options by their flat names.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use toml::de::{DeTable, DeValue};

use super::Settings;
use super::Survey;
use crate::options::{Group, MAX_SOURCE, Problem, Setting, Value, read_nested};
use crate::workspace::files::disk;

const NAME: &str = ".mtoc.toml";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProjectFile {
    path: PathBuf,
    text: Result<String, Fault>,
}

/// What is wrong with a `.mtoc.toml`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConfigError {
    path: PathBuf,
    line: Option<usize>,
    fault: Fault,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Fault {
    Unreadable(io::ErrorKind),
    TooLarge,
    NotUtf8,
    /// The message is the TOML parser's.
    Syntax(String),
    Option(Problem),
}

impl ProjectFile {
    /// The file in `folder`, or the nearest above it. It is small, so it is simply read each time.
    pub fn nearest(folder: &Path) -> Option<Self> {
        Self::first_among(folder.ancestors())
    }

    pub fn nearest_in(folder: &Path, survey: &Survey) -> Option<Self> {
        Self::first_among(folder.ancestors().filter(|folder| survey.of(folder).has(NAME)))
    }

    fn first_among<'a>(folders: impl Iterator<Item = &'a Path>) -> Option<Self> {
        let path = folders.map(|folder| folder.join(NAME)).find(|path| path.is_file())?;
        let text = match disk::read_regular(&path, MAX_SOURCE) {
            Ok(bytes) if bytes.len() > MAX_SOURCE => Err(Fault::TooLarge),
            Ok(bytes) => String::from_utf8(bytes).map_err(|_| Fault::NotUtf8),
            Err(why) => Err(Fault::Unreadable(why.kind())),
        };
        Some(Self { path, text })
    }

    /// Sets the options that the file has, in its order.
    pub fn apply(&self, settings: &mut Settings) -> Result<(), ConfigError> {
        let error = |line, fault| ConfigError { path: self.path.clone(), line, fault };
        let text = self.text.as_ref().map_err(|fault| error(None, fault.clone()))?;
        let text = text.trim_start_matches('\u{feff}');
        let line =
            |offset| Some(text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1);
        let table = DeTable::parse(text).map_err(|why| {
            error(
                line(why.span().map_or(0, |span| span.start)),
                Fault::Syntax(why.message().into()),
            )
        })?;
        let mut entries: Vec<_> = table.get_ref().iter().collect();
        entries.sort_by_key(|(name, _)| name.span().start);
        for (name, value) in entries {
            let mut set_at = |offset, value: Value| {
                set(settings, name.get_ref(), &value)
                    .map_err(|it| error(line(offset), Fault::Option(it)))
            };
            match value.get_ref() {
                // Key by key, so that a fault has its own line.
                DeValue::Table(group) if matches!(&**name.get_ref(), "check" | "notebook") => {
                    for (key, value) in group {
                        set_at(
                            key.span().start,
                            Value::table([(&**key.get_ref(), convert(value.get_ref()))]),
                        )?;
                    }
                }
                other => set_at(name.span().start, convert(other))?,
            }
        }
        Ok(())
    }
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: ", self.path.display())?;
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        match &self.fault {
            Fault::Unreadable(kind) => kind.fmt(f),
            Fault::TooLarge => write!(f, "it is over the limit of {} kB", MAX_SOURCE >> 10),
            Fault::NotUtf8 => f.write_str("it is not UTF-8"),
            Fault::Syntax(message) => f.write_str(message),
            Fault::Option(problem) => problem.fmt(f),
        }
    }
}

fn set(settings: &mut Settings, name: &str, value: &Value) -> Result<(), Problem> {
    match name {
        "site" => settings.site = Setting::read(value).map_err(|it| Problem::new(name, it))?,
        "check" => set_table(&mut settings.check, name, value)?,
        "notebook" => set_table(&mut settings.notebook, name, value)?,
        _ => settings.toc.set_name(name, value)?,
    }
    Ok(())
}

/// Sets the options of a group from a table that is nested as in `setup()`.
fn set_table<G: Group>(group: &mut G, name: &str, table: &Value) -> Result<(), Problem> {
    let paths: Vec<_> = G::DECLARATIONS.iter().map(|option| option.path).collect();
    let set = &mut |path: &str, value: &Value| group.set_path(path, value).unwrap_or(Ok(()));
    let problems = read_nested(&Value::table([(name, table.clone())]), &paths, set);
    problems.into_iter().next().map_or(Ok(()), Err)
}

fn convert(value: &DeValue) -> Value {
    match value {
        DeValue::String(text) => (**text).into(),
        DeValue::Integer(number) => i64::from_str_radix(number.as_str(), number.radix())
            .map_or(Value::Nil, |it| Value::Number(it as f64)),
        DeValue::Float(number) => number.as_str().parse().map_or(Value::Nil, Value::Number),
        DeValue::Boolean(value) => (*value).into(),
        DeValue::Datetime(time) => Value::Text(time.to_string()),
        DeValue::Array(items) => items.iter().map(|item| convert(item.get_ref())).collect(),
        DeValue::Table(table) => Value::table(
            table.iter().map(|(key, value)| (&**key.get_ref(), convert(value.get_ref()))),
        ),
    }
}
