//! Obsidian's vaults.

use super::setup::{Generator, Setup};
use crate::resolve::project::{PageRoute, Project, Readmes};
use crate::site::{AnchorStyle, Site, SiteKind, Syntax};

pub const GENERATOR: Generator = Generator {
    site: Site {
        kind: SiteKind::Vault,
        ..Site::generated("Obsidian", &["obsidian"], Syntax::OBSIDIAN, AnchorStyle::Github)
    },
    markers: &[".obsidian"],
    common_markers: &[],
    is_own,
    read,
};

/// Obsidian leaves its folder wherever one was once opened, so a vault within another is none.
fn is_own(setup: &Setup) -> bool {
    for folder in setup.home.ancestors() {
        if folder != setup.home && setup.exists(&folder.join(".obsidian")) {
            return false;
        } else if setup.exists(&folder.join(".git")) {
            break;
        }
    }
    true
}

fn read(setup: &Setup, project: &mut Project) {
    project.routes = vec![PageRoute::new(setup.home.into(), "")];
    project.readmes = Readmes::Everywhere;
}
