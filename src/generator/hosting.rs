//! The redirects that a site's host serves, whichever generator has built it.

use super::setup::Setup;
use crate::data::Data;
use crate::resolve::project::{Project, Url};

/// Reads the `_redirects` of Netlify, Cloudflare and GitLab, `netlify.toml` and `vercel.json`.
pub(super) fn add_redirects(setup: &Setup, project: &mut Project) {
    if !project.site.has_urls() {
        return;
    }
    let served = project.assets.iter().filter(|route| route.prefix.is_empty());
    let mut lists: Vec<_> = served.map(|route| route.folder.join("_redirects")).collect();
    lists.push(setup.path("_redirects"));
    lists.sort();
    lists.dedup();
    for text in lists.iter().filter_map(|file| setup.source(file)) {
        for row in text.lines() {
            let mut words = row.split_whitespace();
            if let (Some(from), Some(to)) = (words.next(), words.next()) {
                add(setup, project, from, to, words.next());
            }
        }
    }
    for (name, from, to) in
        [("netlify.toml", "from", "to"), ("vercel.json", "source", "destination")]
    {
        let file = setup.path(name);
        let config = if setup.exists(&file) { setup.data(&file) } else { Data::default() };
        for rule in config["redirects"].items() {
            if let (Some(from), Some(to)) = (rule[from].text(), rule[to].text()) {
                add(setup, project, from, to, rule["status"].text());
            }
        }
    }
}

fn add(setup: &Setup, project: &mut Project, from: &str, to: &str, status: Option<&str>) {
    if !from.starts_with('/') || status.is_some_and(|code| code.starts_with('4')) {
        return;
    }
    let within_site = |path: &str| {
        let url = Url::new(path);
        url.without_prefix(&project.base).unwrap_or(url)
    };
    let Some((prefix, _)) = from.split_once(['*', ':']) else {
        let (from, to) = (within_site(from), to.starts_with('/').then(|| within_site(to)));
        return project.redirect(&from, to);
    };
    // A rule for all that is missing among the real pages would excuse every broken link.
    let prefix = within_site(prefix);
    let is_above_pages = project.routes.iter().any(|route| route.prefix.starts_with(&prefix.path));
    if !is_above_pages && !project.page_places(&prefix).iter().any(|place| setup.exists(place)) {
        project.generate_below(&prefix.path);
    }
}
