//! Inserts, updates and removes tables of contents.

mod body;
mod entry;
mod error;
mod fence;
mod label;
mod list;
mod options;
mod settled;
mod style;
#[cfg(test)]
mod tests;

use std::ops::Range;

use crate::document::{BlockKind, Document, Heading, Node, PieceKind, renders_alike};
use crate::options::{Callback, Host, Setting, Value};
use crate::text::{Edit, indentation};
use body::Slot;
pub use error::Error;
use fence::Toc;
pub use options::Options;
pub use settled::Settled;

/// The most that the ToCs of one document may come to.
const MAX_OUTPUT: usize = 16 << 20;

/// What every ToC is made from.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub document: &'a Document,
    pub options: &'a Options,
    pub host: &'a dyn Host,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occasion {
    /// The user asked: each ToC becomes exactly what the options say, and none is an error.
    Command,
    /// A ToC that says the right thing stays as it is, however a formatter has laid it out.
    Save,
}

#[derive(Debug)]
pub struct Update {
    pub edit: Edit,
    /// Present when there is nothing to do, and will not be after changes to prose.
    pub settled: Option<Settled>,
}

/// Brings every ToC up to date.
pub fn update(context: Context, occasion: Occasion) -> Result<Update, Error> {
    let Context { document, options, .. } = context;
    let tocs = match context.existing() {
        Err(Error::NoFences | Error::FencesDisabled) if occasion == Occasion::Save => Vec::new(),
        found => found?,
    };
    let slots: Vec<_> =
        tocs.iter().map(|toc| Slot { context, rows: toc.body(), keeps_style: true }).collect();
    let edits = tocs.iter().zip(body::generate(&tocs, &slots)?).filter_map(|(toc, body)| {
        let old = document.rows(toc.body());
        let indent = indentation(document.row(toc.start.start));
        let new = context.lay_out(padded(&body, options), indent, toc.start.start);
        let good_enough = occasion == Occasion::Save && (old == new || renders_alike(&old, &new));
        (!good_enough).then(|| Edit::between_lines(document.row_start(toc.start.end), &old, &new))
    });
    let edit: Edit = edits.collect();
    let lasting = edit.is_empty() && (tocs.is_empty() || context.ignores_prose());
    let settled = lasting.then(|| Settled { occasion, tocs: tocs.iter().map(Toc::rows).collect() });
    Ok(Update { edit, settled })
}

/// Whether there are fences, be they broken.
pub fn exists(context: Context) -> bool {
    !matches!(context.existing(), Err(Error::NoFences | Error::FencesDisabled))
}

/// Puts a new ToC above `row`, or below the heading that would be cut in two there.
pub fn insert(context: Context, row: usize) -> Result<Edit, Error> {
    let document = context.document;
    let offset = document.row_start(row);
    let heading =
        document.headings(..offset).next_back().filter(|heading| heading.range.end > offset);
    let row = heading.map_or(row, |heading| document.rows_of(&heading.range).end);
    if context.options.fences {
        fence::find(document, context.options)?;
    }
    replace(context, row..row, true)
}

/// Puts a new ToC in the place of `rows`. That is also how to be rid of broken fences.
pub fn replace(context: Context, rows: Range<usize>, fenced: bool) -> Result<Edit, Error> {
    let Context { document, options, .. } = context;
    let fenced = fenced && options.fences;
    let tocs = fence::find(document, options).unwrap_or_default();
    if fenced {
        check_place(document, &tocs, &rows)?;
    }
    let slot = Slot { context, rows: rows.clone(), keeps_style: true };
    let mut text = body::generate(&tocs, &[slot])?.concat();
    if fenced {
        let (start, end) = fence::lines(options);
        text = format!("{start}\n{}{end}\n", padded(&text, options));
    } else if text.is_empty() {
        return Err(Error::NoHeadings);
    }
    let new = context.lay_out(text, "", rows.start.saturating_sub(1));
    Ok(Edit::between_lines(document.row_start(rows.start), &document.rows(rows), &new))
}

/// Removes the ToCs that touch `rows`, with their fences.
pub fn remove(context: Context, rows: Range<usize>) -> Result<Edit, Error> {
    let tocs = context.existing()?.into_iter().map(|toc| toc.rows());
    let touched = tocs.filter(|toc| toc.start < rows.end && rows.start < toc.end);
    let edit: Edit = touched.map(|toc| Edit::replace(context.document.span(toc), "")).collect();
    if edit.is_empty() { Err(Error::NoFences) } else { Ok(edit) }
}

/// The list that the first ToC has when it is up to date, or that one at the top would have.
pub fn list(context: Context) -> Result<String, Error> {
    let tocs = fence::find(context.document, context.options).unwrap_or_default();
    let slot = Slot { context, rows: tocs.first().map_or(0..0, Toc::body), keeps_style: true };
    Ok(body::generate(&tocs, &[slot])?.concat())
}

/// The headings that a ToC at the top would list.
pub fn outline(context: Context<'_>) -> Result<Vec<Node<'_, Heading>>, Error> {
    let document = context.document;
    let tocs = fence::find(document, context.options).unwrap_or_default();
    let candidates = body::candidates(document, &tocs, &[], &[]);
    let entries = entry::select(context, &candidates, 0)?;
    Ok(entries
        .iter()
        .flat_map(|entry| document.headings(entry.heading.range.clone()).next())
        .collect())
}

/// Refuses a place where fences would not be found again, or would cut something in two.
fn check_place(document: &Document, tocs: &[Toc], rows: &Range<usize>) -> Result<(), Error> {
    let inside = |what| Err(Error::Inside { what, row: rows.start.saturating_sub(1) });
    for row in [rows.start, rows.end] {
        if tocs.iter().any(|toc| toc.start.start < row && row < toc.end.end) {
            return inside("another ToC");
        }
        let offset = document.row_start(row);
        if document.comments(..offset).next_back().is_some_and(|comment| comment.range.end > offset)
        {
            return inside("a comment");
        }
        match document
            .blocks_at(offset)
            .filter(|block| block.range.start < offset)
            .last()
            .map(|it| it.kind)
        {
            Some(BlockKind::Code) => return inside("a code block"),
            Some(BlockKind::FrontMatter) => return inside("front matter"),
            Some(BlockKind::Table) => return inside("a table"),
            _ => {}
        }
    }
    Ok(())
}

fn padded(body: &str, options: &Options) -> String {
    let padding = "\n".repeat(options.padding_lines.0);
    if body.is_empty() { "\n".into() } else { format!("{padding}{body}{padding}") }
}

impl Context<'_> {
    /// One ToC at least.
    fn existing(self) -> Result<Vec<Toc>, Error> {
        if !self.options.fences {
            return Err(Error::FencesDisabled);
        }
        let tocs = fence::find(self.document, self.options)?;
        if tocs.is_empty() { Err(Error::NoFences) } else { Ok(tocs) }
    }

    /// Indents `text`, and gives it the line ends that `row` has.
    fn lay_out(self, text: String, indent: &str, row: usize) -> String {
        let end = if self.document.rows(row..row + 1).ends_with("\r\n") { "\r\n" } else { "\n" };
        if indent.is_empty() && end == "\n" {
            return text;
        }
        text.lines()
            .flat_map(|line| [if line.is_empty() { "" } else { indent }, line, end])
            .collect()
    }

    /// Whether the ToCs depend on headings and comments alone. A footnote's number, which is part
    /// of an anchor, depends on the prose before it.
    fn ignores_prose(self) -> bool {
        let mut pieces =
            self.document.headings(..).flat_map(|it| self.document.title(&it).pieces());
        !self.options.has_functions() && pieces.all(|piece| piece.kind != PieceKind::Footnote)
    }

    /// Runs the function that the user gave for `option`.
    fn call<T: Setting>(
        self,
        option: &'static str,
        function: Callback,
        arguments: &[Value],
    ) -> Result<T, Error> {
        let result = self.host.call(function, arguments);
        let result =
            result.and_then(|value| T::read(&value).map_err(|it| format!("its result: {it}")));
        result.map_err(|message| Error::Function { option, message })
    }
}
