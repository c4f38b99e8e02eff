//! What the command prints, and its exit status.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Stdout, Write};
use std::path::Path;
use std::process::ExitCode;

/// What went wrong with one file.
pub type Failure = Box<dyn std::error::Error + Send + Sync>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Fine = 0,
    Stale = 1,
    Failed = 2,
}

pub struct Output {
    /// `None` once it has failed.
    stdout: Option<BufWriter<Stdout>>,
    status: Status,
}

/// A JSON array with one item on each line.
pub fn json_list(items: &[impl serde::Serialize]) -> String {
    let lines: Vec<_> = items
        .iter()
        .map(|item| serde_json::to_string(item).expect("texts and numbers are JSON"))
        .collect();
    if lines.is_empty() { "[]\n".into() } else { format!("[\n  {}\n]\n", lines.join(",\n  ")) }
}

/// A text as one line, with its line end. A name or a text from a stranger can neither forge another line nor control
/// the terminal.
pub fn one_line(text: impl Display) -> String {
    text.to_string().replace(char::is_control, " ") + "\n"
}

impl Default for Output {
    fn default() -> Self {
        Self { stdout: Some(BufWriter::new(io::stdout())), status: Status::Fine }
    }
}

impl Output {
    pub fn write(&mut self, bytes: &[u8]) {
        self.attempt(|stdout| stdout.write_all(bytes));
    }

    /// Keeps what follows on standard error from overtaking what has been written.
    pub fn flush(&mut self) {
        self.attempt(Write::flush);
    }

    pub fn stale(&mut self) {
        self.status = self.status.max(Status::Stale);
    }

    pub fn fail(&mut self, path: &Path, why: impl Display) {
        self.status = Status::Failed;
        self.explain(path, why);
    }

    /// Says something about a file, on standard error.
    pub fn explain(&self, path: &Path, what: impl Display) {
        self.remark(format_args!("{}: {what}", path.display()));
    }

    pub fn remark(&self, what: impl Display) {
        // GitHub's runner finds its older form of a command anywhere in a line.
        let line = one_line(format_args!("mtoc: {what}")).replace("##[", "## [");
        let _ = write!(io::stderr(), "{line}");
    }

    /// Says something to a person, and nothing to a script.
    pub fn note(&self, message: impl Display) {
        if io::stderr().is_terminal() {
            let _ = writeln!(io::stderr(), "{message}");
        }
    }

    pub fn finish(mut self) -> ExitCode {
        self.flush();
        ExitCode::from(self.status as u8)
    }

    /// A reader that has gone away is no error.
    fn attempt(&mut self, write: impl FnOnce(&mut BufWriter<Stdout>) -> io::Result<()>) {
        if let Some(Err(error)) = self.stdout.as_mut().map(write) {
            self.stdout = None;
            if !has_reader_gone(&error) {
                self.fail(Path::new("standard output"), error);
            }
        }
    }
}

fn has_reader_gone(error: &io::Error) -> bool {
    /// What Windows says of a named pipe. The standard library gives it no kind.
    const PIPE_NOT_CONNECTED: i32 = 233;
    error.kind() == ErrorKind::BrokenPipe
        || cfg!(windows) && error.raw_os_error() == Some(PIPE_NOT_CONNECTED)
}
