//! Writes an HTML anchor above each listed heading, and takes those away that are no longer wanted.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use super::slot::{Slot, with_line_ends};
use crate::document::{Document, Heading, HeadingForm};
use crate::feature::toc::entry::Entry;
use crate::site::{CommentForm, HeadingRule};
use crate::text::{Edit, is_blank};

/// The comment tells our anchors from the user's, which are never touched.
const MARKED: &str = r#"<a name="{}"></a> <!-- mtoc -->"#;
const MARKED_IN_MDX: &str = r#"<a name="{}"></a> {/* mtoc */}"#;

/// What older releases of the other tools write.
const NAMED: &str = r#"<a name="{}"></a>"#;

/// What is to become of the rows above the headings, by the first of those rows.
#[derive(Default)]
pub struct Anchors(BTreeMap<usize, (Range<usize>, String)>);

impl Anchors {
    pub fn for_entries(document: &Document, slot: &Slot, entries: &[Entry]) -> Self {
        let (form, is_ours) = (slot.anchor.unwrap_or(ours(document)), slot.anchor.is_none());
        // Another tool's anchors have no mark, so they go only when its fence says so.
        let removing =
            !is_ours && slot.options.given.contains("autoanchor") && !slot.options.autoanchor;
        let mut anchors = Self::default();
        if !slot.options.autoanchor && !removing {
            return anchors;
        }
        let old_list = document.rows(slot.rows.clone());
        let was_listed: HashSet<_> =
            old_list.split(')').filter_map(|it| Some(it.rsplit_once('#')?.1)).collect();
        for entry in entries.iter().filter(|entry| !entry.anchor.is_empty()) {
            let id = entry.anchor.replace('&', "&amp;").replace('"', "&quot;").replace('<', "&lt;");
            let row = document.row_at(entry.top);
            // In an HTML heading that is still open there, the line would change its text.
            if document
                .row_start(row)
                .checked_sub(1)
                .is_some_and(|at| document.heading_at(at).is_some())
            {
                continue;
            }
            let above = (row.saturating_sub(2)..row).rfind(|&row| !is_blank(document.row(row)));
            let present = above.and_then(|row| id_in(document.row(row)));
            let is_written = |old: &str| {
                let is_in = |form: &str| {
                    above.is_some_and(|row| document.row(row).trim() == form.replace("{}", old))
                };
                (is_in(form) || is_in(if is_ours { MARKED } else { NAMED }))
                    && (is_ours || old == id || was_listed.contains(old))
            };
            let line = if removing { String::new() } else { form.replace("{}", &id) + "\n" };
            let (rows, text) = match above.zip(present) {
                Some((above, old)) if is_written(old) => (above..above + 1, line),
                Some((_, old)) if old == id => continue,
                _ if needs_blank_row(document, entry.heading) && !removing => {
                    (row..row, line + "\n")
                }
                _ => (row..row, line),
            };
            anchors.0.insert(rows.start, (rows, text));
        }
        anchors
    }

    pub fn extend(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    /// Adds the removal of each anchor of ours that is not wanted, nor in `spared` rows.
    pub fn sweep(&mut self, document: &Document, spared: &[Range<usize>]) {
        for comment in
            document.comments(..).filter(|it| !it.alone && document.comment_text(it) == "mtoc")
        {
            let row = document.row_at(comment.range.start);
            let line = document.row(row).trim();
            if id_in(line).is_some_and(|id| {
                [MARKED, ours(document)].iter().any(|form| line == form.replace("{}", id))
            }) && !spared.iter().any(|rows| rows.contains(&row))
            {
                let mut below = document.headings(document.span(row + 2..row + 3));
                let parted = is_blank(document.row(row + 1))
                    && below.any(|it| needs_blank_row(document, &it));
                self.0.entry(row).or_insert((row..row + 1 + usize::from(parted), String::new()));
            }
        }
    }

    pub fn into_edit(self, document: &Document) -> Edit {
        let edits = self.0.into_values().map(|(rows, text)| {
            let new = with_line_ends(text, document, rows.start);
            Edit::between_lines(document.row_start(rows.start), &document.rows(rows), &new)
        });
        edits.collect()
    }
}

/// Whether an anchor right above a heading would become a part of it, or make text of it.
fn needs_blank_row(document: &Document, heading: &Heading) -> bool {
    heading.form == HeadingForm::Setext || document.syntax().headings == HeadingRule::AfterBlankRow
}

fn ours(document: &Document) -> &'static str {
    if document.syntax().fence == CommentForm::Mdx { MARKED_IN_MDX } else { MARKED }
}

/// The last value in the `<a>` tag that a line starts with.
fn id_in(line: &str) -> Option<&str> {
    line.trim().strip_prefix("<a ")?.split_once("\"></a>")?.0.rsplit('"').next()
}
