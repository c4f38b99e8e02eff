//! Arithmetic on the URLs of one site.

/// Where a page is on its site.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Url {
    /// The path from the site's root, not encoded. It has no `/` at either end and no `.html` or
    /// `index` at its last, since servers take those spellings for one another.
    pub path: String,
    /// Whether it ends in `/`, so that relative links start from it and not from its parent.
    pub is_folder: bool,
}

impl Url {
    /// Reads a path from the site's root.
    pub fn new(path: &str) -> Self {
        let bare = path.strip_suffix(".html").unwrap_or(path);
        let mut parts: Vec<_> = bare.split('/').filter(|it| !it.is_empty() && *it != ".").collect();
        let is_index = parts.pop_if(|last| *last == "index").is_some();
        Self {
            is_folder: is_index || parts.is_empty() || path.ends_with('/'),
            path: parts.join("/"),
        }
    }

    pub fn folder(path: &str) -> Self {
        Self { is_folder: true, ..Self::new(path) }
    }

    /// What relative links start from.
    pub fn base(&self) -> &str {
        if self.is_folder { &self.path } else { self.path.rsplit_once('/').map_or("", |it| it.0) }
    }

    pub fn last_name(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or_default()
    }

    /// Where a relative path leads from here. `None` if that is above the root.
    pub fn join(&self, relative: &str) -> Option<Self> {
        let names_folder = matches!(relative.rsplit('/').next(), Some("." | ".."));
        Some(Self::new(&(self.join_path(relative)? + if names_folder { "/" } else { "" })))
    }

    /// The same as plain text, whose last name stays as it is.
    pub fn join_path(&self, relative: &str) -> Option<String> {
        let mut parts: Vec<_> = self.base().split('/').filter(|it| !it.is_empty()).collect();
        for part in relative.split('/').filter(|part| *part != ".") {
            if part == ".." { _ = parts.pop()? } else { parts.push(part) }
        }
        Some(parts.join("/"))
    }

    pub fn with_prefix(&self, prefix: &str) -> Self {
        Self { path: [prefix, &self.path].join("/").trim_matches('/').into(), ..*self }
    }

    /// `None` if it does not start with the folders of `prefix`.
    pub fn without_prefix(&self, prefix: &str) -> Option<Self> {
        Some(Self { path: self.after(prefix)?.into(), ..*self })
    }

    /// The rest of the path, if it starts with the folders of `prefix`.
    pub fn after(&self, prefix: &str) -> Option<&str> {
        let rest = self.path.strip_prefix(prefix)?;
        if prefix.is_empty() || rest.is_empty() { Some(rest) } else { rest.strip_prefix('/') }
    }
}
