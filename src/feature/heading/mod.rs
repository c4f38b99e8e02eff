//! Changes to headings.

mod level;
mod number;
mod relink;
mod title;

pub use level::shift;
pub use number::{number, unnumber};
pub use relink::{Renames, relink};
pub use title::{retitle, title_on};
