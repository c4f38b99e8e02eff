//! Finds the words that the user has typed into a list of entries, so that a save does not drop them.
//!
//! A stale entry has words that an update drops too. The two are told apart by where a word came
//! from: from the file as it was last saved, from an earlier update, or from the keyboard.

use std::collections::HashSet;

use crate::document::{Document, LinkKind};
use crate::feature::toc::{Context, Error};
use crate::resolve::paths::words_of;
use crate::text::{Edit, percent_decode};

/// What is known of the words in one document's ToCs.
#[derive(Clone, Default)]
pub struct Provenance {
    /// The words that an update has written, or that were in the file already.
    replaceable: HashSet<String>,
    /// The words for which a save has been refused. They are in the file by the next save.
    typed: HashSet<String>,
}

impl Provenance {
    /// Takes note of an edit that writes entries.
    pub fn note_written(&mut self, edit: &Edit) {
        let written = edit.changes().iter().flat_map(|change| words_in(&change.text));
        self.replaceable.extend(written.map(Into::into));
    }

    /// Refuses an update that drops typed words. `saved` gives the document as its file has it.
    pub fn check(
        &mut self,
        context: Context,
        edit: &Edit,
        saved: impl FnOnce() -> Option<Document>,
    ) -> Result<(), Error> {
        let mut dropped = dropped_words(context, edit);
        dropped.retain(|(_, word)| !self.replaceable.contains(*word));
        if dropped.is_empty() {
            return Ok(());
        }
        if let Some(saved) = &saved() {
            for toc in (Context { document: saved, ..context }).tocs() {
                let body = saved.rows(toc.body());
                let old = words_in(&body).filter(|word| !self.typed.contains(*word));
                self.replaceable.extend(old.map(Into::into));
            }
        }
        dropped.retain(|(_, word)| !self.replaceable.contains(*word));
        self.typed.extend(dropped.iter().map(|(_, word)| word.to_string()));
        dropped.first().map_or(Ok(()), |(row, _)| Err(Error::HoldsTyped { row: *row }))
    }
}

/// The words that `edit` takes out of the ToCs altogether, each after its row.
fn dropped_words<'d>(context: Context<'d>, edit: &Edit) -> Vec<(usize, &'d str)> {
    let (document, tocs) = (context.document, context.tocs());
    let replaced = edit.changes().iter().filter(|change| !change.range.is_empty());
    let mut rows: Vec<_> = replaced.flat_map(|change| document.rows_of(&change.range)).collect();
    rows.retain(|row| {
        let next = tocs.partition_point(|toc| toc.end.start <= *row);
        tocs.get(next).is_some_and(|toc| toc.body().contains(row))
            && !is_plain_entry(document, *row)
    });
    if rows.is_empty() {
        return Vec::new();
    }
    let written: HashSet<_> = edit.changes().iter().flat_map(|it| words_in(&it.text)).collect();
    let words =
        rows.into_iter().flat_map(|row| words_in(document.row(row)).map(move |it| (row, it)));
    words.filter(|(_, word)| !written.contains(word)).collect()
}

/// Whether a row is only a link whose anchor spells its text, as in `* [Green tea](#green-tea-1)`.
/// Whoever wrote that, it says nothing but a heading's name.
fn is_plain_entry(document: &Document, row: usize) -> bool {
    let span = document.span(row..row + 1);
    let Some(link) = document.links(span.clone()).find(|it| it.kind == LinkKind::Inline) else {
        return false;
    };
    let Some(anchor) = link.target.destination.strip_prefix('#') else { return false };
    let outside = [span.start..link.range.start, link.range.end.min(span.end)..span.end];
    outside.into_iter().all(|part| words_in(&document.slice(part)).next().is_none())
        && words_of(&percent_decode(anchor), "").contains(&words_of(&link.text, ""))
}

/// A number alone is no word, since lists count.
fn words_in(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| word.contains(char::is_alphabetic))
}
