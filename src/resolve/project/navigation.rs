//! The files that name pages and are no Markdown, such as a list of chapters.

use std::path::PathBuf;

use super::names::Names;
use crate::document::LinkForm;

#[derive(Clone)]
pub struct Listing {
    pub file: PathBuf,
    /// The folder that its paths or its ids start from.
    pub root: PathBuf,
    pub listed_as: ListedAs,
}

/// Which texts of a listing name a page, and how.
#[derive(Clone, Copy)]
pub enum ListedAs {
    /// Any text may be the path of a file.
    Paths,
    /// The texts under these keys are links from the site's root, in these forms.
    Urls(&'static [(&'static str, LinkForm)]),
    /// The items of lists and the texts under `id` are ids. The function gives that of a page, from
    /// its path without the extension.
    Ids(fn(&str, &Names) -> String),
    /// It names pages in a way that cannot be mended.
    Unknown,
}
