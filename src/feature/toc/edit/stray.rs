//! Tells the user's text from the ToC's, between two fences.
//!
//! An update replaces all that stands there. That is right for entries, and for the title and the
//! footer that the options ask for. Any other block is a *stray*. A section or code shows that a
//! fence is misplaced. Prose may be a placeholder such as "TOC goes here", a title that an option
//! once gave, or a paragraph that was typed in the wrong place.

use std::collections::HashSet;
use std::ops::Range;

use super::Occasion;
use crate::document::{Block, BlockKind, Document, Node, without_prefix};
use crate::feature::toc::fence::Toc;
use crate::feature::toc::{Error, Options};

/// Longer prose is no placeholder, title or footer.
const MAX_CAPTION_ROWS: usize = 3;

/// The blocks between two fences that are not the ToC's own.
pub struct Strays {
    /// Those above the first entry, which are all if there is none.
    above: Vec<Stray>,
    below: Vec<Stray>,
    has_entries: bool,
}

struct Stray {
    rows: Range<usize>,
    kind: BlockKind,
}

impl Strays {
    /// `options` are those with which the ToC may have been written, and `generated` is what
    /// would now be written there.
    pub fn find(document: &Document, toc: &Toc, options: &[&Options], generated: &str) -> Self {
        let is_free_form = options.iter().any(|options| !options.give_plain_list());
        let generated_kinds = if is_free_form { kinds_in(document, generated) } else { Vec::new() };
        let is_entry = |block: &Node<Block>| match block.kind {
            kind if generated_kinds.contains(&kind) => true,
            // With no heading to list, nothing shows what a template writes.
            BlockKind::Paragraph if is_free_form && generated.is_empty() => true,
            _ => looks_like_entries(document, block),
        };

        let mut strays = Self { above: Vec::new(), below: Vec::new(), has_entries: false };
        for block in document.blocks(document.span(toc.body())) {
            let is_outermost = document.blocks_at(block.range.start).all(|around| {
                around.depth >= block.depth || document.row_at(around.range.start) < toc.start.end
            });
            if is_outermost && is_entry(&block) {
                strays.has_entries = true;
            } else if (is_outermost || block.is_fenced) && has_words(document, &block) {
                let rows = document.rows_of(&block.range);
                let rows = rows.start..rows.end.min(toc.end.start);
                let side = if strays.has_entries { &mut strays.below } else { &mut strays.above };
                side.push(Stray { rows, kind: block.kind });
            }
        }
        strays.excuse_frames(document, options, generated);
        strays
    }

    /// Refuses to replace what stands between the fences, if the user's text would go with it.
    pub fn check_replaceable(&self, occasion: Occasion) -> Result<(), Error> {
        self.check_fences()?;
        // Only a command may take a caption beside a list for that of an earlier option.
        let is_strict = self.has_entries && occasion != Occasion::Command;
        for side in [&self.above, &self.below] {
            match &side[..] {
                [] => {}
                [only] if only.is_caption() && !is_strict => {}
                [first, ..] => return Err(Error::HoldsProse { row: first.rows.start }),
            }
        }
        Ok(())
    }

    /// Refuses fences that have a section or code between them.
    pub fn check_fences(&self) -> Result<(), Error> {
        for Stray { rows, kind } in self.above.iter().chain(&self.below) {
            let what = match kind {
                BlockKind::Heading => "a section",
                BlockKind::Code | BlockKind::Math => "code",
                _ => continue,
            };
            return Err(Error::Misplaced { what, row: rows.start });
        }
        Ok(())
    }

    /// Takes one heading or caption above the entries for a title, as other tools write one.
    pub fn without_title(mut self) -> Self {
        let is_title = |stray: &Stray| stray.kind == BlockKind::Heading || stray.is_caption();
        if self.above.first().is_some_and(is_title) && (self.has_entries || self.above.len() == 1) {
            self.above.remove(0);
        }
        self
    }

    /// The rows of each stray, unless all that there is is a placeholder.
    pub fn prose(&self) -> Vec<Range<usize>> {
        match &self.above[..] {
            [only] if only.is_caption() && !self.has_entries => Vec::new(),
            _ => self.above.iter().chain(&self.below).map(|stray| stray.rows.clone()).collect(),
        }
    }

    /// A title or a footer is the ToC's own if it has the shape that an option asks for, since
    /// the option's words may have changed.
    fn excuse_frames(&mut self, document: &Document, options: &[&Options], generated: &str) {
        let frames = options.iter().flat_map(|options| [&*options.title.0, &options.footer.0]);
        let own_rows: HashSet<_> =
            frames.chain([generated]).flat_map(str::lines).map(str::trim).collect();
        let is_own = |stray: &Stray| {
            stray.rows.clone().all(|row| own_rows.contains(document.row(row).trim()))
        };
        let has_shape_of = |side: &[Stray], frame: &str| {
            side.iter().map(|stray| stray.kind).eq(kinds_in(document, frame))
        };
        if options.iter().any(|options| has_shape_of(&self.above, &options.title.0)) {
            self.above.clear();
        }
        if options.iter().any(|options| has_shape_of(&self.below, &options.footer.0)) {
            self.below.clear();
        }
        self.above.retain(|stray| !is_own(stray));
        self.below.retain(|stray| !is_own(stray));
    }
}

impl Stray {
    fn is_caption(&self) -> bool {
        matches!(self.kind, BlockKind::Paragraph | BlockKind::Html | BlockKind::Directive)
            && self.rows.len() <= MAX_CAPTION_ROWS
    }
}

/// The kinds of a text's outermost blocks that have words.
fn kinds_in(document: &Document, text: &str) -> Vec<BlockKind> {
    if text.is_empty() {
        return Vec::new();
    }
    let parsed = document.parse_alike(text);
    let blocks = parsed.blocks(..).filter(|it| it.depth == 0 && has_words(&parsed, it));
    blocks.map(|block| block.kind).collect()
}

/// Whether a block is an item, or has a link into the page at the start of each row. A list that
/// starts far enough in is code to the parser.
fn looks_like_entries(document: &Document, block: &Node<Block>) -> bool {
    let source = document.slice(block.range.clone());
    let mut rows = source.lines().map(without_prefix).filter(|row| !row.is_empty());
    match block.kind {
        BlockKind::Item => true,
        BlockKind::Html => source.contains("href=\"#"),
        _ if block.is_fenced => false,
        _ => rows.all(|row| match row.split_once('[') {
            Some((lead, link)) => !lead.contains(char::is_alphabetic) && link.contains("](#"),
            None => block.kind == BlockKind::Code && row.starts_with(['-', '*', '+']),
        }),
    }
}

/// Rules, comments and the `<details>` of a collapsed list have none that a user would miss.
fn has_words(document: &Document, block: &Node<Block>) -> bool {
    let source = document.slice(block.range.clone());
    let is_comment = document
        .comment_at(block.range.start)
        .is_some_and(|comment| block.range.end <= comment.range.end);
    let is_wrapper = block.kind == BlockKind::Html
        && source.lines().map(str::trim).all(|row| {
            ["<details", "</details", "<summary", "<!--"].iter().any(|tag| row.starts_with(tag))
        });
    !is_comment && !is_wrapper && (block.is_fenced || source.contains(char::is_alphanumeric))
}
