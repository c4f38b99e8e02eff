//! Changes to headings.

mod level;
mod number;
mod relink;

pub use level::shift;
pub use number::{number, unnumber};
pub use relink::relink;
