//! Reads Markdown files, each with the options of its folder.

use std::ffi::OsString;
use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::project::signs::Generators;
use super::project::{Survey, is_for_the_forge};
use super::spelling::Spellings;
use super::{
    FileError, FileOptions, Placement, ProjectFile, Reading, Scope, Settings, Source, disk, origin,
};
use crate::document::Document;
use crate::options::{Arguments, Host};
use crate::resolve::Origin;
use crate::text::PLACEHOLDER;

/// A reader remembers each folder's `.mtoc.toml`, site and names, and so is made anew for each task.
pub struct Reader {
    /// The options that `.mtoc.toml` overrides.
    base: Settings,
    /// The options that override `.mtoc.toml`.
    flags: Arguments,
    reading: Reading,
    folders: Mutex<foldhash::HashMap<OsString, Result<Arc<Folder>, FileError>>>,
    generators: Mutex<foldhash::HashMap<Scope, Generators>>,
    pub spellings: Spellings,
    pub survey: Arc<Survey>,
}

/// What the files of one folder have in common.
pub struct Folder {
    path: PathBuf,
    pub settings: Settings,
    flags: Arguments,
    project: Option<ProjectFile>,
    site: OnceLock<Placement>,
    /// The last file of a name for the forge that was asked about, and its site.
    for_the_forge: Mutex<Option<(OsString, Placement)>>,
    survey: Arc<Survey>,
}

impl Reader {
    pub fn new(base: Settings, flags: Arguments, reading: Reading) -> Self {
        Self {
            base,
            flags,
            reading,
            folders: Mutex::default(),
            generators: Mutex::default(),
            spellings: Spellings::default(),
            survey: Arc::default(),
        }
    }

    pub fn folder_of(&self, file: &Path) -> Result<Arc<Folder>, FileError> {
        let path = file.parent().unwrap_or(file);
        let folders = || self.folders.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = folders().get(path.as_os_str()) {
            return known.clone();
        }
        let folder = self.read_folder(path).map(Arc::new);
        folders().insert(path.into(), folder.clone());
        folder
    }

    pub fn read(&self, path: &Path) -> Result<(Source, Document), FileError> {
        self.read_known(path, &fs::metadata(path)?, &*self.folder_of(path)?)
    }

    /// Reads a file whose metadata and folder have just been asked for.
    pub fn read_known(
        &self,
        path: &Path,
        metadata: &Metadata,
        folder: &Folder,
    ) -> Result<(Source, Document), FileError> {
        let bytes = disk::read_known(path, metadata, self.reading.limit.bytes())?;
        let source = Source::decode(bytes, self.reading)?;
        let document = source.parse(folder.placement_of(path).syntax)?;
        document.check_density().map_err(|_| FileError::TooDense)?;
        let is_garbled = |range| document.slice(range).contains(PLACEHOLDER);
        if !source.is_utf8()
            && document.destinations(..).any(|destination| is_garbled(destination.range))
        {
            return Err(FileError::LinkNotUtf8);
        }
        Ok((source, document))
    }

    /// The scope of a file, whose path is absolute.
    pub fn scope_of(&self, file: &Path) -> Scope {
        let settings = self.folder_of(file).ok();
        let options =
            settings.as_ref().map_or(&self.base.notebook, |folder| &folder.settings.notebook);
        let has_marker = &|folder: &Path, names: &[&str]| self.survey.has_any(folder, names);
        Scope::around(Origin { has_marker, ..origin(file, options, None) })
    }

    pub fn generators_in(&self, scope: &Scope) -> Generators {
        if !scope.is_deep {
            return Generators::default();
        }
        let mut known = self.generators.lock().unwrap_or_else(PoisonError::into_inner);
        *known
            .entry(scope.clone())
            .or_insert_with(|| Generators::below(&scope.folder, &self.survey))
    }

    fn read_folder(&self, path: &Path) -> Result<Folder, FileError> {
        let (mut settings, project) =
            (self.base.clone(), ProjectFile::nearest_in(path, &self.survey));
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
            for_the_forge: Mutex::default(),
            survey: self.survey.clone(),
        })
    }
}

impl Folder {
    /// Which site shows a file of this folder.
    pub fn placement_of(&self, file: &Path) -> Placement {
        if is_for_the_forge(file) {
            let mut last = self.for_the_forge.lock().unwrap_or_else(PoisonError::into_inner);
            last.take_if(|(name, _)| name != file.as_os_str());
            let find =
                || (file.into(), Placement::by_folder(file, self.settings.site, &self.survey));
            return last.get_or_insert_with(find).1.clone().with_extension(file, &self.survey);
        }
        let find =
            || Placement::by_folder(&self.path.join("page.md"), self.settings.site, &self.survey);
        self.site.get_or_init(find).clone().with_extension(file, &self.survey)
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
