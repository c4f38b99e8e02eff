//! What other files need to know of a document, small enough to keep for thousands of them.

use std::path::Path;
use std::sync::Arc;

use super::faults::Faults;
use super::{NameKey, OutgoingLink};
use crate::document::{Document, LinkForm};
use crate::resolve::project::Project;
use crate::resolve::{AnchorTable, anchor};
use crate::site::Router;
use crate::workspace::files::FileOptions;

pub struct Page {
    pub anchors: Result<Arc<AnchorTable>, anchor::Error>,
    pub links: Box<[OutgoingLink]>,
    pub faults: Faults,
    /// The keys of the names that it has beside that of its file: its title, aliases and URLs.
    pub names: Box<[NameKey]>,
}

impl Page {
    pub fn of(path: &Path, document: &Document, options: &FileOptions) -> Self {
        Self::with_anchors(path, document, options, options.anchors(document).map(Arc::new))
    }

    pub fn with_anchors(
        path: &Path,
        document: &Document,
        options: &FileOptions,
        anchors: Result<Arc<AnchorTable>, anchor::Error>,
    ) -> Self {
        let names = anchors
            .iter()
            .flat_map(|anchors| NameKey::of_page(path, &anchors.names, &options.project));
        Self {
            names: names.collect(),
            anchors,
            links: OutgoingLink::all_in(document).collect(),
            faults: Faults::of(document, options),
        }
    }

    /// Whether its links may name any file of the project: by a wiki link or by a URL.
    pub fn reaches_far(&self, project: &Project) -> bool {
        project.router() != Router::Files
            || self.links.iter().any(|link| link.form == LinkForm::Wiki)
    }

    /// Whether it needs a function of the user's, which could not be called when it was made.
    pub fn is_partial(&self) -> bool {
        matches!(self.anchors, Err(anchor::Error::Function(_))) || self.faults.is_partial
    }
}
