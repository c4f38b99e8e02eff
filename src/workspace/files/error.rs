//! Why one file cannot be read or written.

use std::sync::Arc;
use std::{fmt, io};

use super::ConfigError;
use super::disk::ReplaceError;
use super::parallel::Panicked;
use super::source::EncodingError;
use crate::document::TooDense;
use crate::options::Problem;
use crate::resolve::anchor;

#[derive(Clone, Debug)]
pub enum FileError {
    Io(Arc<io::Error>),
    Encoding(EncodingError),
    LinkNotUtf8,
    TooDense,
    Config(Box<ConfigError>),
    /// A flag of the command is wrong.
    Option(Problem),
    Anchors(anchor::Error),
    /// The file is no longer what an edit was made from.
    Changed,
    /// The editor cannot give the text of its buffer, for the reason in this message.
    Editor(String),
    Panicked,
}

impl From<io::Error> for FileError {
    fn from(error: io::Error) -> Self {
        Self::Io(error.into())
    }
}

impl From<ReplaceError> for FileError {
    fn from(error: ReplaceError) -> Self {
        match error {
            ReplaceError::Io(error) => error.into(),
            ReplaceError::Changed => Self::Changed,
        }
    }
}

impl From<EncodingError> for FileError {
    fn from(error: EncodingError) -> Self {
        Self::Encoding(error)
    }
}

impl From<Panicked> for FileError {
    fn from(Panicked: Panicked) -> Self {
        Self::Panicked
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::Encoding(error) => error.fmt(f),
            Self::LinkNotUtf8 => f.write_str("a link has bytes that are not UTF-8"),
            Self::TooDense => TooDense.fmt(f),
            Self::Config(error) => error.fmt(f),
            Self::Option(problem) => problem.fmt(f),
            Self::Anchors(error) => error.fmt(f),
            Self::Changed => f.write_str("it changed in the meantime"),
            Self::Editor(message) => f.write_str(message),
            Self::Panicked => Panicked.fmt(f),
        }
    }
}

impl std::error::Error for FileError {}
