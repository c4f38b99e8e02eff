//! Generates what stands between the fences, for all the ToCs that change at once.

pub mod autoanchor;
pub mod slot;

use super::allowance::Allowance;
use super::entry::{self, Candidate, Candidates};
use super::fence::{self, Toc};
use super::limits::MAX_OUTPUT;
use super::options::Links;
use super::remark::{Emptiness, Remark};
use super::{Context, Error, list};
use crate::document::Document;
use crate::resolve::anchor::{self, Scheme, Subject};
use autoanchor::Anchors;
use slot::Slot;

pub struct Body {
    /// The text, without padding.
    pub text: String,
    pub anchors: Anchors,
    pub remark: Option<Remark>,
    /// The text parsed, as far as it can hold a heading.
    parsed: Option<Document>,
}

/// The body for each slot. `slots` are in order, and `tocs` are all there are.
pub fn generate(
    context: Context,
    tocs: &[Toc],
    slots: &[Slot],
    allowance: &Allowance,
) -> Vec<Result<Body, Error>> {
    // Headings that the ToCs bring with them take anchors too, which may renumber later ones.
    // Those of a title are known beforehand; those of a format are found by trying.
    let frames: Vec<_> = slots
        .iter()
        .map(|slot| parse(context, slot, &slot.framed(String::new())).ok().flatten())
        .collect();
    let bodies = write(
        context,
        tocs,
        slots,
        &frames.iter().map(Option::as_ref).collect::<Vec<_>>(),
        allowance,
    );
    let found: Vec<_> = bodies
        .iter()
        .zip(&frames)
        .map(|(body, frame)| body.as_ref().ok()?.parsed.as_ref().or(frame.as_ref()))
        .collect();
    let count = |document: Option<&Document>| document.map_or(0, |it| it.headings(..).count());
    if found.iter().zip(&frames).all(|(found, frame)| count(*found) == count(frame.as_ref())) {
        return bodies;
    }
    write(context, tocs, slots, &found, allowance)
}

pub fn generate_one(
    context: Context,
    tocs: &[Toc],
    slot: &Slot,
    allowance: &Allowance,
) -> Result<Body, Error> {
    generate(context, tocs, std::slice::from_ref(slot), allowance).remove(0)
}

/// The headings that can be listed, with the anchors that they have once `slots` hold `bodies`.
pub fn candidates<'d>(
    context: Context<'d>,
    tocs: &[Toc],
    slots: &[Slot],
    bodies: &[Option<&Document>],
    allowance: &Allowance,
) -> Result<Candidates<'d>, Error> {
    let document = context.document;
    allowance.check()?;
    let (mut subjects, mut headings, mut from) = (Vec::new(), Vec::new(), 0);
    let holes = slots.iter().map(|slot| document.span(slot.rows.clone()));
    for (index, hole) in holes.chain(Some(document.end()..document.end())).enumerate() {
        for heading in document.headings(from..hole.start) {
            subjects.push(Subject { document, heading: heading.clone() });
            headings.push(Some(heading));
        }
        if let Some(Some(body)) = bodies.get(index) {
            subjects.extend(body.headings(..).map(|heading| Subject { document: body, heading }));
            headings.resize(subjects.len(), None);
        }
        from = hole.end;
    }

    let spans: Vec<_> = tocs.iter().map(|toc| document.span(toc.rows())).collect();
    let in_toc = |offset| {
        let next = spans.partition_point(|span| span.end <= offset);
        spans.get(next).is_some_and(|span| span.start <= offset)
    };
    let anchors =
        anchor::assign(document, &subjects, &context.scheme(), context.host, &allowance.budget)?;
    let anchored = headings.into_iter().zip(anchors);
    let candidates =
        anchored.filter_map(|(heading, anchor)| Some(Candidate { heading: heading?, anchor }));
    let all: Vec<_> =
        candidates.filter(|it| !it.heading.nested && !in_toc(it.heading.range.start)).collect();
    Ok(Candidates {
        sections: all.iter().map(|candidate| candidate.heading.clone()).collect(),
        all,
    })
}

fn write<'a>(
    context: Context<'a>,
    tocs: &[Toc],
    slots: &'a [Slot],
    bodies: &[Option<&Document>],
    allowance: &Allowance,
) -> Vec<Result<Body, Error>> {
    // ToCs whose anchors are made alike share their candidates.
    let mut known: Vec<(Scheme, Candidates)> = Vec::new();
    let mut room = MAX_OUTPUT;
    let mut body = |slot: &'a Slot| {
        allowance.check()?;
        let context = Context { options: &slot.options, ..context };
        let scheme = context.scheme();
        let index = known.iter().position(|(other, _)| *other == scheme).unwrap_or(known.len());
        if index == known.len() {
            known.push((scheme, candidates(context, tocs, slots, bodies, allowance)?));
        }
        let body = if room > 0 {
            fill(context, slot, &known[index].1, allowance)
        } else {
            Err(Error::TooLarge)
        };
        room = match &body {
            Ok(body) => room.saturating_sub(body.text.len()),
            Err(Error::TooLarge) => 0,
            Err(_) => room,
        };
        if room > 0 { body } else { Err(Error::TooLarge) }
    };
    slots.iter().map(&mut body).collect()
}

fn fill(
    context: Context,
    slot: &Slot,
    candidates: &Candidates,
    allowance: &Allowance,
) -> Result<Body, Error> {
    let offset = context.document.row_start(slot.rows.start);
    let is_left_out =
        |heading| slot.earlier.as_ref().is_some_and(|it| it.left_out.contains(&heading));
    let entries = entry::select_except(context, candidates, offset, &is_left_out, allowance)?;
    if slot.options.links == Links::Reference {
        allowance.pay_for_visits(context.document.end())?;
    }
    let mut list = list::write(context, &entries, slot.rows.clone())?;
    if slot.indents_by_level && entries.iter().all(|entry| entry.heading.level > 1) {
        list = list.lines().flat_map(|line| ["   ", line, "\n"]).collect();
    }
    if let Some(earlier) = slot.earlier.as_ref().filter(|_| slot.is_merged() && !list.is_empty()) {
        list = list::merge(earlier, &entries, &list, &slot.indent, &slot.options);
    }
    let why = match candidates.all.last() {
        None => Emptiness::NoHeadings,
        Some(last) if last.heading.range.start < offset && !slot.options.before_toc => {
            Emptiness::AllAbove
        }
        Some(_) => Emptiness::AllLeftOut,
    };
    let kept_depth = slot.earlier.as_ref().and_then(|earlier| earlier.max_level);
    let remark = match list.is_empty() {
        true => Some(Remark::Empty { row: slot.fence, why }),
        false => kept_depth.map(|max_level| Remark::KeptDepth { max_level }),
    };
    let mut text = if list.is_empty() { list } else { slot.framed(list) };
    let checked = |text: &str| match slot.options.give_plain_list() {
        true => slot.framed(String::new()),
        false => text.to_owned(),
    };
    let parsed = parse(context, slot, &checked(&text))?;
    // HTML such as `</details>` reaches to a blank line, and `<?` beyond even that.
    if slot.is_fenced && !text.is_empty() && parsed.as_ref().is_some_and(takes_in_the_fence) {
        if parse(context, slot, &(checked(&text) + "\n"))?.as_ref().is_some_and(takes_in_the_fence)
        {
            return Err(Error::BreaksFences { start: slot.fence });
        }
        text.extend((slot.padding.1 == 0).then_some('\n'));
    }
    Ok(Body {
        text,
        remark,
        anchors: Anchors::for_entries(context.document, slot, &entries),
        parsed,
    })
}

/// Whether a block of a parsed body goes on over the end fence, and so over the text below.
fn takes_in_the_fence(body: &Document) -> bool {
    let last = body.row_count() - 1;
    body.blocks(body.row_start(last)..).next().is_none()
}

/// Parses a body between fences, and checks that they would still be found.
fn parse(context: Context, slot: &Slot, body: &str) -> Result<Option<Document>, Error> {
    if body.is_empty() {
        return Ok(None);
    }
    let document =
        context.document.parse_alike(format!("<!-- mtoc-start -->\n{body}<!-- mtoc-end -->\n"));
    match fence::find(&document, &slot.options).as_ref().map(|found| &found.tocs[..]) {
        Ok([toc]) if toc.rows() == (0..document.row_count()) => Ok(Some(document)),
        _ => Err(Error::BreaksFences { start: slot.fence }),
    }
}
