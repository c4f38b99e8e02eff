//! Reads Markdown files, each with the options of its folder.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::project::is_for_the_forge;
use super::spelling::Spellings;
use super::{FileError, FileOptions, Placement, ProjectFile, Reading, Settings, Source, disk};
use crate::document::Document;
use crate::options::{Arguments, Host};
use crate::text::PLACEHOLDER;

/// A reader remembers each folder's `.mtoc.toml`, site and names, and so is made anew for each task.
pub struct Reader {
    /// The options that `.mtoc.toml` overrides.
    base: Settings,
    /// The options that override `.mtoc.toml`.
    flags: Arguments,
    reading: Reading,
    folders: Mutex<HashMap<PathBuf, Result<Arc<Folder>, FileError>>>,
    pub spellings: Spellings,
}

/// What the files of one folder have in common.
pub struct Folder {
    path: PathBuf,
    pub settings: Settings,
    flags: Arguments,
    project: Option<ProjectFile>,
    site: OnceLock<Placement>,
}

impl Reader {
    pub fn new(base: Settings, flags: Arguments, reading: Reading) -> Self {
        Self { base, flags, reading, folders: Mutex::default(), spellings: Spellings::default() }
    }

    pub fn folder_of(&self, file: &Path) -> Result<Arc<Folder>, FileError> {
        let path = file.parent().unwrap_or(file);
        let folders = || self.folders.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = folders().get(path) {
            return known.clone();
        }
        let folder = self.read_folder(path).map(Arc::new);
        folders().insert(path.into(), folder.clone());
        folder
    }

    pub fn read(&self, path: &Path) -> Result<(Source, Document), FileError> {
        let source =
            Source::decode(disk::read_regular(path, self.reading.limit.bytes())?, self.reading)?;
        let document = source.parse(self.folder_of(path)?.placement_of(path).syntax)?;
        document.check_density().map_err(|_| FileError::TooDense)?;
        let is_garbled = |range| document.slice(range).contains(PLACEHOLDER);
        if !source.is_utf8()
            && document.destinations(..).any(|destination| is_garbled(destination.range))
        {
            return Err(FileError::LinkNotUtf8);
        }
        Ok((source, document))
    }

    fn read_folder(&self, path: &Path) -> Result<Folder, FileError> {
        let (mut settings, project) = (self.base.clone(), ProjectFile::nearest(path));
        if let Some(project) = &project {
            project.apply(&mut settings).map_err(|error| FileError::Config(error.into()))?;
        }
        self.flags.apply(&mut settings.toc).map_err(FileError::Option)?;
        Ok(Folder {
            path: path.into(),
            settings,
            flags: self.flags.clone(),
            project,
            site: OnceLock::new(),
        })
    }
}

impl Folder {
    /// Which site shows a file of this folder.
    pub fn placement_of(&self, file: &Path) -> Placement {
        if is_for_the_forge(file) {
            return Placement::of(file, self.settings.site);
        }
        let find = || Placement::by_folder(&self.path.join("page.md"), self.settings.site);
        self.site.get_or_init(find).clone().with_extension(file)
    }

    pub fn options_for<'a>(&'a self, file: &Path, host: &'a dyn Host) -> FileOptions<'a> {
        let (Settings { toc, check, .. }, project) =
            (&self.settings, self.placement_of(file).project);
        FileOptions { toc, check, flags: &self.flags, project, host }
    }

    /// Whether `file` would be read the same by what `other` knows of this folder.
    pub fn reads_like(&self, other: &Self, file: &Path) -> bool {
        self.project == other.project && self.placement_of(file) == other.placement_of(file)
    }
}
