//! What must hold for any input. A check panics with the text for which it does not.

mod anchor;
mod data;
mod document;
mod edit;
mod input;
mod link;
mod toc;

pub use input::Input;

/// Returns whether the input got as far as the assertions, which a refused edit does not.
pub type Check = fn(Input) -> bool;

pub const ALL: [(&str, Check); 11] = [
    ("yaml", data::yaml_knows_its_places),
    ("toml", data::toml_knows_its_places),
    ("script", data::scripts_know_their_places),
    ("document", document::splices_equal_a_fresh_parse),
    ("anchor", anchor::entries_lead_to_their_headings),
    ("fence", toc::any_options_settle_and_spare_the_text),
    ("template", toc::any_template_settles),
    ("table", edit::tables_keep_their_cells),
    ("list", edit::lists_keep_their_words),
    ("inline", edit::inline_edits_keep_their_words),
    ("link", link::all_agree_on_where_a_link_leads),
];
