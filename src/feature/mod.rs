//! What mtoc does to a document. A feature takes a document and options, and gives an `Edit` or
//! plain data. It knows no editor, no disk and no other feature.

pub mod fold;
pub mod footnote;
pub mod heading;
pub mod link;
pub mod list;
pub mod motion;
pub mod reference;
pub mod style;
pub mod table;
pub mod toc;
