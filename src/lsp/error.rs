//! Why a request fails.

use std::fmt;
use std::path::PathBuf;

use super::uri::Uri;
use crate::feature::reference::LabelError;
use crate::workspace::{self, FileError};

#[derive(Debug)]
pub enum Error {
    UnknownMethod(String),
    InvalidParams(serde_json::Error),
    NotAFile(Uri),
    NothingToRename,
    Label(LabelError),
    Outside(PathBuf),
    ReadOnly(PathBuf),
    Workspace(workspace::Error),
}

impl Error {
    /// The protocol's number for it.
    pub fn code(&self) -> i32 {
        match self {
            Self::UnknownMethod(_) => -32601,
            Self::InvalidParams(_) => -32602,
            _ => -32803,
        }
    }
}

impl From<workspace::Error> for Error {
    fn from(error: workspace::Error) -> Self {
        Self::Workspace(error)
    }
}

impl From<FileError> for Error {
    fn from(error: FileError) -> Self {
        Self::Workspace(error.into())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::UnknownMethod(method) => write!(f, "{method} is not supported"),
            Self::InvalidParams(why) => write!(f, "invalid parameters: {why}"),
            Self::NotAFile(Uri(uri)) => write!(f, "{uri} is no file"),
            Self::NothingToRename => {
                f.write_str("no heading, label or id here, and no link to one")
            }
            Self::Label(error) => error.fmt(f),
            Self::Outside(path) => write!(f, "{} is outside the workspace", path.display()),
            Self::ReadOnly(path) => {
                write!(f, "{} is read-only; nothing was changed", path.display())
            }
            Self::Workspace(error) => error.fmt(f),
        }
    }
}
