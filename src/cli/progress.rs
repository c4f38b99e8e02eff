//! Shows a progress bar when work on many files takes a while.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::output::Failure;
use crate::workspace::parallel;

const WIDTH: usize = 30;

/// The result for each path, from all cores.
pub fn map<T: Send>(
    paths: &[PathBuf],
    work: impl Fn(&Path) -> Result<T, Failure> + Sync,
) -> Vec<Result<T, Failure>> {
    let mut bar = Bar::default();
    parallel::map(paths, |done| bar.show(done, paths.len()), work)
}

/// A progress bar. It is drawn on a terminal only, and wipes itself out.
#[derive(Default)]
pub struct Bar {
    shown: bool,
}

impl Bar {
    pub fn show(&mut self, done: usize, all: usize) {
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
