//! What other files need to know of a document, small enough to keep for thousands of them.

use std::sync::Arc;

use super::OutgoingLink;
use super::faults::Faults;
use crate::document::Document;
use crate::resolve::{AnchorTable, anchor};
use crate::workspace::files::FileOptions;

pub struct Page {
    pub anchors: Result<Arc<AnchorTable>, anchor::Error>,
    pub links: Box<[OutgoingLink]>,
    pub faults: Faults,
}

impl Page {
    pub fn of(document: &Document, options: FileOptions) -> Self {
        Self::with_anchors(document, options, options.anchors(document).map(Arc::new))
    }

    pub fn with_anchors(
        document: &Document,
        options: FileOptions,
        anchors: Result<Arc<AnchorTable>, anchor::Error>,
    ) -> Self {
        Self {
            anchors,
            links: OutgoingLink::all_in(document).collect(),
            faults: Faults::of(document, options),
        }
    }

    /// Whether it needs a function of the user's, which could not be called when it was made.
    pub fn is_partial(&self) -> bool {
        matches!(self.anchors, Err(anchor::Error::Function(_))) || self.faults.is_partial
    }
}
