//! Indents and outdents items with their children.

use std::ops::Range;

use super::draft::Draft;
use super::{Options, Refusal};
use crate::document::{Document, MAX_NESTING};
use crate::text::{Outcome, Position};

/// Makes each item on `rows` the last child of its sibling above.
pub fn indent(
    document: &Document,
    cursor: Position,
    rows: Range<usize>,
    options: &Options,
) -> Result<Outcome, Refusal> {
    let mut draft = Draft::new(document, &rows);
    for run in outermost(&draft, &rows)? {
        draft.with_parents_following(run[0], options, |draft| draft.indent(&run))?;
    }
    Ok(draft.finish_at(cursor))
}

/// Makes each item on `rows` the next sibling of its parent. Its own later siblings become its children.
pub fn outdent(
    document: &Document,
    cursor: Position,
    rows: Range<usize>,
    options: &Options,
) -> Result<Outcome, Refusal> {
    let mut draft = Draft::new(document, &rows);
    for run in outermost(&draft, &rows)?.iter().rev() {
        draft.with_parents_following(run[0], options, |draft| draft.outdent(run))?;
    }
    Ok(draft.finish_at(cursor))
}

/// The others move with these. They come in runs of siblings, each of which moves in one step.
fn outermost(draft: &Draft, rows: &Range<usize>) -> Result<Vec<Vec<usize>>, Refusal> {
    let all = draft.items_on(rows)?;
    let is_chosen = |parent| all.binary_search(&parent).is_ok();
    let outer: Vec<_> =
        all.iter().copied().filter(|&it| !draft.items[it].parent.is_some_and(is_chosen)).collect();
    let runs = outer.chunk_by(|&above, &it| draft.items[it].previous == Some(above));
    let runs: Vec<_> = runs.map(Vec::from).collect();
    // More than one for each depth takes lists that only stand near each other.
    if runs.len() > MAX_NESTING { Err(Refusal::TooManyLists) } else { Ok(runs) }
}

impl Draft<'_> {
    /// The first and the last of a run, if an earlier step has left them items.
    fn ends(&self, run: &[usize]) -> Result<(usize, usize), Refusal> {
        let ends = run.first().copied().zip(run.last().copied());
        ends.filter(|(_, last)| *last < self.items.len()).ok_or(Refusal::NoItem)
    }

    fn indent(&mut self, run: &[usize]) -> Result<(), Refusal> {
        let (index, _) = self.ends(run)?;
        let item = &self.items[index];
        let above = item.previous.ok_or(Refusal::NoSiblingAbove)?;
        let sibling = (above..index).rfind(|&it| {
            self.items[it].parent == Some(above) && self.items[it].depth == item.depth + 1
        });
        let (row, above_row, counts) =
            (item.rows.start, self.items[above].rows.start, self.counts(index));
        let counts_inside = sibling.map_or(counts, |it| self.counts(it));
        let marker = sibling.map_or_else(|| self.first_marker(index), |it| self.marker(it));
        self.relocate(
            run,
            &marker,
            sibling.map_or_else(|| self.child_column(above), |it| self.column(it)),
        );
        if counts_inside {
            self.count_on(row, None);
        }
        if counts {
            self.count_on(above_row, None);
        }
        Ok(())
    }

    pub(super) fn outdent(&mut self, run: &[usize]) -> Result<(), Refusal> {
        let (index, last) = self.ends(run)?;
        let item = self.items[index].clone();
        let is_own_row = |&it: &usize| {
            self.items[it].depth + 1 == item.depth && self.items[it].rows.start < item.rows.start
        };
        let parent = item.parent.filter(is_own_row).ok_or(Refusal::NotNested)?;
        let (next, counts, counts_outside) =
            (self.list_of(index).find(|&it| it > last), self.counts(index), self.counts(parent));
        let next_row = next.map(|it| self.items[it].rows.start);
        // Right below text, only a 1 starts a list.
        if let Some(next) = next {
            self.set_marker(next, &self.first_marker(next));
        }
        self.relocate(run, &self.marker(parent), self.column(parent));
        if let Some(row) = next_row.filter(|_| counts) {
            self.count_on(row, Some(1));
        }
        if counts_outside {
            self.count_on(item.rows.start, None);
        }
        Ok(())
    }

    fn relocate(&mut self, run: &[usize], marker: &str, column: usize) {
        for &index in run {
            let from = self.column(index);
            self.set_marker(index, marker);
            self.shift(self.items[index].rows.clone(), from, column as isize - from as isize);
        }
        self.parse();
    }

    pub(super) fn marker(&self, index: usize) -> String {
        self.rows[self.items[index].rows.start][self.items[index].marker.clone()].into()
    }

    /// The marker with which a new list of this item's kind starts.
    pub(super) fn first_marker(&self, index: usize) -> String {
        let item = &self.items[index];
        let (width, delimiter) = (self.padded_width(item.first), item.delimiter);
        if item.number.is_some() { format!("{:0width$}{delimiter}", 1) } else { delimiter.into() }
    }

    /// Where the first child of an item goes: as far in as others are, if that nests it.
    pub(super) fn child_column(&self, index: usize) -> usize {
        let (column, inner) = (self.column(index), self.items[index].inner);
        let step = (0..self.items.len())
            .find_map(|it| self.column(it).checked_sub(self.column(self.items[it].parent?)));
        step.map(|step| column + step)
            .filter(|usual| (inner..inner + 4).contains(usual))
            .unwrap_or(inner.max(self.nested_column(index)))
    }
}
