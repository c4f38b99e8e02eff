//! The actions on links.

pub mod check;
pub mod follow;
pub mod make;
mod note;
pub mod reference;
pub mod rename;
