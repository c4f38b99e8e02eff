//! Every action, declared once. Its command, completion, `<Plug>` mapping and Lua function come
//! from this table.

use super::action::Kind::{self, Command, Edit, Object, Operator};
use super::action::Takes::{self, Nothing, Number, OneOf, Styles, Text, TocOptions};
use super::action::{Action, Registry};
use super::attach;
use super::reach::{OnCount, OnRange};
use crate::feature::heading::section::Extent;
use crate::feature::list::Side;
use crate::feature::motion::Direction::{Backward, Forward};
use crate::feature::motion::Motion;
use crate::feature::table::Action as Table;
use crate::nvim::actions::links::{check, follow, make, mend, plan, reference, rename};
use crate::nvim::actions::screen::{highlight, render};
use crate::nvim::actions::{
    Run, context, fold, footnote, heading, list, section, style, table, toc, tree,
};

#[rustfmt::skip]
pub static REGISTRY: Registry = Registry(&[
    action("insert", Command(toc::insert), TocOptions, "Insert a ToC below the cursor").on_range(OnRange::Own),
    action("update", Command(toc::update), TocOptions, "Update the ToCs").on_range(OnRange::Own),
    action("remove", Command(toc::remove), Nothing, "Remove the ToCs").on_range(OnRange::Own),
    action("convert", Command(toc::convert), Nothing, "Turn other tools' ToCs into mtoc's").on_range(OnRange::Refuse),
    action("outline", Command(toc::outline), Number, "Show the headings in the location list").on_range(OnRange::Refuse).on_count(OnCount::Argument),
    action("tree", Command(tree::switch), OneOf(&["open", "close", "toggle"]), "Show the headings in a side window").since(2).on_range(OnRange::Refuse),
    action("check", Command(check::check), Nothing, "List the broken links").on_range(OnRange::Refuse),
    action("site", Command(check::site), Nothing, "Show how the file's project is read").since(3).on_range(OnRange::Refuse),
    action("undo", Command(plan::undo), Nothing, "Take back the last rename, move or extract").since(3).on_range(OnRange::Refuse),
    action("auto", Command(toc::auto), OneOf(&["on", "off", "toggle"]), "Switch update on save").on_range(OnRange::Refuse),
    action("render", Command(render::switch), OneOf(&["on", "off", "toggle"]), "Switch rendering").on_range(OnRange::Refuse),
    action("highlight", Command(highlight::switch), OneOf(&["on", "off", "toggle"]), "Switch the colours of mtoc's own parse").since(2).on_range(OnRange::Refuse),
    action("attach", Command(|editor, _| attach::attach(editor, REGISTRY)), Nothing, "Use mtoc's keys here").on_range(OnRange::Refuse),
    action("build", Command(|editor, request| editor.nvim.shim.build(request.bang)), Nothing, "Download or compile the library").on_range(OnRange::Refuse),
    action("enter", Command(context::enter), Nothing, "Follow, link, fold, or go on in a list or table").in_modes("nxi").on_range(OnRange::Own).on_count(OnCount::Own),
    action("tab", Command(|editor, request| context::tab(editor, request, Forward)), Nothing, "Next cell, or indent").in_modes("i"),
    action("shift-tab", Command(|editor, request| context::tab(editor, request, Backward)), Nothing, "Previous cell, or outdent").in_modes("i"),

    motion("heading next", Motion::Heading(Forward), "Go to the next heading"),
    motion("heading prev", Motion::Heading(Backward), "Go to the previous heading"),
    motion("heading current", Motion::Current, "Go to this section's heading"),
    motion("heading parent", Motion::Parent, "Go to the parent section's heading"),
    motion("heading next-sibling", Motion::Sibling(Forward), "Go to the next section of this parent").since(2),
    motion("heading prev-sibling", Motion::Sibling(Backward), "Go to the previous section of this parent").since(2),
    action("heading promote", Edit(|editor, request| heading::shift(editor, request, -1)), Number, "Raise the heading").on_range(OnRange::Own).on_count(OnCount::Own),
    action("heading demote", Edit(|editor, request| heading::shift(editor, request, 1)), Number, "Lower the heading").on_range(OnRange::Own).on_count(OnCount::Own),
    action("heading rename", Command(rename::heading), Text, "Rename the heading, and mend its links"),
    action("heading number", Command(heading::number), Number, "Write or refresh the section numbers").on_range(OnRange::Refuse).on_count(OnCount::Argument),
    action("heading unnumber", Command(heading::unnumber), Nothing, "Remove the section numbers").on_range(OnRange::Refuse),
    action("heading yank", Command(make::yank), Nothing, "Yank a link to this heading"),
    action("heading yank-file", Command(make::yank_file), Nothing, "Yank such a link with the file"),

    restructure("section up", |editor, request| section::swap(editor, request, -1), "Move the section up"),
    restructure("section down", |editor, request| section::swap(editor, request, 1), "Move the section down"),
    restructure("section promote", |editor, request| section::shift(editor, request, -1), "Raise the section"),
    restructure("section demote", |editor, request| section::shift(editor, request, 1), "Lower the section"),
    action("section select", Object(Extent::Whole), Number, "Select the section").since(2).on_count(OnCount::Own),
    action("section select-inner", Object(Extent::Inner), Number, "Select what is below the section's heading").since(2).on_count(OnCount::Own),
    action("section extract", Command(section::extract), Text, "Make a file of the section").since(2).on_range(OnRange::Own),

    motion("link next", Motion::Link(Forward), "Go to the next link"),
    motion("link prev", Motion::Link(Backward), "Go to the previous link"),
    action("link follow", Command(follow::follow), Nothing, "Follow the link"),
    action("link open", Command(follow::open), Nothing, "Open the link with the system"),
    action("link back", Command(follow::back), Nothing, "Go back to where a link was followed").on_range(OnRange::Refuse).on_count(OnCount::Own),
    action("link forward", Command(follow::forward), Nothing, "Go forward again").on_range(OnRange::Refuse).on_count(OnCount::Own),
    action("link show", Command(follow::show), Nothing, "Say where the link leads"),
    action("link backlinks", Command(check::backlinks), Nothing, "List the links to this heading or file"),
    action("link move", Command(rename::file), Text, "Move the linked file, and mend its links"),
    action("link mend", Command(mend::mend), Nothing, "Mend the links to headings that were edited").since(2).on_range(OnRange::Refuse),
    action("link add", Operator(make::add), Text, "Make a link of a motion or the selection").on_range(OnRange::Own).on_count(OnCount::Own),
    action("link create", Edit(make::create), Text, "Link the word or the selection to a new note").on_range(OnRange::Own),
    action("link paste", Edit(make::paste), Nothing, "Link the word or the selection to the clipboard").on_range(OnRange::Own),
    action("link remove", Edit(make::remove), Nothing, "Replace the link with its text").on_range(OnRange::Own),
    action("link tag", Edit(make::tag), Text, "Give the word or the selection an id").on_range(OnRange::Own),

    action("ref convert", Edit(reference::convert), Nothing, "Turn links into references").on_range(OnRange::Own).on_count(OnCount::Lines),
    action("ref inline", Edit(reference::inline), Nothing, "Turn references into inline links").on_range(OnRange::Own).on_count(OnCount::Lines),
    action("ref reformat", Command(reference::reformat), Nothing, "Renumber and tidy the references").on_range(OnRange::Refuse),
    action("ref jump", Command(reference::jump), Nothing, "Go between a reference and its definition"),
    action("ref peek", Command(reference::peek), Nothing, "Show the reference's definition"),

    action("list toggle", Edit(list::toggle), Nothing, "Toggle the to-do").on_range(OnRange::Own).on_count(OnCount::Lines),
    action("list renumber", Edit(list::renumber), Text, "Renumber the list").on_range(OnRange::Own).on_count(OnCount::Argument),
    action("list type", Edit(list::change_type), OneOf(&["bullet", "number"]), "Change the list's type").since(2).on_range(OnRange::Own),
    action("list sort", Edit(list::sort), Nothing, "Sort the list").since(2).on_range(OnRange::Own),
    action("list below", Command(context::open_below), Nothing, "Start an item below").on_count(OnCount::Own),
    action("list above", Command(|editor, _| list::add_item(editor, Side::Above)), Nothing, "Start an item above").on_count(OnCount::Own),
    action("list continue", Command(list::carry_on), Nothing, "Go on to the next item").in_modes("i"),
    action("list extend", Edit(list::extend), Nothing, "Add an item below, and stay").in_modes("n").on_count(OnCount::Own),
    action("list indent", Edit(list::indent), Nothing, "Indent the item").on_range(OnRange::Own).on_count(OnCount::Lines),
    action("list outdent", Edit(list::outdent), Nothing, "Outdent the item").on_range(OnRange::Own).on_count(OnCount::Lines),

    action("table new", Edit(table::new), Text, "Insert a table").in_modes("n"),
    action("table format", Edit(table::format), Nothing, "Line up the table").on_range(OnRange::Own),
    cell("table next-cell", |editor, request| table::run(editor, request, Table::NextCell), "Go to the next cell"),
    cell("table prev-cell", |editor, request| table::run(editor, request, Table::PreviousCell), "Go to the previous cell"),
    cell("table next-row", |editor, request| table::run(editor, request, Table::NextRow), "Go to the cell below"),
    cell("table prev-row", |editor, request| table::run(editor, request, Table::PreviousRow), "Go to the cell above"),
    reshape("table row-below", |editor, request| table::run(editor, request, Table::RowBelow), "Add a row below"),
    reshape("table row-above", |editor, request| table::run(editor, request, Table::RowAbove), "Add a row above"),
    reshape("table column-after", |editor, request| table::run(editor, request, Table::ColumnAfter), "Add a column after"),
    reshape("table column-before", |editor, request| table::run(editor, request, Table::ColumnBefore), "Add a column before"),
    reshape("table delete-row", table::delete_row, "Delete the row").on_range(OnRange::Own),
    reshape("table delete-column", |editor, request| table::run(editor, request, Table::DeleteColumn), "Delete the column"),
    reshape("table row-up", |editor, request| table::run(editor, request, Table::RowUp), "Move the row up").since(2),
    reshape("table row-down", |editor, request| table::run(editor, request, Table::RowDown), "Move the row down").since(2),
    reshape("table column-left", |editor, request| table::run(editor, request, Table::ColumnLeft), "Move the column left").since(2),
    reshape("table column-right", |editor, request| table::run(editor, request, Table::ColumnRight), "Move the column right").since(2),
    action("table align", Edit(table::align), OneOf(&["left", "center", "right", "none"]), "Align the column").in_modes("n").since(2),
    action("table sort", Edit(table::sort), Nothing, "Sort the rows by this column").since(2).on_range(OnRange::Own),
    action("table break", Edit(table::break_line), Nothing, "Break the line in the cell").in_modes("i").since(2),
    action("table import", Edit(table::import), Nothing, "Make a table of lines with commas, semicolons or tabs").since(2).on_range(OnRange::Own).on_count(OnCount::Lines),

    action("footnote add", Command(footnote::add), Text, "Add a footnote").since(2),
    action("footnote renumber", Command(footnote::renumber), Nothing, "Number the footnotes by first use").since(2).on_range(OnRange::Refuse),

    action("style toggle", Operator(style::toggle), Styles(1), "Toggle a style over a motion").on_range(OnRange::Own).on_count(OnCount::Own),
    action("style toggle-line", Edit(style::toggle), Styles(1), "Toggle a style on the line").in_modes("n").on_range(OnRange::Own).on_count(OnCount::Own),
    action("style delete", Edit(style::change), Styles(1), "Delete the style here").in_modes("n"),
    action("style change", Edit(style::change), Styles(2), "Change the style here").in_modes("n"),

    action("fold close", Command(fold::close), Nothing, "Fold the section"),
    action("fold open", Command(|editor, _| fold::open_closed(editor)), Nothing, "Unfold the section"),
]);

/// Unless it says otherwise, an action works at one place, and takes no count.
const fn action(name: &'static str, kind: Kind, takes: Takes, about: &'static str) -> Action {
    let modes = match kind {
        Kind::Motion(_) => "nxo",
        Object(_) => "xo",
        Edit(_) | Operator(_) => "nx",
        Command(_) => "n",
    };
    let (on_range, on_count) = (OnRange::Place, OnCount::Refuse);
    Action { name, about, kind, takes, on_range, on_count, modes, since: 1 }
}

const fn cell(name: &'static str, run: Run, about: &'static str) -> Action {
    action(name, Command(run), Nothing, about).in_modes("ni").on_count(OnCount::Own)
}

const fn reshape(name: &'static str, run: Run, about: &'static str) -> Action {
    action(name, Edit(run), Nothing, about).in_modes("n").on_count(OnCount::Own)
}

const fn restructure(name: &'static str, run: Run, about: &'static str) -> Action {
    action(name, Edit(run), Number, about)
        .in_modes("n")
        .on_range(OnRange::Own)
        .on_count(OnCount::Own)
        .since(2)
}

const fn motion(name: &'static str, motion: Motion, about: &'static str) -> Action {
    action(name, Kind::Motion(motion), Number, about).on_count(OnCount::Own)
}
