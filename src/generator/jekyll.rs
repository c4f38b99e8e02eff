//! Jekyll.

use std::collections::HashMap;

use super::permalink;
use super::setup::{Generator, Setup, base_of};
use crate::data::Data;
use crate::document::LinkForm;
use crate::resolve::paths::{joined, split_last};
use crate::resolve::project::{
    LinkRules, ListedAs, Ownership, PagePlace, PageRoute, Project, Readmes, Url, Way,
};
use crate::site::{AnchorStyle, Site, Syntax};

pub const GENERATOR: Generator = Generator {
    site: Site::generated("Jekyll", &["jekyll"], Syntax::JEKYLL, AnchorStyle::Jekyll),
    markers: &["_config.yml", "_config.yaml", "_config.toml"],
    common_markers: &[],
    is_own,
    read,
};

/// Hexo and Jupyter Book have a file of the same name.
fn is_own(setup: &Setup) -> bool {
    let package = setup.source(&setup.path("package.json")).unwrap_or_default();
    !package.contains("\"hexo\"") && !setup.has("_toc.yml")
}

fn read(setup: &Setup, project: &mut Project) {
    let config = &setup.configuration();
    let source = setup.path(config["source"].text().unwrap_or(""));
    let permalinks = Permalinks::of(config);
    let collections = joined(&source, &permalinks.collections_folder);
    project.routes =
        vec![PageRoute::new(source.clone(), "").named_by(move |page| permalinks.url_of(page))];
    project.assets = vec![PageRoute::new(source.clone(), "")];
    let names = collections_of(config).map(|(name, _)| name);
    project
        .assets
        .extend(names.map(|name| PageRoute::new(joined(&collections, &format!("_{name}")), name)));
    project.base = base_of(
        config["baseurl"]
            .text()
            .map(|base| format!("/{}", base.trim_start_matches('/')))
            .as_deref(),
    );
    project.partials = vec![joined(&source, config["includes_dir"].text().unwrap_or("_includes"))];
    project.readmes = Readmes::WithFrontMatter;
    project.rules = LinkRules {
        to_other: &[Way::Url],
        tags: &[LinkForm::Source, LinkForm::Post, LinkForm::Url],
        needs_html: true,
        owns: Ownership::TopLevel,
        made_anchors: &["markdown-toc"],
        links_by_url: true,
        needs_front_matter: true,
        ..LinkRules::PLAIN
    };

    if config.has("paginate") || config.has("pagination") {
        project
            .generated
            .push(permalink::as_wildcards(config["paginate_path"].text().unwrap_or("*page:num")));
    }
    let archives = &config["jekyll-archives"];
    if !archives.is_absent() {
        let own = archives["permalinks"].children().filter_map(Data::text);
        project
            .generated
            .extend(own.chain(["tag/:name", "category/:name"]).map(permalink::as_wildcards));
    }
    let parser = config["kramdown"]["input"].text().unwrap_or("GFM");
    if !parser.eq_ignore_ascii_case("GFM") || config["kramdown"].has("auto_id_prefix") {
        project.site.anchor_settings.is_guess = true;
        setup.cannot_read("kramdown makes the anchors in another way than GFM's");
    }
    let plugins = joined(&source, config["plugins_dir"].text().unwrap_or("_plugins"));
    let makes_pages = |name: &String| {
        setup.source(&plugins.join(name)).is_some_and(|it| it.contains("Generator"))
    };
    if let Some(name) = setup.names_in(&plugins).into_iter().find(makes_pages) {
        setup.cannot_read(format!("the plugin {name} may add pages"));
    }
    for file in setup.data_files(&joined(&source, config["data_dir"].text().unwrap_or("_data")), 1)
    {
        project.list(
            file,
            &source,
            ListedAs::Urls(&[
                ("url", LinkForm::Html),
                ("link", LinkForm::Html),
                ("href", LinkForm::Html),
            ]),
        );
    }
    project.list(setup.path(setup.marker), &source, ListedAs::Paths);
}

/// The collections, which may be a list of names or a table.
fn collections_of(config: &Data) -> impl Iterator<Item = (&str, &Data)> {
    let listed = config["collections"].texts().map(|name| (name, &config["no options"]));
    config["collections"].entries().chain(listed)
}

/// The patterns from which URLs are made.
struct Permalinks {
    style: String,
    collections_folder: String,
    /// Each collection, with its own pattern if it has one.
    collections: HashMap<String, Option<String>>,
    /// From the least specific to the most.
    defaults: Vec<ScopedPattern>,
}

/// A pattern for the pages in a folder, or of a type.
struct ScopedPattern {
    folder: String,
    kind: Option<String>,
    pattern: String,
}

impl Permalinks {
    fn of(config: &Data) -> Self {
        let text = |data: &Data| data.text().map(String::from);
        let scoped = config["defaults"].items().iter().filter_map(|default| {
            let folder =
                default["scope"]["path"].text().unwrap_or_default().trim_end_matches(['*', '/']);
            let (kind, pattern) =
                (text(&default["scope"]["type"]), text(&default["values"]["permalink"])?);
            Some(ScopedPattern { folder: folder.trim_start_matches('/').into(), kind, pattern })
        });
        let mut defaults: Vec<_> = scoped.collect();
        defaults.sort_by_key(|default| (default.folder.len(), default.kind.is_some()));
        Self {
            style: text(&config["permalink"]).unwrap_or("date".into()),
            collections_folder: Url::new(config["collections_dir"].text().unwrap_or_default()).path,
            collections: collections_of(config)
                .map(|(name, it)| (name.into(), text(&it["permalink"])))
                .collect(),
            defaults,
        }
    }

    fn url_of(&self, page: PagePlace) -> Option<Url> {
        let whole =
            page.path.strip_prefix(&format!("{}/", self.collections_folder)).unwrap_or(page.path);
        // In `news/_posts/a`, the folders above the collection are categories.
        let (above, collection, path) = match format!("/{whole}").find("/_") {
            Some(at) => {
                let (collection, path) = whole[at + 1..].split_once('/')?;
                (&whole[..at], Some(collection), path)
            }
            None => ("", None, page.path),
        };
        let (names, (folder, name)) = (page.names, split_last(path));
        let dated = permalink::split_date(name);
        let title = names.slug.as_deref().unwrap_or(dated.map_or(name, |(_, title)| title));
        let pattern = names
            .permalink
            .as_deref()
            .map(Into::into)
            .or_else(|| self.pattern_for(whole, collection))?;
        let date = names.date.as_deref().or(dated.map(|(date, _)| date));
        let url = permalink::fill(&pattern, date, |word| {
            Some(match word {
                "path" if collection.is_none() => folder.into(),
                "path" => path.into(),
                "basename" if name == "README" => "index".into(),
                "basename" => name.into(),
                "name" => slugified(name, "").to_lowercase(),
                "collection" => collection?.into(),
                "title" => slugified(title, "._~!$&'()+,;=@"),
                "slug" => slugified(title, "").to_lowercase(),
                "categories" => format!("{above}/{}", names.categories.join("/").replace(' ', "/"))
                    .to_lowercase(),
                "output_ext" => ".html".into(),
                _ => return None,
            })
        })?;
        Some(Url::new(&url))
    }

    /// `None` for a folder such as `_includes`, which has no pages.
    fn pattern_for(&self, path: &str, collection: Option<&str>) -> Option<String> {
        let applies = |default: &&ScopedPattern| {
            path.starts_with(default.folder.trim_end_matches(".md"))
                && default.kind.as_deref().is_none_or(|kind| kind == collection.unwrap_or("pages"))
        };
        let own = collection.and_then(|name| self.collections.get(name)?.as_ref());
        if let Some(pattern) = self.defaults.iter().rfind(applies).map(|it| &it.pattern).or(own) {
            return Some(pattern.clone());
        }
        let ending =
            if self.style == "pretty" || self.style.ends_with('/') { "/" } else { ".html" };
        Some(match (collection, &*self.style) {
            (None, _) => format!("/:path/:basename{ending}"),
            (Some("posts"), "date" | "pretty") => {
                format!("/:categories/:year/:month/:day/:title{ending}")
            }
            (Some("posts"), "none") => "/:categories/:title.html".into(),
            (Some("posts"), pattern) if pattern.contains(':') => pattern.into(),
            (Some(name), _) if self.collections.contains_key(name) => {
                format!("/:collection/:path{ending}")
            }
            _ => return None,
        })
    }
}

/// A hyphen takes the place of each run of what is no letter, no digit and none of `kept`.
fn slugified(text: &str, kept: &str) -> String {
    let words = text.split(|c: char| !c.is_alphanumeric() && !kept.contains(c));
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
}
