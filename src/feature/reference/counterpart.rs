//! Finds the definition of a reference, and the first use of a definition.

use std::ops::Range;

use super::inventory::Inventory;
use super::{Context, Error, Scope};

/// The offset that leads from a reference to its definition, or from a definition to its first use.
pub fn counterpart(context: Context, cursor: usize) -> Result<usize, Error> {
    let inventory = Inventory::take(context);
    let found = match inventory.definitions.iter().position(|it| it.range.contains(&cursor)) {
        Some(index) => {
            inventory.references.iter().find(|it| it.definition == index).map(|it| it.range.start)
        }
        None => definition_for(context, &inventory, cursor).map(|range| range.start),
    };
    found.ok_or(Error::NoReference)
}

/// The definition of the reference at the cursor, on one line.
pub fn peek(context: Context, cursor: usize) -> Result<String, Error> {
    let range =
        definition_for(context, &Inventory::take(context), cursor).ok_or(Error::NoReference)?;
    Ok(crate::text::collapse_spaces(&context.document.slice(range)))
}

fn definition_for(context: Context, inventory: &Inventory, cursor: usize) -> Option<Range<usize>> {
    let chosen = Scope::At(cursor).choose(context.document, &inventory.references, |it| &it.range);
    Some(inventory.definitions[chosen.first()?.definition].range.clone())
}
