//! One folder that a site serves.

use std::path::PathBuf;
use std::sync::Arc;

use super::names::Names;
use super::url::Url;
use crate::resolve::paths::without_extension;

type Naming = Arc<dyn Fn(PagePlace) -> Option<Url> + Send + Sync>;

#[derive(Clone)]
pub struct PageRoute {
    pub folder: PathBuf,
    /// What its URLs start with, unless a page or a pattern says otherwise.
    pub prefix: String,
    /// Where the folder stands among the site's content, if not at its root.
    pub mount: String,
    pub language: Option<String>,
    /// The folder whose pages stand in for those that are not translated in this one.
    pub original: Option<PathBuf>,
    naming: Option<Naming>,
}

/// A page whose URL is asked for.
#[derive(Clone, Copy)]
pub struct PagePlace<'a> {
    /// The path from the root of the content, without its language and its extension.
    pub path: &'a str,
    pub names: &'a Names,
    /// The prefix of its route.
    pub prefix: &'a str,
    pub language: Option<&'a str>,
    pub language_prefix: &'a str,
}

impl PageRoute {
    /// A route on which `a/b.md` is `prefix/a/b`.
    pub fn new(folder: PathBuf, prefix: &str) -> Self {
        let prefix = Url::new(prefix).path;
        Self { folder, prefix, mount: String::new(), language: None, original: None, naming: None }
    }

    /// Gives the pages their URLs by a function. It gives `None` for a file that is no page.
    pub fn named_by(
        self,
        naming: impl Fn(PagePlace) -> Option<Url> + Send + Sync + 'static,
    ) -> Self {
        Self { naming: Some(Arc::new(naming)), ..self }
    }

    pub(super) fn url_of(&self, mut page: PagePlace) -> Option<Url> {
        page.path = without_extension(page.path);
        if let Some((path, suffix)) = page.path.rsplit_once('.')
            && page.language.is_some_and(|code| code.eq_ignore_ascii_case(suffix))
        {
            page.path = path;
        }
        match &self.naming {
            Some(naming) => naming(page),
            None => Some(page.url(page.path)),
        }
    }
}

impl PagePlace<'_> {
    /// A URL below the prefix of the page's route.
    pub fn url(&self, path: &str) -> Url {
        Url::new(&format!("{}/{path}", self.prefix))
    }

    /// Whether the name of the page or of a folder above it starts with `_`.
    pub fn is_underscored(&self) -> bool {
        self.path.split('/').any(|name| name.starts_with('_'))
    }
}
