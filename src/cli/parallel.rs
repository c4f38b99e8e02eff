//! Works through files on all cores, with a progress bar when that takes a while.

use std::io::{self, IsTerminal, Write};
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::Failure;

const PATIENCE: Duration = Duration::from_secs(1);
const FRAME: Duration = Duration::from_millis(100);
const WIDTH: usize = 30;

/// The result for each path, in their order. A panic is the failure of its file alone.
pub fn map<T: Send>(
    paths: &[PathBuf],
    work: impl Fn(&Path) -> Result<T, Failure> + Sync,
) -> Vec<Result<T, Failure>> {
    let work = |path| {
        panic::catch_unwind(AssertUnwindSafe(|| work(path)))
            .unwrap_or_else(|_| Err("internal error".into()))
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
        let mut bar = Bar::default();
        loop {
            match receiver.recv_timeout(if bar.shown { FRAME } else { PATIENCE }) {
                Ok(done) => results.extend(done),
                Err(RecvTimeoutError::Timeout) => {
                    bar.show(next.load(Ordering::Relaxed).min(paths.len()), paths.len())
                }
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
    });
    results.sort_unstable_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}

/// Is drawn on a terminal only, and wipes itself out.
#[derive(Default)]
struct Bar {
    shown: bool,
}

impl Bar {
    fn show(&mut self, done: usize, all: usize) {
        self.shown = io::stderr().is_terminal();
        if self.shown {
            let _ = write!(
                io::stderr(),
                "\r[{:WIDTH$}] {done}/{all} files",
                "=".repeat(WIDTH * done / all.max(1))
            );
        }
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        if self.shown {
            let _ = write!(io::stderr(), "\r\x1b[K");
        }
    }
}
