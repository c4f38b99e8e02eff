//! Mends the findings that have one sure answer.

use std::path::Path;

use crate::text::{Change, Edit};
use crate::workspace::analysis::Workspace;
use crate::workspace::files::{FileEdit, FileError, FindingKind};

impl Workspace<'_> {
    /// The sure fixes of a page's links, and then the update of its stale ToCs, as one edit.
    pub fn fix(&self, path: &Path) -> Result<FileEdit, FileError> {
        let (findings, (document, source)) = (self.check(path)?.findings, self.document(path)?);
        let changes = findings.iter().filter(|finding| finding.is_sure).filter_map(|finding| {
            let start = document.offset(finding.at);
            Some(Change { range: start..start + finding.length, text: finding.fix.clone()? })
        });
        let mut edit: Edit = changes.collect();
        if findings.iter().any(|finding| finding.kind == FindingKind::StaleToc) {
            edit = self.with_updated_tocs(path, &document, &edit)?;
        }
        Ok(FileEdit { path: path.into(), document, source, edit })
    }
}
