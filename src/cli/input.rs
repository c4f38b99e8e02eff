//! The files that a command works on, and the options for each.

use std::collections::{HashMap, HashSet};
use std::path::{self, Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::{fs, io};

use super::Failure;
use super::flags::Request;
use super::output::Output;
use crate::document::Document;
use crate::options::NoHost;
use crate::toc::{Context, Options};
use crate::workspace::{Location, ProjectFile, Source, disk, markdown_files};

pub struct Inputs<'a> {
    request: &'a Request,
    pub paths: Vec<PathBuf>,
    /// By folder.
    options: Mutex<HashMap<PathBuf, Result<Arc<Options>, String>>>,
}

pub struct Input<'a> {
    request: &'a Request,
    pub source: Source,
    options: Arc<Options>,
    /// Standard input counts as a file in the working directory.
    location: Location,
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
            let (files, errors) = markdown_files(path);
            paths.extend(files.iter().map(|file| file.strip_prefix(".").unwrap_or(file).into()));
            errors.iter().for_each(|error| output.fail(path, error));
        }
        if request.paths.len() > 1 {
            let mut seen = HashSet::new();
            paths.retain(|path| seen.insert(path.clone()));
        }
        Self { request, paths, options: Mutex::default() }
    }

    pub fn load(&self, path: &Path) -> Result<Input<'a>, Failure> {
        let bytes =
            if is_stdin(path) { disk::read(io::stdin(), 0)? } else { disk::read_file(path)? };
        let source = Source::decode(bytes, self.request.encoding)?;
        let mut location = path::absolute(path)?;
        // With `..` in it, the folders above a path are not its ancestors.
        if location.components().any(|part| part == path::Component::ParentDir) {
            location = fs::canonicalize(location)?;
        }
        let options = self.options_in(location.parent().unwrap_or(&location))?;
        Ok(Input { request: self.request, source, options, location: Location::new(location) })
    }

    fn options_in(&self, folder: &Path) -> Result<Arc<Options>, String> {
        let read = || {
            let mut options = Options::default();
            ProjectFile::nearest(folder).map_or(Ok(()), |file| file.apply(&mut options))?;
            self.request.arguments.apply(&mut options).map_err(|problem| problem.to_string())?;
            Ok(Arc::new(options))
        };
        self.options
            .lock()
            .map_err(|error| error.to_string())?
            .entry(folder.into())
            .or_insert_with(read)
            .clone()
    }
}

impl Input<'_> {
    pub fn context<'a>(&'a self, document: &'a Document) -> Context<'a> {
        Context {
            document,
            options: &self.options,
            flags: &self.request.arguments,
            host: &NoHost,
            site: &self.location,
        }
    }
}
