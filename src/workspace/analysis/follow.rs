//! Decides what following a link does, and says so in words.

use std::fs;
use std::path::{Path, PathBuf};

use super::{Error, Workspace};
use crate::document::LinkForm;
use crate::resolve::paths::{is_viewed, relative};
use crate::resolve::{Href, Place, Resolution, Uncertainty, Verdict};
use crate::text::encode_path;
use crate::workspace::files::at;
use crate::workspace::files::kind::{self, Kind};

/// How the file of a link is to be opened.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Opening {
    Edit(PathBuf),
    NewNote(PathBuf),
    /// The user chooses among the names in a folder.
    Choose {
        folder: PathBuf,
        names: Vec<String>,
    },
    /// The system opens the file, and may run it.
    System {
        path: PathBuf,
        may_run: bool,
    },
}

impl Opening {
    /// Hands any file that exists to the system.
    pub fn outside(path: PathBuf) -> Result<Self, Error> {
        match kind::of(&path) {
            Kind::Special => Err(Error::NotRegular(path)),
            Kind::Missing => Err(Error::NoSuchFile(path)),
            _ => Ok(Self::System { may_run: kind::is_executable(&path), path }),
        }
    }

    /// Edits a text, and hands anything else to the system. A file that `is_open` need not exist.
    pub fn of(path: PathBuf, is_open: bool, may_create: bool) -> Result<Self, Error> {
        match kind::of(&path) {
            Kind::Text => Ok(Self::Edit(path)),
            Kind::Missing if is_open => Ok(Self::Edit(path)),
            Kind::Missing if may_create && !is_viewed(&path) => Ok(Self::NewNote(path)),
            Kind::Folder => {
                let mut names = kind::names_in(&path).map_err(at(&path))?;
                names.retain(|name| !name.starts_with('.'));
                names.sort();
                if names.is_empty() {
                    Err(Error::EmptyFolder(path))
                } else {
                    Ok(Self::Choose { folder: path, names })
                }
            }
            _ => Self::outside(path),
        }
    }

    /// Makes the folders that a new note is to be saved in.
    pub fn make_folders(note: &Path) -> Result<(), Error> {
        let folder = note.parent().unwrap_or(note);
        Ok(fs::create_dir_all(folder).map_err(at(folder))?)
    }
}

impl Workspace<'_> {
    /// A destination in `from` for the place that has `id`, in that page or in any other.
    pub fn destination_of_id(&self, from: &Path, id: &str) -> Option<String> {
        let has_it = |page: &&Path| self.anchors_of(page).is_ok_and(|anchors| anchors.has_id(id));
        let page = [from].into_iter().chain(self.paths()).find(has_it)?;
        Some(format!("{}#{id}", encode_path(&relative(from.parent()?, page)?)))
    }

    /// The place that a fragment names in a page, whatever the type of its file.
    pub fn place_in(&self, page: &Path, fragment: &str, form: LinkForm) -> Result<Place, Error> {
        self.anchors_of(page)?;
        let resolution = self.resolver().resolve(page, &Href::plain(&format!("#{fragment}"), form));
        let uncertainty = match resolution.as_ref().map(|resolution| resolution.verdict) {
            Some(Verdict::Unknown(why)) if why != Uncertainty::NoWiki => Some(why),
            _ => None,
        };
        let place = resolution.and_then(|resolution| resolution.place);
        place.ok_or_else(|| Error::NoSuchAnchor {
            fragment: fragment.into(),
            file: page.into(),
            uncertainty,
        })
    }
}

impl Resolution {
    /// Where the link with this destination leads, and what there is to say against it.
    pub fn describe(&self, destination: &str) -> String {
        let line = self.place.map_or(String::new(), |it| format!(", line {}", it.position.row + 1));
        let remark = match self.verdict {
            Verdict::Unknown(why) if !self.file.exists => {
                format!(", which does not exist, but {why}")
            }
            _ if !self.file.exists => ", which does not exist".into(),
            Verdict::Found => String::new(),
            Verdict::Loose(why) => format!(", but not on its site: {why}"),
            Verdict::Missing(_) => ", which has no such anchor".into(),
            Verdict::Unknown(_) if self.place.is_some() => String::new(),
            Verdict::Unknown(why) => format!(", where the anchor cannot be checked: {why}"),
        };
        format!("{destination} is {}{line}{remark}", self.file.path.display())
    }
}
