//! Changes to headings.

mod number;
mod relink;

pub use number::{number, unnumber};
pub use relink::relink;
