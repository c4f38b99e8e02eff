//! Inserts, updates, converts and removes tables of contents.
//!
//! `fence` finds the ToCs, and each becomes a `Slot`: rows to replace, and options. `body` fills
//! the slots: `entry` chooses the headings, `label` names them, and `list` writes them in a `style`.

mod allowance;
mod autoanchor;
mod body;
mod dialect;
mod directive;
mod entry;
mod error;
mod fence;
mod foreign;
mod insert;
mod label;
mod list;
mod options;
mod place;
mod reference;
mod settled;
mod slot;
mod style;
mod template;
#[cfg(test)]
mod tests;
mod update;

use std::ops::Range;

use crate::anchor::{self, Anchor, Subject};
use crate::document::{Document, Heading, Node};
use crate::options::{Arguments, Callback, Host, Setting, Value};
use crate::text::Edit;
use allowance::Allowance;
use autoanchor::Anchors;
pub use entry::describe;
pub use error::Error;
use fence::Toc;
pub use insert::{insert, replace};
pub use options::Options;
pub use place::{close_lone_fence, place};
pub use settled::Settled;
use slot::Slot;
pub use update::{Occasion, Update, update, update_adding, update_with};

/// The most that the ToCs of one document may come to.
const MAX_OUTPUT: usize = 16 << 20;

/// What every ToC is made from.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub document: &'a Document,
    pub options: &'a Options,
    /// Those of `options` that were asked for this once, and so apply to other tools' ToCs too.
    pub flags: &'a Arguments,
    pub host: &'a dyn Host,
    pub site: &'a dyn Site,
}

/// Says which site shows the document. It is asked only for `anchors=auto`.
pub trait Site {
    fn style(&self) -> anchor::Style;
}

impl Site for anchor::Style {
    fn style(&self) -> Self {
        *self
    }
}

/// One of the documents of a ToC that spans several.
#[derive(Clone, Copy)]
pub struct Page<'a> {
    pub context: Context<'a>,
    /// What its links start with.
    pub file: &'a str,
}

/// Whether there are fences: a pair of anyone's, or one of ours.
pub fn exists(context: Context) -> bool {
    !context.existing().is_err_and(|error| error.is_absence())
}

/// Removes the ToCs that touch `rows`, with their fences.
pub fn remove(context: Context, rows: Range<usize>) -> Result<Edit, Error> {
    let (document, tocs) = (context.document, context.existing()?);
    let touched: Vec<_> =
        tocs.iter().filter(|toc| toc.start.start < rows.end && rows.start < toc.end.end).collect();
    for toc in &touched {
        foreign::check_pair(document, toc)?;
    }
    let touched: Vec<_> = touched.into_iter().map(Toc::rows).collect();
    let mut anchors = Anchors::default();
    match touched.len() {
        0 => return Err(Error::NoFences),
        count if count == tocs.len() => anchors.sweep(document, &touched),
        _ => {}
    }
    let removals = touched.into_iter().map(|rows| Edit::replace(document.span(rows), ""));
    Ok(removals.chain([anchors.into_edit(document)]).collect())
}

/// Turns the other tools' ToCs into ours.
pub fn convert(context: Context) -> Result<Edit, Error> {
    let tocs = fence::find(context.document, context.options)?.tocs;
    let allowance = &Allowance::of(context.document);
    let edits = tocs
        .iter()
        .filter_map(|toc| Some(foreign::convert(context, &tocs, toc, toc.dialect?, allowance)));
    let edit: Edit = edits.collect::<Result<_, _>>()?;
    if edit.is_empty() { Err(Error::NothingToConvert) } else { Ok(edit) }
}

/// The options of the document's first ToC of ours, which are also the document's own.
pub fn options_in_force(context: Context) -> Result<Options, Error> {
    let own = context.tocs().into_iter().find(|toc| toc.dialect.is_none());
    own.map_or_else(
        || Ok(context.options.clone()),
        |toc| Ok(Slot::of(context, &toc, &Arguments::default())?.options),
    )
}

/// The list that a ToC with these options has in the place of the first one, or else at the top.
pub fn list(context: Context) -> Result<String, Error> {
    let tocs = context.tocs();
    list_of(context, &tocs, tocs.first().map_or(0..0, Toc::body))
}

fn list_of(context: Context, tocs: &[Toc], rows: Range<usize>) -> Result<String, Error> {
    let slot = Slot::bare(context.options.clone(), rows);
    Ok(body::generate_one(context, tocs, &slot, &Allowance::of(context.document))?.text)
}

/// One list of all the headings of the pages, which looks as the options of the first say.
pub fn list_pages(pages: &[Page]) -> Result<String, Error> {
    let Some(Page { context, .. }) = pages.first() else { return Ok(String::new()) };
    let candidates = pages.iter().map(|it| it.context.candidates());
    let candidates = candidates.collect::<Result<Vec<_>, _>>()?;
    let mut entries = Vec::new();
    for (Page { context, file }, candidates) in pages.iter().zip(&candidates) {
        entries.extend(
            entry::select(*context, candidates, 0, &Allowance::of(context.document))?
                .into_iter()
                .map(|entry| entry::Entry { file, ..entry }),
        );
    }
    let list = list::write(*context, &entries, 0..0)?;
    Ok(if list.is_empty() { list } else { Slot::bare(context.options.clone(), 0..0).framed(list) })
}

/// The headings that a ToC at the top would list.
pub fn outline(context: Context<'_>) -> Result<Vec<(Node<'_, Heading>, Anchor)>, Error> {
    let candidates = context.candidates()?;
    let listed: Vec<_> = entry::select(context, &candidates, 0, &Allowance::of(context.document))?
        .iter()
        .map(|it| it.heading.range.start)
        .collect();
    let listed = candidates
        .all
        .into_iter()
        .filter(|it| listed.binary_search(&it.heading.range.start).is_ok());
    Ok(listed.map(|it| (it.heading, it.anchor)).collect())
}

/// The headings that are not part of a ToC, a quote or a list.
pub fn sections(context: Context<'_>) -> Result<Vec<Node<'_, Heading>>, Error> {
    Ok(context.candidates()?.all.into_iter().map(|it| it.heading).collect())
}

/// The rows of each ToC, with its fences.
pub fn rows(context: Context) -> Vec<Range<usize>> {
    context.tocs().iter().map(Toc::rows).collect()
}

/// How the anchors are made.
pub fn scheme(context: Context) -> anchor::Scheme {
    context.options.scheme(context.site)
}

/// The text of a link to a heading.
pub fn label_of(context: Context, heading: &Node<Heading>, anchor: &Anchor) -> String {
    label::label(
        context.document,
        anchor.title.as_deref().unwrap_or(context.document.title(heading)),
        context.options,
    )
}

/// The anchor of every heading.
pub fn anchors(context: Context) -> Result<Vec<Anchor>, Error> {
    let document = context.document;
    let allowance = &Allowance::of(document);
    allowance.admit(document)?;
    let subjects: Vec<_> = document.headings(..).map(|it| Subject::new(document, &it)).collect();
    context.assign_anchors(&subjects, allowance)
}

impl<'a> Context<'a> {
    /// One ToC at least.
    fn existing(self) -> Result<Vec<Toc<'a>>, Error> {
        if !self.options.fences {
            return Err(Error::FencesDisabled);
        }
        let found = fence::find(self.document, self.options)?;
        match found.stray {
            _ if !found.tocs.is_empty() => Ok(found.tocs),
            Some(start) => Err(Error::Stray { start }),
            None => Err(Error::NoFences),
        }
    }

    /// None if the fences are broken.
    fn tocs(self) -> Vec<Toc<'a>> {
        fence::find(self.document, self.options).unwrap_or_default().tocs
    }

    /// As the document now is.
    fn candidates(self) -> Result<entry::Candidates<'a>, Error> {
        body::candidates(self, &self.tocs(), &[], &[], &Allowance::of(self.document))
    }

    fn assign_anchors(
        self,
        subjects: &[Subject],
        allowance: &Allowance,
    ) -> Result<Vec<Anchor>, Error> {
        for subject in subjects {
            allowance.pay_for_anchor(subject.source().len(), self.options)?;
        }
        let own = self.options.slug.0.map(|function| {
            move |text: &str, slug: &str| {
                self.call("anchors.slug", function, &[text.into(), slug.into()])
            }
        });
        anchor::assign(
            self.document,
            subjects,
            &self.options.scheme(self.site),
            own.as_ref().map(|it| it as _),
        )
    }

    /// Runs the function that the user gave for `option`.
    fn call<T: Setting>(
        self,
        option: &'static str,
        function: Callback,
        arguments: &[Value],
    ) -> Result<T, Error> {
        self.host.ask(option, function, arguments).map_err(Error::Function)
    }
}
