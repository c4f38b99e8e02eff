//! Works out the edit of a code action, for a client that has no mtoc of its own to run it.

use unicode_width::UnicodeWidthStr;

use crate::feature::toc::{self, Occasion};
use crate::feature::{footnote, list, reference, table};
use crate::lsp::Action;
use crate::options::Arguments;
use crate::text::{Edit, Order, Position};

/// `None` if the action would refuse, or change nothing. All options but those of ToCs are the defaults.
pub fn edit_of(action: Action, tocs: toc::Context, cursor: Position) -> Option<Edit> {
    let (document, row) = (tocs.document, cursor.row..cursor.row + 1);
    let (lists, width) = (&list::Options::default(), &|text: &str| text.width());
    let tables = table::Context { document, cursor, options: &Default::default(), width };
    let toc_rows = toc::rows(tocs);
    let references = reference::Context {
        document,
        options: &Default::default(),
        plain: false,
        skips: &|row| toc_rows.iter().any(|rows| rows.contains(&row)),
        end_row: document.row_count(),
    };
    let (link, other_type) =
        (&reference::Scope::At(document.offset(cursor)), list::Wanted { kind: None, boxes: false });
    let edit = match action {
        Action::InsertToc => toc::insert(tocs, row.end, &Arguments::default()).ok()?,
        Action::UpdateTocs => toc::update(tocs, Occasion::Command).ok()?.edit,
        Action::ToReference => reference::convert(references, link).ok()?.0,
        Action::ToInline => reference::inline(references, link).ok()?.edit,
        Action::ToggleToDo => list::toggle(document, cursor, row, lists).ok()?.edit,
        Action::ChangeListType => {
            list::change_type(document, cursor, row, other_type, lists).ok()?.edit
        }
        Action::RenumberList => list::renumber(document, cursor, None, None).ok()?.edit,
        Action::SortList => list::sort(document, cursor, row, Order::Rising, lists).ok()?.edit,
        Action::FormatTable => table::run(tables, table::Action::Format, 1).ok()?.edit,
        Action::SortTable => table::sort(tables, None, Order::Rising).ok()?.edit,
        Action::ImportTable => table::import(tables, None).ok()?.edit,
        Action::RenumberFootnotes => footnote::renumber(document).ok()?,
    };
    let keeps_markers = document.marker_lost_in(|| edit.apply(&document.text())).is_none();
    (keeps_markers && !edit.is_empty()).then_some(edit)
}
