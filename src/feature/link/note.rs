//! Fills in the template of a new note.

use crate::options::{FunctionError, Host, Value};
use crate::resolve::notebook;

/// The values for a template, by name. Of equal names, the last counts.
pub struct Placeholders {
    title: String,
    date: String,
    values: Vec<(String, String)>,
}

impl Placeholders {
    /// Starts with `title` and `date`.
    pub fn new(title: &str, date: &str) -> Self {
        let values = vec![("title".into(), title.into()), ("date".into(), date.into())];
        Self { title: title.into(), date: date.into(), values }
    }

    /// Adds the user's placeholders, and runs those that are functions.
    pub fn evaluate(
        &mut self,
        given: &notebook::Placeholders,
        host: &dyn Host,
    ) -> Result<(), FunctionError> {
        for (name, value) in &given.0 {
            let text = match (value, value.as_word()) {
                (Value::Function(function), _) => {
                    host.ask(&format!("the placeholder {name}"), *function, &[])?
                }
                (_, Some("link_title")) => self.title.clone(),
                (_, Some("os_date")) => self.date.clone(),
                (_, text) => text.unwrap_or_default().into(),
            };
            self.values.push((name.clone(), text));
        }
        Ok(())
    }

    fn get(&self, wanted: &str) -> Option<&str> {
        self.values.iter().rfind(|(name, _)| name == wanted).map(|(_, value)| &**value)
    }
}

/// Replaces each `{{ name }}` with its value. A value is not searched again.
pub fn fill_template(template: &str, values: &Placeholders) -> String {
    let mut parts = template.split("{{");
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let known =
            part.split_once("}}").and_then(|(name, rest)| Some((values.get(name.trim())?, rest)));
        text.extend(known.map_or(["{{", part], |(value, rest)| [value, rest]));
    }
    text
}
