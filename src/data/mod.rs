//! Reads YAML, TOML, JSON and the literals of JavaScript into one kind of tree. Nothing is run.
//!
//! What a program or a tag would work out is [`Value::Computed`], so that a reader can tell a
//! setting that is absent from one that it cannot know. Each text keeps its place in the source, so
//! that it can be rewritten there.

mod script;
#[cfg(test)]
mod tests;
mod toml;
mod tree;
mod yaml;

use std::path::Path;

pub use script::{Importer, exports};
pub use tree::{Data, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Yaml,
    Toml,
    /// JavaScript, TypeScript and JSON, with or without comments.
    Script,
}

impl Format {
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()? {
            "yml" | "yaml" => Some(Self::Yaml),
            "toml" => Some(Self::Toml),
            "json" | "js" | "mjs" | "cjs" | "ts" | "mts" | "cts" | "jsx" | "tsx" => {
                Some(Self::Script)
            }
            _ => None,
        }
    }

    /// The value of a document, or the default export of a module. An error is the parser's message.
    pub fn parse(self, source: &str) -> Result<Data, String> {
        self.parse_with(source, &|_| None)
    }

    /// Like [`Self::parse`], for a script that may import others.
    pub fn parse_with(self, source: &str, import: Importer) -> Result<Data, String> {
        match self {
            Self::Yaml => yaml::parse(source),
            Self::Toml => toml::parse(source),
            Self::Script => Ok(script::exports(source, import).default_export()),
        }
    }

    /// Every value that a source spells out: of a script, also those that it does not export.
    pub fn literals(self, source: &str) -> Result<Data, String> {
        match self {
            Self::Script => Ok(script::literals(source)),
            _ => self.parse(source),
        }
    }
}
