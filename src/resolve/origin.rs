//! The paths that a link may mean, seen from its file.

use std::env;
use std::path::{Path, PathBuf};

use super::notebook::{Options, Perspective};
use super::paths::{self, normalized};
use crate::document::LinkForm;
use crate::text::percent_decode;

/// The file that a link is in, with what its paths can start from.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub file: &'a Path,
    pub options: &'a Options,
    /// The first Markdown file that was opened.
    pub first: &'a Path,
    pub exists: &'a dyn Fn(&Path) -> bool,
    /// Whether a folder has any of these paths.
    pub has_marker: &'a dyn Fn(&Path, &[&str]) -> bool,
    pub site_markers: &'a [&'a str],
}

/// How a path leads to its file. A path that is spelled anew takes the same route if it can.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route {
    pub base: Base,
    /// Whether the path leaves out the file's extension.
    pub is_bare: bool,
    /// Whether it names the folder of which the file is the README or the index.
    pub is_folder: bool,
    /// In a partial, the index of the page among its hosts from which the path starts.
    pub host: Option<usize>,
}

/// What a path starts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    OwnFolder,
    /// The folder of `notebook.perspective`, where that is another one.
    Perspective,
    Root,
    Home,
    FileSystem,
    /// Any folder: the file is found by its name.
    Anywhere,
    /// No folder: the page is found by its title or an alias.
    Title,
    /// The folder of a site's pages.
    Pages,
    /// The folder of a site's configuration, or a vault.
    Project,
    /// One of the folders in which a site's includes look.
    Partials,
    /// The folder that a prefix such as `@site/` stands for.
    Alias,
    /// The URL of the link's page, or the root of its site.
    Url,
}

impl<'a> Origin<'a> {
    /// The folder that relative paths start from.
    pub fn perspective(&self) -> &'a Path {
        let folder_of = |perspective| match perspective {
            Perspective::Current => self.file.parent(),
            Perspective::First => self.first.parent(),
            Perspective::Root => self.marked_root(),
        };
        folder_of(self.options.perspective)
            .or_else(|| folder_of(self.options.fallback))
            .unwrap_or(self.own_folder())
    }

    /// The nearest folder with a `root_marker`, or else with `.mtoc.toml`, `.git` or a vault, or else
    /// with the configuration of a site.
    pub fn root(&self) -> Option<&'a Path> {
        let nearest = || self.folder_with(self.file, &[".mtoc.toml", ".git", ".obsidian"]);
        let usual = || nearest().map(|folder| self.outermost_vault(folder));
        self.marked_root().or_else(usual).or_else(|| self.folder_with(self.file, self.site_markers))
    }

    /// The first file that exists of those that `path` may mean. The error has the likeliest.
    pub fn find(&self, path: &str, form: LinkForm) -> Result<(PathBuf, Route), (PathBuf, Route)> {
        let decoded = percent_decode(path);
        let spellings = if form == LinkForm::Wiki { [path, &decoded] } else { [&decoded, path] };
        // A browser always decodes. The name of a note may well have a `%` in it.
        let count = if decoded == path || form != LinkForm::Wiki { 1 } else { 2 };
        let spellings = spellings.into_iter().take(count);
        let mut candidates = spellings.flat_map(|path| self.candidates(path, form));
        let likeliest = candidates
            .next()
            .unwrap_or_else(|| (paths::joined(self.own_folder(), path), Route::RELATIVE));
        if (self.exists)(&likeliest.0) {
            return Ok(likeliest);
        }
        candidates.find(|(path, _)| (self.exists)(path)).ok_or(likeliest)
    }

    /// The file that a path in an option or in the front matter names, whether or not it exists.
    pub fn file_named(&self, path: &str) -> PathBuf {
        let (Ok((file, _)) | Err((file, _))) = self.find(path, LinkForm::Markdown);
        file
    }

    /// Where a path leads that is typed for a new file, and so has no codes and no implied extension.
    pub fn place_named(&self, path: &str) -> PathBuf {
        let mut bases = self.bases(path, LinkForm::Markdown).iter();
        bases.find_map(|&base| self.joined(base, path)).unwrap_or_else(|| path.into())
    }

    pub(super) fn folder(&self, base: Base) -> Option<PathBuf> {
        match base {
            Base::OwnFolder | Base::Anywhere => Some(self.own_folder().into()),
            Base::Perspective => Some(self.perspective().into()),
            Base::Root => self.root().map(Into::into),
            Base::Home => env::home_dir(),
            Base::Title
            | Base::Pages
            | Base::Project
            | Base::Partials
            | Base::Alias
            | Base::Url => None,
            Base::FileSystem => self.file.ancestors().last().map(Into::into),
        }
    }

    /// The likeliest come first, and the root is looked for only when it is its turn.
    fn candidates(&self, path: &str, form: LinkForm) -> impl Iterator<Item = (PathBuf, Route)> {
        let places = self
            .bases(path, form)
            .iter()
            .filter_map(|&base| Some((self.joined(base, path)?, base)));
        places.flat_map(move |(place, base)| {
            let prefers_bare = self.prefers_bare(&place, path, form);
            [prefers_bare, !prefers_bare].map(|is_bare| {
                let file =
                    if is_bare { self.with_implied_extension(&place) } else { place.clone() };
                (file, Route { is_bare, ..base.into() })
            })
        })
    }

    /// Whatever the perspective, a site reads a path from the file's own folder, so that is tried too.
    fn bases(&self, path: &str, form: LinkForm) -> &'static [Base] {
        use Base::{FileSystem, Home, OwnFolder, Root};
        match (form, self.options.perspective == Perspective::Current) {
            _ if path.starts_with('/') => &[Root, FileSystem],
            _ if path.starts_with("~/") => &[Home, OwnFolder],
            (LinkForm::Wiki, true) => &[OwnFolder, Root],
            (LinkForm::Wiki, false) => &[Base::Perspective, Root, OwnFolder],
            (_, true) => &[OwnFolder],
            (_, false) => &[Base::Perspective, OwnFolder],
        }
    }

    fn joined(&self, base: Base, path: &str) -> Option<PathBuf> {
        let rest = if base == Base::Home { &path["~/".len()..] } else { path };
        Some(normalized(&paths::joined(&self.folder(base)?, rest.trim_start_matches('/'))))
    }

    /// Whether a path more likely leaves out an extension than not.
    fn prefers_bare(&self, place: &Path, path: &str, form: LinkForm) -> bool {
        (form == LinkForm::Wiki || self.options.implicit_extension.is_some())
            && !paths::names_a_format(place)
            && !path.ends_with('/')
    }

    fn with_implied_extension(&self, place: &Path) -> PathBuf {
        let extension = self.options.implicit_extension.as_deref().unwrap_or("md");
        paths::with_suffix(place, extension.trim_start_matches('.'))
    }

    /// A vault within another is only a folder that was once opened by itself.
    fn outermost_vault(&self, folder: &'a Path) -> &'a Path {
        if (self.has_marker)(folder, &[".mtoc.toml", ".git"]) {
            return folder;
        }
        match self.folder_with(folder, &[".git", ".obsidian"]) {
            Some(outer) if (self.has_marker)(outer, &[".obsidian"]) => self.outermost_vault(outer),
            _ => folder,
        }
    }

    fn own_folder(&self) -> &'a Path {
        self.file.parent().unwrap_or(self.file)
    }

    fn marked_root(&self) -> Option<&'a Path> {
        let markers: Vec<_> = self.options.root_marker.iter().map(|marker| &**marker).collect();
        let kept = (!self.options.update).then(|| self.folder_with(self.first, &markers));
        kept.flatten().or_else(|| self.folder_with(self.file, &markers))
    }

    fn folder_with(&self, file: &'a Path, names: &[&str]) -> Option<&'a Path> {
        file.ancestors()
            .skip(1)
            .find(|folder| !names.is_empty() && (self.has_marker)(folder, names))
    }
}

impl Route {
    pub const RELATIVE: Self =
        Self { base: Base::OwnFolder, is_bare: false, is_folder: false, host: None };

    /// Whether a link that took this route still works on its site if it takes `other` instead. A
    /// URL is not made good by a file that happens to be at the same path, nor a file's name by a title,
    /// nor a relative path by one of the other places where mtoc looks for an include.
    pub fn is_kept_by(self, other: Self) -> bool {
        (self.base != Base::Url || other.base == Base::Url)
            && (self.base != Base::OwnFolder || !matches!(other.base, Base::Pages | Base::Project))
            && (other.base != Base::Title || self.base == Base::Title)
            && (other.host.is_none() || self.host.is_some())
    }
}

impl From<Base> for Route {
    fn from(base: Base) -> Self {
        Self { base, ..Self::RELATIVE }
    }
}
