//! Reads the front matter as data.

use crate::data::{Data, Format};
use crate::document::node::BlockKind;
use crate::document::store::Document;

/// Longer front matter is a page's content, and is not read for settings.
const MAX_BYTES: usize = 1 << 18;

impl Document {
    /// The row after the front matter, or the first.
    pub fn first_body_row(&self) -> usize {
        let front_matter = self.blocks(..1).find(|block| block.kind == BlockKind::FrontMatter);
        front_matter.map_or(0, |block| self.rows_of(&block.range).end)
    }

    /// The front matter, with its keys in lower case. What is not valid has nothing.
    pub fn front_matter(&self) -> Data {
        let end = self.first_body_row();
        if end == 0 || self.row_start(end) > MAX_BYTES {
            return Data::default();
        }
        let inside = self.rows(1..end - 1);
        let data = match self.row(0).trim_end() {
            "+++" => Format::Toml.parse(&inside),
            "---" => Format::Yaml.parse(&inside),
            _ if inside.trim_start().starts_with('{') => Format::Script.parse(&inside),
            _ => Format::Script.parse(&format!("{{{inside}}}")),
        };
        data.unwrap_or_default().with_lower_keys()
    }
}
