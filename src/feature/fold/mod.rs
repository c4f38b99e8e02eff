//! Folds by section, and the line that stands for a closed one.

mod count;
mod level;
mod options;
mod text;

pub use level::{Level, guess_level, level, level_since, outer_folds, sections_around};
pub use options::{Context, Error, Options};
pub use text::text;
