//! Why a question about the workspace has no answer.

use std::fmt;
use std::path::PathBuf;

use crate::feature::{heading, toc};
use crate::options::FunctionError;
use crate::resolve::Uncertainty;
use crate::workspace::files::{Failure, FileError, MoveError, WriteError};
use crate::workspace::index::ScanError;

#[derive(Clone, Debug)]
pub enum Error {
    /// The file that the question is about cannot be read.
    File(FileError),
    /// Another file cannot.
    OtherFile(Failure),
    Scan(ScanError),
    Function(FunctionError),
    Heading(heading::Refusal),
    Section(heading::section::Refusal),
    Toc(toc::Error),
    Move(MoveError),
    Write(WriteError),
    /// After a move, no path would lead from `file` to where `link` leads now.
    Unreachable {
        file: String,
        link: String,
    },
    /// This file has a later change, which an undo would destroy.
    ChangedSince(String),
    /// An undo would leave some text only in the buffer of this file.
    Unsaved(String),
    BadId,
    TakenId(String),
    NoSuchFile(PathBuf),
    NotRegular(PathBuf),
    EmptyFolder(PathBuf),
    NoSuchAnchor {
        fragment: String,
        file: PathBuf,
        uncertainty: Option<Uncertainty>,
    },
    /// The front end has failed or given up, with this message.
    Frontend(String),
}

macro_rules! wraps {
    ($($variant:ident($source:ty)),*) => {$(
        impl From<$source> for Error {
            fn from(error: $source) -> Self {
                Self::$variant(error)
            }
        }
    )*};
}

wraps!(
    File(FileError),
    OtherFile(Failure),
    Scan(ScanError),
    Heading(heading::Refusal),
    Section(heading::section::Refusal),
    Toc(toc::Error),
    Move(MoveError),
    Write(WriteError)
);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::File(error) => error.fmt(f),
            Self::OtherFile(error) => error.fmt(f),
            Self::Scan(error) => error.fmt(f),
            Self::Function(error) => error.fmt(f),
            Self::Heading(error) => error.fmt(f),
            Self::Section(error) => error.fmt(f),
            Self::Toc(error) => error.fmt(f),
            Self::Move(error) => error.fmt(f),
            Self::Write(error) => error.fmt(f),
            Self::Unreachable { file, link } => {
                write!(f, "{file}: no path could stand for {link} then; nothing was changed")
            }
            Self::ChangedSince(file) => {
                write!(f, "{file} has changed there since; nothing was undone")
            }
            Self::Unsaved(file) => write!(f, "save {file} first; nothing was undone"),
            Self::BadId => f.write_str("an id has only letters, digits and the signs - _ . :"),
            Self::TakenId(id) => write!(f, "the page has an anchor #{id} already"),
            Self::NoSuchFile(path) => write!(f, "no such file: {}", path.display()),
            Self::NotRegular(path) => write!(f, "{} is not a regular file", path.display()),
            Self::EmptyFolder(path) => write!(f, "{} is empty", path.display()),
            Self::NoSuchAnchor { fragment, file, uncertainty } => {
                write!(
                    f,
                    "no anchor #{fragment} in {}",
                    file.file_name().unwrap_or_default().display()
                )?;
                uncertainty.map_or(Ok(()), |why| write!(f, ", but {why}"))
            }
            Self::Frontend(message) => f.write_str(message),
        }
    }
}

impl std::error::Error for Error {}
