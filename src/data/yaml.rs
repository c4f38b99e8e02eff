//! Builds a tree from the events of the YAML parser.

use std::collections::HashMap;

use granit_parser::{Event, Parser, ScalarStyle, Tag};

use super::tree::{Data, MAX_DEPTH};

/// The tags that only state a type. Any other, such as `!ENV` or `!!python/name:…`, computes.
const PLAIN_TAGS: [&str; 8] = ["", "str", "int", "float", "bool", "null", "seq", "map"];
/// Each merge key copies the entries of a table. A document may copy this many.
const MAX_MERGED: usize = 100_000;

/// A list or a table whose end has not been read yet.
struct Open {
    is_table: bool,
    /// In a table, keys and values take turns.
    children: Vec<Data>,
    anchor: usize,
    tag: Option<String>,
}

/// Reads the first document.
pub fn parse(source: &str) -> Result<Data, String> {
    let (mut open, mut anchors) = (Vec::<Open>::new(), HashMap::new());
    let mut merged = 0;
    for event in Parser::new_from_str(source) {
        let (event, span) = event.map_err(|error| error.to_string())?;
        let start = |is_table, anchor, tag: Option<&Tag>| Open {
            is_table,
            children: Vec::new(),
            anchor,
            tag: computing(tag),
        };
        let (data, anchor, tag) = match event {
            Event::SequenceStart { anchor_id, tag, .. } => {
                open.push(start(false, anchor_id, tag.as_deref()));
                continue;
            }
            Event::MappingStart { anchor_id, tag, .. } => {
                open.push(start(true, anchor_id, tag.as_deref()));
                continue;
            }
            _ if open.len() > MAX_DEPTH => return Err("it is nested too deeply".into()),
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => {
                let Some(Open { is_table, children, anchor, tag }) = open.pop() else { continue };
                let data =
                    if is_table { table(children, &mut merged) } else { Data::of_list(children) };
                (data, anchor, tag)
            }
            Event::Scalar { value, style, anchor_id, tag, .. } => {
                let is_null = matches!(style, ScalarStyle::Plain { .. })
                    && matches!(&*value, "" | "~" | "null");
                let at = span.byte_range().unwrap_or_default();
                let data = if is_null { Data::default() } else { Data::of_text(&value, at) };
                (data, anchor_id, computing(tag.as_deref()))
            }
            Event::Alias { anchor_id, .. } => {
                (anchors.get(&anchor_id).cloned().unwrap_or_default(), 0, None)
            }
            _ => continue,
        };
        let data = match tag {
            // `!ENV [NAME, default]` has its parts in a list.
            Some(tag) if tag == "ENV" => Data::computed(
                &tag,
                data.items().iter().skip(1).next_back().cloned().into_iter().collect(),
            ),
            Some(tag) => Data::computed(&tag, vec![data]),
            None => data,
        };
        if anchor != 0 {
            anchors.insert(anchor, data.clone());
        }
        match open.last_mut() {
            Some(parent) => parent.children.push(data),
            None => return Ok(data),
        }
    }
    Ok(Data::default())
}

fn computing(tag: Option<&Tag>) -> Option<String> {
    tag.map(Tag::suffix).filter(|name| !PLAIN_TAGS.contains(name)).map(Into::into)
}

/// What the key `<<` merges in comes first, so that the table's own keys win.
fn table(children: Vec<Data>, merged: &mut usize) -> Data {
    let (mut inherited, mut own) = (Vec::new(), Vec::new());
    let mut children = children.into_iter();
    while let (Some(key), Some(value)) = (children.next(), children.next()) {
        if key.text() != Some("<<") {
            own.push((key.text().unwrap_or_default().to_owned(), value));
            continue;
        }
        let entries = value.items().iter().rev().flat_map(Data::entries);
        for (key, value) in entries.take(MAX_MERGED.saturating_sub(*merged)) {
            inherited.push((key.to_owned(), value.clone()));
            *merged += 1;
        }
    }
    inherited.append(&mut own);
    Data::of_table(inherited)
}
