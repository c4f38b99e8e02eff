//! Tells from a repository's remote which forge shows it.

use std::path::Path;

use crate::site::{FORGES, Site, SiteKind};
use crate::workspace::files::listing::tracked;

/// The forge of the remote `origin`, or else of the first remote.
pub fn forge_of(root: &Path) -> Option<Site> {
    let text = tracked::configuration(root)?;
    let remotes = text.split("[remote ").skip(1);
    let remote = remotes.min_by_key(|remote| !remote.starts_with("\"origin\""))?;
    let url = remote
        .lines()
        .find_map(|line| line.trim().strip_prefix("url")?.trim().strip_prefix('='))?;
    let url = url.trim().to_lowercase();
    let host = url.rsplit("://").next()?.split(['/', ':']).next()?.rsplit('@').next()?;
    FORGES.into_iter().find(|site| {
    matches!(site.kind, SiteKind::Forge { hosts } if hosts.iter().any(|word| host.contains(word)))
})
}
