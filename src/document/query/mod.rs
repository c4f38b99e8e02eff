//! Questions about a parsed document.

mod around;
mod callout;
mod code_fence;
mod completion;
mod conflict;
mod equivalence;
mod front_matter;
mod generated;
mod heading;
mod inline;
mod item;
mod mentions;
mod sections;
mod table;

pub use callout::CalloutBox;
pub use completion::CompletionContext;
pub use equivalence::{is_paragraph, renders_same};
pub use generated::{ComputedHeading, Include};
pub use inline::{Damage, FootnoteUse, Intent, LabelPlace, LabelRole, Literal, Parts, Tag};
pub use item::Item;
pub use mentions::Mentions;
pub use sections::{Section, Sections};
pub use table::{Alignment, Cell, Table, TableLine};
