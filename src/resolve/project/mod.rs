//! What a generator makes of the files of one project: which URL each has, and what else it serves.

mod configuration;
mod docusaurus;
mod hugo;
mod jekyll;
mod layout;
mod names;
mod permalink;
mod routes;
mod url;

pub use configuration::Configuration;
pub use layout::Project;
pub use names::Names;
pub use url::Url;
