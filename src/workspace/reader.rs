//! Reads Markdown files, each with the options of its folder.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::spellings::Spellings;
use super::{ProjectFile, Reading, Source, disk};
use crate::document::Document;
use crate::feature::toc::{Context, Options};
use crate::options::{Arguments, Host};
use crate::site::Site;
use crate::text::PLACEHOLDER;

/// It remembers each folder's `.mtoc.toml` and names, and so is made anew for each task.
pub struct Reader {
    /// The options below those of `.mtoc.toml`.
    base: Options,
    /// Those above them.
    flags: Arguments,
    reading: Reading,
    folders: Mutex<HashMap<PathBuf, Result<Arc<Folder>, String>>>,
    pub(super) spellings: Spellings,
}

pub struct Folder {
    path: PathBuf,
    pub options: Options,
    project: Option<ProjectFile>,
    site: OnceLock<&'static Site>,
}

impl Reader {
    pub fn new(base: Options, flags: Arguments, reading: Reading) -> Self {
        Self { base, flags, reading, folders: Mutex::default(), spellings: Spellings::default() }
    }

    pub fn folder_of(&self, file: &Path) -> Result<Arc<Folder>, String> {
        let path = file.parent().unwrap_or(file);
        let folders = || self.folders.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = folders().get(path) {
            return known.clone();
        }
        let (mut options, project) = (self.base.clone(), ProjectFile::nearest(path));
        let folder = project
            .as_ref()
            .map_or(Ok(()), |file| file.apply(&mut options))
            .and_then(|()| self.flags.apply(&mut options).map_err(|problem| problem.to_string()))
            .map(|()| {
                Arc::new(Folder { path: path.into(), options, project, site: OnceLock::new() })
            });
        folders().insert(path.into(), folder.clone());
        folder
    }

    pub fn read(&self, path: &Path) -> Result<(Source, Document), String> {
        let bytes =
            disk::read_regular(path, self.reading.limit.bytes()).map_err(|why| why.to_string())?;
        let source = Source::decode(bytes, self.reading).map_err(|why| why.to_string())?;
        let document =
            source.parse(self.folder_of(path)?.site().syntax).map_err(|why| why.to_string())?;
        if !source.is_utf8()
            && document.destinations(..).any(|it| document.slice(it.range).contains(PLACEHOLDER))
        {
            return Err("a link has bytes that are not UTF-8".into());
        }
        Ok((source, document))
    }

    /// Runs a ToC function on `document`, as the text of `path`.
    pub fn with_context<T>(
        &self,
        path: &Path,
        document: &Document,
        host: &dyn Host,
        body: impl FnOnce(Context, &Folder) -> T,
    ) -> Result<T, String> {
        let folder = self.folder_of(path)?;
        let site = if super::is_for_the_forge(path) { super::site_of(path) } else { folder.site() };
        Ok(body(
            Context { document, options: &folder.options, flags: &self.flags, host, site },
            &folder,
        ))
    }
}

impl Folder {
    /// The site that shows the pages here.
    pub fn site(&self) -> &'static Site {
        self.site.get_or_init(|| super::site_of(&self.path.join("page.md")))
    }

    /// Whether a file would be read the same in both.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        self.project == other.project && self.site() == other.site()
    }
}
