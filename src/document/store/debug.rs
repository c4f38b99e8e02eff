//! Lists all that a document holds, in a form that does not depend on its chunks.

use std::fmt;

use super::Document;

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let rows: Vec<_> = (0..=self.row_count()).map(|row| self.row_start(row)).collect();
        writeln!(f, "{:?}\n{rows:?}", self.text())?;
        for it in self.headings(..) {
            writeln!(f, "{:?}", (&it.range, it.level, it.form, it.nested, self.title(&it)))?;
        }
        list(f, self.blocks(..))?;
        list(f, self.comments(..))?;
        list(f, self.definitions(..))?;
        list(f, self.links(..))?;
        list(f, self.destinations(..))?;
        list(f, self.marks(..))?;
        list(f, self.undefined(..))?;
        list(f, self.spans(..))
    }
}

fn list(f: &mut fmt::Formatter, mut nodes: impl Iterator<Item: fmt::Debug>) -> fmt::Result {
    nodes.try_for_each(|node| writeln!(f, "{node:?}"))
}
