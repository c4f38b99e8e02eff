//! Works through files on all cores.

use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{fmt, thread};

const PATIENCE: Duration = Duration::from_secs(1);
const FRAME: Duration = Duration::from_millis(100);

/// The work on one file has panicked.
#[derive(Clone, Copy, Debug)]
pub struct Panicked;

impl fmt::Display for Panicked {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("internal error")
    }
}

impl std::error::Error for Panicked {}

/// The result for each path, in their order. A panic is the failure of its file alone.
///
/// When it takes a while, `progress` is told again and again how many are done.
pub fn map<T: Send, E: Send + From<Panicked>>(
    paths: &[PathBuf],
    mut progress: impl FnMut(usize),
    work: impl Fn(&Path) -> Result<T, E> + Sync,
) -> Vec<Result<T, E>> {
    let work = |path| {
        panic::catch_unwind(AssertUnwindSafe(|| work(path)))
            .unwrap_or_else(|_| Err(Panicked.into()))
    };
    if let [path] = paths {
        return vec![work(path)];
    }
    let next = AtomicUsize::new(0);
    let (sender, receiver) = mpsc::channel();
    let mut results = Vec::with_capacity(paths.len());
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from).min(paths.len()) {
            let (sender, next, work) = (sender.clone(), &next, &work);
            scope.spawn(move || {
                let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                let done = indices.map_while(|index| Some((index, work(paths.get(index)?))));
                sender.send(done.collect::<Vec<_>>())
            });
        }
        drop(sender);
        let mut wait = PATIENCE;
        loop {
            match receiver.recv_timeout(wait) {
                Ok(done) => results.extend(done),
                Err(RecvTimeoutError::Timeout) => {
                    wait = FRAME;
                    progress(next.load(Ordering::Relaxed).min(paths.len()));
                }
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
    });
    results.sort_unstable_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
