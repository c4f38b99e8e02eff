//! Keeps the index of one scope current, on another thread.
//!
//! There is no watcher. A scan compares each file's time and length, and is started when files may
//! have changed, and by use.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::Index;
use crate::workspace::files::listing::walk::walk_within;
use crate::workspace::files::{Reader, Scope, WalkError};

/// With fewer files, a look at the disk takes no time that anyone would notice.
const FEW_FILES: usize = 1000;
/// So many files are read in a moment, which is at most [`MOMENT`].
const HANDFUL: usize = 100;
const MOMENT: Duration = Duration::from_millis(100);
/// An index that is used is refreshed in the background this often.
const SHELF_LIFE: Duration = Duration::from_secs(10);

type Scanned = Result<Arc<Index>, ScanError>;

#[derive(Default)]
pub struct Scanner {
    index: Option<Scanned>,
    job: Option<JoinHandle<Scanned>>,
    /// The job sets this as soon as it knows that there are more than [`HANDFUL`] files.
    is_long: Arc<AtomicBool>,
    /// When the last scan began. `None` when files may have changed since.
    started: Option<Instant>,
}

/// How well a question needs to know the files that it does not read by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Freshness {
    /// It needs no index.
    NoIndex,
    /// It needs the files as they were when they were last looked at.
    Known,
    /// It needs them as they are, unless there are so many that the user would have to wait for that.
    Recent,
    Current,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    pub has_index: bool,
    /// Whether no scan is running.
    pub is_idle: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ScanError {
    Walk(WalkError),
    OptionsChanged,
    Panicked,
}

impl Scanner {
    /// Takes note that any file may have changed.
    pub fn mark_stale(&mut self) {
        self.started = None;
    }

    /// Makes a scan due if a question needs one, and returns whether the question has to wait for it.
    pub fn demand(&mut self, freshness: Freshness) -> bool {
        let Some(index) = &self.index else { return true };
        let is_small = index.iter().all(|index| index.entries().len() < FEW_FILES);
        let waits = freshness == Freshness::Current || (freshness == Freshness::Recent && is_small);
        self.started.take_if(|started| waits || started.elapsed() > SHELF_LIFE);
        waits
    }

    /// Takes in a finished scan, and starts one if that is due.
    pub fn advance(&mut self, scope: &Scope, reader: impl FnOnce() -> Reader) -> Progress {
        if let Some(job) = self.job.take_if(|job| job.is_finished()) {
            let old = self.index.replace(job.join().unwrap_or(Err(ScanError::Panicked)));
            // Freeing thousands of pages would hold the editor.
            thread::spawn(move || drop(old));
        }
        if self.job.is_none() && self.started.is_none() {
            let (scope, reader, earlier) =
                (scope.clone(), reader(), self.index().unwrap_or_default());
            let is_long = self.is_long.clone();
            self.job = Some(thread::spawn(move || {
                let few = walk_within(&scope.folder, scope.is_deep, HANDFUL);
                is_long.store(few.is_err(), Ordering::Relaxed);
                let found = few.or_else(|_| scope.files()).map_err(ScanError::Walk)?;
                let index = Index::build(&found.files, &reader, &earlier, drop);
                Ok(index.with_attachments(found.attachments).into())
            }));
            self.started = Some(Instant::now());
        }
        Progress { has_index: self.index.is_some(), is_idle: self.job.is_none() }
    }

    /// Waits for a scan that takes only a moment, so that nothing else happens in the editor meanwhile.
    pub fn wait_if_short(&self) {
        let start = Instant::now();
        while self.job.as_ref().is_some_and(|job| !job.is_finished())
            && !self.is_long.load(Ordering::Relaxed)
            && start.elapsed() < MOMENT
        {
            thread::sleep(Duration::from_micros(200));
        }
    }

    /// The result of the last scan. There is none if new options have made a new scanner meanwhile.
    pub fn index(&self) -> Scanned {
        self.index.clone().unwrap_or(Err(ScanError::OptionsChanged))
    }
}

impl fmt::Display for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Walk(error) => error.fmt(f),
            Self::OptionsChanged => f.write_str("the options changed meanwhile"),
            Self::Panicked => f.write_str("internal error in the index"),
        }
    }
}
