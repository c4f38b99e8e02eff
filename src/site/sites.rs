//! What a site is, and the table of forges. Each generator's site is in its file in `generator/`.

use std::path::Path;

use super::anchor_rules::AnchorSettings;
use super::anchor_style::AnchorStyle;
use super::syntax::Syntax;

/// A place where Markdown is shown: a forge, the pages that a generator builds, or a vault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Site {
    pub name: &'static str,
    /// What the option `site` calls it.
    pub words: &'static [&'static str],
    pub kind: SiteKind,
    pub syntax: &'static Syntax,
    pub anchors: AnchorStyle,
    /// What one project's configuration changes about that style.
    pub anchor_settings: AnchorSettings,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SiteKind {
    /// A link is the path of a file. The host in a git remote may hold one of these words.
    Forge { hosts: &'static [&'static str] },
    /// A link is the name of a file, wherever that is.
    Vault,
    /// A page has a URL of its own, which is not its file's path.
    Generated,
}

pub const GITHUB: Site = forge("GitHub", &["github"], AnchorStyle::Github, &[]);

pub const FORGES: [Site; 6] = [
    GITHUB,
    forge("GitLab", &["gitlab"], AnchorStyle::Gitlab, &["gitlab"]),
    forge("Forgejo", &["forgejo", "codeberg"], AnchorStyle::Forgejo, &["codeberg", "forgejo"]),
    forge("Gitea", &["gitea"], AnchorStyle::Gitea, &["gitea"]),
    forge("Bitbucket", &["bitbucket"], AnchorStyle::Bitbucket, &["bitbucket"]),
    Site { syntax: Syntax::MDX, ..forge("MDX", &["mdx"], AnchorStyle::Github, &[]) },
];

impl Site {
    pub const fn generated(
        name: &'static str,
        words: &'static [&'static str],
        syntax: &'static Syntax,
        anchors: AnchorStyle,
    ) -> Self {
        let anchor_settings = AnchorSettings::USUAL;
        Self { name, words, kind: SiteKind::Generated, syntax, anchors, anchor_settings }
    }

    pub fn has_urls(&self) -> bool {
        self.kind == SiteKind::Generated
    }

    pub fn is_vault(&self) -> bool {
        self.kind == SiteKind::Vault
    }

    pub fn is_forge(&self) -> bool {
        matches!(self.kind, SiteKind::Forge { .. })
    }
}

const fn forge(
    name: &'static str,
    words: &'static [&'static str],
    anchors: AnchorStyle,
    hosts: &'static [&'static str],
) -> Site {
    Site {
        kind: SiteKind::Forge { hosts },
        ..Site::generated(name, words, Syntax::GITHUB, anchors)
    }
}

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
