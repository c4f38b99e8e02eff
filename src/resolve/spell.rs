//! Spells the path to a file in the style of a link: the inverse of locating it.

use std::path::{Path, PathBuf};

use super::files::Resolver;
use super::paths::relative;
use super::project::Project;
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
        let project = &self.files.project_of(from);
        let is_misnamed = project.is_misnamed(target, from)
            && like.form != LinkForm::Parameter
            && !like.is_wiki();
        let route = if is_misnamed { Base::Url.into() } else { route };
        let paths: Vec<_> = match route.base {
            Base::Url => self.urls_to(project, from, target, like),
            base => {
                let names = names_of(target, route, like.path()).into_iter();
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
            let found = self.locate(from, &href);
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
        let from_folder = |base| relative(&self.folder(project, from, base)?, named);
        let is_by_name = like.is_wiki() || matches!(base, Base::Anywhere | Base::Title);
        let name = named.file_name().and_then(|name| name.to_str()).filter(|name| {
            is_by_name
                && (!old.contains('/') || like.form == LinkForm::Post)
                && self.files_named(name, from).len() <= 1
        });
        let usual = match base {
            _ if old.starts_with('/') => from_folder(base).map(|path| format!("/{path}")),
            Base::Home => from_folder(base).map(|path| format!("~/{path}")),
            Base::Anywhere if like.form == LinkForm::Ref => from_folder(Base::Pages),
            _ if is_by_name && !old.starts_with('.') => from_folder(Base::Root),
            _ => from_folder(base),
        };
        let others = [Base::Perspective, Base::OwnFolder].map(from_folder);
        [name.map(Into::into), usual].into_iter().chain(others).flatten().collect()
    }

    /// The target's URL, relative or not and with the ending that `like` has.
    fn urls_to(&self, project: &Project, from: &Path, target: &Path, like: &Href) -> Vec<String> {
        let Some(url) = self.url_of(project, target, from) else { return Vec::new() };
        let old = like.path();
        let absolute = project.absolute_path(&url, old);
        let relative = self.url_of(project, from, from).and_then(|own| {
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
            (true, None) if had_folder || project.site.needs_last_slash() => "/".into(),
            (false, None) if had_folder && project.site.needs_html() => ".html".into(),
            (_, extension) => extension.unwrap_or_default().into(),
        };
        vec![format!("{}{ending}", path.trim_end_matches('/')), path]
    }
}

/// The paths that stand for `target` in a link that takes `route`, the nearest to its style first.
fn names_of(target: &Path, route: Route, old: &str) -> Vec<PathBuf> {
    let folder = target.parent().filter(|_| route.is_folder).map(Path::to_owned);
    let is_bare = (route.is_bare || route.is_folder) && is_markdown(target);
    // Hugo leaves the language out as well.
    let stem = target.with_extension("");
    let untranslated = Some(stem.with_extension("")).filter(|_| route.base == Base::Pages);
    let untranslated =
        untranslated.map(|it| if old.ends_with(".md") { it.with_extension("md") } else { it });
    let bare = is_bare.then_some(stem).filter(|_| route.is_bare);
    let untranslated = untranslated.filter(|_| is_bare || old.ends_with(".md"));
    folder.into_iter().chain(untranslated).chain(bare).chain([target.into()]).collect()
}

/// Gives a path the `./` and the last `/` that the link has.
fn with_ends_of(like: &Href, mut path: String) -> String {
    let old = like.path();
    // A colon in the first name would make it a URL's scheme, and a tilde the home folder.
    let first_name = path.split('/').next().unwrap_or_default();
    let is_misread = (!like.is_wiki() && first_name.contains(':'))
        || (first_name == "~" && !old.starts_with('~'));
    let is_plain = !matches!(first_name, "" | "." | "..");
    let needs_dot =
        old.starts_with("./") || like.form == LinkForm::Parameter && old.starts_with("../");
    if is_misread || (needs_dot && is_plain) {
        path.insert_str(0, "./");
    }
    let names_file = |path: &str| is_markdown(path.as_ref()) || path.ends_with(".html");
    if old.ends_with('/') && !path.ends_with('/') && (!names_file(&path) || names_file(old)) {
        path.push('/');
    }
    path
}
