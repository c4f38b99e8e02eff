//! The actions on links.

pub mod check;
pub mod follow;
pub mod history;
pub mod make;
pub mod mend;
mod note;
pub mod plan;
pub mod reference;
pub mod rename;
