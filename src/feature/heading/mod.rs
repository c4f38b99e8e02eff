//! Changes to headings.

pub mod identity;
mod level;
mod number;
mod outline;
mod renumber;
pub mod section;
mod title;

pub use level::shift;
pub use number::{number, unnumber};
pub use outline::outline;
pub use title::{Refusal, retitle, title_on};
