//! Spells the path to a file in the style of a link: the inverse of locating it.

use std::path::Path;

use super::paths::relative;
use super::{Base, Href, Origin, Resolver, Route};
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
        let bare = route.is_bare.then(|| target.with_extension(""));
        let names = bare.as_deref().into_iter().chain([target]);
        let paths = names.flat_map(|named| self.paths_to(from, target, named, like, route.base));
        // A function of the user's may add folders, which the link must then leave out.
        let shortens = self.notebook.transform_path.0.is_some();
        let tails = paths.flat_map(|path| {
            let starts = path.match_indices('/').map(|(at, _)| at + 1).filter(|_| shortens);
            [0].into_iter().chain(starts).map(|start| path[start..].to_owned()).collect::<Vec<_>>()
        });
        tails.map(|path| like.with_path(&with_ends_of(like, path))).find(|spelled| {
            let href = Href::written(spelled, like.form);
            !href.path().is_empty() && self.locate(from, href.path(), like.form).path == target
        })
    }

    /// The ways to write `named`, which is `target` with or without its extension. The best is first.
    fn paths_to(
        &self,
        from: &Path,
        target: &Path,
        named: &Path,
        like: &Href,
        base: Base,
    ) -> Vec<String> {
        let old = like.path();
        let name = named.file_name().and_then(|name| name.to_str()).filter(|name| {
            like.is_wiki()
                && !old.contains('/')
                && is_markdown(target)
                && self.pages_named(name).len() <= 1
        });
        self.with_origin(from, |origin| {
            let usual = match base {
                _ if old.starts_with('/') => {
                    from_folder(origin, base, named).map(|path| format!("/{path}"))
                }
                Base::Home => from_folder(origin, base, named).map(|path| format!("~/{path}")),
                _ if like.is_wiki() && !old.starts_with('.') => {
                    from_folder(origin, Base::Root, named)
                }
                _ => from_folder(origin, base, named),
            };
            let others =
                [Base::Perspective, Base::OwnFolder].map(|base| from_folder(origin, base, named));
            [name.map(Into::into), usual].into_iter().chain(others).flatten().collect()
        })
    }
}

fn from_folder(origin: Origin, base: Base, path: &Path) -> Option<String> {
    relative(&origin.folder(base)?, path)
}

/// Gives a path the `./` and the last `/` that the link has.
fn with_ends_of(like: &Href, mut path: String) -> String {
    // A colon in the first name would make it a URL's scheme, and a tilde the home folder.
    let first_name = path.split('/').next().unwrap_or_default();
    let is_misread = (!like.is_wiki() && first_name.contains(':'))
        || (first_name == "~" && !like.path().starts_with('~'));
    if is_misread || (like.path().starts_with("./") && !path.starts_with("../")) {
        path.insert_str(0, "./");
    }
    if like.path().ends_with('/') && !path.ends_with('/') {
        path.push('/');
    }
    path
}
