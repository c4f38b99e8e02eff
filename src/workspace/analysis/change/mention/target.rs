//! What a plan takes away, and whether a reference names it.

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::reference::{Reference, Start, is_in_name};
use crate::resolve::Files;
use crate::resolve::project::Url;
use crate::site::is_markdown;
use crate::text::{encode_path, percent_decode, percent_encode};
use crate::workspace::analysis::Workspace;
use crate::workspace::files::{FileEdit, Plan};

/// A file with one of these in its name lists pages, and may do so by a bare word.
const NAVIGATION: [&str; 10] = [
    "sidebar",
    "nav",
    "toc",
    "menu",
    "meta",
    "summary",
    "docs.json",
    "mint.json",
    "redirects",
    ".rst",
];
const INDEX_NAMES: [&str; 4] = ["index", "_index", "readme", "page"];

/// A file or a folder that leaves its path, or an anchor that leaves its page.
pub struct Target {
    path: PathBuf,
    is_folder: bool,
    is_anchor: bool,
    /// The URLs at which it will no longer be, as far as its site is known.
    urls: Vec<Url>,
    /// Whether a path from the root can mean it only by one of those URLs.
    has_known_url: bool,
    /// What every reference to it has in it.
    pub needles: Vec<String>,
}

impl Workspace<'_> {
    pub(super) fn targets_of(&self, plan: &Plan) -> Vec<Target> {
        let moved = plan.moves.iter().map(|step| self.file_target(&step.from, Some(&step.to)));
        let removed = plan.removals.iter().map(|file| self.file_target(&file.path, None));
        let anchors = plan.real_edits().filter_map(|file| self.anchor_target(file));
        moved.chain(removed).chain(anchors).collect()
    }

    fn file_target(&self, path: &Path, new_path: Option<&Path>) -> Target {
        let (mut urls, is_folder) = (self.urls_at(path, path), path.is_dir());
        let has_known_url = !urls.is_empty();
        let kept = new_path.map(|new| self.urls_at(path, new)).unwrap_or_default();
        urls.retain(|url| !kept.iter().any(|new| new.path == url.path));

        let own = if is_folder { path.file_name() } else { path.file_stem() };
        let folder = path.parent().and_then(Path::file_name).filter(|_| is_index(path));
        let names = own.into_iter().chain(folder).filter_map(|name| name.to_str());
        let names = names.chain(urls.iter().map(Url::last_name)).filter(|name| !name.is_empty());
        let needles = with_encodings(names);
        Target { path: path.into(), is_folder, is_anchor: false, urls, has_known_url, needles }
    }

    /// `None` if an edit leaves a page all its anchors, as that of most links does.
    fn anchor_target(&self, FileEdit { path, document, edit, .. }: &FileEdit) -> Option<Target> {
        let replaced =
            edit.changes().iter().map(|it| it.range.start..it.range.end.max(it.range.start + 1));
        let mut rows = replaced.map(|range| document.span(document.rows_of(&range)));
        let has_anchor = |rows: Range<usize>| {
            document.headings(rows.clone()).next().is_some()
                || document.marks(rows).next().is_some()
        };
        if !is_markdown(path) || !rows.any(has_anchor) {
            return None;
        }
        let before = self.anchors_in(path, document).ok()?;
        let after = self.anchors_in(path, &document.edited(edit)).ok()?;
        let ids =
            before.headings.iter().map(|it| &*it.id).chain(before.marks.iter().map(|it| &*it.0));
        let needles = with_encodings(ids.filter(|id| !id.is_empty() && !after.has_id(id)));
        let urls = self.urls_at(path, path);
        (!needles.is_empty()).then(|| Target {
            path: path.clone(),
            is_folder: false,
            is_anchor: true,
            has_known_url: !urls.is_empty(),
            urls,
            needles,
        })
    }

    /// The URLs that `page` would have at `place`.
    fn urls_at(&self, page: &Path, place: &Path) -> Vec<Url> {
        let anchors = is_markdown(page).then(|| self.anchors(page)).flatten();
        anchors.map_or(Vec::new(), |it| self.project_of(page).urls_of(place, &it.names))
    }
}

impl Target {
    /// Whether one of its needles, at `hit` in the text of `file`, is part of a reference to it.
    pub fn is_named_by(
        &self,
        workspace: &Workspace,
        file: &Path,
        text: &str,
        hit: Range<usize>,
    ) -> bool {
        if !self.is_anchor {
            let name = percent_decode(&text[hit.clone()]);
            let is_pattern = text[hit.end..].starts_with("/*");
            let reference = Reference::around(text, hit);
            return match self.is_folder {
                false if is_pattern => false,
                true => self.is_folder_of(workspace, file, reference, &name),
                false => self.is_file_of(workspace, file, &reference),
            };
        }
        let before = &text[..hit.start];
        let Some(page) = before.strip_suffix('#').or(before.strip_suffix("?id=")) else {
            return false;
        };
        let reference = Reference::around(text, page.len()..page.len());
        match &reference.names[..] {
            _ if text[hit.end..].starts_with(is_in_name) => false,
            [] if reference.start == Start::Name => {
                file == self.path && page.ends_with(['"', '\''])
            }
            _ => self.is_file_of(workspace, file, &reference),
        }
    }

    fn is_file_of(&self, workspace: &Workspace, file: &Path, reference: &Reference) -> bool {
        let Some(last) = reference.names.last() else { return false };
        let has_extension = self.path.file_name().is_some_and(|name| name == &**last);
        if let Start::Host(host) = &reference.start {
            return !reference.is_pinned() && self.is_at_host(workspace, host, reference);
        } else if reference.start == Start::Slash && self.has_known_url && !has_extension {
            return self.has_url(reference, 1);
        }
        // `api` is a word, and `/api` is most often a route of a program.
        let is_distinct = has_extension
            || self.is_anchor
            || reference.names.len() > 1
            || last.ends_with(".html") && last != "index.html"
            || matches!(reference.start, Start::Dots(_)) && is_markdown(file)
            || reference.start == Start::Slash && (reference.ends_in_slash || is_markdown(file))
            || reference.is_whole_value && lists_pages(workspace, file, &self.path);
        is_distinct && (self.has_url(reference, 2) || self.fits_best(workspace, file, reference))
    }

    /// `guide/setup.md` is a mention of the folder `guide` if that has such a file.
    fn is_folder_of(
        &self,
        workspace: &Workspace,
        file: &Path,
        mut reference: Reference,
        name: &str,
    ) -> bool {
        let Some(at) = reference.names.iter().position(|it| it == name) else { return false };
        let rest = self.path.join(reference.names.split_off(at + 1).join("/"));
        let is_inside =
            ["md", "mdx"].iter().any(|it| rest.with_extension(it).exists()) || rest.exists();
        let is_distinct = match rest == self.path {
            true => at > 0 || reference.is_whole_value && lists_pages(workspace, file, &self.path),
            false => is_inside,
        };
        is_distinct
            && match &reference.start {
                Start::Host(host) => {
                    !reference.is_pinned() && names_project(workspace, host, &reference)
                }
                _ => fit(&self.path, file, &reference).is_some(),
            }
    }

    /// Another site may have a page of the same name, so one name alone says nothing.
    fn is_at_host(&self, workspace: &Workspace, host: &str, reference: &Reference) -> bool {
        let is_ours = names_project(workspace, host, reference);
        let own: Vec<_> = workspace.scope.name(&self.path).split('/').map(String::from).collect();
        let is_front_page = self.is_anchor && own.len() == 1 && is_index(&self.path);
        let project = workspace.scope.folder.file_name().unwrap_or_default();
        is_ours && reference.names.ends_with(&own)
            || is_front_page
                && reference.names.last().is_some_and(|last| project.eq_ignore_ascii_case(last))
            || self.has_url(reference, if is_ours { 1 } else { 3 })
            || is_ours && !self.has_known_url && shared_names(&self.path, reference) > 1
    }

    /// Whether a reference ends in one of its URLs, of at least `least` names. What stands before
    /// that is the site's base or a language.
    fn has_url(&self, reference: &Reference, least: usize) -> bool {
        let written = Url::new(&reference.names.join("/")).path;
        self.urls.iter().filter(|url| url.path.split('/').count() >= least).any(|url| {
            let base = written.strip_suffix(&url.path).filter(|_| !url.path.is_empty());
            base.is_some_and(|base| {
                base.is_empty() || base.ends_with('/') && base.matches('/').count() <= 2
            })
        })
    }

    /// Whether no other file of its name fits a reference better.
    fn fits_best(&self, workspace: &Workspace, file: &Path, reference: &Reference) -> bool {
        let Some(own) = fit(&self.path, file, reference) else { return false };
        let namesakes = workspace.files_like(&self.path.to_string_lossy());
        !namesakes.iter().any(|other| fit(other, file, reference).is_some_and(|fit| fit > own))
    }
}

/// How well a path suits a reference. Its fields are compared in their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    shared_names: usize,
    /// The folders that the path has in common with the file of the reference.
    shared_folders: usize,
    shallowness: std::cmp::Reverse<usize>,
}

/// `None` if a reference in `file` cannot mean `path`.
fn fit(path: &Path, file: &Path, reference: &Reference) -> Option<Fit> {
    let (shared, depth) = (shared_names(path, reference), path.iter().count());
    let shared_folders = path.iter().zip(file).take_while(|(left, right)| left == right).count();
    // A URL may start with a base that no folder has, and may be one folder deeper than its file.
    let may_be_meant = match reference.start {
        Start::Slash => shared > 0 && shared + 1 >= reference.names.len(),
        Start::Dots(up) => {
            shared == reference.names.len()
                && file.iter().count() - shared_folders <= up + 1
                && depth - shared_folders <= shared + 1
        }
        _ => shared == reference.names.len() || shared > 1,
    };
    may_be_meant.then_some(Fit {
        shared_names: shared,
        shared_folders,
        shallowness: std::cmp::Reverse(depth),
    })
}

/// How many of the last names of a reference are the last of `path`. That of a page may lack its
/// extension or have `.html`, and that of an index page may be left out.
fn shared_names(path: &Path, reference: &Reference) -> usize {
    let count = |path: &Path, names: &[String]| {
        path.iter()
            .rev()
            .zip(names.iter().rev())
            .take_while(|(own, name)| *own == name.as_str())
            .count()
    };
    let as_written = count(path, &reference.names);
    if !is_markdown(path) {
        return as_written;
    }
    let mut bare = reference.names.clone();
    if let Some(last) = bare.last_mut() {
        last.truncate(last.trim_end_matches(".html").len());
    }
    let as_folder = path.parent().filter(|_| is_index(path)).map_or(0, |it| count(it, &bare));
    as_written.max(count(&path.with_extension(""), &bare)).max(as_folder)
}

fn is_index(path: &Path) -> bool {
    let stem = path.file_stem().unwrap_or_default();
    is_markdown(path) && INDEX_NAMES.iter().any(|name| stem.eq_ignore_ascii_case(name))
}

fn lists_pages(workspace: &Workspace, file: &Path, page: &Path) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    !is_markdown(file) && NAVIGATION.iter().any(|word| name.contains(word))
        || workspace.project_of(page).navigation.iter().any(|listing| listing.file == file)
}

/// Whether a URL has the name of the project's folder, as that on its forge and of its site do.
fn names_project(workspace: &Workspace, host: &str, reference: &Reference) -> bool {
    let project = workspace.scope.folder.file_name().unwrap_or_default();
    let mut names = host.split('.').chain(reference.names.iter().take(2).map(|name| &**name));
    names.any(|name| project.eq_ignore_ascii_case(name))
}

fn with_encodings<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let encoded = |name: &str| percent_encode(&encode_path(name), true).into();
    let mut all: Vec<String> = names.flat_map(|name| [name.into(), encoded(name)]).collect();
    all.sort_unstable();
    all.dedup();
    all
}
