//! The pages of a workspace as they are on disk.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, SystemTime};

use super::{Census, NameKey, Page};
use crate::document::LinkForm;
use crate::options::NoHost;
use crate::workspace::files::{FileError, Folder, Reader, parallel};

/// A file's time may be this coarse, so that a change soon after another does not show in it.
const TIME_STEP: Duration = Duration::from_secs(2);

/// An index is never changed, only replaced.
#[derive(Default)]
pub struct Index {
    /// The entries, in the order of their paths. The maps hold indices into them.
    entries: Vec<Arc<Entry>>,
    by_path: foldhash::HashMap<OsString, usize>,
    /// The files of each name.
    by_name: foldhash::HashMap<NameKey, Vec<usize>>,
    /// The files with a link that may lead to each name.
    by_link: foldhash::HashMap<NameKey, Vec<usize>>,
    /// The files with an include that may name each.
    by_include: foldhash::HashMap<NameKey, Vec<usize>>,
    /// It is taken when it is first needed, and lasts as long as no page changes.
    pub census: Arc<OnceLock<Census>>,
    /// The files that are no pages, by their names.
    attachments: foldhash::HashMap<NameKey, Vec<PathBuf>>,
    /// Whether some `[[name]]` is the name of a page, and so not just text in brackets.
    pub is_wiki: bool,
}

pub struct Entry {
    pub path: PathBuf,
    pub page: Result<Arc<Page>, FileError>,
    /// A file that was read soon after a change has no stamp.
    stamp: Option<Stamp>,
}

/// What vouches that a file is as it was when it was read.
struct Stamp {
    modified: SystemTime,
    length: u64,
    folder: Arc<Folder>,
}

impl Index {
    /// Reads those of `paths` that `earlier` does not have as they now are.
    pub fn build(
        paths: &[PathBuf],
        reader: &Reader,
        earlier: &Self,
        progress: impl FnMut(usize),
    ) -> Self {
        let now = SystemTime::now();
        let read = parallel::map(paths, progress, |path| Entry::read(path, reader, earlier, now));
        let entries = paths.iter().zip(read).map(|(path, entry)| {
            entry.unwrap_or_else(|why| {
                Arc::new(Entry { path: path.clone(), page: Err(why), stamp: None })
            })
        });
        let mut index = Self::of(entries.collect());
        let (new, old) = (&index.entries, &earlier.entries);
        if new.len() == old.len() && new.iter().zip(old).all(|(new, old)| Arc::ptr_eq(new, old)) {
            index.census = earlier.census.clone();
        }
        index
    }

    fn of(entries: Vec<Arc<Entry>>) -> Self {
        let (mut index, mut wiki_keys) = (Self::default(), HashSet::new());
        for (number, entry) in entries.iter().enumerate() {
            index.by_path.insert(key_of(&entry.path).into_owned(), number);
            let other_names = entry.page.iter().flat_map(|page| page.names.iter().copied());
            for key in [NameKey::of(&entry.path)].into_iter().chain(other_names) {
                index.by_name.entry(key).or_default().push(number);
            }
            for link in entry.page.iter().flat_map(|page| &page.links) {
                let Some(key) = link.key else { continue };
                let linking = index.by_link.entry(key).or_default();
                linking.extend((linking.last() != Some(&number)).then_some(number));
                if link.form == LinkForm::Include {
                    index.by_include.entry(key).or_default().push(number);
                }
                wiki_keys.extend((link.form == LinkForm::Wiki).then_some((key, number)));
            }
        }
        index.is_wiki = wiki_keys.iter().any(|(key, from)| {
            index.by_name.get(key).is_some_and(|named| named.iter().any(|it| it != from))
        });
        Self { entries, ..index }
    }

    pub fn with_attachments(mut self, files: Vec<PathBuf>) -> Self {
        for file in files {
            self.attachments.entry(NameKey::of(&file)).or_default().push(file);
        }
        self
    }

    pub fn entries(&self) -> impl ExactSizeIterator<Item = &Entry> {
        self.entries.iter().map(|entry| &**entry)
    }

    pub fn get(&self, path: &Path) -> Option<&Arc<Entry>> {
        self.by_path.get(&*key_of(path)).map(|&number| &self.entries[number])
    }

    /// The files that may take in one of this name.
    pub fn including(&self, key: NameKey) -> impl Iterator<Item = &Path> {
        self.paths(self.by_include.get(&key))
    }

    /// The files that may have this name.
    pub fn named(&self, key: NameKey) -> impl Iterator<Item = &Path> {
        let attachments = self.attachments.get(&key).into_iter().flatten();
        self.paths(self.by_name.get(&key)).chain(attachments.map(|path| &**path))
    }

    /// The files that may have a link to this name.
    pub fn linking_to(&self, key: NameKey) -> impl Iterator<Item = &Path> {
        self.paths(self.by_link.get(&key))
    }

    fn paths<'a>(&'a self, numbers: Option<&'a Vec<usize>>) -> impl Iterator<Item = &'a Path> {
        numbers.into_iter().flatten().map(|&number| &*self.entries[number].path)
    }
}

/// Bytes hash faster than the parts of a path, but on Windows there are two separators.
fn key_of(path: &Path) -> Cow<'_, OsStr> {
    match cfg!(windows) {
        true => path.components().collect::<PathBuf>().into_os_string().into(),
        false => path.as_os_str().into(),
    }
}

impl Entry {
    fn read(
        path: &Path,
        reader: &Reader,
        earlier: &Index,
        now: SystemTime,
    ) -> Result<Arc<Self>, FileError> {
        let (folder, metadata) = (reader.folder_of(path)?, fs::metadata(path)?);
        let stamp =
            Stamp { modified: metadata.modified().unwrap_or(now), length: metadata.len(), folder };
        let is_current = |old: &Stamp| {
            (old.modified, old.length) == (stamp.modified, stamp.length)
                && old.folder.reads_like(&stamp.folder, path)
        };
        if let Some(entry) =
            earlier.get(path).filter(|it| it.stamp.as_ref().is_some_and(is_current))
        {
            return Ok(entry.clone());
        }
        let (_, document) = reader.read_known(path, &metadata, &stamp.folder)?;
        let page = Page::of(path, document, &stamp.folder.options_for(path, &NoHost));
        let stamp = (stamp.modified + TIME_STEP < now).then_some(stamp);
        Ok(Arc::new(Self { path: path.into(), page: Ok(page.into()), stamp }))
    }
}
