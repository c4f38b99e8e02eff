//! The requests that change nothing.

use std::path::Path;

use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::call::{Destination, Server};
use super::error::Error;
use super::protocol::*;
use super::uri::Uri;
use crate::document::{CompletionContext, Document, LabelRole, Sections};
use crate::feature::link::Goal;
use crate::feature::reference;
use crate::resolve::{Address, Files};
use crate::text::{self, percent_decode};
use crate::workspace::{
    Backlink, Finding, FindingKind, Freshness, MAX_OFFERS, Offer, Spot, Symbol, Workspace,
};

const MAX_SYMBOLS: usize = 1000;
const MAX_DIAGNOSTICS: usize = 1000;

impl Server<'_> {
    pub(super) fn diagnostics(self, params: DocumentParams) -> Result<Vec<Diagnostic>, Error> {
        let path = &self.path(&params.text_document.uri)?;
        self.ask(Some(path), Freshness::Known, |workspace| diagnostics_in(workspace, path))
    }

    /// The diagnostics of an open document, or why it has none. `None` if they need the index, and
    /// that is not to be waited for.
    pub fn diagnose(self, path: &Path, with_index: bool) -> Result<Option<Value>, String> {
        let freshness = if with_index { Freshness::Known } else { Freshness::NoIndex };
        let found = self.ask(Some(path), freshness, |workspace| {
            let can_tell =
                with_index || !workspace.page(path)?.reaches_far(&workspace.project_of(path));
            can_tell.then(|| Ok(json!(diagnostics_in(workspace, path)?))).transpose()
        });
        found.map_err(|error| error.to_string())
    }

    pub(super) fn completion(self, params: PositionParams) -> Result<CompletionList, Error> {
        self.ask_at(
            &params.text_document.uri,
            params.position,
            Freshness::Known,
            |workspace, cursor| {
                let Some((context, typed)) = CompletionContext::at(&cursor.document, cursor.at)
                else {
                    return Ok(CompletionList::default());
                };
                let offers = workspace.complete(&cursor.path, &cursor.document, &context, typed);
                let is_file = matches!(
                    context,
                    CompletionContext::Path(_)
                        | CompletionContext::Page
                        | CompletionContext::Tagged(_)
                );
                let kind = if is_file { FILE_ITEM } else { REFERENCE_ITEM };
                let is_incomplete = offers.len() == MAX_OFFERS;
                let items = offers
                    .into_iter()
                    .enumerate()
                    .map(|(index, offer)| completion_item(offer, index, kind, typed, cursor.at));
                Ok(CompletionList { is_incomplete, items: items.collect() })
            },
        )
    }

    /// Gives a completion item back with its documentation.
    pub(super) fn resolve_completion(
        self,
        mut item: Map<String, Value>,
    ) -> Result<Map<String, Value>, Error> {
        if let Some(Ok(PreviewData { path, row })) = item.get("data").map(PreviewData::deserialize)
        {
            let preview =
                self.ask(None, Freshness::NoIndex, |it| Ok(it.preview(&Spot { path, row })))?;
            item.extend(
                preview.map(|text| ("documentation".into(), json!(Markup::markdown(text)))),
            );
        }
        Ok(item)
    }

    pub(super) fn definition(self, params: PositionParams) -> Result<Option<Location>, Error> {
        self.ask_at(
            &params.text_document.uri,
            params.position,
            Freshness::Recent,
            |workspace, cursor| {
                Ok(cursor.linked(workspace).map(|Destination { path, row }| {
                    location(&Spot { path, row: row.unwrap_or(0) })
                }))
            },
        )
    }

    /// The links to the heading at the position, or to what the link there leads to, or else to the file.
    /// For a footnote, and for a reference that leads to no file, the uses of its label.
    pub(super) fn references(self, params: ReferenceParams) -> Result<Vec<Location>, Error> {
        let with_declaration = params.context.include_declaration;
        self.ask_at(&params.text_document.uri, params.position, Freshness::Recent, |workspace, cursor| {
            let target = cursor.heading().or_else(|| cursor.linked(workspace));
            let is_on_page = target.is_none() || matches!(cursor.goal(), Some(Goal::Offset(_)));
            if let Some((places, _)) = reference::label_at(&cursor.document, cursor.offset()).filter(|_| is_on_page) {
                let wanted = places.into_iter().filter(|it| with_declaration || it.role != LabelRole::Definition);
                let uri = &params.text_document.uri;
                return Ok(wanted.map(|it| Location { uri: uri.clone(), range: Range::of(&cursor.document, it.label) }).collect());
            }
            let Destination { path, row } = target.unwrap_or(Destination { path: cursor.path, row: None });
            let backlinks = workspace.backlinks(&path, row);
            // The client reads a file that is not open as UTF-8.
            for of_one_file in backlinks.chunk_by(|left, right| left.path == right.path) {
                let path = &of_one_file[0].path;
                if matches!(workspace.document(path), Ok((_, Some(source))) if !source.is_utf8()) {
                    self.client.open(path)?;
                }
            }
            let locations = backlinks.iter().map(|Backlink { path, link }| Location {
                uri: Uri::of(path),
                range: Range::on_row(link.at.row, link.columns()),
            });
            let declaration = row.filter(|_| with_declaration).map(|row| location(&Spot { path, row }));
            Ok(declaration.into_iter().chain(locations).collect())
        })
    }

    pub(super) fn hover(self, params: PositionParams) -> Result<Option<Hover>, Error> {
        self.ask_at(
            &params.text_document.uri,
            params.position,
            Freshness::Recent,
            |workspace, cursor| {
                let text = match cursor.goal() {
                    Some(Goal::Citation(key)) => {
                        workspace.citation(&cursor.path, &cursor.document, &key)
                    }
                    Some(Goal::Link(link)) if matches!(link.href().address(), Address::Url(_)) => {
                        Some(link.destination)
                    }
                    _ => cursor.linked(workspace).and_then(|Destination { path, row }| {
                        workspace.preview(&Spot { path, row: row.unwrap_or(0) })
                    }),
                };
                Ok(text.map(|text| Hover { contents: Markup::markdown(text) }))
            },
        )
    }

    pub(super) fn document_symbols(
        self,
        params: DocumentParams,
    ) -> Result<Vec<DocumentSymbol>, Error> {
        let document = self.document(&params.text_document.uri)?;
        Ok(section_symbols(&document, &document.sections(), None))
    }

    pub(super) fn workspace_symbols(
        self,
        params: SymbolParams,
    ) -> Result<Vec<WorkspaceSymbol>, Error> {
        let symbol = |Symbol { spot, title }| WorkspaceSymbol {
            name: title,
            kind: STRING_SYMBOL,
            location: location(&spot),
        };
        self.ask(None, Freshness::Recent, |workspace| {
            Ok(workspace.symbols(&params.query).take(MAX_SYMBOLS).map(symbol).collect())
        })
    }
}

fn diagnostics_in(workspace: &Workspace, path: &Path) -> Result<Vec<Diagnostic>, Error> {
    Ok(workspace.check(path)?.findings.into_iter().take(MAX_DIAGNOSTICS).map(diagnostic).collect())
}

fn diagnostic(finding: Finding) -> Diagnostic {
    let is_harmless = matches!(finding.kind, FindingKind::Unused | FindingKind::StaleToc);
    Diagnostic {
        range: Range::on_row(finding.at.row, finding.columns()),
        severity: if is_harmless { HINT } else { WARNING },
        source: "mtoc",
        code: finding.kind.name(),
        message: finding.message,
    }
}

/// The item replaces what has been `typed` before the `cursor`.
fn completion_item(
    offer: Offer,
    index: usize,
    kind: u8,
    typed: &str,
    cursor: text::Position,
) -> CompletionItem {
    let range = Range::on_row(cursor.row, cursor.column - typed.len()..cursor.column);
    let preview = offer.preview.filter(|spot| spot.path.to_str().is_some());
    CompletionItem {
        kind,
        // Between `<` and `>`, a name is typed with its spaces.
        filter_text: typed.contains(' ').then(|| percent_decode(&offer.text)),
        sort_text: format!("{index:03}"),
        text_edit: TextEdit { range, new_text: offer.text.clone() },
        label: offer.text,
        detail: offer.detail,
        data: preview.map(|Spot { path, row }| PreviewData { path, row }),
    }
}

fn location(spot: &Spot) -> Location {
    Location { uri: Uri::of(&spot.path), range: Range::on_row(spot.row, 0..0) }
}

/// The symbols of the sections right within `parent`. Each reaches to the start of the next.
fn section_symbols(
    document: &Document,
    sections: &Sections,
    parent: Option<usize>,
) -> Vec<DocumentSymbol> {
    let start_of =
        |index: usize| sections.get(index).map_or(document.end() - 1, |it| it.heading.range.start);
    let symbol = |index: usize| {
        let (start, title) =
            (start_of(index), document.shown_title(&sections[index].heading).text());
        DocumentSymbol {
            name: if title.trim().is_empty() { "#".into() } else { title },
            kind: STRING_SYMBOL,
            range: Range::of(document, start..start_of(sections[index].next)),
            selection_range: Range::of(document, start..start),
            children: section_symbols(document, sections, Some(index)),
        }
    };
    sections.children(parent).map(symbol).collect()
}
