//! Writes entries as the lines of a list.

use super::entry::Entry;
use super::style::Style;
use super::{Context, Error};
use crate::options::Value;

/// An entry and its place in the list.
struct Item<'a> {
    entry: &'a Entry<'a>,
    marker: &'a str,
    indent: &'a str,
    /// markdown-toc.nvim's depth, which is 0 only in a list that has a heading of level 1.
    depth: usize,
}

const FIELDS: [&str; 7] = ["name", "link", "marker", "indent", "depth", "level", "raw_line"];

/// Each line ends in `\n`.
pub(super) fn write(context: Context, entries: &[Entry], style: &Style) -> Result<String, Error> {
    let top_depth = usize::from(entries.iter().all(|entry| entry.heading.level > 1));
    let mut text = String::new();
    // For each depth down to the current one: how much of `indent` it has, and its entries so far.
    let (mut indent, mut depths) = (String::new(), vec![(0, 0)]);
    for entry in entries {
        depths.truncate(entry.depth + 1);
        let (width, count) = &mut depths[entry.depth];
        indent.truncate(*width);
        *count += 1;
        let marker = style.marker(entry.depth, *count);
        Item { entry, marker: &marker, indent: &indent, depth: top_depth + entry.depth }
            .write(context, &mut text)?;
        text.push('\n');
        indent += &style.step_below(&marker);
        depths.push((indent.len(), 0));
        if text.len() > super::MAX_OUTPUT {
            return Err(Error::TooLarge);
        }
    }
    match context.options.post_processor.0 {
        Some(function) if !entries.is_empty() => {
            let lines: Vec<String> =
                context.call("toc_list.post_processor", function, &[text.lines().collect()])?;
            Ok(lines.iter().flat_map(|line| [line, "\n"]).collect())
        }
        _ => Ok(text),
    }
}

impl Item<'_> {
    fn write(&self, context: Context, text: &mut String) -> Result<(), Error> {
        let options = context.options;
        if let Some(function) = options.item_formatter.0 {
            let fields = Value::table(FIELDS.map(|name| (name, self.field(context, name))));
            let arguments = [fields, (*options.item_format_string).into()];
            *text += &context.call::<String>("toc_list.item_formatter", function, &arguments)?;
        } else if options.given.contains("item_format_string") {
            self.fill(context, &options.item_format_string, text);
        } else if self.entry.anchor.is_empty() {
            text.extend([self.indent, self.marker, " ", &self.entry.label]);
        } else {
            text.extend([
                self.indent,
                self.marker,
                " [",
                &self.entry.label,
                "](#",
                self.entry.anchor,
                ")",
            ]);
        }
        Ok(())
    }

    /// Replaces each `${field}`. Any other name stays as it is.
    fn fill(&self, context: Context, format: &str, text: &mut String) {
        let mut parts = format.split("${");
        text.extend(parts.next());
        for part in parts {
            match part.split_once('}').map(|(name, rest)| (self.field(context, name), rest)) {
                Some((Value::Text(value), rest)) => text.extend([&value, rest]),
                Some((Value::Number(value), rest)) => text.extend([&value.to_string(), rest]),
                _ => text.extend(["${", part]),
            }
        }
    }

    fn field(&self, Context { document, .. }: Context, name: &str) -> Value {
        let Entry { heading, anchor, label, .. } = self.entry;
        match name {
            "name" => label.as_str().into(),
            "link" => (*anchor).into(),
            "marker" => self.marker.into(),
            "indent" => self.indent.into(),
            "depth" => self.depth.into(),
            "level" => usize::from(heading.level).into(),
            "raw_line" => document.row(document.row_at(heading.range.start)).into(),
            _ => Value::Nil,
        }
    }
}
