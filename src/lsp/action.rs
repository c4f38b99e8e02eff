//! The code actions, and where each is offered.

use serde::{Deserialize, Serialize};

use crate::document::{BlockKind, Document, LinkKind};
use crate::feature::{footnote, list, table};
use crate::text::Position;

/// The code actions that the client's side carries out. A client can run no others. Each is sent as
/// what follows `:Mtoc`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Action {
    #[serde(rename = "insert")]
    InsertToc,
    #[serde(rename = "update")]
    UpdateTocs,
    #[serde(rename = "ref convert")]
    ToReference,
    #[serde(rename = "ref inline")]
    ToInline,
    #[serde(rename = "list toggle")]
    ToggleToDo,
    #[serde(rename = "list type")]
    ChangeListType,
    #[serde(rename = "list renumber")]
    RenumberList,
    #[serde(rename = "list sort")]
    SortList,
    #[serde(rename = "table format")]
    FormatTable,
    #[serde(rename = "table sort")]
    SortTable,
    #[serde(rename = "table import")]
    ImportTable,
    #[serde(rename = "footnote renumber")]
    RenumberFootnotes,
}

impl Action {
    /// What follows `:Mtoc`.
    pub fn name(self) -> String {
        serde_json::json!(self).as_str().unwrap_or_default().into()
    }

    /// Those that fit what is at a position, apart from the two for ToCs.
    pub(super) fn fitting(document: &Document, at: Position) -> Vec<Self> {
        let offset = document.offset(at);
        let mut actions =
            Vec::from_iter(document.links_at(offset).find_map(|link| match link.kind {
                LinkKind::Inline => Some(Self::ToReference),
                LinkKind::Reference => Some(Self::ToInline),
                _ => None,
            }));
        let last =
            document.row_start(at.row) + document.row(at.row).trim_end().len().saturating_sub(1);
        let is_in = |kind| document.blocks_at(last).any(|block| block.kind == kind);
        if document.table_at(at.row).is_some() {
            actions.extend([Self::FormatTable, Self::SortTable]);
        } else if is_in(BlockKind::Item) && !is_in(BlockKind::Code) {
            actions.extend([Self::ToggleToDo, Self::ChangeListType, Self::SortList]);
            let renumbered = list::renumber(document, at, None, None);
            actions.extend(
                renumbered.is_ok_and(|it| !it.edit.is_empty()).then_some(Self::RenumberList),
            );
        } else if table::looks_like_data(document, at.row) {
            actions.push(Self::ImportTable);
        }
        let is_at_footnote = is_in(BlockKind::Footnote)
            || document.links_at(offset).any(|link| link.kind == LinkKind::Footnote);
        if is_at_footnote && footnote::renumber(document).is_ok_and(|edit| !edit.is_empty()) {
            actions.push(Self::RenumberFootnotes);
        }
        actions
    }

    pub(super) fn title(self) -> &'static str {
        match self {
            Self::InsertToc => "Insert a ToC below the cursor",
            Self::UpdateTocs => "Update the ToCs",
            Self::ToReference => "Turn links into references",
            Self::ToInline => "Turn references into inline links",
            Self::ToggleToDo => "Toggle the to-do",
            Self::ChangeListType => "Switch between bullets and numbers",
            Self::RenumberList => "Renumber the list",
            Self::SortList => "Sort the list",
            Self::FormatTable => "Line up the table",
            Self::SortTable => "Sort the rows by this column",
            Self::ImportTable => "Make a table of these lines",
            Self::RenumberFootnotes => "Number the footnotes by first use",
        }
    }

    pub(super) fn kind(self) -> &'static str {
        if matches!(self, Self::InsertToc | Self::UpdateTocs) {
            "source"
        } else {
            "refactor.rewrite"
        }
    }
}
