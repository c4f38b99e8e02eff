//! Which files a project has.

pub mod text_files;
pub mod tracked;
pub mod walk;
