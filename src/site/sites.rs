//! The table of sites.

use std::path::Path;

use super::anchor_style::AnchorStyle;
use super::syntax::Syntax;

/// A place where Markdown is shown: a forge, or the pages that a generator builds.
#[derive(Debug, PartialEq, Eq)]
pub struct Site {
    pub name: &'static str,
    pub syntax: &'static Syntax,
    pub anchors: AnchorStyle,
    /// For a forge, words that the host in a git remote may hold.
    pub hosts: &'static [&'static str],
    pub generator: Option<Generator>,
    /// Whether `[text][package.name]` is a link without a definition.
    pub has_autorefs: bool,
}

/// How a generator is recognized, and which files it shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Generator {
    /// The files and folders that give it away. The first that exists is its configuration.
    pub markers: &'static [&'static str],
    /// The folder of its pages, from that of its configuration.
    pub pages: &'static str,
    /// The key with which its configuration can name another such folder.
    pub pages_key: Option<&'static str>,
}

pub const GITHUB: &Site = &forge("GitHub", AnchorStyle::Github, &[]);

/// Where a folder has the markers of several generators, the first of them counts.
pub const SITES: &[&Site] = &[
    GITHUB,
    &forge("GitLab", AnchorStyle::Gitlab, &["gitlab"]),
    &forge("Forgejo", AnchorStyle::Forgejo, &["codeberg", "forgejo"]),
    &forge("Gitea", AnchorStyle::Gitea, &["gitea"]),
    &forge("Bitbucket", AnchorStyle::Bitbucket, &["bitbucket"]),
    &Site {
        has_autorefs: true,
        ..generated(
            "MkDocs",
            AnchorStyle::Mkdocs,
            Generator {
                markers: &["mkdocs.yml", "mkdocs.yaml"],
                pages: "docs",
                pages_key: Some("docs_dir"),
            },
        )
    },
    &generated(
        "mdBook",
        AnchorStyle::Mdbook,
        Generator { markers: &["book.toml"], pages: "src", pages_key: Some("src") },
    ),
    &generated(
        "Hugo",
        AnchorStyle::Hugo,
        Generator {
            markers: &["hugo.toml", "hugo.yaml", "hugo.json", "config/_default", "archetypes"],
            pages: "content",
            pages_key: Some("contentDir"),
        },
    ),
    &generated(
        "Docusaurus",
        AnchorStyle::Docusaurus,
        beside(&["docusaurus.config.js", "docusaurus.config.ts", "docusaurus.config.mjs"]),
    ),
    &generated("VitePress", AnchorStyle::Vitepress, beside(&[".vitepress"])),
    &generated("Pandoc", AnchorStyle::Pandoc, beside(&["_quarto.yml", "_bookdown.yml"])),
    &generated("Jekyll", AnchorStyle::Jekyll, beside(&["_config.yml", "_config.yaml"])),
];

const EXTENSIONS: [&str; 9] =
    ["md", "markdown", "mdown", "mkd", "mkdn", "mdwn", "mdx", "rmd", "qmd"];

/// Whether some site reads a file of this name as Markdown.
pub fn is_markdown(path: &Path) -> bool {
    path.extension().is_some_and(|extension| {
        EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
    })
}

const fn forge(name: &'static str, anchors: AnchorStyle, hosts: &'static [&'static str]) -> Site {
    Site { name, syntax: Syntax::GITHUB, anchors, hosts, generator: None, has_autorefs: false }
}

const fn generated(name: &'static str, anchors: AnchorStyle, generator: Generator) -> Site {
    Site { syntax: Syntax::GENERATED, generator: Some(generator), ..forge(name, anchors, &[]) }
}

/// A generator whose pages lie beside its configuration.
const fn beside(markers: &'static [&'static str]) -> Generator {
    Generator { markers, pages: "", pages_key: None }
}
