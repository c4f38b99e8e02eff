//! Spells the path to a file in the style of a link: the inverse of locating it.

use std::path::{Path, PathBuf};

use super::files::Resolver;
use super::paths::{relative, split_last, with_suffix};
use super::project::{Project, Url};
use super::{Base, Href, Route};
use crate::document::LinkForm;
use crate::site::is_markdown;

impl Resolver<'_> {
    /// The destination by which a link in `from` leads to `target`. It keeps the fragment of `like`
    /// and, as far as it can, its encoding and its `route`. `None` if no path leads there.
    pub fn spell_path(
        &self,
        from: &Path,
        target: &Path,
        like: &Href,
        route: Route,
    ) -> Option<String> {
        let (own, from) = (from, &*self.vantage(from, route));
        let project = &self.files.project_of(from);
        let is_link = matches!(like.form, LinkForm::Markdown | LinkForm::Html);
        let is_misnamed = is_link && project.is_misnamed(target, from);
        let route = if is_misnamed { Route { base: Base::Url, ..route } } else { route };
        let paths: Vec<_> = match route.base {
            Base::Url => self.urls_to(project, from, target, like),
            base => {
                let names = names_of(project, target, route, like.path()).into_iter();
                names.flat_map(|named| self.paths_to(project, from, &named, like, base)).collect()
            }
        };
        // A function of the user's may add folders, which the link must then leave out.
        let shortens = self.notebook.transform_path.0.is_some();
        let tails = paths.iter().flat_map(|path| {
            let starts = path.match_indices('/').map(|(at, _)| at + 1).filter(|_| shortens);
            [0].into_iter().chain(starts).map(|start| path[start..].to_owned())
        });
        tails.map(|path| like.with_path(&with_ends_of(like, path))).find(|spelled| {
            let href = Href::written(spelled, like.form);
            let found = self.locate(own, &href);
            !href.path().is_empty() && found.path == target && route.is_kept_by(found.route)
        })
    }

    /// The ways to write `named`, a path of the target's, from `base`. The best is first.
    fn paths_to(
        &self,
        project: &Project,
        from: &Path,
        named: &Path,
        like: &Href,
        base: Base,
    ) -> Vec<String> {
        let old = like.path();
        let from_folder = |base| self.path_from(project, from, base, named);
        let is_by_name = like.is_wiki() || matches!(base, Base::Anywhere | Base::Title);
        let name = named.file_name().and_then(|name| name.to_str()).filter(|name| {
            is_by_name
                && (!old.contains('/') || like.form == LinkForm::Post)
                && self.files_named(name, from).len() <= 1
        });
        let usual = match base {
            Base::Partials => {
                let paths = project.partials.iter().filter_map(|folder| relative(folder, named));
                paths.min_by_key(|path| (path.starts_with(".."), path.len()))
            }
            _ if old.starts_with('/') => from_folder(base).map(|path| format!("/{path}")),
            Base::Home => from_folder(base).map(|path| format!("~/{path}")),
            Base::Anywhere if like.form == LinkForm::Ref => from_folder(Base::Pages),
            _ if is_by_name && !old.starts_with('.') => from_folder(Base::Root),
            _ => from_folder(base),
        };
        let others = [Base::Perspective, Base::OwnFolder].map(from_folder);
        let across =
            (base == Base::OwnFolder).then(|| across_routes(project, from, named)).flatten();
        [name.map(Into::into), across, usual].into_iter().chain(others).flatten().collect()
    }

    fn path_from(&self, project: &Project, from: &Path, base: Base, file: &Path) -> Option<String> {
        match base {
            Base::Pages => {
                project.content_path(file).or_else(|| relative(&project.content_root(from), file))
            }
            Base::Project => relative(&project.home, file),
            Base::Alias => {
                let (prefix, folder) = project.alias.as_ref()?;
                Some(format!("{prefix}{}", relative(folder, file)?))
            }
            _ => relative(&self.with_origin(from, |origin| origin.folder(base))?, file),
        }
    }

    /// The target's URL, relative or not and with the ending that `like` has.
    fn urls_to(&self, project: &Project, from: &Path, target: &Path, like: &Href) -> Vec<String> {
        let Some(url) = self.url_of(project, target) else { return Vec::new() };
        let old = like.path();
        let absolute = project.absolute_path(&url, old);
        let relative = self.url_of(project, from).and_then(|own| {
            // A page that is not translated is served in the language of the link too.
            let is_stand_in =
                project.rules.falls_back && project.language_prefix(target).is_empty();
            let url: Url =
                url.with_prefix(if is_stand_in { project.language_prefix(from) } else { "" });
            // A page that is no folder is named from its parent, even by the pages below it.
            let place = Path::new("/").join(&url.path);
            match url.is_folder {
                true => relative(&Path::new("/").join(own.base()), &place),
                false => {
                    let folder = relative(&Path::new("/").join(own.base()), place.parent()?)?;
                    Some(format!("{folder}/{}", url.last_name()).trim_start_matches("./").into())
                }
            }
        });
        let path = match like.form {
            _ if old.starts_with('/') => absolute,
            LinkForm::Url => absolute[1..].into(),
            _ => relative.unwrap_or(absolute),
        };
        let extension = [".html", ".md"].into_iter().find(|it| old.ends_with(it));
        let is_page = is_markdown(target) || target.extension().is_some_and(|it| it == "html");
        let had_folder =
            self.urls_meant(project, from, old, like.form).first().is_some_and(|it| it.is_folder);
        let ending = match (url.is_folder, extension) {
            _ if !is_page => String::new(),
            (true, Some(extension)) => format!("/index{extension}"),
            (true, None) if had_folder || project.rules.needs_last_slash => "/".into(),
            (false, None) if had_folder && project.rules.needs_html => ".html".into(),
            (_, extension) => extension.unwrap_or_default().into(),
        };
        vec![format!("{}{ending}", path.trim_end_matches('/')), path]
    }
}

/// The way to a file on another route, as if both were in one tree of content.
fn across_routes(project: &Project, from: &Path, file: &Path) -> Option<String> {
    let is_one_tree = project.rules.has_mounts || project.rules.falls_back;
    if !is_one_tree || project.route_of(from)?.folder == project.route_of(file)?.folder {
        return None;
    }
    let (own, other) = (project.content_path(from)?, project.content_path(file)?);
    relative(&Path::new("/").join(split_last(&own).0), &Path::new("/").join(other))
}

/// The paths that stand for `target` in a link that takes `route`, the nearest to its style first.
fn names_of(project: &Project, target: &Path, route: Route, old: &str) -> Vec<PathBuf> {
    let mut names = Vec::new();
    let stem = target.with_extension("");
    if route.is_folder {
        names.extend(target.parent().map(Path::to_owned));
    }
    // `page.fr.md` may be named without its language, if the link has done so.
    let suffix = project.language_of(target).map(|code| format!(".{code}"));
    let is_suffixed = |name: &str| suffix.as_ref().is_some_and(|it| name.ends_with(it));
    if is_suffixed(&stem.to_string_lossy()) && !is_suffixed(old.trim_end_matches(".md")) {
        let untranslated = stem.with_extension("");
        names.push(if old.ends_with(".md") {
            with_suffix(&untranslated, "md")
        } else {
            untranslated
        });
    }
    if route.is_bare {
        names.push(stem);
    }
    names.push(target.into());
    names
}

/// Gives a path the `./` and the last `/` that the link has.
fn with_ends_of(like: &Href, mut path: String) -> String {
    let old = like.path();
    // A colon in the first name would make it a URL's scheme, and a tilde the home folder.
    let first_name = path.split('/').next().unwrap_or_default();
    let is_misread = (!like.is_wiki() && first_name.contains(':'))
        || (first_name == "~" && !old.starts_with('~'));
    let is_plain = !matches!(first_name, "" | "." | "..");
    let needs_dot = old.starts_with("./")
        || matches!(like.form, LinkForm::Parameter | LinkForm::Include) && old.starts_with("../");
    if is_misread || (needs_dot && is_plain) {
        path.insert_str(0, "./");
    }
    let names_file = |path: &str| is_markdown(path.as_ref()) || path.ends_with(".html");
    if old.ends_with('/') && !path.ends_with('/') && (!names_file(&path) || names_file(old)) {
        path.push('/');
    }
    path
}
