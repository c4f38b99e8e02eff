//! A document that an editor has open, and that counts instead of its file.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use super::Page;
use crate::document::Document;
use crate::options::{Arguments, Host};
use crate::resolve::project::Project;
use crate::resolve::{AnchorTable, anchor};
use crate::workspace::files::{FileError, FileOptions, Settings};

pub type OpenDocuments = HashMap<PathBuf, Rc<OpenDocument>>;

/// One version of the text. What follows from it is worked out when it is first needed.
pub struct OpenDocument {
    pub document: Result<Rc<Document>, FileError>,
    pub settings: Rc<Settings>,
    pub project: Arc<Project>,
    /// It runs the functions in `settings`.
    pub host: Rc<dyn Host>,
    flags: Arguments,
    anchors: OnceCell<Result<Arc<AnchorTable>, anchor::Error>>,
    page: OnceCell<Arc<Page>>,
}

impl OpenDocument {
    pub fn new(
        document: Result<Rc<Document>, FileError>,
        settings: Rc<Settings>,
        project: Arc<Project>,
        host: Rc<dyn Host>,
    ) -> Self {
        let (anchors, page) = (OnceCell::new(), OnceCell::new());
        Self { document, settings, project, host, flags: Arguments::default(), anchors, page }
    }

    pub fn options(&self) -> FileOptions<'_> {
        FileOptions {
            toc: &self.settings.toc,
            flags: &self.flags,
            check: &self.settings.check,
            project: self.project.clone(),
            host: &*self.host,
        }
    }

    pub fn anchors(&self) -> Result<Arc<AnchorTable>, FileError> {
        self.anchors_of(&*self.document.clone()?).map_err(FileError::Anchors)
    }

    pub fn page(&self, path: &Path) -> Result<Arc<Page>, FileError> {
        let document = &self.document.clone()?;
        let make = || {
            Page::with_anchors(path, document, &self.options(), self.anchors_of(document)).into()
        };
        Ok(kept(&self.page, make))
    }

    pub fn has_text(&self, text: &Rc<Document>) -> bool {
        self.document.as_ref().is_ok_and(|own| Rc::ptr_eq(own, text))
    }

    /// Whether all that has been worked out for this one holds for `other` too.
    pub fn is_same(&self, other: &Self) -> bool {
        other.document.as_ref().is_ok_and(|text| self.has_text(text))
            && Rc::ptr_eq(&self.settings, &other.settings)
            && self.project == other.project
    }

    fn anchors_of(&self, document: &Document) -> Result<Arc<AnchorTable>, anchor::Error> {
        kept(&self.anchors, || self.options().anchors(document).map(Arc::new))
    }
}

/// Unlike `get_or_init`, this lets `make` run a function of the user's that asks for the same value.
fn kept<T: Clone>(cell: &OnceCell<T>, make: impl FnOnce() -> T) -> T {
    cell.get().cloned().unwrap_or_else(|| {
        let value = make();
        cell.get_or_init(|| value).clone()
    })
}
