//! Chooses the headings that a ToC lists, and nests them.

mod directive;
pub mod label;

use std::borrow::Cow;
use std::cell::LazyCell;
use std::ops::Range;

use super::allowance::Allowance;
use super::options::{ANY_HEADING, Options, Scope};
use super::{Context, Error};
use crate::document::{Document, Heading, HeadingForm, Node, Sections, Title};
use crate::options::{Dynamic, Value};
use crate::resolve::anchor::Anchor;
use directive::{Directive, Directives, Placed};
use label::label;

/// The headings that a ToC can list, and their tree. Both have the same indices.
pub struct Candidates<'d> {
    pub all: Vec<Candidate<'d>>,
    pub sections: Sections<'d>,
}

/// A heading that is not part of a ToC, a quote or a list.
pub struct Candidate<'d> {
    pub heading: Node<'d, Heading>,
    pub anchor: Anchor,
}

/// A heading that is listed.
pub struct Entry<'a> {
    pub document: &'a Document,
    /// What its link starts with, in a ToC of several files.
    pub file: &'a str,
    pub heading: &'a Node<'a, Heading>,
    /// Where the heading starts, or the comments that belong to it.
    pub top: usize,
    /// The anchor, with the link prefix and not encoded. It is empty if the heading cannot be linked to.
    pub anchor: Cow<'a, str>,
    pub title: Cow<'a, Title>,
    pub label: String,
    /// How many entries it is nested in.
    pub depth: usize,
}

/// The entries of a ToC at `offset`.
pub fn select<'a>(
    context: Context<'a>,
    candidates: &'a Candidates<'a>,
    offset: usize,
    allowance: &Allowance,
) -> Result<Vec<Entry<'a>>, Error> {
    select_except(context, candidates, offset, &|_| false, allowance)
}

/// `is_left_out` is asked with the offset of each heading.
pub fn select_except<'a>(
    context: Context<'a>,
    Candidates { all, sections }: &'a Candidates<'a>,
    offset: usize,
    is_left_out: &dyn Fn(usize) -> bool,
    allowance: &Allowance,
) -> Result<Vec<Entry<'a>>, Error> {
    let Context { document, options, .. } = context;
    let (from, indices) = reach(sections, offset, options);
    let text = from..all[indices.clone()].last().map_or(from, |last| last.heading.range.end);
    allowance.pay_for_visits(indices.len() + 10 * document.comments(text.clone()).count())?;
    let directives = Directives::find(document, text, options);

    let mut entries = Vec::new();
    let mut is_listed = vec![false; indices.len()];
    let (mut omitted_until, mut to_skip) = (0, options.skip.0);
    for index in indices.clone() {
        let own = directives.of(all[index].heading.range.start);
        if own.clone().any(|placed| placed.directive == Directive::OmitSection) {
            omitted_until = omitted_until.max(sections[index].next);
        }
        if index < omitted_until || is_left_out(all[index].heading.range.start) {
            continue;
        }
        let Some(entry) = entry_for(context, &all[index], own, allowance)? else { continue };
        if to_skip > 0 {
            to_skip -= 1;
            continue;
        }
        let ancestors = sections.ancestors(index).take_while(|&outer| outer >= indices.start);
        let depth = ancestors.filter(|outer| is_listed[outer - indices.start]).count();
        is_listed[index - indices.start] = true;
        entries.push(Entry { depth, ..entry });
    }
    Ok(entries)
}

/// The offset from which a ToC at `offset` lists, and the sections that it may list.
fn reach(sections: &Sections, offset: usize, options: &Options) -> (usize, Range<usize>) {
    match (options.scope, sections.before(offset)) {
        (Scope::Section, Some(own)) => (offset, sections.descendants(own)),
        _ if options.before_toc => (0, 0..sections.len()),
        (_, above) => (offset, above.map_or(0, |index| index + 1)..sections.len()),
    }
}

/// The entry of one heading, without its depth. `None` if the heading is left out.
fn entry_for<'a>(
    context: Context<'a>,
    candidate: &'a Candidate<'a>,
    directives: impl Iterator<Item = Placed<'a>>,
    allowance: &Allowance,
) -> Result<Option<Entry<'a>>, Error> {
    let (Context { document, options, .. }, Candidate { heading, anchor }) = (context, candidate);
    let (mut top, mut new_name) = (heading.range.start, None);
    for Placed { offset, directive, .. } in directives {
        match directive {
            Directive::Rename(name) => new_name = new_name.or(Some(name)),
            Directive::OmitHeading | Directive::OmitSection => return Ok(None),
        }
        top = top.min(offset);
    }
    if !is_wanted(context, candidate, allowance)? {
        return Ok(None);
    }
    let Some(title) = listed_title(context, candidate, new_name, allowance)? else {
        return Ok(None);
    };
    let mut label = label(document, &title, options);
    if let Some(function) = options.label.0 {
        let arguments = [Value::Text(label), describe(document, heading, anchor)];
        label = context.call("toc_list.label", function, &arguments)?;
    }
    let anchor = match (&*options.link_prefix, &*anchor.id) {
        ("", id) | (_, id @ "") => id.into(),
        (prefix, id) => format!("{prefix}{id}").into(),
    };
    let entry = Entry { document, file: "", heading, top, anchor, title, label, depth: 0 };
    Ok((!entry.label.is_empty()).then_some(entry))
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
    options.filter.0.map_or(Ok(true), |function| {
        ask(
            "headings.filter",
            function,
            describe(context.document, &candidate.heading, &candidate.anchor),
        )
    })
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

/// A heading as the user's functions and scripts get it.
pub fn describe<'d>(document: &'d Document, heading: &Node<'d, Heading>, anchor: &Anchor) -> Value {
    Value::table([
        ("level", usize::from(heading.level).into()),
        ("text", Value::Text(anchor.shown_title(document, heading).text())),
        ("anchor", anchor.id.as_str().into()),
        ("line", (document.row_at(heading.range.start) + 1).into()),
    ])
}

impl<'d> Candidate<'d> {
    /// The heading's title, without the attributes that the site takes off it.
    fn title(&'d self, context: Context<'d>) -> &'d Title {
        self.anchor.shown_title(context.document, &self.heading)
    }
}
