//! The requests for the parts of a document: folds, selections and links.

use std::ops;

use super::call::Server;
use super::error::Error;
use super::protocol::*;
use super::uri::Uri;
use crate::document::{BlockKind, Document, LinkForm, LinkKind, is_empty_row};
use crate::resolve::{Address, Href};
use crate::workspace::Freshness;

const MAX_FOLDS: usize = 5000;
const MAX_LINKS: usize = 5000;
/// Each selection holds the next, and clients read only so deep.
const MAX_SELECTIONS: usize = 64;
/// A client opens what it is given, so a stranger's file gets no other schemes.
const SCHEMES: [&str; 3] = ["http:", "https:", "mailto:"];

impl Server<'_> {
    /// The sections, and the blocks of several rows other than paragraphs.
    pub(super) fn folding_ranges(self, params: DocumentParams) -> Result<Vec<FoldingRange>, Error> {
        let document = &*self.document(&params.text_document.uri)?;
        let sections = document.sections();
        let sections = (0..sections.len()).map(|index| sections.rows(document, index));
        let blocks = document
            .blocks(..)
            .filter(|it| !matches!(it.kind, BlockKind::Paragraph | BlockKind::Heading));
        let all =
            sections.chain(blocks.map(|block| document.rows_of(&block.range))).filter_map(|rows| {
                let end_line =
                    (rows.start + 1..rows.end).rfind(|&row| !is_empty_row(document.row(row)))?;
                Some(FoldingRange { start_line: rows.start, end_line })
            });
        let mut folds: Vec<_> = all.take(MAX_FOLDS).collect();
        folds.sort_by_key(|fold| fold.start_line);
        folds.dedup_by_key(|fold| fold.start_line);
        Ok(folds)
    }

    pub(super) fn selection_ranges(
        self,
        params: SelectionParams,
    ) -> Result<Vec<SelectionRange>, Error> {
        let document = &*self.document(&params.text_document.uri)?;
        let selection = |position: Position| {
            let at = position.within(document);
            let nested = ranges_around(document, document.offset(at)).into_iter().fold(
                None,
                |parent, range| {
                    Some(SelectionRange {
                        range: Range::of(document, range),
                        parent: parent.map(Box::new),
                    })
                },
            );
            nested.unwrap_or(SelectionRange { range: Range::at(at), parent: None })
        };
        Ok(params.positions.into_iter().map(selection).collect())
    }

    /// The links to the web, and those to a file that exists, with the line of their anchor.
    pub(super) fn document_links(self, params: DocumentParams) -> Result<Vec<DocumentLink>, Error> {
        let path = &self.path(&params.text_document.uri)?;
        self.ask(Some(path), Freshness::Known, |workspace| {
            let (document, _) = workspace.document(path)?;
            let target_of = |href: &Href| match href.address() {
                Address::Url(url) => SCHEMES
                    .iter()
                    .any(|it| url.to_ascii_lowercase().starts_with(it))
                    .then(|| url.to_string()),
                _ => {
                    let found =
                        workspace.resolver().resolve(path, href).filter(|it| it.file.exists)?;
                    let line = found.place.map(|place| format!("#L{}", place.position.row + 1));
                    Some(Uri::of(&found.file.path).0 + &line.unwrap_or_default())
                }
            };
            let written = document.destinations(..).map(|it| {
                (target_of(&Href::written(&document.slice(it.range.clone()), it.form)), it.range)
            });
            let others = document.links(..).filter(|it| {
                matches!(it.kind, LinkKind::Reference | LinkKind::Auto | LinkKind::Bare)
            });
            let others = others.map(|it| {
                (target_of(&Href::plain(&it.target.destination, LinkForm::Markdown)), it.range)
            });
            let all = written.chain(others).filter_map(|(target, range)| Some((target?, range)));
            let mut links: Vec<_> = all.take(MAX_LINKS).collect();
            links.sort_by_key(|(_, range)| range.start);
            links.dedup_by(|(_, later), (_, earlier)| later.start < earlier.end);
            Ok(links
                .into_iter()
                .map(|(target, range)| DocumentLink { range: Range::of(&document, range), target })
                .collect())
        })
    }
}

/// From the outside in: sections, blocks, and then links and styles, each with its text.
fn ranges_around(document: &Document, offset: usize) -> Vec<ops::Range<usize>> {
    let sections = document.sections();
    let around = sections.around_row(document, document.row_at(offset));
    let mut ranges: Vec<_> = around
        .map(|it| document.span(sections.rows(document, it)))
        .map(|it| it.start..it.end - 1)
        .collect();
    ranges.extend(document.blocks_at(offset).map(|block| block.range));
    ranges.extend(document.links_at(offset).flat_map(|link| [link.text_range(), link.range]));
    ranges.extend(document.spans_at(offset).flat_map(|span| [span.text(), span.range]));
    ranges.retain(|range| range.start <= offset && offset <= range.end);
    ranges.sort_by_key(|range| std::cmp::Reverse(range.len()));
    ranges.dedup_by(|inner, outer| {
        inner == outer || inner.start < outer.start || outer.end < inner.end
    });
    ranges.split_off(ranges.len().saturating_sub(MAX_SELECTIONS))
}
