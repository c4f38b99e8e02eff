//! Questions about a document's ToCs, and about the headings that one would list.

use std::ops::Range;

use super::allowance::Allowance;
use super::body::{self, slot::Slot};
use super::entry::{self, Candidates, label};
use super::fence::{self, Toc};
use super::list::write;
use super::{Context, Error, Options, Remark};
use crate::document::{Document, Heading, Node};
use crate::options::{Arguments, Bounded, Setting};
use crate::resolve::anchor::{self, Anchor, Scheme};
use crate::site::Site;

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

/// The options of the document's first ToC of ours, which are also the document's own.
pub fn options_in_force(document: &Document, options: &Options) -> Result<Options, Error> {
    let tocs = fence::find(document, options).unwrap_or_default().tocs;
    match tocs.iter().find(|toc| toc.dialect.is_none()) {
        Some(first) => first.options(options, &Arguments::default()),
        None => Ok(options.clone()),
    }
}

/// How the anchors are made that links to the document use. A first fence whose options are wrong has no say in that.
pub fn scheme_in_force(document: &Document, options: &Options, site: Site) -> Scheme {
    options_in_force(document, options).as_ref().unwrap_or(options).scheme_for_links(site)
}

/// Why the entries of the first ToC may not work on a generated site.
pub fn doubt_of_anchors(context: Context) -> Option<Remark> {
    let Context { document, site, host, .. } = context;
    let tocs = if site.has_urls() { context.tocs() } else { Vec::new() };
    let body = document.rows(tocs.first()?.body());
    if site.anchor_settings.is_guess {
        return body.contains('#').then_some(Remark::GuessedAnchors);
    }
    let scheme = options_in_force(document, context.options).ok()?.scheme(site);
    let [own, on_site] =
        [&scheme, &scheme.other()?].map(|it| anchor::of_document(document, it, host));
    let mut pairs = own.ok()?.into_iter().zip(on_site.ok()?);
    let is_dead =
        pairs.any(|(own, on_site)| own.id != on_site.id && body.contains(&format!("#{})", own.id)));
    is_dead.then_some(Remark::OtherAnchors)
}

/// The list that a ToC with these options has in the place of the first one, or else at the top.
pub fn list(context: Context) -> Result<String, Error> {
    let tocs = context.tocs();
    list_of(context, &tocs, tocs.first().map_or(0..0, Toc::body))
}

pub fn list_of(context: Context, tocs: &[Toc], rows: Range<usize>) -> Result<String, Error> {
    let slot = Slot::bare(context.options.clone(), rows);
    Ok(body::generate_one(context, tocs, &slot, &Allowance::of(context.document))?.text)
}

/// One list of all the headings of the pages, which looks as the options of the first say.
pub fn list_pages(pages: &[Page]) -> Result<String, Error> {
    let Some(Page { context, .. }) = pages.first() else { return Ok(String::new()) };
    let candidates = pages.iter().map(|page| candidates(page.context));
    let candidates = candidates.collect::<Result<Vec<_>, _>>()?;
    let mut entries = Vec::new();
    for (Page { context, file }, candidates) in pages.iter().zip(&candidates) {
        entries.extend(
            entry::select(*context, candidates, 0, &Allowance::of(context.document))?
                .into_iter()
                .map(|entry| entry::Entry { file, ..entry }),
        );
    }
    let list = write(*context, &entries, 0..0)?;
    Ok(if list.is_empty() { list } else { Slot::bare(context.options.clone(), 0..0).framed(list) })
}

/// The headings that a ToC at the top would list.
pub fn outline(context: Context<'_>) -> Result<Vec<(Node<'_, Heading>, Anchor)>, Error> {
    let candidates = candidates(context)?;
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
    Ok(candidates(context)?.all.into_iter().map(|it| it.heading).collect())
}

/// The sections that get a number: those down to `max_level`, unless one is the ToC's own or a
/// comment omits it from there.
pub fn numbered_sections(
    context: Context<'_>,
    max_level: usize,
) -> Result<Vec<Node<'_, Heading>>, Error> {
    let Options { omit_heading, omit_section, .. } =
        options_in_force(context.document, context.options)?;
    let exclude = Setting::read(&["^Table of [Cc]ontents$"].into()).expect("the pattern is valid");
    let max_level = Bounded(max_level);
    let options = &Options { omit_heading, omit_section, max_level, exclude, ..Options::default() };
    let listed = outline(Context { options, ..context })?;
    let is_listed = |heading: &Node<Heading>| {
        listed.binary_search_by_key(&heading.range.start, |(other, _)| other.range.start).is_ok()
    };
    Ok(context.document.headings(..).filter(is_listed).collect())
}

/// The rows of each ToC, with its fences.
pub fn rows(context: Context) -> Vec<Range<usize>> {
    context.tocs().iter().map(Toc::rows).collect()
}

/// The text and the anchor of a link to a heading, which has this `index` among all of them.
pub fn label_and_id<'d>(
    context: Context<'d>,
    heading: &Node<'d, Heading>,
    index: usize,
) -> Result<(String, String), Error> {
    let Context { document, options, .. } = context;
    let options = &options_in_force(document, options).unwrap_or_else(|_| options.clone());
    let scheme = options.scheme_for_links(context.site);
    let anchor = anchor::of_document(document, &scheme, context.host)?.swap_remove(index);
    Ok((label::label(document, anchor.shown_title(document, heading), options), anchor.id))
}

/// The anchor of every heading.
pub fn anchors(context: Context) -> Result<Vec<Anchor>, Error> {
    Ok(anchor::of_document(context.document, &context.scheme(), context.host)?)
}

/// The headings that can be listed in the document as it now is.
fn candidates(context: Context<'_>) -> Result<Candidates<'_>, Error> {
    body::candidates(context, &context.tocs(), &[], &[], &Allowance::of(context.document))
}
