//! Turns the path of a link into the path of a file.

use std::borrow::Cow;
use std::env;
use std::path::{Component, Path, PathBuf};

use crate::options::{Hook, Host, Line, Mismatch, Setting, Value, choice, options};
use crate::text::percent_decode;

options! {
    /// How a set of notes hangs together.
    pub struct Options {
        perspective: Perspective = "current", at "notebook.perspective";
        /// The perspective when there is no root
        fallback: Perspective = "current", at "notebook.fallback";
        /// The names of files or folders that mark the root
        root_marker: Vec<Line> = [], at "notebook.root_marker";
        /// Whether each file has its own root, and not that of the first
        update: bool = true, at "notebook.update";
        /// Whether the working directory follows the perspective
        chdir: bool = false, at "notebook.chdir";
        implicit_extension: Option<Line> = (), at "notebook.implicit_extension";
        transform_path: Hook = (), at "notebook.transform_path";
        create_files: bool = false, at "notebook.create_files";
        create_folders: bool = false, at "notebook.create_folders";
        template: Option<String> = (), at "notebook.template";
        before: Placeholders = (), at "notebook.placeholders.before";
        after: Placeholders = (), at "notebook.placeholders.after";
        bib: Vec<Line> = [], at "notebook.bib";
        bib_in_root: bool = true, at "notebook.bib_in_root";
        /// Whether the front matter's bib files are the only ones
        bib_override: bool = false, at "notebook.bib_override";
    }
}

choice! {
    /// What a relative path starts from.
    pub enum Perspective {
        Current = "current",
        First = "first",
        Root = "root",
    }
}

/// By name: text, or a function that gives it.
#[derive(Clone, Debug, PartialEq)]
pub struct Placeholders(pub Vec<(String, Value)>);

impl Setting for Placeholders {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        match value {
            Value::Nil => Ok(Self(Vec::new())),
            Value::Table(entries)
                if entries.iter().all(|it| matches!(it.1, Value::Text(_) | Value::Function(_))) =>
            {
                Ok(Self(entries.clone()))
            }
            _ => Err(Mismatch::new("a table of texts or functions", value)),
        }
    }
}

impl Options {
    /// A link's path as `transform_path` has it.
    pub fn transformed<'p>(&self, path: &'p str, host: &dyn Host) -> Result<Cow<'p, str>, String> {
        self.transform_path.0.map_or(Ok(path.into()), |function| {
            host.ask::<String>("notebook.transform_path", function, &[path.into()])
                .map(Into::into)
                .map_err(|it| it.to_string())
        })
    }
}

/// The view from one file.
pub struct Notebook<'a> {
    pub options: &'a Options,
    pub file: &'a Path,
    /// The first Markdown file that was opened.
    pub first: &'a Path,
}

impl Notebook<'_> {
    /// The folder that relative paths start from.
    pub fn base(&self) -> &Path {
        let of = |perspective| match perspective {
            Perspective::Current => self.file.parent(),
            Perspective::First => self.first.parent(),
            Perspective::Root => self.marked_root(),
        };
        of(self.options.perspective)
            .or(of(self.options.fallback))
            .or(self.file.parent())
            .unwrap_or(self.file)
    }

    /// The nearest folder with a `root_marker`, or else with `.mtoc.toml` or `.git`.
    pub fn root(&self) -> Option<&Path> {
        self.marked_root().or_else(|| folder_with(self.file, &[".mtoc.toml", ".git"]))
    }

    /// The first that exists of what `path` may mean, or else the likeliest.
    pub fn resolve(&self, path: &str, wiki: bool) -> PathBuf {
        self.find(path, wiki, Path::exists).unwrap_or_else(|missing| missing)
    }

    /// The same, with the likeliest as the error.
    pub fn find(
        &self,
        path: &str,
        wiki: bool,
        exists: impl Fn(&Path) -> bool,
    ) -> Result<PathBuf, PathBuf> {
        let decoded = percent_decode(path);
        let spellings = if wiki { [path, &decoded] } else { [&decoded, path] };
        let spellings = spellings.into_iter().take(if decoded == path { 1 } else { 2 });
        let mut candidates = spellings.flat_map(|path| {
            self.places(path, wiki)
                .flat_map(move |place| self.with_extensions(normalized(&place), path, wiki))
        });
        let likeliest = candidates.next().unwrap_or_default();
        if exists(&likeliest) {
            Ok(likeliest)
        } else {
            candidates.find(|path| exists(path)).ok_or(likeliest)
        }
    }

    /// The root is looked for only when it is needed.
    fn places(&self, path: &str, wiki: bool) -> impl Iterator<Item = PathBuf> {
        let home = path.strip_prefix("~/").and_then(|rest| Some(env::home_dir()?.join(rest)));
        let rooted = move || self.root().map(|root| root.join(path.trim_start_matches('/')));
        let first = home
            .or_else(|| path.starts_with('/').then(rooted)?)
            .unwrap_or_else(|| self.base().join(path));
        let second =
            move || if path.starts_with('/') { Some(path.into()) } else { wiki.then(rooted)? };
        // Whatever the perspective, a site reads a path from the file's own folder.
        let own = move || {
            self.file
                .parent()
                .filter(|folder| *folder != self.base())
                .map(|folder| folder.join(path))
        };
        std::iter::once(first)
            .chain(std::iter::once_with(second).flatten())
            .chain(std::iter::once_with(own).flatten())
    }

    /// `place` with and without the implicit extension, the likelier first.
    fn with_extensions(&self, place: PathBuf, path: &str, wiki: bool) -> [PathBuf; 2] {
        let implicit =
            self.options.implicit_extension.as_deref().map(|it| it.trim_start_matches('.'));
        let mut extended = place.clone().into_os_string();
        extended.extend([".", implicit.unwrap_or("md")].map(std::ffi::OsStr::new));
        // In `[[Release 1.2]]`, the 2 is no extension.
        let has_extension = place
            .extension()
            .and_then(|it| it.to_str())
            .is_some_and(|it| it.starts_with(char::is_alphabetic) && !it.contains(' '));
        if (wiki || implicit.is_some()) && !has_extension && !path.ends_with('/') {
            [extended.into(), place]
        } else {
            [place, extended.into()]
        }
    }

    /// Where `from` goes when the user names `path`: into it if it is a folder, and with its own extension.
    pub fn destination_for(&self, from: &Path, path: &str) -> PathBuf {
        let place = normalized(&self.places(path, false).next().unwrap_or_default());
        match (from.file_name(), from.extension()) {
            (Some(name), _) if path.ends_with('/') || place.is_dir() => place.join(name),
            (_, Some(extension)) if place.extension().is_none() && !from.is_dir() => {
                place.with_extension(extension)
            }
            _ => place,
        }
    }

    fn marked_root(&self) -> Option<&Path> {
        let markers: Vec<_> = self.options.root_marker.iter().map(|marker| &**marker).collect();
        let kept = folder_with(self.first, &markers).filter(|_| !self.options.update);
        kept.or_else(|| folder_with(self.file, &markers))
    }
}

fn folder_with<'a>(file: &'a Path, names: &[&str]) -> Option<&'a Path> {
    file.ancestors().skip(1).find(|folder| names.iter().any(|name| folder.join(name).exists()))
}

/// The way from `folder` to `path`, with `/`. `None` if it is not UTF-8.
pub(super) fn relative(folder: &Path, path: &Path) -> Option<String> {
    let shared = folder.iter().zip(path).take_while(|(left, right)| left == right).count();
    let parts = folder
        .iter()
        .skip(shared)
        .map(|_| Some(".."))
        .chain(path.iter().skip(shared).map(|name| name.to_str()));
    parts
        .collect::<Option<Vec<_>>>()
        .map(|parts| if parts.is_empty() { ".".into() } else { parts.join("/") })
}

/// Resolves `..` in the text of the path, as a browser does.
pub fn normalized(path: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for part in path.components() {
        match part {
            Component::ParentDir => _ = result.pop(),
            _ => result.push(part),
        }
    }
    result
}
