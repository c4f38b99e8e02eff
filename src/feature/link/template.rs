//! Fills in the template of a new note.

/// Replaces each `{{ name }}` with the last value of that name. A value is not searched again.
pub fn fill_template(template: &str, values: &[(String, String)]) -> String {
    let mut parts = template.split("{{");
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let known = part.split_once("}}").and_then(|(name, rest)| {
            Some((&values.iter().rfind(|it| it.0 == name.trim())?.1, rest))
        });
        text.extend(known.map_or(["{{", part], |(value, rest)| [value, rest]));
    }
    text
}
