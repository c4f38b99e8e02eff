//! The resolver's answer.

use std::fmt;
use std::path::PathBuf;

use super::Route;
use crate::text::Position;

/// Where a link leads, as far as it leads anywhere.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Resolution {
    pub verdict: Verdict,
    pub file: Located,
    /// The place that the link's fragment names.
    pub place: Option<Place>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The link works on its site.
    Found,
    /// It is clear what the link means, but it does not work on its site.
    Loose(Looseness),
    Missing(Missing),
    /// The link may well work, by something that cannot be seen from here.
    Unknown(Uncertainty),
}

/// The file that a link's path names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Located {
    /// For a file that does not exist, the likeliest of the paths that it could have.
    pub path: PathBuf,
    pub exists: bool,
    /// How the link's path differs from the file's, in a way that only some file systems forgive.
    pub misspelling: Option<Misspelling>,
    pub route: Route,
}

/// A place in a page that can be linked to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub position: Position,
    /// The index of the heading that is there, or that an anchor there stands for.
    pub heading: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Looseness {
    Path(Misspelling),
    AnchorCase,
    /// The fragment is a heading's text, as only a wiki link's may be.
    HeadingText,
    /// The fragment is a heading's `{#id}`, which the site does not read.
    IgnoredId,
    /// The fragment is the heading's anchor by the rules of another site.
    OtherSite,
    /// The file exists, but the site has nothing at its path.
    Unpublished,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misspelling {
    Case,
    Accents,
    Backslashes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Missing {
    File,
    Anchor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Uncertainty {
    Template,
    /// No `[[name]]` of the workspace names a page.
    NoWiki,
    OutsideProject,
    /// The path is on another machine, which is never contacted.
    Remote,
    /// The site may have a page at that address which no file has.
    Served,
    /// The address is in no part of the host that is known to be the project's.
    Elsewhere,
    /// It is the path of an include, which a theme or a plugin may have.
    Include,
    /// It is a label without a definition, which a plugin may link.
    Label,
    NotMarkdown,
    Unreadable,
    Includes,
    /// The site is configured to make anchors in a way of its own.
    OwnSlugs,
    /// The fragment is for a browser, a wiki or a router, and names no anchor.
    NoAnchor,
}

impl Located {
    pub(super) fn found(path: PathBuf, route: Route) -> Self {
        Self { path, exists: true, misspelling: None, route }
    }
}

impl Place {
    pub(super) fn of_row(row: usize) -> Self {
        Self { position: Position { row, column: 0 }, heading: None }
    }
}

impl fmt::Display for Looseness {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Path(how) => return write!(f, "the path differs in {how}"),
            Self::AnchorCase => "the anchor differs in letter case",
            Self::HeadingText => "that is the heading's text, and not its anchor",
            Self::IgnoredId => "the site does not read an id in braces",
            Self::Unpublished => "the site has no such file",
            Self::OtherSite => "that is another site's spelling",
        })
    }
}

impl fmt::Display for Misspelling {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Case => "letter case",
            Self::Accents => "the encoding of its accents",
            Self::Backslashes => "its slashes",
        })
    }
}

impl fmt::Display for Uncertainty {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Template => "a template fills it in",
            Self::NoWiki => "the brackets may be only text",
            Self::OutsideProject => "it leaves the project",
            Self::Remote => "it is on another machine",
            Self::Served => "the site may serve that address",
            Self::Elsewhere => "it may be another site's on the same host",
            Self::Include => "the included file may be a theme's",
            Self::Label => "a plugin may link that label",
            Self::NotMarkdown => "the file is not Markdown",
            Self::Unreadable => "the file cannot be read",
            Self::OwnSlugs => "the site makes anchors in its own way",
            Self::Includes => "the page includes other text",
            Self::NoAnchor => "such a fragment is no anchor",
        })
    }
}
