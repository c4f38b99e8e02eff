//! A project's `.mtoc.toml`: the ToC options by their flat names, as data.

use std::path::{Path, PathBuf};

use toml::de::{DeTable, DeValue};

use super::disk;
use crate::feature::toc;
use crate::options::{Group, MAX_SOURCE, Value};

const NAME: &str = ".mtoc.toml";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProjectFile {
    path: PathBuf,
    /// Or why it cannot be read.
    text: Result<String, String>,
}

impl ProjectFile {
    /// The one in `folder`, or the nearest above it. It is small, so it is simply read each time.
    pub fn nearest(folder: &Path) -> Option<Self> {
        folder.ancestors().map(|folder| folder.join(NAME)).find_map(|path| {
            if !path.is_file() {
                return None;
            }
            let text = match disk::read_regular(&path, MAX_SOURCE) {
                Ok(bytes) if bytes.len() > MAX_SOURCE => {
                    Err(format!("it is over the limit of {} kB", MAX_SOURCE >> 10))
                }
                Ok(bytes) => String::from_utf8(bytes).map_err(|_| "it is not UTF-8".into()),
                Err(why) => Err(why.to_string()),
            };
            Some(Self { path, text })
        })
    }

    /// The error names the file and the line.
    pub fn apply(&self, options: &mut toc::Options) -> Result<(), String> {
        let path = self.path.display();
        let text = self
            .text
            .as_ref()
            .map_err(|why| format!("{path}: {why}"))?
            .trim_start_matches('\u{feff}');
        let at = |offset: usize, message: &dyn std::fmt::Display| {
            format!(
                "{path}: line {}: {message}",
                text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1
            )
        };
        let table = DeTable::parse(text)
            .map_err(|error| at(error.span().map_or(0, |it| it.start), &error.message()))?;
        let mut entries: Vec<_> = table.get_ref().iter().collect();
        entries.sort_by_key(|(name, _)| name.span().start);
        entries.into_iter().try_for_each(|(name, value)| {
            options
                .set_name(name.get_ref(), &convert(value.get_ref()))
                .map_err(|problem| at(name.span().start, &problem))
        })
    }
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
