//! What other files need to know of a document, small enough to keep for thousands of them.

use std::path::Path;
use std::sync::Arc;

use super::faults::Faults;
use super::{NameKey, OutgoingLink};
use crate::document::{Document, LinkForm};
use crate::resolve::project::Project;
use crate::resolve::{AnchorTable, anchor};
use crate::workspace::files::FileOptions;

pub struct Page {
    pub anchors: Result<Arc<AnchorTable>, anchor::Error>,
    pub links: Box<[OutgoingLink]>,
    pub faults: Faults,
    /// The keys of the names that it has beside that of its file: its title, aliases and URLs.
    pub names: Box<[NameKey]>,
}

impl Page {
    /// The page of a document that has no other use.
    pub fn of(path: &Path, document: Document, options: &FileOptions) -> Self {
        let in_tocs = Faults::in_tocs(options.for_tocs(&document));
        let document = &document.skimmed();
        Self::new(path, document, options, options.anchors(document).map(Arc::new), in_tocs)
    }

    pub fn with_anchors(
        path: &Path,
        document: &Document,
        options: &FileOptions,
        anchors: Result<Arc<AnchorTable>, anchor::Error>,
    ) -> Self {
        Self::new(path, document, options, anchors, Faults::in_tocs(options.for_tocs(document)))
    }

    fn new(
        path: &Path,
        document: &Document,
        options: &FileOptions,
        anchors: Result<Arc<AnchorTable>, anchor::Error>,
        in_tocs: Faults,
    ) -> Self {
        let names = anchors
            .iter()
            .flat_map(|anchors| NameKey::of_page(path, &anchors.names, &options.project));
        Self {
            names: names.collect(),
            anchors,
            links: OutgoingLink::all_in(document).collect(),
            faults: in_tocs.with_others(document, options),
        }
    }

    /// Whether its links may name any file of the project: by a wiki link or by a URL.
    pub fn reaches_far(&self, project: &Project) -> bool {
        !project.site.is_forge() || self.links.iter().any(|link| link.form == LinkForm::Wiki)
    }

    /// Whether it needs a function of the user's, which could not be called when it was made.
    pub fn is_partial(&self) -> bool {
        matches!(self.anchors, Err(anchor::Error::Function(_))) || self.faults.is_partial
    }
}
