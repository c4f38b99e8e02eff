//! MkDocs and Zensical.

use std::path::{Path, PathBuf};

use super::setup::{Generator, Setup, base_of};
use crate::data::{Data, Value};
use crate::resolve::Base;
use crate::resolve::paths::{joined, normalized, split_last, without_extension};
use crate::resolve::project::{
    Labels, Language, LinkRules, ListedAs, PagePlace, PageRoute, Project, Url, Way,
};
use crate::site::{AnchorSettings, AnchorStyle, AttributeSyntax, Letters, Site, Syntax};

pub const GENERATOR: Generator = Generator {
    site: Site::generated("MkDocs", &["mkdocs", "zensical"], Syntax::MKDOCS, AnchorStyle::Mkdocs),
    markers: &["mkdocs.yml", "mkdocs.yaml", "properdocs.yml", "properdocs.yaml", "zensical.toml"],
    common_markers: &[],
    is_own: |_| true,
    read,
};

const MAX_INHERITED: usize = 8;
/// The plugins that add pages.
const PAGE_MAKERS: [&str; 8] = [
    "gen-files",
    "api-autonav",
    "autoapi",
    "mkapi",
    "monorepo",
    "multirepo",
    "techdocs-core",
    "mkdoxy",
];

fn read(setup: &Setup, project: &mut Project) {
    let is_zensical = setup.marker.ends_with(".toml");
    let (config, files) = inherited(setup);
    let config = if is_zensical { &config["project"] } else { &config };
    let (plugins, extensions) =
        (by_name(&config["plugins"]), by_name(&config["markdown_extensions"]));

    let pages = setup.path(setup.text(config, "docs_dir").unwrap_or("docs"));
    let has_folder_urls = setup.flag(config, "use_directory_urls") != Some(false);
    let blogs: Vec<_> =
        plugins.entries().filter(|(name, _)| *name == "blog").map(|(_, it)| Blog::of(it)).collect();
    blogs.iter().for_each(|blog| project.generated.extend(blog.generated()));
    let route = PageRoute::new(pages.clone(), "").named_by(move |page| {
        let is_post = blogs.iter().any(|blog| page.path.starts_with(&blog.posts));
        (!is_post).then(|| url_of(page, has_folder_urls))
    });
    project.base = base_of(config["site_url"].likeliest().text());
    project.assets = vec![PageRoute::new(pages.clone(), "")];
    project.rules = LinkRules {
        html_is_url: !is_zensical,
        needs_html: true,
        publishes_only_routes: true,
        labels: if plugins.has("autorefs") || plugins.has("mkdocstrings") {
            Labels::Any
        } else {
            Labels::Dotted
        },
        appends_text: extensions["snippets"].has("auto_append"),
        ..LinkRules::PLAIN
    };
    add_routes(project, route, &plugins["i18n"]);
    // The files of the theme are laid under those of the pages.
    for folder in config["theme"]["custom_dir"].texts() {
        let theme = PageRoute::new(setup.path(folder), "").named_by(|_| None);
        project.assets.push(theme.clone());
        project.routes.push(theme);
        project.rules.has_mounts = true;
    }
    let root = project.pages().to_owned();
    files.into_iter().for_each(|file| project.list(file, &root, ListedAs::Paths));

    for (from, to) in plugins["redirects"]["redirect_maps"].entries() {
        let url = |path| Url::new(without_extension(path).trim_end_matches("README"));
        project.redirect(&url(from), to.text().filter(|to| to.ends_with(".md")).map(url));
    }
    let snippets = extensions["snippets"]["base_path"].items().iter().filter_map(|it| {
        match it.computed_by() {
            Some("relative")
                if it.likeliest().text().is_some_and(|it| it.starts_with("$docs_dir")) =>
            {
                Some(pages.clone())
            }
            _ => Some(setup.path(it.text()?)),
        }
    });
    let others = [&extensions["include"]["base_path"], &plugins["macros"]["include_dir"]];
    project.partials =
        snippets.chain(others.iter().flat_map(|it| it.texts()).map(|it| setup.path(it))).collect();

    for name in PAGE_MAKERS.into_iter().filter(|name| plugins.has(name)) {
        project.rules.has_made_sources = true;
        setup.cannot_read(format!("the plugin {name} adds pages"));
    }
    if !config["hooks"].is_absent() {
        setup.cannot_read("hooks may change any page");
    }
    // These bring a list of extensions of their own.
    let has_usual_extensions =
        is_zensical && !config.has("markdown_extensions") || plugins.has("techdocs-core");
    let reads_ids = extensions.has("attr_list") || extensions.has("extra") || has_usual_extensions;
    let is_known = setup.has(setup.marker) && !config.is_absent() && !extensions.is_computed();
    project.site.anchor_settings = AnchorSettings {
        stated_ids: (is_known && !reads_ids).then_some(AttributeSyntax::None),
        ..anchor_settings(setup, &extensions["toc"])
    };
}

/// The configuration over all that it inherits, and their files.
fn inherited(setup: &Setup) -> (Data, Vec<PathBuf>) {
    let (mut config, mut files) = (Data::default(), Vec::new());
    let mut next = Some(setup.path(setup.marker));
    while let Some(file) = next.take().filter(|_| files.len() < MAX_INHERITED) {
        let own = setup.data(&file);
        let folder = file.parent().unwrap_or(Path::new(""));
        next = own["INHERIT"].text().map(|parent| normalized(&joined(folder, parent)));
        if next.as_ref().is_some_and(|parent| !setup.exists(parent)) {
            setup.cannot_read("the file of INHERIT is missing");
            config = Data::of_table(vec![(
                "markdown_extensions".into(),
                Data::computed("INHERIT", Vec::new()),
            )])
            .merged(&config);
        }
        config = own.merged(&config);
        files.push(file);
    }
    (config, files)
}

/// Plugins or extensions, each under the last part of its name. They may be a list or a table, and
/// TOML nests `pymdownx.snippets`.
fn by_name(all: &Data) -> Data {
    if all.is_computed() {
        return all.clone();
    }
    let named = all.items().iter().flat_map(|item| match &item.value {
        Value::Text(name) => vec![(&**name, Data::default())],
        _ => item.entries().map(|(name, options)| (name, options.clone())).collect(),
    });
    let flat = named.flat_map(|(name, options)| match name {
        "pymdownx" => options.entries().map(|(name, it)| (name.to_owned(), it.clone())).collect(),
        _ => vec![(
            name.rsplit(['.', '/']).next().unwrap_or(name).trim_start_matches("mkdocs-").to_owned(),
            options,
        )],
    });
    Data::of_table(flat.collect())
}

fn url_of(page: PagePlace, has_folder_urls: bool) -> Url {
    let url = match split_last(page.path) {
        (folder, "README") => Url::folder(folder),
        _ => Url::new(page.path),
    };
    Url { is_folder: url.is_folder || has_folder_urls, ..url }.with_prefix(page.language_prefix)
}

/// With mkdocs-static-i18n, a language is a folder or the `.fr` in `page.fr.md`.
fn add_routes(project: &mut Project, route: PageRoute, i18n: &Data) {
    let listed = i18n["languages"]
        .items()
        .iter()
        .filter_map(|it| Some((it["locale"].text()?, it["default"].flag() == Some(true))));
    let keyed = i18n["languages"]
        .entries()
        .map(|(code, _)| (code, i18n["default_language"].text() == Some(code)));
    let mut languages: Vec<_> = listed.chain(keyed).collect();
    languages.sort_by_key(|(_, is_default)| !is_default);
    let language = |(index, (code, _)): (usize, (&str, bool))| Language {
        code: code.into(),
        prefix: if index == 0 { String::new() } else { code.into() },
    };
    project.languages = languages.into_iter().enumerate().map(language).collect();
    project.rules.falls_back = !project.languages.is_empty();
    if i18n["docs_structure"].text() == Some("folder") {
        let original = project.languages.first().map(|default| route.folder.join(&default.code));
        for Language { code, prefix } in &project.languages {
            let mut own = route.clone();
            (own.folder, own.prefix, own.language) =
                (route.folder.join(code), prefix.clone(), Some(code.clone()));
            own.original = original.clone().filter(|original| *original != own.folder);
            project.assets.push(own.clone());
            project.routes.push(own);
        }
        // What is in no language's folder is served in each.
        project.rules.has_mounts = true;
    }
    if project.rules.falls_back {
        project.rules.to_source = &[Way::Page(Base::OwnFolder), Way::Url];
    }
    project.routes.push(route);
}

fn anchor_settings(setup: &Setup, toc: &Data) -> AnchorSettings {
    let slugify = &toc["slugify"];
    // Zensical names the function in a table.
    let function = slugify.computed_by().or(slugify["object"].text()).unwrap_or_default();
    let name = function.rsplit(':').next().unwrap_or_default();
    let (letters, keeps_case) = match name {
        "" | "markdown.extensions.toc.slugify" => (Some(Letters::Usual), false),
        "markdown.extensions.toc.slugify_unicode" => (Some(Letters::Unicode), false),
        "pymdownx.slugs.slugify" => {
            let case = slugify["kwds"]["case"].text();
            (Some(Letters::UnicodeAndEachSpace), case.is_none_or(|case| case == "none"))
        }
        _ if name.starts_with("pymdownx.slugs.") => {
            (Some(Letters::UnicodeAndEachSpace), name.contains("cased"))
        }
        _ => (None, false),
    };
    let separator: Vec<_> = setup.text(toc, "separator").unwrap_or("-").chars().collect();
    let is_guess = letters.is_none() || separator.len() != 1;
    if is_guess {
        setup.cannot_read("the anchors are made by a function of the project's");
    }
    AnchorSettings {
        letters: letters.unwrap_or(Letters::Usual),
        joiner: separator.first().copied().unwrap_or('-'),
        keeps_case,
        is_guess,
        ..AnchorSettings::USUAL
    }
}

/// The blog of Material for MkDocs, whose URLs are made of dates, titles and categories.
struct Blog {
    folder: String,
    posts: String,
}

impl Blog {
    fn of(options: &Data) -> Self {
        let folder = Url::new(options["blog_dir"].text().unwrap_or("blog")).path;
        let posts = options["post_dir"].text().unwrap_or("{blog}/posts").replace("{blog}", &folder);
        Self { posts: Url::new(&posts).path + "/", folder }
    }

    fn generated(&self) -> [String; 2] {
        [self.folder.clone(), format!("{}/*", self.folder).trim_start_matches('/').into()]
    }
}
