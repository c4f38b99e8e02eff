//! The requests that change nothing.

use std::path::PathBuf;

use mlua::{Result, Table};

use super::{Call, range, text_edit, within_row};
use crate::feature::link::{self, Goal, Place};
use crate::nvim::editor::refusal;
use crate::nvim::workspace::Need;
use crate::options::Value;
use crate::text::{Position, percent_decode};
use crate::workspace::{CompletionContext, FindingKind, MAX_OFFERS, Workspace};

const MAX_SYMBOLS: usize = 1000;
const MAX_DIAGNOSTICS: usize = 1000;

// The protocol's numbers.
const WARNING: usize = 2;
const HINT: usize = 4;
const SECTION_SYMBOL: usize = 15;
const FILE_ITEM: usize = 17;
const REFERENCE_ITEM: usize = 18;

impl Call<'_> {
    pub(super) fn diagnostics(self) -> Result<Value> {
        let findings = self.ask(Need::Known, |workspace| {
            workspace.check(&self.editor.workspace_path()?).map_err(refusal)
        })?;
        let diagnostics = findings.into_iter().take(MAX_DIAGNOSTICS).map(|it| {
            let is_harmless = matches!(it.kind, FindingKind::Unused | FindingKind::StaleToc);
            Value::table([
                ("range", within_row(it.at.row, it.at.column..it.at.column + it.length)),
                ("severity", if is_harmless { HINT } else { WARNING }.into()),
                ("source", "mtoc".into()),
                ("code", it.kind.name().into()),
                ("message", Value::Text(it.message)),
            ])
        });
        Ok(diagnostics.collect())
    }

    pub(super) fn completion(self) -> Result<Value> {
        let (cursor, document, path) =
            (self.position()?, self.editor.snapshot()?.document, self.editor.workspace_path()?);
        let Some((gap, typed)) = CompletionContext::at(&document, cursor) else {
            return Ok(Value::List(Vec::new()));
        };
        let offers = self
            .ask(Need::Known, |workspace| Ok(workspace.complete(&path, &document, &gap, typed)))?;
        let is_cut = offers.len() == MAX_OFFERS;
        let items = offers.into_iter().enumerate().map(|(index, offer)| {
            let place = offer.place.and_then(|(path, row)| {
                Some(Value::table([("path", path.to_str()?.into()), ("row", row.into())]))
            });
            Value::table([
                ("label", (*offer.text).into()),
                (
                    "kind",
                    if matches!(gap, CompletionContext::Path(_) | CompletionContext::Page) {
                        FILE_ITEM
                    } else {
                        REFERENCE_ITEM
                    }
                    .into(),
                ),
                // In `<` and `>`, a name is typed with its spaces.
                (
                    "filterText",
                    if typed.contains(' ') {
                        Value::Text(percent_decode(&offer.text))
                    } else {
                        Value::Nil
                    },
                ),
                ("sortText", Value::Text(format!("{index:03}"))),
                (
                    "textEdit",
                    text_edit(
                        within_row(cursor.row, cursor.column - typed.len()..cursor.column),
                        &offer.text,
                    ),
                ),
                ("detail", Value::Text(offer.detail)),
                ("data", place.unwrap_or(Value::Nil)),
            ])
        });
        Ok(Value::table([("isIncomplete", is_cut.into()), ("items", items.collect())]))
    }

    /// The documentation of a completion item.
    pub(super) fn preview(self) -> Result<Value> {
        let Ok(data) = self.params.get::<Table>("data") else { return Ok(Value::Nil) };
        let (path, row): (PathBuf, _) = (data.get("path")?, data.get("row")?);
        self.ask(Need::Nothing, |workspace| {
            Ok(workspace.preview(&path, row).map_or(Value::Nil, markdown))
        })
    }

    pub(super) fn definition(self) -> Result<Value> {
        let place = self.ask(Need::Recent, |workspace| self.linked(workspace))?;
        place.map_or(Ok(Value::Nil), |(path, row)| self.location(&path, row.unwrap_or(0), 0..0))
    }

    /// To the heading at the position, or to what the link there leads to, or else to the file.
    pub(super) fn references(self) -> Result<Value> {
        let found = self.ask(Need::Recent, |workspace| {
            let own = (
                self.editor.workspace_path()?,
                self.editor.snapshot()?.document.heading_row(self.position()?.row),
            );
            let (path, row) =
                if own.1.is_some() { own } else { self.linked(workspace)?.unwrap_or(own) };
            let found = workspace.backlinks(&path, row);
            // The client reads a file that has no buffer as UTF-8.
            for path in found.chunk_by(|left, right| left.0 == right.0).map(|links| &links[0].0) {
                if workspace
                    .document(path)
                    .is_ok_and(|(_, source)| source.is_some_and(|it| !it.is_utf8()))
                {
                    self.editor.shim::<()>("mtoc.workspace", "load", &**path)?;
                }
            }
            Ok(found)
        })?;
        found
            .iter()
            .map(|(path, pointer)| self.location(path, pointer.at.row, pointer.columns()))
            .collect()
    }

    pub(super) fn hover(self) -> Result<Value> {
        let text = self.ask(Need::Recent, |workspace| {
            let cited = |key: &str| {
                workspace.citation(
                    &self.editor.workspace_path().ok()?,
                    &self.editor.snapshot().ok()?.document,
                    key,
                )
            };
            Ok(match self.goal()? {
                Some(Goal::Citation(key)) => cited(&key),
                Some(Goal::Destination { destination, wiki, .. })
                    if matches!(Place::of(&destination, wiki), Place::Url(_)) =>
                {
                    Some(destination)
                }
                _ => self
                    .linked(workspace)?
                    .and_then(|(path, row)| workspace.preview(&path, row.unwrap_or(0))),
            })
        })?;
        Ok(text.map_or(Value::Nil, |text| Value::table([("contents", markdown(text))])))
    }

    pub(super) fn document_symbols(self) -> Result<Value> {
        let document = self.editor.snapshot()?.document;
        Ok(nest(&document, &document.sections(), None))
    }

    pub(super) fn workspace_symbols(self) -> Result<Value> {
        let query: String = self.params.get("query")?;
        let found = self.ask(Need::Recent, |workspace| {
            Ok(workspace.headings(&query).take(MAX_SYMBOLS).collect::<Vec<_>>())
        })?;
        let symbol = |(path, row, title): (PathBuf, usize, String)| {
            Ok(Value::table([
                ("name", Value::Text(title)),
                ("kind", SECTION_SYMBOL.into()),
                ("location", self.location(&path, row, 0..0)?),
            ]))
        };
        found.into_iter().map(symbol).collect()
    }

    fn goal(self) -> Result<Option<Goal>> {
        let document = self.editor.snapshot()?.document;
        Ok(link::goal_at(&document, document.offset(self.position()?)))
    }

    /// The file that the link at the position leads to, and the row if it names one.
    pub(super) fn linked(self, workspace: &Workspace) -> Result<Option<(PathBuf, Option<usize>)>> {
        let here = self.editor.workspace_path()?;
        Ok(match self.goal()? {
            Some(Goal::Offset(offset)) => {
                Some((here, Some(self.editor.snapshot()?.document.row_at(offset))))
            }
            Some(Goal::Destination { destination, wiki, .. }) => {
                workspace.follow(&here, &destination, wiki)
            }
            _ => None,
        })
    }
}

fn nest(
    document: &crate::document::Document,
    sections: &crate::document::Sections,
    parent: Option<usize>,
) -> Value {
    let last = document.row_count() - 1;
    let start = |index: usize| {
        sections.get(index).map_or(Position { row: last, column: document.row(last).len() }, |it| {
            document.position(it.heading.range.start)
        })
    };
    let symbol = |index: usize| {
        let title = document.title(&sections[index].heading).text();
        Value::table([
            ("name", if title.trim().is_empty() { "#" } else { &title }.into()),
            ("kind", SECTION_SYMBOL.into()),
            ("range", range(start(index), start(sections[index].next))),
            ("selectionRange", range(start(index), start(index))),
            ("children", nest(document, sections, Some(index))),
        ])
    };
    sections.children(parent).map(symbol).collect()
}

fn markdown(text: String) -> Value {
    Value::table([("kind", "markdown".into()), ("value", Value::Text(text))])
}
