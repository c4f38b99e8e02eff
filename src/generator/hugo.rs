//! Hugo.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::permalink;
use super::setup::{Generator, Setup, base_of};
use crate::data::Data;
use crate::document::LinkForm;
use crate::resolve::Base;
use crate::resolve::paths::{joined, normalized, split_last, without_extension};
use crate::resolve::project::{
    Language, LinkRules, ListedAs, Ownership, PagePlace, PageRoute, Project, Url, Way,
};
use crate::site::{AnchorSettings, AnchorStyle, AttributeSyntax, Letters, Site, Syntax};

pub const GENERATOR: Generator = Generator {
    site: Site::generated("Hugo", &["hugo"], Syntax::HUGO, AnchorStyle::Hugo),
    markers: &["hugo.toml", "hugo.yaml", "hugo.yml", "config/_default", "archetypes"],
    common_markers: &["hugo.json", "config.toml", "config.yaml", "config.yml", "config.json"],
    is_own,
    read,
};

const LINK_HOOKS: [&str; 2] =
    ["layouts/_markup/render-link.html", "layouts/_default/_markup/render-link.html"];

/// A file of data may be called `hugo.json`, and Zola's `config.toml` has `base_url`.
fn is_own(setup: &Setup) -> bool {
    if GENERATOR.markers.contains(&setup.marker) {
        return !setup.home.ends_with("data")
            && !setup.home.parent().is_some_and(|it| it.ends_with("themes"));
    }
    let config = setup.configuration().with_lower_keys();
    let has_own_key = ["baseurl", "contentdir", "languagecode", "theme", "module"]
        .iter()
        .any(|key| config.has(key));
    let content = config["contentdir"].text().unwrap_or("content");
    !config.has("base_url")
        && (config.has("baseurl") && config["module"].has("mounts")
            || setup.has(content) && (has_own_key || setup.marker == "config.toml"))
}

fn read(setup: &Setup, project: &mut Project) {
    let (config, files) = &configuration(setup);
    project.base = base_of(config["baseurl"].text());
    project.languages = languages(config);
    let themes = theme_folders(setup, config);
    add_pages(setup, config, project);
    add_assets(setup, config, &themes, project);
    project.site.anchor_settings = anchor_settings(&config["markup"]["goldmark"]);
    let has_link_hook =
        |folder: &Path| LINK_HOOKS.iter().any(|hook| setup.exists(&folder.join(hook)));
    let has_own_hook = has_link_hook(setup.home) || themes.iter().any(|theme| has_link_hook(theme));
    let pages = &[Way::Page(Base::OwnFolder), Way::Page(Base::Pages)];
    project.rules = LinkRules {
        to_source: pages,
        to_source_from_root: pages,
        to_other: &[Way::Url, Way::Page(Base::OwnFolder), Way::Page(Base::Pages)],
        tags: &[LinkForm::Ref],
        publishes_only_routes: true,
        has_mounts: true,
        lists_top_folders: true,
        tree_makers: &["_content.gotmpl"],
        owns: Ownership::TopLevel,
        takes_words: has_own_hook,
        keeps_language: !has_own_hook && has_embedded_hook(&config["markup"]["goldmark"]),
        // Its pages are full of TOML.
        has_wiki_links: false,
        links_by_url: true,
        completes_urls: true,
        needs_front_matter: true,
        ..LinkRules::PLAIN
    };

    let taxonomies = config["taxonomies"].children().filter_map(Data::text);
    let usual = ["tags", "categories"].into_iter().filter(|_| !config.has("taxonomies"));
    taxonomies.chain(usual).for_each(|name| project.generate_below(name));
    let of_terms =
        ["term", "taxonomy"].into_iter().flat_map(|kind| config["permalinks"][kind].children());
    project.generated.extend(of_terms.filter_map(Data::text).map(permalink::as_wildcards));
    let pager =
        config["pagination"]["path"].text().or(config["paginatepath"].text()).unwrap_or("page");
    project.generated.extend([format!("{pager}/*"), format!("*/{pager}/*")]);
    // A module's own files are not here.
    for mount in config["module"]["imports"].items().iter().flat_map(|it| it["mounts"].items()) {
        let target = mount["target"]
            .text()
            .and_then(|it| it.strip_prefix("content/").or(it.strip_prefix("static/")));
        target.into_iter().for_each(|path| {
            project.generate_below(without_extension(path).trim_end_matches("_index"))
        });
    }
    // The menus of all languages may be one, while only one language's page moves.
    let listed_as = if project.languages.len() > 1 {
        ListedAs::Unknown
    } else {
        ListedAs::Urls(&[("url", LinkForm::Markdown), ("pageRef", LinkForm::Ref)])
    };
    let root = project.pages().to_owned();
    files.iter().for_each(|file| project.list(file.clone(), &root, listed_as));
}

/// Whether Hugo's own link hook is on, as it is by default on a site in several languages.
fn has_embedded_hook(goldmark: &Data) -> bool {
    let hook = &goldmark["renderhooks"]["link"];
    hook["useembedded"].text() != Some("never")
        && hook["enabledefault"].flag() != Some(false)
        && goldmark["duplicateresourcefiles"].flag() != Some(true)
}

/// All of the configuration with its keys in lower case, and its files. In `config/_default`, a
/// file's name is the key of what it holds.
fn configuration(setup: &Setup) -> (Data, Vec<PathBuf>) {
    let is_root = |name: &&&str| name.starts_with("hugo.") || name.starts_with("config.");
    let roots = GENERATOR.markers.iter().chain(GENERATOR.common_markers).filter(is_root);
    let mut files =
        Vec::from_iter(roots.map(|name| setup.path(name)).find(|file| setup.exists(file)));
    for folder in ["config/_default", "config/production"] {
        files.extend(setup.data_files(&setup.path(folder), 0));
    }
    let config = files.iter().fold(Data::default(), |all, file| {
        let stem = file.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
        let mut data = setup.data(file).with_lower_keys();
        let keys = match stem.split_once('.') {
            Some(("languages", code)) => vec!["languages", code],
            Some((key, code)) => vec!["languages", code, key],
            None if stem == "hugo"
                || stem == "config"
                || data.has(&stem) && data.entries().count() == 1 =>
            {
                Vec::new()
            }
            None => vec![&*stem],
        };
        for key in keys.into_iter().rev() {
            data = Data::of_table(vec![(key.into(), data)]);
        }
        all.merged(&data)
    });
    (config, files)
}

fn languages(config: &Data) -> Vec<Language> {
    let default = config["defaultcontentlanguage"].text().unwrap_or("en").to_lowercase();
    let is_always_prefixed = config["defaultcontentlanguageinsubdir"].flag() == Some(true);
    let mut codes: Vec<_> = config["languages"].entries().map(|(code, _)| code).collect();
    if codes.is_empty() && is_always_prefixed {
        codes.push(&default);
    }
    codes.sort_by_key(|code| *code != default);
    let language = |(index, code): (usize, &str)| {
        let has_own_host = config["languages"][code].has("baseurl");
        let is_prefixed = !has_own_host && (index > 0 || is_always_prefixed);
        Language {
            code: code.into(),
            prefix: if is_prefixed { code.into() } else { String::new() },
        }
    };
    codes.into_iter().enumerate().map(language).collect()
}

/// The source of each mount into a component such as `content`, its place there, and its language.
fn mounts<'d>(
    config: &'d Data,
    component: &'d str,
) -> impl Iterator<Item = (&'d str, &'d str, Option<&'d str>)> {
    config["module"]["mounts"].items().iter().filter_map(move |mount| {
        let target = mount["target"].text()?.trim_matches('/');
        let (first, place) = target.split_once('/').unwrap_or((target, ""));
        let language =
            mount["lang"].text().or(mount["sites"]["matrix"]["languages"].texts().next());
        (first == component).then_some((mount["source"].text()?, place, language))
    })
}

fn add_pages(setup: &Setup, config: &Data, project: &mut Project) {
    let mut sources: Vec<_> = mounts(config, "content").collect();
    if sources.is_empty() {
        let own = |language: &Language| {
            let (code, options) =
                config["languages"].entries().find(|(code, _)| *code == language.code)?;
            Some((options["contentdir"].text()?, "", Some(code)))
        };
        sources.extend(project.languages.iter().filter_map(own));
        let shared = config["contentdir"].text().unwrap_or("content");
        let has_default =
            sources.first().is_some_and(|it| it.2 == project.languages.first().map(|it| &*it.code));
        if !sources.iter().any(|(source, ..)| *source == shared) {
            sources.insert(if has_default { sources.len() } else { 0 }, (shared, "", None));
        }
    }
    let urls = Arc::new(Urls::of(setup, config));
    for (source, mount, code) in sources {
        let code = code.map(str::to_lowercase);
        let language =
            project.languages.iter().find(|it| code.as_ref().is_none_or(|code| *code == it.code));
        let prefix = format!("{}/{mount}", language.map_or("", |language| &language.prefix));
        let urls = urls.clone();
        let mut route =
            PageRoute::new(setup.path(source), &prefix).named_by(move |page| urls.url_of(page));
        (route.mount, route.language) = (mount.into(), code.filter(|_| language.is_some()));
        project.routes.push(route);
    }
    project.routes.sort_by_key(|route| !route.mount.is_empty());
}

/// The folders of the themes that are on this disk.
fn theme_folders(setup: &Setup, config: &Data) -> Vec<PathBuf> {
    let imports = config["module"]["imports"].items().iter().filter_map(|it| it["path"].text());
    let parents =
        [config["themesdir"].text().unwrap_or("themes"), "_vendor"].map(|it| setup.path(it));
    let names = config["theme"].texts().chain(imports);
    let folders =
        names.flat_map(|name| parents.each_ref().map(|parent| normalized(&joined(parent, name))));
    folders.filter(|folder| setup.exists(folder)).collect()
}

fn add_assets(setup: &Setup, config: &Data, themes: &[PathBuf], project: &mut Project) {
    let tables = [config].into_iter().chain(config["languages"].children());
    let named =
        tables.flat_map(|table| table.entries().filter(|(key, _)| key.starts_with("staticdir")));
    let own = named
        .flat_map(|(_, folders)| folders.texts())
        .chain(["static"])
        .map(|it| (setup.path(it), ""));
    let mounted = mounts(config, "static")
        .chain(mounts(config, "assets"))
        .map(|(source, place, _)| (setup.path(source), place));
    let of_themes = themes.iter().map(|theme| (theme.join("static"), ""));
    // A link hook publishes what it finds in `assets`.
    let assets = (setup.path(config["assetdir"].text().unwrap_or("assets")), "");
    let folders = own.chain(mounted).chain(of_themes).chain([assets]);
    project.assets = folders
        .map(|(folder, prefix)| PageRoute::new(folder, prefix))
        .chain(project.routes.clone())
        .collect();
}

fn anchor_settings(goldmark: &Data) -> AnchorSettings {
    let (parser, typographer) = (&goldmark["parser"], &goldmark["extensions"]["typographer"]);
    AnchorSettings {
        letters: match parser["autoidtype"].text().or(parser["autoheadingidtype"].text()) {
            Some("github-ascii") => Letters::Ascii,
            Some("blackfriday") => Letters::WordsOnly,
            _ => Letters::Usual,
        },
        keeps_dashes: typographer.flag() == Some(false)
            || typographer["disable"].flag() == Some(true)
            || typographer["endash"].text() == Some("--"),
        stated_ids: (parser["attribute"]["title"].flag() == Some(false))
            .then_some(AttributeSyntax::None),
        ..AnchorSettings::USUAL
    }
}

/// The settings from which URLs are made.
struct Urls {
    /// The patterns by language, which is empty for all, then by kind and by section.
    patterns: HashMap<(String, &'static str, String), String>,
    /// `None` stands for all sections.
    ugly_sections: Vec<Option<String>>,
    keeps_case: bool,
    drops_accents: bool,
    has_dates_in_names: bool,
}

impl Urls {
    fn of(setup: &Setup, config: &Data) -> Self {
        let mut patterns = HashMap::new();
        for (language, table) in [("", config)].into_iter().chain(config["languages"].entries()) {
            let all = &table["permalinks"];
            if all.items().iter().any(|rule| rule.has("pattern")) {
                setup.cannot_read("permalinks is a list of rules");
            }
            for (kind, by_section) in
                [("page", all), ("page", &all["page"]), ("section", &all["section"])]
            {
                let texts =
                    by_section.entries().filter_map(|(section, it)| Some((section, it.text()?)));
                patterns.extend(
                    texts.map(|(section, it)| ((language.into(), kind, section.into()), it.into())),
                );
            }
        }
        let ugly = config["uglyurls"]
            .entries()
            .filter(|(_, it)| it.flag() == Some(true))
            .map(|(it, _)| Some(it.into()));
        Self {
            patterns,
            ugly_sections: ugly
                .chain((config["uglyurls"].flag() == Some(true)).then_some(None))
                .collect(),
            keeps_case: config["disablepathtolower"].flag() == Some(true),
            drops_accents: config["removepathaccents"].flag() == Some(true),
            has_dates_in_names: config["frontmatter"]["date"].texts().any(|it| it == ":filename"),
        }
    }

    fn url_of(&self, page: PagePlace) -> Option<Url> {
        let (names, prefix) = (page.names, page.language_prefix);
        let (kind, (folder, name)) = match split_last(page.path) {
            (section, "_index") => ("section", split_last(section)),
            (bundle, "index") => ("page", split_last(bundle)),
            other => ("page", other),
        };
        let sections = if kind == "section" { split_last(page.path).0 } else { folder };
        let section = sections.split('/').next().unwrap_or_default();
        let dated = permalink::split_date(name).filter(|_| self.has_dates_in_names);
        let slug = names.slug.as_deref().or(dated.map(|(_, rest)| rest));
        let fill = |pattern: &str| {
            permalink::fill(
                pattern,
                dated.map(|(date, _)| date).or(names.date.as_deref()),
                |word| {
                    Some(match word {
                        "section" | "sectionslug" => section.into(),
                        "sections" | "sectionslugs" => sections.into(),
                        "title" => names.title.as_deref()?.into(),
                        "slug" => slug.or(names.title.as_deref())?.into(),
                        "filename" if kind == "section" => String::new(),
                        "filename" | "contentbasename" => name.into(),
                        "slugorfilename" | "slugorcontentbasename" => slug.unwrap_or(name).into(),
                        _ => some_of(sections, word.strip_prefix("sections[")?.strip_suffix(']')?)?,
                    })
                },
            )
        };
        if let Some(url) = &names.url {
            let url = fill(url).unwrap_or(url.to_string());
            let url = if url.starts_with('/') { url } else { format!("{prefix}/{url}") };
            return Some(if url.ends_with(".html") { Url::new(&url) } else { Url::folder(&url) });
        }
        let key = if section.is_empty() { "/".into() } else { section.to_lowercase() };
        let mut languages = [page.language.unwrap_or_default(), ""].into_iter();
        let pattern =
            languages.find_map(|language| self.patterns.get(&(language.into(), kind, key.clone())));
        let path = match pattern {
            Some(pattern) => fill(pattern)?,
            None if kind == "section" => sections.into(),
            None => format!("{folder}/{}", slug.unwrap_or(name)),
        };
        let is_ugly =
            self.ugly_sections.iter().any(|it| it.as_deref().is_none_or(|it| it == section));
        let is_folder = kind == "section" || !is_ugly && !path.ends_with(".html");
        Some(Url { is_folder, ..Url::new(&format!("{prefix}/{}", self.urlized(&path))) })
    }

    fn urlized(&self, path: &str) -> String {
        let path: String = match self.drops_accents {
            true => path.nfd().filter(|c| !is_combining_mark(*c)).nfc().collect(),
            false => path.into(),
        };
        let is_kept = |c: &char| {
            c.is_alphanumeric()
                || c.is_whitespace()
                || is_combining_mark(*c)
                || "./_-+~@#".contains(*c)
        };
        let words: String = path.chars().filter(is_kept).collect();
        let path = words.split_whitespace().fold(String::new(), |path, word| {
            let is_joined = path.is_empty() || path.ends_with('-') || word.starts_with('-');
            path + if is_joined { "" } else { "-" } + word
        });
        if self.keeps_case { path } else { path.to_lowercase() }
    }
}

/// The sections in a range such as `1:`, `:last` or `0`.
fn some_of(sections: &str, range: &str) -> Option<String> {
    let all: Vec<_> = sections.split('/').collect();
    let index = |text: &str| if text == "last" { Some(all.len() - 1) } else { text.parse().ok() };
    let (start, end) = match range.split_once(':') {
        Some((start, end)) => (index(start).unwrap_or(0), index(end).unwrap_or(all.len())),
        None => (index(range)?, index(range)?.saturating_add(1)),
    };
    Some(all.get(start..end.min(all.len())).unwrap_or_default().join("/"))
}
