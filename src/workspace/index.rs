//! The pages of a workspace as they are on disk.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use super::page::{Page, key};
use super::parallel;
use super::reader::{Folder, Reader};
use crate::options::NoHost;

/// A file's time may be this coarse, so that a change soon after another does not show in it.
const TIME_STEP: Duration = Duration::from_secs(2);

#[derive(Default)]
pub struct Index {
    /// In the order of their paths.
    entries: Vec<Arc<Entry>>,
    by_path: foldhash::HashMap<OsString, usize>,
    /// By [`key`]: the files of that name, and the files with a link that may lead to one.
    by_name: foldhash::HashMap<u64, Vec<usize>>,
    by_link: foldhash::HashMap<u64, Vec<usize>>,
    /// Whether some `[[name]]` is the name of a page, and so not just text in brackets.
    pub is_wiki: bool,
}

pub struct Entry {
    pub path: PathBuf,
    /// Or why it cannot be read.
    pub page: Result<Arc<Page>, String>,
    /// Its time, its length and its options, if those vouch for its content.
    stamp: Option<(SystemTime, u64, Arc<Folder>)>,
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
        let read = parallel::map(paths, progress, |path| {
            let (folder, metadata) =
                (reader.folder_of(path)?, fs::metadata(path).map_err(|why| why.to_string())?);
            let (time, length) = (metadata.modified().unwrap_or(now), metadata.len());
            let is_current = |entry: &&Arc<Entry>| {
                entry
                    .stamp
                    .as_ref()
                    .is_some_and(|it| (it.0, it.1) == (time, length) && it.2.is_like(&folder))
            };
            if let Some(entry) = earlier.get(path).filter(is_current) {
                return Ok(entry.clone());
            }
            let page =
                reader.with_context(path, &reader.read(path)?.1, &NoHost, |context, folder| {
                    Page::of(context, folder.site())
                })?;
            let stamp = (time + TIME_STEP < now).then_some((time, length, folder));
            Ok::<_, String>(Arc::new(Entry { path: path.into(), page: Ok(page.into()), stamp }))
        });
        let failed = |path: &PathBuf, why| {
            Arc::new(Entry { path: path.clone(), page: Err(why), stamp: None })
        };
        Self::of(
            paths
                .iter()
                .zip(read)
                .map(|(path, entry)| entry.unwrap_or_else(|why| failed(path, why)))
                .collect(),
        )
    }

    fn of(entries: Vec<Arc<Entry>>) -> Self {
        let (mut index, mut wiki_keys) = (Self::default(), HashMap::new());
        for (number, entry) in entries.iter().enumerate() {
            index.by_path.insert(entry.path.clone().into(), number);
            index.by_name.entry(key(&entry.path.to_string_lossy())).or_default().push(number);
            for pointer in entry.page.iter().flat_map(|page| &page.pointers) {
                let Some(key) = pointer.key else { continue };
                let linking = index.by_link.entry(key).or_default();
                linking.extend((linking.last() != Some(&number)).then_some(number));
                wiki_keys.extend(pointer.wiki.then_some((key, number)));
            }
        }
        index.is_wiki = wiki_keys
            .iter()
            .any(|(key, from)| index.by_name.get(key).is_some_and(|named| *named != [*from]));
        Self { entries, ..index }
    }

    pub fn entries(&self) -> impl ExactSizeIterator<Item = &Entry> {
        self.entries.iter().map(|entry| &**entry)
    }

    pub fn get(&self, path: &Path) -> Option<&Arc<Entry>> {
        self.by_path.get(path.as_os_str()).map(|&number| &self.entries[number])
    }

    pub(super) fn named(&self, key: u64) -> impl Iterator<Item = &Entry> {
        self.by_name.get(&key).into_iter().flatten().map(|&number| &*self.entries[number])
    }

    pub(super) fn linking_to(&self, key: u64) -> impl Iterator<Item = &Entry> {
        self.by_link.get(&key).into_iter().flatten().map(|&number| &*self.entries[number])
    }
}
