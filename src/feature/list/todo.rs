//! Ticks to-dos, and keeps their parents in step.

use std::collections::BTreeSet;
use std::ops::Range;

use super::draft::Draft;
use super::kind::{Wanted, of_lines};
use super::{Options, Refusal};
use crate::document::{Definition, Document, Node, TaskBox};
use crate::text::{Outcome, Position};

/// Gives each item on `rows` its next state. One that is no to-do becomes one, and so do plain
/// lines where there is no item.
pub fn toggle(
    document: &Document,
    cursor: Position,
    rows: Range<usize>,
    options: &Options,
) -> Result<Outcome, Refusal> {
    let mut draft = Draft::new(document, &rows);
    let mut chosen = match draft.items_on(&rows) {
        Err(Refusal::NoItem) => {
            return of_lines(document, cursor, rows, Wanted { kind: None, boxes: true }, options);
        }
        chosen => chosen?,
    };
    // Of `- - a`, only the inner item has text.
    chosen.retain(|&it| {
        draft.items.get(it + 1).is_none_or(|next| next.rows.start > draft.items[it].rows.start)
    });
    // An item that gets its box now follows its children too.
    let (fresh, toggled): (Vec<usize>, Vec<usize>) =
        chosen.iter().partition(|&&it| draft.task(it, options).is_none());
    for &index in &chosen {
        let state = draft
            .task(index, options)
            .map_or(options.not_started(), |(state, _)| options.after(state));
        draft.set_state(index, state, options);
    }

    if options.update_parents {
        let parents = chosen.iter().filter_map(|&index| draft.items[index].parent);
        draft.update_parents(parents.chain(fresh).collect(), &toggled, options);
    }
    Ok(draft.finish_at(cursor))
}

/// Ticks all the to-dos on `rows` or, if they all are done, opens them.
pub fn toggle_together(
    document: &Document,
    cursor: Position,
    rows: Range<usize>,
    options: &Options,
) -> Result<Outcome, Refusal> {
    let mut draft = Draft::new(document, &rows);
    let mut chosen = draft.items_on(&rows)?;
    chosen.retain(|&it| draft.task(it, options).is_some());
    if chosen.is_empty() {
        return toggle(document, cursor, rows, options);
    }
    let are_done = chosen.iter().all(|&it| draft.state(it, options) == Some(options.complete()));
    for &index in &chosen {
        draft.set_state(
            index,
            if are_done { options.not_started() } else { options.complete() },
            options,
        );
    }
    if options.update_parents {
        let parents = chosen.iter().filter_map(|&index| draft.items[index].parent);
        draft.update_parents(parents.collect(), &chosen, options);
    }
    Ok(draft.finish_at(cursor))
}

impl Draft<'_> {
    /// Gives an item, and those around it, the state that its children add up to.
    pub(super) fn follow_children(&mut self, parent: Option<usize>, options: &Options) {
        if options.update_parents {
            self.update_parents(parent.into_iter().collect(), &[], options);
        }
    }

    /// Takes account of a new item on `row`, if it is a to-do.
    pub(super) fn reopen_parents_of(&mut self, row: usize, options: &Options) {
        let new = self.items.iter().rposition(|item| item.rows.start == row);
        let new = new.filter(|&index| self.state(index, options).is_some());
        self.follow_children(new.and_then(|index| self.items[index].parent), options);
    }

    /// Moves an item. If it is a to-do, its old parent and its new one follow.
    pub(super) fn with_parents_following(
        &mut self,
        index: usize,
        options: &Options,
        step: impl FnOnce(&mut Self) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        let (count, old) = (self.items.len(), self.items.get(index).and_then(|item| item.parent));
        step(self)?;
        if self.items.len() == count && self.state(index, options).is_some() {
            self.follow_children(old, options);
            self.follow_children(self.items[index].parent, options);
        }
        Ok(())
    }

    pub(super) fn ensure_box(&mut self, index: usize, options: &Options) {
        if self.task(index, options).is_none() {
            self.set_state(index, options.not_started(), options);
        }
    }

    /// How far a to-do has come: 0 if it is not started, 2 if it is done, and else 1.
    pub(super) fn progress(&self, index: usize, options: &Options) -> Option<u8> {
        self.task(index, options).map(|_| match self.state(index, options) {
            Some(state) if state == options.complete() => 2,
            Some(state) if state == options.not_started() => 0,
            _ => 1,
        })
    }

    /// The state and the length of an item's box. One with a sign of another tool's, such as `[-]`,
    /// counts as in progress. A letter or a digit may be the user's text, and so makes no box.
    fn task<'o>(&self, index: usize, options: &'o Options) -> Option<(&'o str, usize)> {
        let item = &self.items[index];
        let text = &self.rows[item.rows.start][item.text..];
        options.read(text).or_else(|| {
            let found = TaskBox::starting(text).filter(|found| found.is_narrow())?;
            let is_label = |it: Node<Definition>| it.label.eq_ignore_ascii_case(found.state);
            let is_text = found.state.starts_with(char::is_alphanumeric)
                || self.document.definitions(..).any(is_label);
            (!is_text).then(|| (options.in_progress(), found.length()))
        })
    }

    /// Gives each of `parents` the state that its children add up to, and so on outward. The items
    /// that the user has `toggled` stay as they are.
    fn update_parents(
        &mut self,
        mut parents: BTreeSet<usize>,
        toggled: &[usize],
        options: &Options,
    ) {
        while let Some(parent) = parents.pop_last() {
            let follows =
                self.state(parent, options).is_some() && toggled.binary_search(&parent).is_err();
            if let Some(state) = self.state_of_children(parent, options).filter(|_| follows) {
                self.set_state(parent, state, options);
                parents.extend(self.items[parent].parent);
            }
        }
    }

    /// `None` if no child is a to-do.
    fn state_of_children<'o>(&self, parent: usize, options: &'o Options) -> Option<&'o str> {
        let within = (parent + 1..self.items.len())
            .take_while(|&index| self.items[index].depth > self.items[parent].depth);
        let children = within.filter(|&index| self.items[index].parent == Some(parent));
        let states: Vec<_> = children.filter_map(|index| self.state(index, options)).collect();
        let mut ends = [options.complete(), options.not_started()].into_iter();
        let common = ends.find(|wanted| states.iter().all(|state| state == wanted));
        (!states.is_empty()).then(|| common.unwrap_or(options.in_progress()))
    }

    /// Where an item's text starts, after its box if it is a to-do.
    pub(super) fn text_column(&self, index: usize, options: &Options) -> usize {
        let (line, text) = (&self.rows[self.items[index].rows.start], self.items[index].text);
        self.task(index, options).map_or(text, |(_, length)| line.len().min(text + length + 1))
    }

    /// What a new sibling of an item starts with.
    pub(super) fn empty_box(&self, index: usize, options: &Options) -> String {
        self.task(index, options).map_or(String::new(), |_| format!("[{}] ", options.not_started()))
    }

    fn state<'o>(&self, index: usize, options: &'o Options) -> Option<&'o str> {
        let item = &self.items[index];
        options.read(&self.rows[item.rows.start][item.text..]).map(|(state, _)| state)
    }

    fn set_state(&mut self, index: usize, state: &str, options: &Options) {
        let (item, task) = (&self.items[index], self.task(index, options));
        let line = &mut self.rows[item.rows.start];
        match task {
            Some((_, length)) => {
                line.replace_range(item.text..item.text + length, &format!("[{state}]"))
            }
            None => line.insert_str(
                item.text,
                &format!("{}[{state}] ", if item.text == item.marker.end { " " } else { "" }),
            ),
        }
    }
}

impl Options {
    /// The state of the box that `text` starts with, and its length. GitHub's are always known.
    pub fn read(&self, text: &str) -> Option<(&str, usize)> {
        let found = TaskBox::starting(text)?;
        let state = match self.states.iter().find(|state| ***state == *found.state) {
            Some(state) => state,
            None if found.is_ticked()? => self.complete(),
            None => self.not_started(),
        };
        Some((state, found.length()))
    }

    fn after(&self, state: &str) -> &str {
        let next = self.states.iter().skip_while(|it| ***it != *state).nth(1);
        next.or(self.states.first()).map_or(" ", |it| it)
    }

    pub fn not_started(&self) -> &str {
        self.not_started.as_ref().or(self.states.first()).map_or(" ", |it| it)
    }

    fn in_progress(&self) -> &str {
        self.in_progress
            .as_ref()
            .or(self.states.get(1).filter(|_| self.states.len() > 2))
            .map_or(self.not_started(), |it| it)
    }

    pub fn complete(&self) -> &str {
        self.complete.as_ref().or(self.states.last()).map_or("x", |it| it)
    }
}
