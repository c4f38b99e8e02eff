//! Ticks to-dos, and keeps their parents in step.

use std::ops::Range;

use super::draft::Draft;
use super::{Options, Refusal};
use crate::document::{Document, TaskBox};
use crate::text::{Outcome, Position};

/// Gives each item on `rows` its next state. One that is no to-do becomes one.
pub fn toggle(
    document: &Document,
    cursor: Position,
    rows: Range<usize>,
    options: &Options,
) -> Result<Outcome, Refusal> {
    let mut draft = Draft::new(document, &rows);
    let mut chosen = draft.items_on(&rows)?;
    // Of `- - a`, only the inner item has text.
    chosen.retain(|&it| {
        draft.items.get(it + 1).is_none_or(|next| next.rows.start > draft.items[it].rows.start)
    });
    // An item that gets its box now follows its children too.
    let (fresh, toggled): (Vec<usize>, Vec<usize>) =
        chosen.iter().partition(|&&it| draft.state(it, options).is_none());
    for &index in &chosen {
        let state =
            draft.state(index, options).map_or(options.not_started(), |state| options.after(state));
        draft.set_state(index, state, options);
    }

    let mut parents: Vec<_> = chosen
        .iter()
        .filter_map(|&it| draft.items[it].parent)
        .chain(fresh)
        .filter(|_| options.update_parents)
        .collect();
    parents.sort_unstable();
    parents.dedup();
    while let Some(parent) = parents.pop() {
        let children = (parent + 1..draft.items.len())
            .take_while(|&it| draft.items[it].depth > draft.items[parent].depth);
        let states: Vec<_> = children
            .filter(|&it| draft.items[it].parent == Some(parent))
            .filter_map(|it| draft.state(it, options))
            .collect();
        if draft.state(parent, options).is_none()
            || states.is_empty()
            || toggled.binary_search(&parent).is_ok()
        {
            continue;
        }
        let common = [options.complete(), options.not_started()]
            .into_iter()
            .find(|wanted| states.iter().all(|state| state == wanted));
        draft.set_state(parent, common.unwrap_or(options.in_progress()), options);
        if let Some((next, Err(at))) =
            draft.items[parent].parent.map(|next| (next, parents.binary_search(&next)))
        {
            parents.insert(at, next);
        }
    }
    Ok(draft.finish_at(cursor))
}

impl Draft<'_> {
    /// Where an item's text starts, after its box if it is a to-do.
    pub(super) fn text_column(&self, index: usize, options: &Options) -> usize {
        let (line, text) = (&self.rows[self.items[index].rows.start], self.items[index].text);
        options.read(&line[text..]).map_or(text, |(_, length)| line.len().min(text + length + 1))
    }

    /// What a new sibling of an item starts with.
    pub(super) fn empty_box(&self, index: usize, options: &Options) -> String {
        self.state(index, options)
            .map_or(String::new(), |_| format!("[{}] ", options.not_started()))
    }

    fn state<'o>(&self, index: usize, options: &'o Options) -> Option<&'o str> {
        let item = &self.items[index];
        options.read(&self.rows[item.rows.start][item.text..]).map(|(state, _)| state)
    }

    fn set_state(&mut self, index: usize, state: &str, options: &Options) {
        let item = &self.items[index];
        let line = &mut self.rows[item.rows.start];
        match options.read(&line[item.text..]) {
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
