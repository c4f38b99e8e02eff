//! Docusaurus.
//!
//! Its pages come from *instances* of three plugins: docs, blog and pages. A preset brings one of
//! each. An instance of docs has a route for each version, and every route has one for each language.

use std::path::PathBuf;

use super::permalink;
use super::setup::{Generator, Setup, base_of};
use crate::data::{Data, Format};
use crate::document::LinkForm;
use crate::resolve::Base;
use crate::resolve::paths::split_last;
use crate::resolve::project::{
    Language, LinkRules, ListedAs, Names, PagePlace, PageRoute, Project, Url, Way,
};
use crate::site::{AnchorStyle, Site, Syntax};

pub const GENERATOR: Generator = Generator {
    site: Site::generated(
        "Docusaurus",
        &["docusaurus"],
        Syntax::DOCUSAURUS,
        AnchorStyle::Docusaurus,
    ),
    markers: &[
        "docusaurus.config.js",
        "docusaurus.config.ts",
        "docusaurus.config.mjs",
        "docusaurus.config.mts",
        "docusaurus.config.cjs",
    ],
    common_markers: &[],
    is_own: |_| true,
    read,
};

/// One project while it is read.
struct Builder<'a> {
    setup: &'a Setup<'a>,
    project: &'a mut Project,
    /// Whether each URL ends in `/`, if that is set.
    last_slash: Option<bool>,
}

fn read(setup: &Setup, project: &mut Project) {
    let config = &setup.configuration();
    project.base = base_of(config["baseUrl"].likeliest().text());
    project.languages = languages(setup, &config["i18n"]);
    project.alias = Some(("@site/", setup.home.into()));
    project.reads_all_files = true;
    project.site.anchor_settings.keeps_case =
        config["markdown"]["anchors"]["maintainCase"].flag() == Some(true);
    let sources = &[Way::File(Base::OwnFolder), Way::File(Base::Pages), Way::File(Base::Project)];
    project.rules = LinkRules {
        to_source: sources,
        to_source_from_root: sources,
        html_is_url: true,
        bundles_pictures: true,
        partials_keep_paths: true,
        falls_back: project.languages.len() > 1,
        folder_makers: &["_category_.json", "_category_.yml", "_category_.yaml"],
        ..LinkRules::PLAIN
    };
    let statics = setup.setting(config, "staticDirectories");
    let statics = statics.texts().chain(statics.is_absent().then_some("static"));
    project.assets = statics.map(|folder| PageRoute::new(setup.path(folder), "")).collect();

    let mut builder = Builder { setup, project, last_slash: setup.flag(config, "trailingSlash") };
    let (presets, plugins) = (entries(&config["presets"]), entries(&config["plugins"]));
    let classic =
        presets.iter().find(|(name, _)| name.contains("classic")).map(|(_, options)| *options);
    let has_own_docs = plugins.iter().any(|(name, _)| name.ends_with("content-docs"));
    if classic.is_some() || !has_own_docs {
        let preset = classic.unwrap_or(&config["no preset"]);
        for kind in
            ["docs", "blog", "pages"].into_iter().filter(|kind| preset[kind].flag() != Some(false))
        {
            builder.add_instance(kind, setup.setting(preset, kind));
        }
    }
    for (name, options) in plugins {
        match name.rsplit_once("content-") {
            Some((_, kind @ ("docs" | "blog" | "pages"))) => builder.add_instance(kind, options),
            _ if name.ends_with("client-redirects") => builder.add_redirects(options),
            // Many a plugin wraps that of the docs, or makes docs of its own.
            _ if options.has("routeBasePath") && options.has("path") => {
                builder.add_instance("docs", options)
            }
            _ => options["routeBasePath"]
                .texts()
                .for_each(|route| builder.project.generate_below(route)),
        }
    }
    let root = project.pages().to_owned();
    project.list(
        setup.path(setup.marker),
        &root,
        ListedAs::Urls(&[("to", LinkForm::Html), ("href", LinkForm::Html)]),
    );
}

/// The name and the options of each preset or plugin.
fn entries(list: &Data) -> Vec<(&str, &Data)> {
    let entries = list.likeliest().items().iter().filter_map(|entry| {
        let (name, rest) = entry.likeliest().items().split_first()?;
        Some((name.text().or(name.computed_by())?, rest.first().unwrap_or(&name["no options"])))
    });
    entries.collect()
}

fn languages(setup: &Setup, i18n: &Data) -> Vec<Language> {
    let default = i18n["defaultLocale"].likeliest().text().unwrap_or("en");
    // The list is often computed, but only a language with a folder has pages of its own.
    let mut others = setup.names_in(&setup.path("i18n"));
    others.extend(i18n["locales"].likeliest().texts().map(String::from));
    others.sort();
    others.dedup();
    others.retain(|code| code != default && !code.contains('.'));
    let others = others.into_iter().map(|code| Language { prefix: code.clone(), code });
    [Language { code: default.into(), prefix: String::new() }].into_iter().chain(others).collect()
}

impl Builder<'_> {
    fn add_instance(&mut self, kind: &str, options: &Data) {
        let setup = self.setup;
        let id = options["id"].text().filter(|id| *id != "default");
        let translations = format!(
            "docusaurus-plugin-content-{kind}{}",
            id.map_or(String::new(), |id| format!("-{id}"))
        );
        let prefix =
            setup.text(options, "routeBasePath").unwrap_or(if kind == "pages" { "" } else { kind });
        let folder = match setup.text(options, "path") {
            Some(path) => setup.path(path),
            None if kind == "pages" => setup.path("src/pages"),
            // A site in `website/` has often had its docs beside it.
            None if kind == "docs" && !setup.has("docs") && setup.home.ends_with("website") => {
                setup.path("../docs")
            }
            None => setup.path(kind),
        };
        let route = PageRoute::new(folder, prefix);
        match kind {
            "docs" => self.add_versions(&route, options, id, &translations),
            "blog" => {
                let lists = ["tags", "archive", "authors", "page"];
                lists
                    .iter()
                    .for_each(|list| self.project.generate_below(&format!("{prefix}/{list}")));
                self.project.generated.push(route.prefix.clone());
                self.add_route(route, &translations, |page| Some(url_of_post(page)));
            }
            _ => {
                self.project.assets.push(route.clone());
                self.add_route(route, &translations, |page| {
                    Some(page.url(page.names.slug.as_deref().unwrap_or(page.path)))
                });
            }
        }
    }

    /// The last version has the route of the docs. Each other one has its name after that.
    fn add_versions(
        &mut self,
        docs: &PageRoute,
        options: &Data,
        id: Option<&str>,
        translations: &str,
    ) {
        let (setup, lead) = (self.setup, id.map_or(String::new(), |id| format!("{id}_")));
        let released = match options["disableVersioning"].flag() {
            Some(true) => Data::default(),
            _ => setup.data(&setup.path(&format!("{lead}versions.json"))),
        };
        let only = &options["onlyIncludeVersions"];
        let is_built = |name: &&str| {
            only.is_absent() || only.is_computed() || only.texts().any(|it| it == *name)
        };
        let last = setup
            .text(options, "lastVersion")
            .or(released.texts().find(is_built))
            .unwrap_or("current");
        let has_current = options["includeCurrentVersion"].flag() != Some(false);
        let strips_numbers = setup.flag(options, "numberPrefixParser") != Some(false);
        for name in ["current"].into_iter().chain(released.texts()) {
            let (folder, sidebars, translated) = match name {
                "current" => {
                    let sidebars = setup
                        .module(&setup.path(options["sidebarPath"].text().unwrap_or("sidebars")));
                    (docs.folder.clone(), sidebars, format!("{translations}/current"))
                }
                _ => {
                    (
                        setup.path(&format!("{lead}versioned_docs/version-{name}")),
                        Some(setup.path(&format!(
                            "{lead}versioned_sidebars/version-{name}-sidebars.json"
                        ))),
                        format!("{translations}/version-{name}"),
                    )
                }
            };
            let usual = match name {
                _ if name == last => "",
                "current" => "next",
                _ => name,
            };
            // Docs that are not built yet are written for the route that they will have.
            let usual = if name == "current" && !has_current { "" } else { usual };
            let own = setup.text(&options["versions"][name], "path").unwrap_or(usual);
            let route = PageRoute::new(folder, &format!("{}/{own}", docs.prefix));
            ["category", "tags"]
                .iter()
                .for_each(|it| self.project.generate_below(&format!("{}/{it}", route.prefix)));
            sidebars.into_iter().for_each(|file| self.add_sidebars(file, &route, strips_numbers));
            self.add_route(route, &translated, move |page| url_of_doc(page, strips_numbers));
        }
    }

    fn add_sidebars(&mut self, file: PathBuf, route: &PageRoute, strips_numbers: bool) {
        let literals =
            self.setup.source(&file).and_then(|source| Format::Script.literals(&source).ok());
        literals.unwrap_or_default().walk(&mut |link| {
            if link["type"].text() == Some("generated-index")
                && let Some(slug) = link["slug"].text()
            {
                self.project.generated.push(Url::new(slug).with_prefix(&route.prefix).path);
            }
        });
        let id: fn(&str, &Names) -> String = match strips_numbers {
            true => |path, names| id_of(path, names, without_number),
            false => |path, names| id_of(path, names, |name| name),
        };
        self.project.list(file, &route.folder, ListedAs::Ids(id));
    }

    /// Adds a route, and one for each of its translations in `i18n/LANGUAGE/translations`.
    fn add_route(
        &mut self,
        route: PageRoute,
        translations: &str,
        naming: impl Fn(PagePlace) -> Option<Url> + Send + Sync + 'static,
    ) {
        let last_slash = self.last_slash;
        let route = route.named_by(move |page| {
            let url = naming(page).filter(|_| !page.is_underscored())?;
            Some(Url {
                is_folder: last_slash.unwrap_or(url.is_folder) || url.path.is_empty(),
                ..url
            })
        });
        self.project.routes.push(route.clone());
        for Language { code, prefix } in &self.project.languages {
            let folder = self.setup.path(&format!("i18n/{code}/{translations}"));
            if self.setup.exists(&folder) {
                let mut translated = route.clone();
                translated.original = Some(std::mem::replace(&mut translated.folder, folder));
                translated.prefix = Url::new(&route.prefix).with_prefix(prefix).path;
                translated.language = Some(code.clone());
                self.project.routes.push(translated);
            }
        }
    }

    fn add_redirects(&mut self, options: &Data) {
        for redirect in options["redirects"].likeliest().items() {
            for from in redirect["from"].texts() {
                self.project.redirect(&Url::new(from), redirect["to"].text().map(Url::new));
            }
        }
        if options.has("createRedirects") || options["redirects"].is_computed() {
            self.setup.cannot_read("some redirects are computed");
        }
    }
}

fn url_of_doc(page: PagePlace, strips_numbers: bool) -> Option<Url> {
    let plain = |name| if strips_numbers { without_number(name) } else { name };
    let (folders, name) = split_last(page.path);
    let is_index =
        ["index", "readme", split_last(folders).1].iter().any(|it| name.eq_ignore_ascii_case(it));
    let folders = folders.split('/').map(plain).collect::<Vec<_>>().join("/");
    let path = match page.names.slug.as_deref() {
        Some(slug) if slug.starts_with('/') => slug.into(),
        Some(slug) => {
            let url = Url::folder(&folders).join(slug)?;
            url.path + if url.is_folder { "/" } else { "" }
        }
        None if is_index => folders + "/",
        None => format!("{folders}/{}", page.names.id.as_deref().unwrap_or(plain(name))),
    };
    Some(page.url(&path))
}

/// What a sidebar calls a page.
fn id_of(path: &str, names: &Names, plain: fn(&str) -> &str) -> String {
    let mut parts: Vec<_> = path.split('/').map(plain).collect();
    if let Some((last, id)) = parts.last_mut().zip(names.id.as_deref()) {
        *last = id;
    }
    parts.join("/")
}

/// `2026-01-31-title`, also as a folder or as `2026/01/31/title`, is `2026/01/31/title`.
fn url_of_post(page: PagePlace) -> Url {
    let path = page.path.strip_suffix("/index").unwrap_or(page.path);
    let starts = [0].into_iter().chain(path.match_indices('/').map(|(at, _)| at + 1));
    let dated = starts.into_iter().find_map(|start| {
        let (dashed, folders) = (path[start..].replace('/', "-"), &path[..start]);
        let (date, title) = permalink::split_date(&dashed)?;
        Some(format!("{}/{folders}{}", date.replace('-', "/"), &path[path.len() - title.len()..]))
    });
    page.url(page.names.slug.as_deref().or(dated.as_deref()).unwrap_or(path))
}

/// `02-setup` is `setup`, but a date or a version stays.
fn without_number(name: &str) -> &str {
    let rest = name.trim_start_matches(|c: char| c.is_ascii_digit());
    let title = rest.trim_start().trim_start_matches(['-', '_', '.']).trim_start();
    let is_numbered = rest.len() < name.len() && title.len() < rest.trim_start().len();
    if is_numbered && title.starts_with(|c: char| !c.is_ascii_digit()) { title } else { name }
}
