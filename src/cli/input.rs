//! The files that a command works on, and the options for each.

use std::collections::HashSet;
use std::path::{self, Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

use super::flags::Request;
use super::output::Failure;
use super::output::Output;
use crate::document::Document;
use crate::feature::toc::Context;
use crate::options::NoHost;
use crate::resolve::notebook;
use crate::workspace::{
    Folder, Found, Reader, Scope, Settings, Source, disk, identity, markdown_files, origin,
};

pub struct Inputs<'a> {
    request: &'a Request,
    pub paths: Vec<PathBuf>,
    pub reader: Reader,
}

pub struct Input {
    pub source: Source,
    folder: Arc<Folder>,
    /// Standard input counts as a file in the working directory.
    location: PathBuf,
}

pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

impl<'a> Inputs<'a> {
    pub fn find(request: &'a Request, output: &mut Output) -> Self {
        let mut paths = Vec::new();
        for path in &request.paths {
            if is_stdin(path) || !path.is_dir() {
                paths.push(path.clone());
                continue;
            }
            let Ok(Found { files, errors, .. }) =
                markdown_files(path, true).map_err(|why| output.fail(path, why))
            else {
                continue;
            };
            paths.extend(
                files.iter().map(|file| with_slashes(file.strip_prefix(".").unwrap_or(file))),
            );
            errors.iter().for_each(|error| output.fail(path, error));
        }
        if request.paths.len() > 1 {
            let mut seen = HashSet::new();
            paths.retain(|path| seen.insert(path.clone()));
        }
        Self {
            request,
            paths,
            reader: Reader::new(Settings::default(), request.arguments.clone(), request.reading),
        }
    }

    /// Says of each file which site shows it, and why. A file that cannot be placed fails later.
    pub fn explain(&self, output: &Output) {
        for path in &self.paths {
            let Ok(location) = locate(path) else { continue };
            if let Ok(folder) = self.reader.folder_of(&location) {
                output.explain(path, folder.placement_of(&location));
            }
        }
    }

    pub fn load(&self, path: &Path) -> Result<Input, Failure> {
        let limit = self.request.reading.limit.bytes();
        // A pipe will do, since the user has named it.
        let bytes = match is_stdin(path) {
            true => disk::read(io::stdin(), 0, limit)?,
            false => fs::File::open(path)
                .and_then(|file| disk::read(&file, file.metadata()?.len(), limit))?,
        };
        let source = Source::decode(bytes, self.request.reading)?;
        let location = locate(path)?;
        Ok(Input { source, folder: self.reader.folder_of(&location)?, location })
    }
}

/// A file is named alike on every system, so that scripts and CI can rely on the output.
fn with_slashes(path: &Path) -> PathBuf {
    let text = path.to_str().filter(|text| cfg!(windows) && !text.starts_with(r"\\"));
    text.map_or_else(|| path.into(), |text| text.replace('\\', "/").into())
}

/// An absolute path whose ancestors are the folders above the file, which they are not with `..` in it.
pub fn locate(path: &Path) -> io::Result<PathBuf> {
    let path = path::absolute(path)?;
    let goes_up = path.components().any(|part| part == path::Component::ParentDir);
    Ok(if goes_up { identity::real(&path) } else { path })
}

/// The project of a file, whose path is absolute.
pub fn scope_of(file: &Path) -> Scope {
    Scope::around(origin(file, &notebook::Options::default(), None))
}

impl Input {
    pub fn parse(&self) -> Result<Document, Failure> {
        let document = self.source.parse(self.folder.placement_of(&self.location).syntax)?;
        document.check_density()?;
        Ok(document)
    }

    pub fn context<'a>(&'a self, document: &'a Document) -> Context<'a> {
        self.folder.options_for(&self.location, &NoHost).for_tocs(document)
    }
}
