//! Keeps a document for each buffer. A change only notes its rows; the next question reads them.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ops::Range;
use std::rc::{Rc, Weak};
use std::sync::Arc;

use mlua::{MultiValue, Result};

use super::{Settings, SettingsStore};
use crate::document::Document;
use crate::feature::toc::{Occasion, Settled};
use crate::generator::SiteChoice;
use crate::nvim::bridge::{BufferId, Listeners, Nvim, panic_count, refusal};
use crate::resolve::project::Project;
use crate::text::{Dirty, Region, Trail};
use crate::workspace::{Placement, Session, Survey};

/// A long buffer is read in batches of this many rows, which are parsed meanwhile.
const BATCH_ROWS: usize = 500;
const MAX_REPLACED: usize = 64;

pub struct Documents {
    nvim: &'static Nvim,
    settings: &'static SettingsStore,
    session: &'static Session,
    /// A buffer is a key for as long as Neovim reports its changes. Its value is `None` when the
    /// next question has to parse afresh.
    entries: RefCell<HashMap<BufferId, Option<Entry>>>,
    /// For each of those buffers, how its rows have moved, and whether that is since it was read
    /// from its file.
    trails: RefCell<HashMap<BufferId, (Trail, bool)>>,
    /// What has been seen of the disk since the sites were last marked as stale.
    survey: RefCell<Rc<Survey>>,
    /// The count of panics when the entries were last trusted.
    panics: Cell<usize>,
}

struct Entry {
    document: Rc<Document>,
    project: Arc<Project>,
    /// The option `site` when that was found, apart from `.mtoc.toml`.
    choice: SiteChoice,
    /// Whether the buffer's name or the files around it may have changed since its site was found.
    is_site_stale: bool,
    dirty: Dirty,
    /// The buffer's `changedtick` when it was last read.
    read_at: u64,
    /// The buffer's `changedtick` by the last report.
    tick: u64,
    /// The buffer's length by the last report.
    row_count: usize,
    max_bytes: usize,
    /// The proof that the ToCs are current, which holds for these settings alone.
    settled: Option<(Weak<Settings>, Settled)>,
    /// The latest changes, while `lists.renumber` has a use for them.
    replaced: Vec<Replaced>,
}

/// Rows of the buffer, and the text whose place they have taken.
pub struct Replaced {
    pub rows: Range<usize>,
    pub old: String,
}

/// A buffer's text at one moment. It stays the same whatever the user's functions do meanwhile.
pub struct Snapshot {
    pub buffer: BufferId,
    pub tick: u64,
    pub document: Rc<Document>,
    pub project: Arc<Project>,
}

impl Documents {
    pub fn new(
        nvim: &'static Nvim,
        settings: &'static SettingsStore,
        session: &'static Session,
    ) -> Self {
        Self {
            nvim,
            settings,
            session,
            entries: RefCell::default(),
            trails: RefCell::default(),
            survey: RefCell::default(),
            panics: Cell::default(),
        }
    }

    /// The current buffer, parsed.
    pub fn snapshot(&'static self) -> Result<Snapshot> {
        let buffer = self.nvim.buffer.id()?;
        let tick = self.nvim.buffer.changedtick()?;
        // A panic may have come from a document that is wrong.
        if self.panics.replace(panic_count()) != panic_count() {
            self.forget_all();
        }
        let known = self.entries.borrow_mut().get_mut(&buffer).map(Option::take);
        let is_watched = known.is_some() || self.watch(buffer)?;

        let current = match known.flatten() {
            Some(entry) => self.catch_up(entry, tick)?,
            None => None,
        };
        // On the command line the text may be a `:s` preview, which comes and goes unreported.
        let keeps = is_watched && (current.is_some() || !self.nvim.input.mode()?.is_command_line());
        let entry = current.map_or_else(|| self.parse_afresh(tick), Ok)?;
        let snapshot = Snapshot {
            buffer,
            tick,
            document: entry.document.clone(),
            project: entry.project.clone(),
        };
        if keeps {
            self.entries.borrow_mut().insert(buffer, Some(entry));
        }
        snapshot.document.check_density().map_err(refusal)?;
        Ok(snapshot)
    }

    /// The current buffer's document.
    pub fn current(&'static self) -> Result<Rc<Document>> {
        Ok(self.snapshot()?.document)
    }

    /// The document as it was last read, if the buffer has had a change that is yet to be reported.
    pub fn unreported(&self) -> Result<Option<Rc<Document>>> {
        let buffer = self.nvim.buffer.id()?;
        let known = match self.entries.borrow().get(&buffer) {
            Some(Some(entry)) => Some((entry.tick, entry.document.clone())),
            _ => None,
        };
        let Some((reported, document)) = known else { return Ok(None) };
        Ok((!self.is_reported(self.nvim.buffer.changedtick()?, reported)?).then_some(document))
    }

    /// Refuses a buffer that is over the limit, without reading it. Returns that limit.
    pub fn check_size(&self) -> Result<usize> {
        let (limit, buffer) = (self.settings.current()?.general.max_size, &self.nvim.buffer);
        match buffer.offset_of(buffer.row_count()?)? <= limit.bytes() {
            true => Ok(limit.bytes()),
            false => Err(refusal(format!("the buffer is over {limit}"))),
        }
    }

    /// Which site shows the current buffer.
    pub fn placement(&self) -> Result<Placement> {
        self.placement_by(&Survey::default())
    }

    fn placement_by(&self, survey: &Survey) -> Result<Placement> {
        let settings = self.settings.with_project_if_valid()?;
        Ok(Placement::of(&self.nvim.buffer.path()?, settings.general.site, survey))
    }

    /// Has the current buffer's changes reported from now on, without parsing it.
    pub fn start_watching(&'static self) -> Result<()> {
        let buffer = self.nvim.buffer.id()?;
        let is_watched = self.entries.borrow().contains_key(&buffer);
        if is_watched { Ok(()) } else { self.watch(buffer).map(drop) }
    }

    /// How the current buffer's rows have moved, and whether that is since it was read from its file.
    pub fn trail(&self) -> Result<(Trail, bool)> {
        let buffer = self.nvim.buffer.id()?;
        Ok(self.trails.borrow().get(&buffer).cloned().unwrap_or((Trail::LOST, true)))
    }

    pub fn restart_trail(&self) -> Result<()> {
        let buffer = self.nvim.buffer.id()?;
        self.trails.borrow_mut().entry(buffer).and_modify(|it| *it = (Trail::default(), false));
        Ok(())
    }

    pub fn forget_all(&self) {
        self.entries.borrow_mut().values_mut().for_each(|entry| *entry = None);
    }

    /// Has each buffer's site looked for again before its next use.
    pub fn mark_sites_stale(&self) {
        self.survey.take();
        self.entries
            .borrow_mut()
            .values_mut()
            .flatten()
            .for_each(|entry| entry.is_site_stale = true);
    }

    /// Whether an update of the ToCs is known to have nothing to do.
    pub fn is_settled(
        &self,
        snapshot: &Snapshot,
        settings: &Rc<Settings>,
        occasion: Occasion,
    ) -> bool {
        let covers = |(under, proof): &(Weak<Settings>, Settled)| {
            under.as_ptr() == Rc::as_ptr(settings) && proof.covers(occasion)
        };
        self.with_entry(snapshot, |entry| entry.settled.as_ref().is_some_and(covers)) == Some(true)
    }

    pub fn settle(&self, snapshot: &Snapshot, settings: &Rc<Settings>, proof: Option<Settled>) {
        self.with_entry(snapshot, |entry| {
            entry.settled = proof.map(|it| (Rc::downgrade(settings), it))
        });
    }

    pub fn take_replaced(&self, snapshot: &Snapshot) -> Vec<Replaced> {
        self.with_entry(snapshot, |entry| std::mem::take(&mut entry.replaced)).unwrap_or_default()
    }

    fn with_entry<T>(&self, snapshot: &Snapshot, body: impl FnOnce(&mut Entry) -> T) -> Option<T> {
        let mut entries = self.entries.borrow_mut();
        entries.get_mut(&snapshot.buffer)?.as_mut().filter(|it| it.tick == snapshot.tick).map(body)
    }

    /// Whether the buffer at `tick` has the text of the last report, which came at `reported`.
    fn is_reported(&self, tick: u64, reported: u64) -> Result<bool> {
        // Writing a buffer counts as a change, but is not reported.
        Ok(tick == reported || (tick == reported + 1 && !self.nvim.buffer.is_modified()?))
    }

    /// Has Neovim report the buffer's changes. Returns whether it will.
    fn watch(&'static self, buffer: BufferId) -> Result<bool> {
        let callbacks = &self.nvim.callbacks;
        let on_lines = callbacks.function(
            move |(_, _, tick, first, old_end, new_end): (
                mlua::Value,
                mlua::Value,
                _,
                usize,
                usize,
                usize,
            )| {
                if let Some((trail, _)) = self.trails.borrow_mut().get_mut(&buffer) {
                    trail.note(first..old_end, new_end.saturating_sub(first));
                }
                if let Some(slot) = self.entries.borrow_mut().get_mut(&buffer) {
                    *slot =
                        slot.take().and_then(|entry| entry.noting(tick, first, old_end, new_end));
                }
                Ok(())
            },
        )?;
        let on_reload = callbacks.function(move |_: MultiValue| {
            self.entries.borrow_mut().insert(buffer, None);
            self.trails.borrow_mut().insert(buffer, (Trail::default(), true));
            Ok(())
        })?;
        let on_detach = callbacks.function(move |_: MultiValue| {
            self.trails.borrow_mut().remove(&buffer);
            let entry = self.entries.borrow_mut().remove(&buffer).flatten();
            entry.iter().for_each(|entry| self.session.release(&entry.document));
            Ok(())
        })?;
        let is_watched = self.nvim.buffer.listen(Listeners { on_lines, on_reload, on_detach })?;
        if is_watched {
            self.entries.borrow_mut().insert(buffer, None);
            let trail =
                if self.nvim.buffer.is_modified()? { Trail::LOST } else { Trail::default() };
            self.trails.borrow_mut().insert(buffer, (trail, true));
        }
        Ok(is_watched)
    }

    /// Reads the dirty rows. `None` if the buffer has to be parsed afresh, as when the reports do
    /// not account for what it now holds.
    fn catch_up(&self, mut entry: Entry, tick: u64) -> Result<Option<Entry>> {
        if self.has_other_site(&mut entry)? {
            return Ok(None);
        } else if tick == entry.read_at && tick == entry.tick {
            return Ok(Some(entry));
        }
        let buffer = &self.nvim.buffer;
        let row_count = buffer.row_count()?;
        if !self.is_reported(tick, entry.tick)?
            || row_count != entry.row_count
            || buffer.offset_of(row_count)? > entry.max_bytes
        {
            return Ok(None);
        }
        let keeps_replaced = self.settings.current()?.list.renumber;
        self.session.release(&entry.document);
        let document = Rc::make_mut(&mut entry.document);
        for Region { rows, replaced } in entry.dirty.take() {
            let text = buffer.read(rows.clone())?;
            if replaced == document.row_count() {
                return Ok(None);
            }
            if keeps_replaced && entry.replaced.len() < MAX_REPLACED {
                let old = document.rows(rows.start..rows.start + replaced).into();
                entry.replaced.retain(|earlier| earlier.rows != rows || rows.len() != replaced);
                entry.replaced.push(Replaced { rows: rows.clone(), old });
            }
            let splice = document.splice(rows.start..rows.start + replaced, &text);
            entry.settled =
                entry.settled.and_then(|(under, proof)| Some((under, proof.after(&splice)?)));
        }
        let is_in_step = document.row_start(row_count - 1) == buffer.offset_of(row_count - 1)?;
        Ok(is_in_step.then_some(Entry { read_at: tick, tick, ..entry }))
    }

    fn parse_afresh(&self, tick: u64) -> Result<Entry> {
        let buffer = &self.nvim.buffer;
        let (max_bytes, row_count) = (self.check_size()?, buffer.row_count()?);
        let Placement { project, syntax, .. } = self.placement()?;
        let document = if row_count < 2 * BATCH_ROWS {
            Document::parse_as(buffer.read(0..row_count)?, syntax)
        } else {
            let starts = (0..row_count).step_by(BATCH_ROWS);
            let batches = starts.map(|start| buffer.read(start..row_count.min(start + BATCH_ROWS)));
            Document::parse_batches(batches, syntax)?
        };
        Ok(Entry {
            document: document.into(),
            project,
            choice: self.settings.current()?.general.site,
            is_site_stale: false,
            dirty: Dirty::default(),
            read_at: tick,
            tick,
            row_count,
            max_bytes,
            settled: None,
            replaced: Vec::new(),
        })
    }

    /// Looks at the disk only if there is a reason to.
    fn has_other_site(&self, entry: &mut Entry) -> Result<bool> {
        let choice = self.settings.current()?.general.site;
        let has_other_choice = std::mem::replace(&mut entry.choice, choice) != choice;
        if !(std::mem::take(&mut entry.is_site_stale) || has_other_choice) {
            return Ok(false);
        }
        let survey = self.survey.borrow().clone();
        let Placement { project, syntax, .. } = self.placement_by(&survey)?;
        Ok(project != entry.project || syntax != entry.document.syntax())
    }
}

impl Entry {
    /// Takes in the report that the rows from `first` to `old_end` now end at `new_end`. `None` if
    /// it does not fit what is known.
    fn noting(mut self, tick: u64, first: usize, old_end: usize, new_end: usize) -> Option<Self> {
        let (removed, added) = (old_end.checked_sub(first)?, new_end.checked_sub(first)?);
        // Another listener may have asked before this report came, so that it is already in.
        // And an emptied buffer is said to have no rows, but has one.
        if tick <= self.read_at || old_end > self.row_count || self.row_count + added == removed {
            return None;
        }
        self.dirty.note(first..old_end, added);
        Some(Self { row_count: self.row_count + added - removed, tick, ..self })
    }
}
