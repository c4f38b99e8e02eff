//! Writes entries as the lines of a list.

mod earlier;
mod merge;
mod reference;
mod style;
mod template;

use std::ops::Range;

use super::entry::{Entry, label};
use super::limits::MAX_OUTPUT;
use super::options::{Links, Ordered};
use super::{Context, Error};
use crate::options::Value;
use crate::text::{encode_path, percent_encode};
pub use earlier::EarlierList;
pub use merge::merge;
use reference::References;
use style::Style;
use template::Scope;

/// An entry and its place in the list.
struct Item<'a> {
    context: Context<'a>,
    entry: &'a Entry<'a>,
    marker: &'a str,
    indent: &'a str,
    /// markdown-toc.nvim's depth, which is 0 only in a list that has a heading of level 1.
    depth: usize,
    fragment: &'a str,
}

const FIELDS: [&str; 7] = ["name", "link", "marker", "indent", "depth", "level", "raw_line"];

/// The list that is to replace `rows`. Each line ends in `\n`.
pub fn write(context: Context, entries: &[Entry], rows: Range<usize>) -> Result<String, Error> {
    let Context { document, options, .. } = context;
    let Some(top_level) = entries.iter().map(|entry| entry.heading.level).min() else {
        return Ok(String::new());
    };
    let style = Style::choose(context, rows.clone())?;
    let mut references =
        (options.links == Links::Reference).then(|| References::new(document, document.span(rows)));
    let layout = options.given.latest(&["format", "item_format_string", "item_formatter"]);

    let (mut text, mut indent) = (String::new(), String::new());
    // For each depth down to the current one: its entry's level and number, and its part of `indent`.
    let (mut path, mut widths) = (Vec::<(u8, usize)>::new(), vec![0]);
    for (index, entry) in entries.iter().enumerate() {
        let number = path.get(entry.depth).map_or(1, |(_, number)| number + 1);
        path.truncate(entry.depth);
        path.push((entry.heading.level, number));
        widths.truncate(entry.depth + 1);
        indent.truncate(widths[entry.depth]);
        let mut marker = style.marker(entry.depth, number);
        let step = style.step_below(&marker);
        if options.ordered == Ordered::Outline {
            let numbers: Vec<_> = path.iter().map(|(_, number)| number.to_string()).collect();
            marker = format!("{marker} {}", numbers.join(".")).into();
        }

        let fragment = &percent_encode(&entry.anchor, options.uri_encoding);
        let depth = entry.depth + usize::from(top_level > 1);
        let item = Item { context, entry, marker: &marker, indent: &indent, depth, fragment };
        if layout == Some("format") && !options.format.is_empty() {
            options.format.expand(&Scope { entry, index, path: &path, top_level }, &mut text)?;
        } else {
            item.write(references.as_mut(), &mut text)?;
            text.push('\n');
        }
        check_size(&text)?;
        indent += &step;
        widths.push(indent.len());
    }

    text.truncate(text.trim_end_matches('\n').len());
    text.extend((!text.is_empty()).then_some('\n'));
    if let Some(References { definitions, .. }) = references.filter(|it| !it.definitions.is_empty())
    {
        text.extend(["\n", &definitions]);
    }
    let Some(function) = options.post_processor.0 else { return Ok(text) };
    let lines: Vec<String> =
        context.call("toc_list.post_processor", function, &[text.lines().collect()])?;
    Ok(lines.iter().flat_map(|line| [line, "\n"]).collect())
}

fn check_size(text: &str) -> Result<(), Error> {
    if text.len() > MAX_OUTPUT { Err(Error::TooLarge) } else { Ok(()) }
}

impl Item<'_> {
    fn write(&self, references: Option<&mut References>, text: &mut String) -> Result<(), Error> {
        let (options, label) = (self.context.options, &*self.entry.label);
        if let Some(function) = options.item_formatter.0 {
            let fields = Value::table(FIELDS.map(|name| (name, self.field(name))));
            let arguments = [fields, (*options.item_format_string).into()];
            *text +=
                &self.context.call::<String>("toc_list.item_formatter", function, &arguments)?;
            return Ok(());
        }
        if options.given.latest(&["item_format_string", "links"]) == Some("item_format_string") {
            return self.fill(&options.item_format_string, text);
        }
        text.extend([self.indent, self.marker, " "]);
        let file = encode_path(self.entry.file);
        match (options.links, references) {
            (links, _) if links == Links::None || self.fragment.is_empty() => {
                *text += &label::unlinked(label)
            }
            (_, Some(references)) => {
                *text += &references.link(label, &format!("{file}#{}", self.fragment))
            }
            (Links::Square, _) => text.extend(["[", label, "][", self.fragment, "]"]),
            _ => text.extend(["[", label, "](", &file, "#", self.fragment, ")"]),
        }
        Ok(())
    }

    /// Replaces each `${field}`. Any other name stays as it is.
    fn fill(&self, format: &str, text: &mut String) -> Result<(), Error> {
        let mut parts = format.split("${");
        text.extend(parts.next());
        for part in parts {
            match part.split_once('}').map(|(name, rest)| (self.field(name), rest)) {
                Some((Value::Text(value), rest)) => text.extend([&value, rest]),
                Some((Value::Number(value), rest)) => text.extend([&value.to_string(), rest]),
                _ => text.extend(["${", part]),
            }
            check_size(text)?;
        }
        Ok(())
    }

    fn field(&self, name: &str) -> Value {
        let Entry { document, heading, .. } = self.entry;
        match name {
            "name" => self.entry.label.as_str().into(),
            "link" => self.fragment.into(),
            "marker" => self.marker.into(),
            "indent" => self.indent.into(),
            "depth" => self.depth.into(),
            "level" => usize::from(heading.level).into(),
            "raw_line" => document.row(document.row_at(heading.range.start)).into(),
            _ => Value::Nil,
        }
    }
}
