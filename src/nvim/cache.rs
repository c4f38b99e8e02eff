//! Keeps a document for each buffer. A change only notes its rows; the next question reads them.

use std::collections::HashMap;
use std::rc::{Rc, Weak};

use mlua::{MultiValue, Result};

use super::editor::{Buffer, Editor, refusal};
use super::settings::Settings;
use crate::document::Document;
use crate::feature::toc::{Occasion, Settled};
use crate::text::{Dirty, Region};

/// A long buffer is read in batches of this many rows, which are parsed meanwhile.
const BATCH_ROWS: usize = 500;

/// A buffer is a key for as long as Neovim reports its changes. Its value is `None` when the next
/// question has to parse afresh.
#[derive(Default)]
pub struct Cache(HashMap<Buffer, Option<Entry>>);

struct Entry {
    document: Rc<Document>,
    dirty: Dirty,
    /// The buffer's `changedtick` when it was last read.
    read_at: u64,
    /// Its `changedtick` and length by the last report.
    tick: u64,
    row_count: usize,
    max_bytes: usize,
    /// The proof holds for these settings alone.
    settled: Option<(Weak<Settings>, Settled)>,
}

/// A buffer's text at one moment. It stays the same whatever the user's functions do meanwhile.
pub struct Snapshot {
    pub buffer: Buffer,
    pub tick: u64,
    pub document: Rc<Document>,
}

impl Cache {
    pub fn invalidate(&mut self) {
        self.0.values_mut().for_each(|entry| *entry = None);
    }

    pub fn is_settled(
        &mut self,
        snapshot: &Snapshot,
        settings: &Rc<Settings>,
        occasion: Occasion,
    ) -> bool {
        let settled = self.entry(snapshot).and_then(|entry| entry.settled.as_ref());
        settled.is_some_and(|(under, proof)| {
            under.as_ptr() == Rc::as_ptr(settings) && proof.covers(occasion)
        })
    }

    pub fn settle(&mut self, snapshot: &Snapshot, settings: &Rc<Settings>, proof: Option<Settled>) {
        if let Some(entry) = self.entry(snapshot) {
            entry.settled = proof.map(|proof| (Rc::downgrade(settings), proof));
        }
    }

    fn entry(&mut self, snapshot: &Snapshot) -> Option<&mut Entry> {
        self.0.get_mut(&snapshot.buffer)?.as_mut().filter(|entry| entry.tick == snapshot.tick)
    }

    fn note(&mut self, buffer: Buffer, tick: u64, first: usize, old_end: usize, new_end: usize) {
        let Some(slot) = self.0.get_mut(&buffer) else { return };
        *slot = slot.take().and_then(|mut entry| {
            let (removed, added) = (old_end.checked_sub(first)?, new_end.checked_sub(first)?);
            // Another listener may have asked before this report came, so that it is already in.
            // And an emptied buffer is said to have no rows, but has one.
            if tick <= entry.read_at
                || old_end > entry.row_count
                || entry.row_count + added == removed
            {
                return None;
            }
            entry.dirty.note(first..old_end, added);
            entry.row_count = entry.row_count + added - removed;
            entry.tick = tick;
            Some(entry)
        });
    }
}

impl Editor<'_> {
    /// The current buffer, parsed.
    pub fn snapshot(self) -> Result<Snapshot> {
        let buffer = self.buffer()?;
        let tick = self.changedtick(buffer)?;
        let known = self.state.cache.borrow_mut().0.get_mut(&buffer).map(Option::take);
        let watched = known.is_some() || self.watch(buffer)?;

        let current = match known.flatten() {
            Some(entry) => self.catch_up(entry, tick)?,
            None => None,
        };
        // On the command line the text may be a `:s` preview, which comes and goes unreported.
        let keep = watched && (current.is_some() || !self.mode()?.starts_with('c'));
        let entry = current.map_or_else(|| self.parse_afresh(tick), Ok)?;
        let document = entry.document.clone();
        if keep {
            self.state.cache.borrow_mut().0.insert(buffer, Some(entry));
        }
        Ok(Snapshot { buffer, tick, document })
    }

    /// The document as it was last read, if the buffer has had a change that is yet to be reported.
    pub fn unreported(self) -> Result<Option<Rc<Document>>> {
        let buffer = self.buffer()?;
        let known = match self.state.cache.borrow().0.get(&buffer) {
            Some(Some(entry)) => Some((entry.tick, entry.document.clone())),
            _ => None,
        };
        let Some((reported, document)) = known else { return Ok(None) };
        Ok((!self.is_reported(self.changedtick(buffer)?, reported)?).then_some(document))
    }

    /// Whether the buffer at `tick` has the text of the last report, which came at `reported`.
    fn is_reported(self, tick: u64, reported: u64) -> Result<bool> {
        // Writing a buffer counts as a change, but is not reported.
        Ok(tick == reported
            || (tick == reported + 1 && !self.scope("bo")?.get::<bool>("modified")?))
    }

    fn watch(self, buffer: Buffer) -> Result<bool> {
        let on_lines = self.function(
            |editor, (_, buffer, tick, first, old_end, new_end): (mlua::Value, _, _, _, _, _)| {
                editor.state.cache.borrow_mut().note(buffer, tick, first, old_end, new_end);
                Ok(())
            },
        )?;
        let on_reload = self.function(move |editor, _: MultiValue| {
            editor.state.cache.borrow_mut().0.insert(buffer, None);
            Ok(())
        })?;
        let on_detach = self.function(move |editor, _: MultiValue| {
            editor.state.cache.borrow_mut().0.remove(&buffer);
            Ok(())
        })?;
        let listeners =
            [("on_lines", on_lines), ("on_reload", on_reload), ("on_detach", on_detach)];
        let watched =
            self.api("nvim_buf_attach", (buffer, false, self.lua.create_table_from(listeners)?))?;
        if watched {
            self.state.cache.borrow_mut().0.insert(buffer, None);
        }
        Ok(watched)
    }

    /// Reads the dirty rows. `None` if the reports do not account for what the buffer now holds.
    fn catch_up(self, mut entry: Entry, tick: u64) -> Result<Option<Entry>> {
        if tick == entry.read_at && tick == entry.tick {
            return Ok(Some(entry));
        }
        let row_count = self.row_count()?;
        if !self.is_reported(tick, entry.tick)?
            || row_count != entry.row_count
            || self.offset_of(row_count)? > entry.max_bytes
        {
            return Ok(None);
        }
        let document = Rc::make_mut(&mut entry.document);
        for Region { rows, replaced } in entry.dirty.take() {
            let text = self.read(rows.clone())?;
            if replaced == document.row_count() {
                return Ok(None);
            }
            let splice = document.splice(rows.start..rows.start + replaced, &text);
            entry.settled =
                entry.settled.and_then(|(under, proof)| Some((under, proof.after(&splice)?)));
        }
        let in_step = document.row_start(row_count - 1) == self.offset_of(row_count - 1)?;
        Ok(in_step.then_some(Entry { read_at: tick, tick, ..entry }))
    }

    fn parse_afresh(self, tick: u64) -> Result<Entry> {
        let (max_bytes, row_count) = (self.check_size()?, self.row_count()?);
        let syntax = crate::workspace::site_of(&self.path()?).syntax;
        let document = if row_count < 2 * BATCH_ROWS {
            self.read(0..row_count).map(|text| Document::parse_as(text, syntax))
        } else {
            let starts = (0..row_count).step_by(BATCH_ROWS);
            Document::parse_batches(
                starts.map(|start| self.read(start..row_count.min(start + BATCH_ROWS))),
                syntax,
            )
        };
        let document = Rc::new(document?);
        Ok(Entry {
            document,
            dirty: Dirty::default(),
            read_at: tick,
            tick,
            row_count,
            max_bytes,
            settled: None,
        })
    }

    /// Refuses a buffer that is over the limit, without reading it. Returns that limit.
    pub fn check_size(self) -> Result<usize> {
        let limit = self.settings()?.general.max_size;
        match self.offset_of(self.row_count()?)? <= limit.bytes() {
            true => Ok(limit.bytes()),
            false => Err(refusal(format!("the buffer is over {limit}"))),
        }
    }

    fn offset_of(self, row: usize) -> Result<usize> {
        Ok(self.api::<i64>("nvim_buf_get_offset", (0, row))?.try_into().unwrap_or(0))
    }
}
