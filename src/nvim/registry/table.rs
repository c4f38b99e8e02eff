//! Every action, declared once. Its command, completion, `<Plug>` mapping and Lua function come
//! from this table.

use super::action::Kind::{self, Command, Edit, Object, Operator};
use super::action::Takes::{self, Nothing, Number, OneOf, Styles, Text, TocOptions};
use super::action::{Action, Registry};
use super::attach;
use crate::feature::heading::section::Extent;
use crate::feature::list::Side;
use crate::feature::motion::Direction::{Backward, Forward};
use crate::feature::motion::Motion;
use crate::feature::table::Action as Table;
use crate::nvim::actions::links::{check, follow, make, mend, reference, rename};
use crate::nvim::actions::screen::{highlight, render};
use crate::nvim::actions::{Run, context, fold, heading, list, section, style, table, toc, tree};

#[rustfmt::skip]
pub static REGISTRY: Registry = Registry(&[
    action("insert", Command(toc::insert), TocOptions, "Insert a ToC below the cursor"),
    action("update", Command(toc::update), TocOptions, "Update the ToCs"),
    action("remove", Command(toc::remove), Nothing, "Remove the ToCs"),
    action("convert", Command(toc::convert), Nothing, "Turn other tools' ToCs into mtoc's"),
    action("outline", Command(toc::outline), Number, "Show the headings in the location list"),
    action("tree", Command(tree::switch), OneOf(&["open", "close", "toggle"]), "Show the headings in a side window").since(2),
    action("check", Command(check::check), Nothing, "List the broken links"),
    action("auto", Command(toc::auto), OneOf(&["on", "off", "toggle"]), "Switch update on save"),
    action("render", Command(render::switch), OneOf(&["on", "off", "toggle"]), "Switch rendering"),
    action("highlight", Command(highlight::switch), OneOf(&["on", "off", "toggle"]), "Switch the colours of mtoc's own parse").since(2),
    action("attach", Command(|editor, _| attach::attach(editor, REGISTRY)), Nothing, "Use mtoc's keys here"),
    action("build", Command(|editor, request| editor.nvim.shim.build(request.bang)), Nothing, "Download or compile the library"),
    action("enter", Command(context::enter), Nothing, "Follow, link, fold, or go on in a list or table").in_modes("nxi"),
    action("tab", Command(|editor, request| context::tab(editor, request, Forward)), Nothing, "Next cell, or indent").in_modes("i"),
    action("shift-tab", Command(|editor, request| context::tab(editor, request, Backward)), Nothing, "Previous cell, or outdent").in_modes("i"),

    motion("heading next", Motion::Heading(Forward), "Go to the next heading"),
    motion("heading prev", Motion::Heading(Backward), "Go to the previous heading"),
    motion("heading current", Motion::Current, "Go to this section's heading"),
    motion("heading parent", Motion::Parent, "Go to the parent section's heading"),
    motion("heading next-sibling", Motion::Sibling(Forward), "Go to the next section of this parent").since(2),
    motion("heading prev-sibling", Motion::Sibling(Backward), "Go to the previous section of this parent").since(2),
    action("heading promote", Edit(|editor, request| heading::shift(editor, request, -1)), Number, "Raise the heading"),
    action("heading demote", Edit(|editor, request| heading::shift(editor, request, 1)), Number, "Lower the heading"),
    action("heading rename", Command(rename::heading), Text, "Rename the heading, and mend its links"),
    action("heading number", Command(heading::number), Number, "Write or refresh the section numbers"),
    action("heading unnumber", Command(heading::unnumber), Nothing, "Remove the section numbers"),
    action("heading yank", Command(make::yank), Nothing, "Yank a link to this heading"),
    action("heading yank-file", Command(make::yank_file), Nothing, "Yank such a link with the file"),

    restructure("section up", |editor, request| section::swap(editor, request, -1), "Move the section up"),
    restructure("section down", |editor, request| section::swap(editor, request, 1), "Move the section down"),
    restructure("section promote", |editor, request| section::shift(editor, request, -1), "Raise the section"),
    restructure("section demote", |editor, request| section::shift(editor, request, 1), "Lower the section"),
    action("section select", Object(Extent::Whole), Number, "Select the section").since(2),
    action("section select-inner", Object(Extent::Inner), Number, "Select what is below the section's heading").since(2),
    action("section extract", Command(section::extract), Text, "Make a file of the section").since(2),

    motion("link next", Motion::Link(Forward), "Go to the next link"),
    motion("link prev", Motion::Link(Backward), "Go to the previous link"),
    action("link follow", Command(follow::follow), Nothing, "Follow the link"),
    action("link open", Command(follow::open), Nothing, "Open the link with the system"),
    action("link back", Command(follow::back), Nothing, "Go back to where a link was followed"),
    action("link forward", Command(follow::forward), Nothing, "Go forward again"),
    action("link show", Command(follow::show), Nothing, "Say where the link leads"),
    action("link backlinks", Command(check::backlinks), Nothing, "List the links to this heading or file"),
    action("link move", Command(rename::file), Text, "Move the linked file, and mend its links"),
    action("link mend", Command(mend::mend), Nothing, "Mend the links to headings that were edited").since(2),
    action("link add", Operator(make::add), Text, "Make a link of a motion or the selection"),
    action("link create", Edit(make::create), Text, "Link the word or the selection to a new note"),
    action("link paste", Edit(make::paste), Nothing, "Link the word or the selection to the clipboard"),
    action("link remove", Edit(make::remove), Nothing, "Replace the link with its text"),
    action("link tag", Edit(make::tag), Text, "Give the word or the selection an id"),

    action("ref convert", Edit(reference::convert), Nothing, "Turn links into references"),
    action("ref inline", Edit(reference::inline), Nothing, "Turn references into inline links"),
    action("ref reformat", Command(reference::reformat), Nothing, "Renumber and tidy the references"),
    action("ref jump", Command(reference::jump), Nothing, "Go between a reference and its definition"),
    action("ref peek", Command(reference::peek), Nothing, "Show the reference's definition"),

    action("list toggle", Edit(list::toggle), Nothing, "Toggle the to-do"),
    action("list renumber", Edit(list::renumber), Text, "Renumber the list"),
    action("list below", Command(|editor, _| list::add_item(editor, Side::Below)), Nothing, "Start an item below"),
    action("list above", Command(|editor, _| list::add_item(editor, Side::Above)), Nothing, "Start an item above"),
    action("list continue", Command(list::carry_on), Nothing, "Go on to the next item").in_modes("i"),
    action("list extend", Edit(list::extend), Nothing, "Add an item below, and stay").in_modes("n"),
    action("list indent", Edit(list::indent), Nothing, "Indent the item"),
    action("list outdent", Edit(list::outdent), Nothing, "Outdent the item"),

    action("table new", Edit(table::new), Text, "Insert a table").in_modes("n"),
    action("table format", Edit(|editor, _| table::run(editor, Table::Format)), Nothing, "Line up the table"),
    cell("table next-cell", |editor, _| table::run(editor, Table::NextCell), "Go to the next cell"),
    cell("table prev-cell", |editor, _| table::run(editor, Table::PreviousCell), "Go to the previous cell"),
    cell("table next-row", |editor, _| table::run(editor, Table::NextRow), "Go to the cell below"),
    cell("table prev-row", |editor, _| table::run(editor, Table::PreviousRow), "Go to the cell above"),
    reshape("table row-below", |editor, _| table::run(editor, Table::RowBelow), "Add a row below"),
    reshape("table row-above", |editor, _| table::run(editor, Table::RowAbove), "Add a row above"),
    reshape("table column-after", |editor, _| table::run(editor, Table::ColumnAfter), "Add a column after"),
    reshape("table column-before", |editor, _| table::run(editor, Table::ColumnBefore), "Add a column before"),
    reshape("table delete-row", |editor, _| table::run(editor, Table::DeleteRow), "Delete the row"),
    reshape("table delete-column", |editor, _| table::run(editor, Table::DeleteColumn), "Delete the column"),

    action("style toggle", Operator(style::toggle), Styles(1), "Toggle a style over a motion"),
    action("style toggle-line", Edit(style::toggle), Styles(1), "Toggle a style on the line").in_modes("n"),
    action("style delete", Edit(style::change), Styles(1), "Delete the style here").in_modes("n"),
    action("style change", Edit(style::change), Styles(2), "Change the style here").in_modes("n"),

    action("fold close", Command(fold::close), Nothing, "Fold the section"),
    action("fold open", Command(|editor, _| fold::open_closed(editor)), Nothing, "Unfold the section"),
]);

const fn action(name: &'static str, kind: Kind, takes: Takes, about: &'static str) -> Action {
    let modes = match kind {
        Kind::Motion(_) => "nxo",
        Object(_) => "xo",
        Edit(_) | Operator(_) => "nx",
        Command(_) => "n",
    };
    Action { name, about, kind, takes, modes, since: 1 }
}

const fn cell(name: &'static str, run: Run, about: &'static str) -> Action {
    action(name, Command(run), Nothing, about).in_modes("ni")
}

const fn reshape(name: &'static str, run: Run, about: &'static str) -> Action {
    action(name, Edit(run), Nothing, about).in_modes("n")
}

const fn restructure(name: &'static str, run: Run, about: &'static str) -> Action {
    action(name, Edit(run), Number, about).in_modes("n").since(2)
}

const fn motion(name: &'static str, motion: Motion, about: &'static str) -> Action {
    action(name, Kind::Motion(motion), Number, about)
}
