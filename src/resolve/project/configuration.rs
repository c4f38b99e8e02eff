//! Reads a generator's configuration as data, whether it is YAML, TOML, JSON or JavaScript.
//!
//! It goes by rows and their indentation, and knows only plain values. That is enough for the few
//! keys that decide URLs, and nothing is ever run.

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Configuration(Vec<Entry>);

#[derive(Debug, PartialEq, Eq)]
pub struct Entry {
    /// The keys that it is under, each followed by a dot, in lower case.
    pub parents: String,
    /// A key, or an item of a list.
    pub key: String,
    pub value: String,
}

impl Configuration {
    /// Adds the keys of a file. With a `section`, they all stand under that key.
    pub fn add(&mut self, section: Option<&str>, text: &str) {
        let top = section.map_or(String::new(), |name| format!("{name}."));
        let (mut table, mut open) = (top.clone(), Vec::<(usize, String)>::new());
        for line in text.lines() {
            let row = line.trim();
            if row.is_empty() || row.starts_with('#') || row.starts_with("//") {
                continue;
            }
            if let Some(name) = table_name(row) {
                let (parents, key) = name.rsplit_once('.').unwrap_or(("", name));
                let parents =
                    format!("{top}{parents}{}", if parents.is_empty() { "" } else { "." });
                self.0.push(Entry {
                    parents: parents.to_lowercase(),
                    key: key.into(),
                    value: String::new(),
                });
                (table, open) = (format!("{top}{name}.").to_lowercase(), Vec::new());
                continue;
            }
            let row = row.trim_start_matches(['-', ' ']);
            let indent = line.trim_end().len() - row.len();
            open.retain(|(outer, _)| *outer < indent);
            let parents = open.last().map_or(&table, |(_, path)| path).clone();
            let (key, value) = key_and_value(row);
            if value.is_empty() || value.ends_with(['{', '[']) {
                open.push((indent, format!("{parents}{}.", key.to_lowercase())));
            }
            self.0.push(Entry { parents, key: key.into(), value: value.into() });
        }
    }

    /// The value of a key at the top level.
    pub fn top(&self, key: &str) -> Option<&str> {
        let mut entries = self.0.iter().filter(|it| it.parents.is_empty());
        entries.find(|it| it.key.eq_ignore_ascii_case(key)).map(|it| &*it.value)
    }

    /// The first value of a key at any level.
    pub fn any(&self, key: &str) -> Option<&str> {
        self.0.iter().find(|it| it.key.eq_ignore_ascii_case(key)).map(|it| &*it.value)
    }

    pub fn get(&self, parent: &str, key: &str) -> Option<&str> {
        self.under(parent).find(|it| it.key.eq_ignore_ascii_case(key)).map(|it| &*it.value)
    }

    /// The entries right under a key, which is given in lower case and may stand at any level.
    pub fn under(&self, parent: &str) -> impl Iterator<Item = &Entry> {
        self.0.iter().filter(move |entry| {
            let above = entry.parents.strip_suffix('.').and_then(|it| it.strip_suffix(parent));
            above.is_some_and(|above| above.is_empty() || above.ends_with('.'))
        })
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.0.iter()
    }

    /// Whether a plugin of this name is listed.
    pub fn has_plugin(&self, name: &str) -> bool {
        self.under("plugins").any(|entry| entry.key.contains(name))
            || self.any("plugins").is_some_and(|list| list.contains(name))
    }
}

/// The name in TOML's `[name]` or `[[name]]`.
fn table_name(row: &str) -> Option<&str> {
    let name = row.strip_prefix('[')?.strip_suffix(']')?.trim_matches(['[', ']']);
    Some(name).filter(|name| !name.is_empty() && !name.contains([' ', ',', '\'', '"']))
}

fn key_and_value(row: &str) -> (&str, &str) {
    const QUOTES: [char; 3] = ['"', '\'', '`'];
    let quoted = |text: &'_ str| {
        let quote = text.chars().next().filter(|first| QUOTES.contains(first))?;
        text[1..].find(quote).map(|length| length + 2)
    };
    let key_end = quoted(row).or(row.find([':', '='])).unwrap_or(row.len());
    let value = row[key_end..].trim_start().strip_prefix([':', '=']).unwrap_or_default().trim();
    let value = match quoted(value) {
        Some(end) => &value[1..end - 1],
        None => value.split(" #").next().unwrap_or(value).trim().trim_end_matches(','),
    };
    (row[..key_end].trim().trim_matches(QUOTES), value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_language_gives_the_same_keys() {
        for text in [
            "a: x # c\nb:\n  - c:\n      'd:e': \"y\"\n",
            "a = 'x'\n[b.c]\n  \"d:e\" = \"y\"\n",
            "a: 'x',\n// a: 'z'\nb: [\n  c: {\n    'd:e': 'y',\n  }\n]\n",
        ] {
            let mut configuration = Configuration::default();
            configuration.add(None, text);
            assert_eq!(configuration.top("a"), Some("x"), "{text}");
            assert_eq!(configuration.get("b.c", "d:e"), Some("y"), "{text}");
            assert_eq!(configuration.top("d:e"), None, "{text}");
        }
    }
}
