//! Follows links, and makes and removes them.

mod goal;
mod make;
mod name;
mod note;
mod options;
mod remove;
#[cfg(test)]
mod tests;

pub use goal::{Goal, LinkTarget, goal_at, only_goal_on};
pub use make::{Made, Refusal, Subject, is_url, subject, tag, to_place, wrap};
pub use name::{Anchored, anchor_for_name, anchored_at, free_id, note_for};
pub use note::{Placeholders, fill_template};
pub use options::{Options, Style};
pub use remove::{check_removal, remove, remove_all};
