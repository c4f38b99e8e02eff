//! Quarto, bookdown, and Pandoc alone.

use super::setup::{Generator, Setup, base_of};
use crate::resolve::paths::split_last;
use crate::resolve::project::{LinkRules, ListedAs, PageRoute, Project, Readmes};
use crate::site::{AnchorStyle, Site, Syntax};

pub const GENERATOR: Generator = Generator {
    site: Site::generated("Pandoc", &["pandoc", "quarto"], Syntax::PANDOC, AnchorStyle::Pandoc),
    markers: &["_quarto.yml", "_quarto.yaml", "_bookdown.yml"],
    common_markers: &[],
    is_own: |_| true,
    read,
};

fn read(setup: &Setup, project: &mut Project) {
    // Each profile has a file of its own, and any of them may be the one that is built.
    let is_configuration = |name: &String| {
        (name.starts_with("_quarto") || name == "_bookdown.yml")
            && (name.ends_with(".yml") || name.ends_with(".yaml"))
    };
    let names = setup.names_in(setup.home).into_iter().filter(is_configuration);
    let files: Vec<_> = names.map(|name| setup.path(&name)).collect();
    let config =
        files.iter().fold(setup.configuration(), |all, file| setup.data(file).merged(&all));
    let is_bookdown = setup.marker == "_bookdown.yml";

    project.routes =
        vec![PageRoute::new(setup.home.into(), "").named_by(
            |page| match &page.names.output_file {
                _ if page.is_underscored() => None,
                Some(name) => Some(page.url(&format!("{}/{name}", split_last(page.path).0))),
                None => Some(page.url(page.path)),
            },
        )];
    project.assets = vec![PageRoute::new(setup.home.into(), "")];
    let site = if config.has("book") { &config["book"] } else { &config["website"] };
    project.base = base_of(site["site-path"].text().or(site["site-url"].text()));
    project.readmes = Readmes::Nowhere;
    project.rules = LinkRules {
        needs_html: true,
        implied_extensions: &["png", "svg", "jpg", "pdf"],
        shares_anchors: is_bookdown
            || config.has("book")
            || config["project"]["type"].text() == Some("book"),
        has_cross_references: true,
        // The labels of code cells, and the entries of the bibliography.
        made_anchors: &["fig-", "tbl-", "lst-", "fig:", "tab:", "ref-", "cb", "listing"],
        ..LinkRules::PLAIN
    };
    if is_bookdown {
        // Its pages are named after their headings.
        project.generated.push("*".into());
    }
    if !config["project"]["pre-render"].is_absent() {
        project.rules.has_made_sources = true;
        setup.cannot_read("a script of pre-render may add pages");
    }
    let others = config["metadata-files"].texts().map(|name| setup.path(name));
    for file in files.into_iter().chain(others) {
        project.list(file, setup.home, ListedAs::Paths);
    }
}
