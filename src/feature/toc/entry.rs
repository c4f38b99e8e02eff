//! Chooses the headings that a ToC lists, and nests them.

use std::borrow::Cow;
use std::cell::LazyCell;

use super::allowance::Allowance;
use super::directive::{Directive, Directives};
use super::label::label;
use super::options::{ANY_HEADING, Scope};
use super::{Context, Error};
use crate::anchor::Anchor;
use crate::document::{Document, Heading, HeadingForm, Node, Title};
use crate::options::{Dynamic, Value};

/// A heading that is not part of a ToC, a quote or a list.
pub(super) struct Candidate<'d> {
    pub heading: Node<'d, Heading>,
    pub anchor: Anchor,
}

/// A heading that is listed.
pub(super) struct Entry<'a> {
    pub document: &'a Document,
    /// What its link starts with, in a ToC of several files.
    pub file: &'a str,
    pub heading: &'a Node<'a, Heading>,
    /// Where the heading starts, or the comments that belong to it.
    pub top: usize,
    /// With the link prefix, and not encoded. Empty if the heading cannot be linked to.
    pub anchor: Cow<'a, str>,
    pub title: Cow<'a, Title>,
    pub label: String,
    /// How many entries it is nested in.
    pub depth: usize,
}

/// The entries of a ToC at `offset`.
pub(super) fn select<'a>(
    context: Context<'a>,
    candidates: &'a [Candidate<'a>],
    offset: usize,
    allowance: &Allowance,
) -> Result<Vec<Entry<'a>>, Error> {
    let Context { document, options, .. } = context;
    let (above, below) =
        candidates.split_at(candidates.partition_point(|it| it.heading.range.start < offset));
    let (from, candidates) = match (options.scope, above.last()) {
        (Scope::Section, Some(section)) => (
            offset,
            &below
                [..below.iter().take_while(|it| it.heading.level > section.heading.level).count()],
        ),
        _ if options.before_toc => (0, candidates),
        _ => (offset, below),
    };
    let reach = from..candidates.last().map_or(from, |it| it.heading.range.end);
    allowance.pay_for_visits(candidates.len() + 10 * document.comments(reach.clone()).count())?;
    let directives = Directives::find(document, reach, options);

    let (mut entries, mut parent_levels) = (Vec::new(), Vec::new());
    let (mut omitted_level, mut to_skip) = (None, options.skip.0);
    for candidate @ Candidate { heading, anchor } in candidates {
        // A heading that is left out still ends the sections before it: its children are not theirs.
        parent_levels.retain(|&level| level < heading.level);
        let mut directives = directives.of(heading.range.start);
        let says = |wanted| directives.clone().any(|(_, directive)| directive == wanted);
        omitted_level = omitted_level.filter(|&level| level < heading.level);
        omitted_level = omitted_level.or(says(Directive::OmitSection).then_some(heading.level));
        if omitted_level.is_some()
            || says(Directive::OmitHeading)
            || !is_wanted(context, candidate, allowance)?
        {
            continue;
        }
        let top =
            directives.clone().map(|(offset, _)| offset).fold(heading.range.start, usize::min);
        let new_name = directives
            .find_map(|(_, it)| if let Directive::Rename(name) = it { Some(name) } else { None });
        let Some(title) = listed_title(context, candidate, new_name, allowance)? else { continue };
        let mut label = label(document, &title, options);
        if let Some(function) = options.label.0 {
            label = context.call(
                "toc_list.label",
                function,
                &[Value::Text(label), describe(context, candidate)],
            )?;
        }
        if label.is_empty() {
            continue;
        } else if to_skip > 0 {
            to_skip -= 1;
            continue;
        }
        let anchor = match (&*options.link_prefix, &*anchor.id) {
            ("", id) | (_, id @ "") => id.into(),
            (prefix, id) => format!("{prefix}{id}").into(),
        };
        entries.push(Entry {
            document,
            file: "",
            heading,
            top,
            anchor,
            title,
            label,
            depth: parent_levels.len(),
        });
        parent_levels.push(heading.level);
    }
    Ok(entries)
}

fn is_wanted(
    context: Context,
    candidate: &Candidate,
    allowance: &Allowance,
) -> Result<bool, Error> {
    let (options, level) = (context.options, candidate.heading.level.into());
    if !(options.min_level.0..=options.max_level.0).contains(&level)
        || !options.levels.0.contains(&level)
    {
        return Ok(false);
    }
    let title = candidate.title(context);
    allowance.pay_for_visits(title.source().len() + options.rename.0.len())?;
    let ask = |option, function, argument| {
        context.call(option, function, &[argument]).map(|it: Value| it.is_truthy())
    };
    match &options.exclude {
        Dynamic::Computed(function)
            if ask("headings.exclude", *function, Value::Text(title.text()))? =>
        {
            return Ok(false);
        }
        Dynamic::Fixed(patterns) if !patterns.is_empty() => {
            let words = title.text();
            for (pattern, text) in
                patterns.iter().flat_map(|it| [(it, &*words), (it, title.source())])
            {
                if pattern.source() == text.as_bytes() || allowance.find(pattern, text)?.is_some() {
                    return Ok(false);
                }
            }
        }
        _ => {}
    }
    options
        .filter
        .0
        .map_or(Ok(true), |function| ask("headings.filter", function, describe(context, candidate)))
}

/// What the entry is to say, or `None` if the heading does not match `pattern`.
fn listed_title<'a>(
    context: Context<'a>,
    candidate: &'a Candidate<'a>,
    new_name: Option<&str>,
    allowance: &Allowance,
) -> Result<Option<Cow<'a, Title>>, Error> {
    let Context { document, options, .. } = context;
    let (heading, title) = (&candidate.heading, candidate.title(context));
    let words = LazyCell::new(|| title.text());
    let renamed = options.rename.0.iter().find(|(old, _)| old == title.source() || *old == *words);
    let mut new_name = new_name.or(renamed.map(|(_, new)| &**new));

    let line;
    if options.pattern.source() != ANY_HEADING.as_bytes() {
        line = format!("{} {}", "#".repeat(heading.level.into()), title.source().trim_ascii());
        let Some(captures) = allowance.find(&options.pattern, &line)? else { return Ok(None) };
        let captured = captures.get(2).and_then(|capture| line.get(capture.clone()));
        new_name = new_name.or(captured.filter(|_| heading.form != HeadingForm::Html));
    }
    Ok(Some(new_name.map_or(Cow::Borrowed(title), |name| Cow::Owned(document.parse_title(name)))))
}

fn describe(context: Context, candidate: &Candidate) -> Value {
    super::describe(context.document, &candidate.heading, &candidate.anchor)
}

impl<'d> Candidate<'d> {
    /// Without the attributes that the site takes off it.
    fn title(&'d self, context: Context<'d>) -> &'d Title {
        self.anchor.title.as_deref().unwrap_or_else(|| context.document.title(&self.heading))
    }
}
