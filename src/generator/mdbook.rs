//! mdBook.

use super::setup::{Generator, Setup, base_of};
use crate::resolve::paths::split_last;
use crate::resolve::project::{LinkRules, PageRoute, Project, Url};
use crate::site::{AnchorStyle, Site, Syntax};

pub const GENERATOR: Generator = Generator {
    site: Site::generated("mdBook", &["mdbook"], Syntax::MDBOOK, AnchorStyle::Mdbook),
    markers: &["book.toml"],
    common_markers: &[],
    is_own: |_| true,
    read,
};

fn read(setup: &Setup, project: &mut Project) {
    let config = setup.configuration();
    let (html, pages) =
        (&config["output"]["html"], setup.path(config["book"]["src"].text().unwrap_or("src")));
    let renames_readme = config["build"]["use-default-preprocessors"].flag() != Some(false)
        || config["preprocessor"].has("index");
    project.routes =
        vec![PageRoute::new(pages.clone(), "").named_by(move |page| match split_last(page.path) {
            (folder, name) if renames_readme && name.eq_ignore_ascii_case("readme") => {
                Some(Url::folder(folder))
            }
            _ => Some(page.url(page.path)),
        })];
    project.assets = vec![PageRoute::new(pages, "")];
    project.base = base_of(html["site-url"].text());
    project.generated = vec!["print".into(), "404".into(), "toc".into()];
    project.rules = LinkRules {
        renames_any_source: true,
        needs_html: true,
        publishes_only_routes: true,
        renames_readme,
        made_anchors: &["footnote-", "fr-"],
        ..LinkRules::PLAIN
    };
    for (name, _) in config["preprocessor"].entries().filter(|(_, it)| it.has("command")) {
        project.rules.takes_words = true;
        setup.cannot_read(format!("the preprocessor {name} may add links and anchors"));
    }
    project.site.anchor_settings.keeps_dashes = html["smart-punctuation"].flag() == Some(false);

    for (from, to) in html["redirect"].entries() {
        match from.split_once('#') {
            Some((page, anchor)) => {
                project.generated.push(format!("{}#{anchor}", Url::new(page).path))
            }
            None => {
                let from = Url::new(from);
                let to = to.text().filter(|to| !to.starts_with('/')).and_then(|to| from.join(to));
                project.redirect(&from, to);
            }
        }
    }
}
