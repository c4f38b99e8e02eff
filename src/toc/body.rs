//! Generates what stands between the fences, for all the ToCs that change at once.

use std::ops::Range;

use super::entry::{self, Candidate};
use super::fence::{self, Toc};
use super::style::Style;
use super::{Context, Error, MAX_OUTPUT, list};
use crate::anchor::{self, Subject};
use crate::document::Document;

/// Rows that a ToC is about to replace.
pub(super) struct Slot<'a> {
    pub context: Context<'a>,
    pub rows: Range<usize>,
    /// Whether a list in those rows lends its style.
    pub keeps_style: bool,
}

/// The text for each slot, without padding. `slots` are in order, and `tocs` are all there are.
pub(super) fn generate(tocs: &[Toc], slots: &[Slot]) -> Result<Vec<String>, Error> {
    let Some(document) = slots.first().map(|slot| slot.context.document) else {
        return Ok(Vec::new());
    };
    let first = candidates(document, tocs, slots, &[]);
    let bodies = write(slots, &first)?;

    // Headings that the ToCs bring with them take anchors too, which may renumber later ones.
    let parsed = slots.iter().zip(&bodies).map(|(slot, body)| parse_unless_plain(slot, body));
    let parsed = parsed.collect::<Result<Vec<_>, _>>()?;
    if parsed.iter().flatten().any(|body| body.headings(..).next().is_some()) {
        let second = candidates(document, tocs, slots, &parsed);
        if first.iter().zip(&second).any(|(first, second)| first.anchor != second.anchor) {
            return write(slots, &second);
        }
    }
    Ok(bodies)
}

/// The headings outside ToCs, with the anchors that they have once `slots` hold `bodies`.
pub(super) fn candidates<'d>(
    document: &'d Document,
    tocs: &[Toc],
    slots: &[Slot],
    bodies: &[Option<Document>],
) -> Vec<Candidate<'d>> {
    let (mut subjects, mut headings, mut from) = (Vec::new(), Vec::new(), 0);
    let holes = slots.iter().map(|slot| document.span(slot.rows.clone()));
    for (index, hole) in holes.chain(Some(document.end()..document.end())).enumerate() {
        for heading in document.headings(from..hole.start) {
            subjects.push(Subject::new(document, &heading));
            headings.push(Some(heading));
        }
        if let Some(Some(body)) = bodies.get(index) {
            subjects.extend(body.headings(..).map(|heading| Subject::new(body, &heading)));
            headings.resize(subjects.len(), None);
        }
        from = hole.end;
    }

    let spans: Vec<_> = tocs.iter().map(|toc| document.span(toc.rows())).collect();
    let in_toc = |offset| {
        let next = spans.partition_point(|span| span.end <= offset);
        spans.get(next).is_some_and(|span| span.start <= offset)
    };
    let anchored = headings.into_iter().zip(anchor::assign(document, &subjects));
    anchored
        .filter_map(|(heading, anchor)| Some(Candidate { heading: heading?, anchor }))
        .filter(|candidate| !in_toc(candidate.heading.range.start))
        .collect()
}

fn write(slots: &[Slot], candidates: &[Candidate]) -> Result<Vec<String>, Error> {
    let mut room = MAX_OUTPUT;
    let body = |Slot { context, rows, keeps_style }: &Slot| {
        let entries = entry::select(*context, candidates, context.document.row_start(rows.start))?;
        let style = Style::choose(*context, if *keeps_style { rows.clone() } else { 0..0 })?;
        let body = list::write(*context, &entries, &style)?;
        room = room.checked_sub(body.len()).ok_or(Error::TooLarge)?;
        Ok(body)
    };
    slots.iter().map(body).collect()
}

/// Parses a body between its fences, and checks that they would still be found.
fn parse_unless_plain(slot: &Slot, body: &str) -> Result<Option<Document>, Error> {
    let options = slot.context.options;
    if options.is_plain_list() {
        return Ok(None);
    }
    let (start, end) = fence::lines(options);
    let document = Document::parse(format!("{start}\n{body}{end}\n"));
    match fence::find(&document, options).as_deref() {
        Ok([toc]) if toc.rows() == (0..document.row_count()) => Ok(Some(document)),
        _ => Err(Error::BreaksFences { start: slot.rows.start.saturating_sub(1) }),
    }
}
