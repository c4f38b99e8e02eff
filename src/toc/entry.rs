//! Chooses the headings that a ToC lists, and nests them.

use std::borrow::Cow;

use super::label::label;
use super::options::ANY_HEADING;
use super::{Context, Error};
use crate::document::{Heading, HeadingForm, Node, Title};
use crate::options::{Dynamic, Value};

/// A heading that is not part of a ToC.
#[derive(Clone)]
pub(super) struct Candidate<'d> {
    pub heading: Node<'d, Heading>,
    pub anchor: String,
}

/// A heading that is listed.
pub(super) struct Entry<'a> {
    pub heading: &'a Node<'a, Heading>,
    pub anchor: &'a str,
    pub label: String,
    /// How many entries it is nested in.
    pub depth: usize,
}

/// The entries of a ToC at `offset`.
pub(super) fn select<'a>(
    context: Context,
    candidates: &'a [Candidate<'a>],
    offset: usize,
) -> Result<Vec<Entry<'a>>, Error> {
    let from = if context.options.before_toc { 0 } else { offset };
    let first = candidates.partition_point(|candidate| candidate.heading.range.start < from);
    let mut entries = Vec::new();
    let mut parent_levels = Vec::new();
    for Candidate { heading, anchor } in candidates[first..].iter().filter(|it| !it.heading.nested)
    {
        // A heading that is left out still ends the sections before it: its children are not theirs.
        parent_levels.retain(|&level| level < heading.level);
        let Some(title) = listed_title(context, heading)? else { continue };
        let label = label(context.document, &title);
        if !label.is_empty() {
            entries.push(Entry { heading, anchor, label, depth: parent_levels.len() });
            parent_levels.push(heading.level);
        }
    }
    Ok(entries)
}

/// What the entry is to say, or `None` if there is to be none.
fn listed_title<'a>(
    context: Context<'a>,
    heading: &Node<'a, Heading>,
) -> Result<Option<Cow<'a, Title>>, Error> {
    let Context { document, options, .. } = context;
    let title = document.title(heading);
    if is_excluded(context, title)? {
        return Ok(None);
    }
    if options.pattern.source() == ANY_HEADING.as_bytes() {
        return Ok(Some(Cow::Borrowed(title)));
    }
    let line = format!("{} {}", "#".repeat(heading.level.into()), title.source().trim_ascii());
    let Some(captures) = options.pattern.find(&line, 0)? else { return Ok(None) };
    let name = captures.get(2).and_then(|capture| line.get(capture.clone()));
    Ok(Some(match name {
        Some(name) if heading.form != HeadingForm::Html => Cow::Owned(document.parse_title(name)),
        _ => Cow::Borrowed(title),
    }))
}

fn is_excluded(context: Context, title: &Title) -> Result<bool, Error> {
    match &context.options.exclude {
        Dynamic::Computed(function) => {
            let text = Value::Text(title.text());
            context.call("headings.exclude", *function, &[text]).map(|it: Value| it.is_truthy())
        }
        Dynamic::Fixed(patterns) => {
            for pattern in patterns {
                if pattern.find(&title.text(), 0)?.or(pattern.find(title.source(), 0)?).is_some() {
                    return Ok(true);
                }
            }
            Ok(false)
        }
    }
}
