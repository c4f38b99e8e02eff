//! The options that decide how files are read and linked.

use std::sync::Arc;

use super::check;
use crate::document::{Document, SizeLimit};
use crate::feature::toc;
use crate::generator::SiteChoice;
use crate::options::{Arguments, Host};
use crate::resolve::anchor::{self, Scheme};
use crate::resolve::project::Project;
use crate::resolve::{AnchorTable, notebook};

/// What a front end has been configured with, for all files or for one that is open.
#[derive(Clone, Default)]
pub struct Settings {
    pub toc: toc::Options,
    pub notebook: notebook::Options,
    pub check: check::Options,
    pub max_size: SizeLimit,
    pub site: SiteChoice,
}

/// What is in force for one file.
#[derive(Clone)]
pub struct FileOptions<'a> {
    pub toc: &'a toc::Options,
    pub check: &'a check::Options,
    /// The options among those that the command's flags have given.
    pub flags: &'a Arguments,
    pub project: Arc<Project>,
    pub host: &'a dyn Host,
}

impl<'a> FileOptions<'a> {
    pub fn scheme(&self, document: &Document) -> Scheme {
        toc::scheme_in_force(document, self.toc, self.project.site)
    }

    pub fn anchors(&self, document: &Document) -> Result<AnchorTable, anchor::Error> {
        AnchorTable::of(document, &self.scheme(document), self.host)
    }

    /// What it takes to update or to check the document's ToCs.
    pub fn for_tocs(&self, document: &'a Document) -> toc::Context<'a> {
        let Self { toc: options, flags, host, .. } = *self;
        toc::Context { document, options, flags, host, site: self.project.site }
    }
}
