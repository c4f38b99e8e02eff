//! Reads values from the front matter.

use crate::document::node::BlockKind;
use crate::document::store::Document;

impl Document {
    /// The row after the front matter, or the first.
    pub fn first_body_row(&self) -> usize {
        let front_matter = self.blocks(..1).find(|block| block.kind == BlockKind::FrontMatter);
        front_matter.map_or(0, |block| self.rows_of(&block.range).end)
    }

    /// The text, or the list of texts, under a key at the top level of the front matter.
    pub fn front_matter_values(&self, key: &str) -> Vec<String> {
        let mut rows = (0..self.first_body_row()).map(|row| self.row(row));
        let inline = rows
            .find_map(|row| row.strip_prefix(key)?.trim_start().strip_prefix([':', '=']))
            .map(str::trim);
        let values: Vec<_> = match inline {
            Some("") => rows.map_while(|row| row.trim_start().strip_prefix("- ")).collect(),
            Some(list) if list.starts_with('[') => {
                list.trim_matches(['[', ']']).split(',').collect()
            }
            one => one.into_iter().collect(),
        };
        values
            .iter()
            .map(|value| value.trim().trim_matches(['"', '\'']).to_owned())
            .filter(|it| !it.is_empty())
            .collect()
    }
}
