//! The table of sites.

use std::path::Path;

use super::anchor_style::AnchorStyle;
use super::syntax::Syntax;
use crate::options::{Mismatch, Setting, Value};

/// A place where Markdown is shown: a forge, the pages that a generator builds, or a vault.
#[derive(Debug, PartialEq, Eq)]
pub struct Site {
    pub name: &'static str,
    /// What the option `site` calls it.
    pub words: &'static [&'static str],
    pub syntax: &'static Syntax,
    pub anchors: AnchorStyle,
    /// For a forge, words that the host in a git remote may hold.
    pub hosts: &'static [&'static str],
    /// The ways in which a project of this site may be laid out. A forge has none.
    pub layouts: &'static [Layout],
    pub router: Router,
    /// The files beside its marker that hold more of its configuration, or list its pages.
    pub configurations: &'static [&'static str],
}

/// Whose rules lead from a link to a file. `resolve/project/` has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Router {
    /// A link is the path of a file.
    Files,
    /// A link is the name of a file, wherever that is.
    Vault,
    Mkdocs,
    Mdbook,
    Hugo,
    Docusaurus,
    Vitepress,
    Quarto,
    Jekyll,
}

impl Site {
    /// Whether a page has a URL of its own, which is not its file's path.
    pub fn has_urls(&self) -> bool {
        !matches!(self.router, Router::Files | Router::Vault)
    }

    /// Whether a link to the page of a folder must end in `/`.
    pub fn needs_last_slash(&self) -> bool {
        self.router == Router::Vitepress
    }

    /// Whether a link to any other page must end in `.html`.
    pub fn needs_html(&self) -> bool {
        matches!(self.router, Router::Mdbook | Router::Quarto | Router::Jekyll | Router::Mkdocs)
    }
}

/// How a project is recognized, and which of its files the site shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    /// The files and folders that give it away. The first that exists is its configuration.
    pub markers: &'static [&'static str],
    /// The folder of its pages, from the one that has the marker.
    pub pages: &'static str,
    /// The key with which its configuration can name another such folder.
    pub pages_key: Option<&'static str>,
    /// Whether the marker means nothing unless that folder exists.
    pub needs_pages: bool,
    /// A key that shows the configuration to be another generator's.
    pub foreign_key: Option<&'static str>,
    pub readmes: Readmes,
}

/// Where a README and its like are pages of the site. Elsewhere they are read on the forge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Readmes {
    /// Among the pages, but not beside the configuration.
    AmongPages,
    /// Wherever they have front matter.
    WithFrontMatter,
    /// In these folders, from the one that has the marker.
    Within(&'static [&'static str]),
}

/// The option `site`. `None` leaves it to the guess.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SiteChoice(pub Option<&'static Site>);

pub const GITHUB: &Site = &forge("GitHub", &["github"], AnchorStyle::Github, &[]);

pub const PANDOC: &Site = &Site {
    layouts: &[Layout {
        readmes: Readmes::Within(&[]),
        ..beside(&["_quarto.yml", "_quarto.yaml", "_bookdown.yml"])
    }],
    ..generated(
        "Pandoc",
        &["pandoc", "quarto"],
        Syntax::PANDOC,
        AnchorStyle::Pandoc,
        Router::Quarto,
    )
};

const MKDOCS: &Site = &Site {
    layouts: &[pages_in(&["mkdocs.yml", "mkdocs.yaml", "zensical.toml"], "docs", Some("docs_dir"))],
    ..generated(
        "MkDocs",
        &["mkdocs", "zensical"],
        Syntax::MKDOCS,
        AnchorStyle::Mkdocs,
        Router::Mkdocs,
    )
};

/// MkDocs with the slugs of PyMdown, which keep all letters, as Hugo's do.
pub const MKDOCS_WITH_UNICODE: &Site = &Site { anchors: AnchorStyle::Hugo, ..*MKDOCS };

const HUGO_PAGES: Layout = pages_in(&[], "content", Some("contentDir"));

/// Where a folder has the markers of several sites, the first of them counts.
pub const SITES: &[&Site] = &[
    GITHUB,
    &forge("GitLab", &["gitlab"], AnchorStyle::Gitlab, &["gitlab"]),
    &forge("Forgejo", &["forgejo", "codeberg"], AnchorStyle::Forgejo, &["codeberg", "forgejo"]),
    &forge("Gitea", &["gitea"], AnchorStyle::Gitea, &["gitea"]),
    &forge("Bitbucket", &["bitbucket"], AnchorStyle::Bitbucket, &["bitbucket"]),
    MKDOCS,
    &Site {
        layouts: &[pages_in(&["book.toml"], "src", Some("src"))],
        ..generated("mdBook", &["mdbook"], Syntax::MDBOOK, AnchorStyle::Mdbook, Router::Mdbook)
    },
    &Site {
        layouts: &[
            Layout {
                markers: &[
                    "hugo.toml",
                    "hugo.yaml",
                    "hugo.yml",
                    "hugo.json",
                    "config/_default",
                    "archetypes",
                ],
                ..HUGO_PAGES
            },
            // Zola has the same two names.
            Layout {
                markers: &["config.toml"],
                needs_pages: true,
                foreign_key: Some("base_url"),
                ..HUGO_PAGES
            },
        ],
        configurations: &[
            "config.toml",
            "config.yaml",
            "config/_default/hugo.toml",
            "config/_default/hugo.yaml",
            "config/_default/config.toml",
            "config/_default/config.yaml",
            "config/_default/languages.toml",
            "config/_default/languages.yaml",
            "config/_default/menus.toml",
            "config/_default/module.toml",
            "config/_default/module.yaml",
        ],
        ..generated("Hugo", &["hugo"], Syntax::HUGO, AnchorStyle::Hugo, Router::Hugo)
    },
    &Site {
        layouts: &[
            Layout {
                readmes: Readmes::Within(&["docs", "blog", "versioned_docs", "i18n", "src/pages"]),
                ..beside(&[
                    "docusaurus.config.js",
                    "docusaurus.config.ts",
                    "docusaurus.config.mjs",
                    "docusaurus.config.mts",
                    "docusaurus.config.cjs",
                ])
            },
            Layout {
                markers: &[
                    "website/docusaurus.config.js",
                    "website/docusaurus.config.ts",
                    "website/docusaurus.config.mjs",
                    "website/docusaurus.config.mts",
                    "website/docusaurus.config.cjs",
                ],
                needs_pages: true,
                ..pages_in(&[], "docs", None)
            },
        ],
        configurations: &["versions.json", "sidebars.js", "sidebars.ts", "sidebars.json"],
        ..generated(
            "Docusaurus",
            &["docusaurus"],
            Syntax::DOCUSAURUS,
            AnchorStyle::Docusaurus,
            Router::Docusaurus,
        )
    },
    &Site {
        layouts: &[pages_in(&[".vitepress"], "", Some("srcDir"))],
        configurations: &[
            ".vitepress/config.ts",
            ".vitepress/config.mts",
            ".vitepress/config.js",
            ".vitepress/config.mjs",
            ".vitepress/config/index.ts",
            ".vitepress/config/shared.ts",
            ".vitepress/config/en.ts",
            "config.ts",
        ],
        ..generated(
            "VitePress",
            &["vitepress"],
            Syntax::VITEPRESS,
            AnchorStyle::Vitepress,
            Router::Vitepress,
        )
    },
    PANDOC,
    &Site {
        layouts: &[Layout {
            readmes: Readmes::WithFrontMatter,
            ..beside(&["_config.yml", "_config.yaml"])
        }],
        configurations: &["_data/navigation.yml"],
        ..generated("Jekyll", &["jekyll"], Syntax::JEKYLL, AnchorStyle::Jekyll, Router::Jekyll)
    },
    &Site {
        syntax: Syntax::OBSIDIAN,
        router: Router::Vault,
        layouts: &[Layout { readmes: Readmes::Within(&[""]), ..beside(&[".obsidian"]) }],
        ..forge("Obsidian", &["obsidian"], AnchorStyle::Github, &[])
    },
    &Site { syntax: Syntax::MDX, ..forge("MDX", &["mdx"], AnchorStyle::Github, &[]) },
];

const EXTENSIONS: [&str; 9] =
    ["md", "markdown", "mdown", "mkd", "mkdn", "mdwn", "mdx", "rmd", "qmd"];

/// Whether some site reads a file of this name as Markdown.
pub fn is_markdown(path: &Path) -> bool {
    path.extension().is_some_and(|extension| {
        EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
    })
}

/// The syntax that a file has by its name, whichever site shows it.
pub fn syntax_by_extension(path: &Path) -> Option<&'static Syntax> {
    let extension = path.extension()?;
    let known = [("mdx", Syntax::MDX), ("qmd", Syntax::PANDOC), ("rmd", Syntax::PANDOC)];
    known.into_iter().find(|(it, _)| extension.eq_ignore_ascii_case(it)).map(|(_, syntax)| syntax)
}

impl Setting for SiteChoice {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        let word = value.as_word().unwrap_or_default().to_ascii_lowercase();
        let site = SITES.iter().copied().find(|site| site.words.contains(&&*word));
        (site.is_some() || word == "auto").then_some(Self(site)).ok_or_else(|| {
            let words: Vec<_> = SITES.iter().flat_map(|site| site.words).copied().collect();
            Mismatch::new(format!("one of auto, {}", words.join(", ")), value)
        })
    }
}

const fn forge(
    name: &'static str,
    words: &'static [&'static str],
    anchors: AnchorStyle,
    hosts: &'static [&'static str],
) -> Site {
    let syntax = Syntax::GITHUB;
    Site {
        name,
        words,
        syntax,
        anchors,
        hosts,
        layouts: &[],
        router: Router::Files,
        configurations: &[],
    }
}

const fn generated(
    name: &'static str,
    words: &'static [&'static str],
    syntax: &'static Syntax,
    anchors: AnchorStyle,
    router: Router,
) -> Site {
    Site { syntax, router, ..forge(name, words, anchors, &[]) }
}

const fn pages_in(
    markers: &'static [&'static str],
    pages: &'static str,
    pages_key: Option<&'static str>,
) -> Layout {
    Layout {
        markers,
        pages,
        pages_key,
        needs_pages: false,
        foreign_key: None,
        readmes: Readmes::AmongPages,
    }
}

/// A project whose pages lie beside its configuration.
const fn beside(markers: &'static [&'static str]) -> Layout {
    pages_in(markers, "", None)
}
