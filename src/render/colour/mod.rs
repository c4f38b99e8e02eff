//! Colours the text as Neovim's tree-sitter queries for Markdown do, with their names for the groups.

mod embedded;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub use embedded::{Embedded, embedded};

use crate::document::{
    Block, BlockKind, Document, Link, LinkKind, Literal, Node, SpanKind, prefix_length,
};

/// A row of more bytes gets no inline colours, as with Vim's 'synmaxcol'.
const MAX_ROW: usize = 20_000;
/// Deeper containers add no colour that the outer ones have not.
const MAX_DEPTH: u16 = 32;

const HEADINGS: [&str; 6] = [
    "@markup.heading.1.markdown",
    "@markup.heading.2.markdown",
    "@markup.heading.3.markdown",
    "@markup.heading.4.markdown",
    "@markup.heading.5.markdown",
    "@markup.heading.6.markdown",
];
const PUNCTUATION: &str = "@punctuation.special.markdown";
const DIRECTIVE: &str = "@keyword.directive.markdown";
const RAW_BLOCK: &str = "@markup.raw.block.markdown";
const LINK: &str = "@markup.link.markdown_inline";
const LABEL: &str = "@markup.link.label.markdown_inline";
const URL: &str = "@markup.link.url.markdown_inline";

/// A part of a row, and what it gets. Of two that overlap, the later wins.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub row: usize,
    pub columns: Range<usize>,
    pub paint: Paint,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Paint {
    Group(&'static str),
    /// Whether its spelling is checked.
    Spell(bool),
    /// It is markup that 'conceallevel' hides.
    Conceal,
    /// A terminal may let the user open this.
    Url(String),
}

struct Painter<'d> {
    document: &'d Document,
    rows: Range<usize>,
    tokens: Vec<Token>,
}

pub fn highlight(document: &Document, rows: Range<usize>) -> Vec<Token> {
    let rows = rows.start..rows.end.min(document.row_count());
    let Range { start, end } = document.span(rows.clone());
    let mut painter = Painter { document, rows, tokens: Vec::new() };
    let blocks: Vec<_> =
        document.blocks_touching(start..end).filter(|it| it.depth < MAX_DEPTH).collect();
    blocks.iter().for_each(|block| painter.block(block));
    painter.definitions(start..end);
    painter.rows.clone().for_each(|row| painter.row(row));
    blocks.iter().filter(|it| it.kind.is_container()).for_each(|block| painter.markers(block));
    painter.tokens
}

impl Painter<'_> {
    fn block(&mut self, block: &Node<Block>) {
        let (document, range) = (self.document, block.range.clone());
        match block.kind {
            BlockKind::Heading => {
                let level =
                    document.headings(range.clone()).next().map_or(1, |heading| heading.level);
                self.group(range.clone(), HEADINGS[usize::from(level) - 1]);
            }
            BlockKind::Code => {
                self.group(range.clone(), RAW_BLOCK);
                let info = document.code_fence(block).map(|fence| fence.info);
                info.into_iter().for_each(|info| self.group(info, "@label.markdown"));
            }
            BlockKind::FrontMatter | BlockKind::Directive => self.group(range.clone(), DIRECTIVE),
            BlockKind::Math => self.group(range.clone(), "@markup.math.markdown"),
            BlockKind::Comment => self.group(range.clone(), "@comment.markdown"),
            BlockKind::Rule => self.group(range.clone(), PUNCTUATION),
            BlockKind::Quote => self.group(range.clone(), "@markup.quote.markdown"),
            BlockKind::Table => self.table(block),
            _ => {}
        }
        if matches!(block.kind, BlockKind::Paragraph | BlockKind::Heading | BlockKind::Table) {
            self.put(range.clone(), Paint::Spell(true));
        }
        for tag in document.tags(block, document.span(self.rows.clone())) {
            self.put(tag.range, Paint::Spell(false));
        }
    }

    fn table(&mut self, block: &Node<Block>) {
        let document = self.document;
        let Some(table) = document.table_at(document.row_at(block.range.start)) else { return };
        for row in self.shown(table.rows.clone()).filter(|&row| document.row(row).len() <= MAX_ROW)
        {
            let (line, base, text) = (table.line(row), document.row_start(row), document.row(row));
            let mut from = line.prefix.len();
            for cell in line.cells.iter().filter(|_| row != table.delimiter_row()) {
                self.group(base + from..base + cell.column, PUNCTUATION);
                from = cell.column + cell.source.len();
                if row == table.rows.start {
                    self.group(
                        base + cell.text_columns().start..base + from,
                        "@markup.heading.markdown",
                    );
                }
            }
            self.group(base + from..base + text.len(), PUNCTUATION);
        }
    }

    /// What opens a container, and for a quote what continues it.
    fn markers(&mut self, block: &Node<Block>) {
        let (document, start) = (self.document, block.range.start);
        let first = document.row_at(start);
        if block.kind == BlockKind::Quote {
            if let Some(callout) = document.quote_head(block).callout {
                let base = document.row_start(first);
                self.group(base + callout.marker.start..base + callout.marker.end, DIRECTIVE);
            }
            for row in self.shown(document.rows_of(&block.range)) {
                let end = if row == first {
                    document.quote_head(block).text
                } else {
                    prefix_length(document.row(row))
                };
                let columns = if row == first { start - document.row_start(row) } else { 0 }..end;
                self.tokens.push(Token { row, columns, paint: Paint::Group(PUNCTUATION) });
            }
        } else if let Some(item) =
            document.items(start..=start).next().filter(|_| self.rows.contains(&first))
        {
            let text = document.row_start(first) + item.text;
            self.group(start..text, "@markup.list.markdown");
            let task =
                document.task_box(&item).and_then(|task| Some((task.length(), task.is_ticked()?)));
            if let Some((length, is_ticked)) = task {
                let group = if is_ticked {
                    "@markup.list.checked.markdown"
                } else {
                    "@markup.list.unchecked.markdown"
                };
                self.group(text..text + length, group);
            }
        }
    }

    fn definitions(&mut self, range: Range<usize>) {
        let document = self.document;
        for definition in document
            .definition_at(range.start)
            .into_iter()
            .chain(document.definitions(range.start + 1..range.end))
        {
            let Range { start, end } = definition.range;
            let head =
                document.slice(start..end.min(document.row_start(document.row_at(start) + 1)));
            let colon = start + head.find("]:").map_or(0, |at| at + 1);
            self.group(start..colon, "@markup.link.label.markdown");
            self.group(colon..colon + 1, "@punctuation.delimiter.markdown");
            if let Some(destination) =
                document.destinations(start..end).next().filter(|_| definition.target.is_some())
            {
                self.group(destination.range.end..end, "@markup.link.label.markdown");
                self.group(destination.range, "@markup.link.url.markdown");
            }
        }
    }

    /// The inline elements of a row.
    fn row(&mut self, row: usize) {
        let document = self.document;
        if document.row(row).is_empty() || document.row(row).len() > MAX_ROW {
            return;
        }
        let all = std::mem::replace(&mut self.rows, row..row + 1);
        let Range { start, end } = document.span(row..row + 1);
        let spans = document.spans_at(start).chain(document.spans(start + 1..end));
        for span in spans {
            self.group(span.range.clone(), group_of(span.kind));
            if span.kind != SpanKind::Math {
                self.markup_around(span.text(), span.range.clone(), "@conceal.markdown_inline");
            }
            if span.kind.is_literal() {
                self.put(span.range, Paint::Spell(false));
            }
        }
        document
            .links_at(start)
            .chain(document.links(start + 1..end))
            .for_each(|link| self.link(&link));
        for (columns, literal) in document.literals(row) {
            let range = start + columns.start..start + columns.end;
            match literal {
                Literal::Escape => self.group(range, "@string.escape.markdown_inline"),
                Literal::Entity(_) => {
                    self.group(range.clone(), "@character.special.markdown_inline");
                    self.put(range, Paint::Spell(false));
                }
                Literal::Emoji(_) => self.put(range, Paint::Spell(false)),
            }
        }
        for comment in
            document.comment_at(start).into_iter().chain(document.comments(start + 1..end))
        {
            self.group(comment.range.clone(), "@comment.markdown");
            self.put(comment.range, Paint::Spell(false));
        }
        self.rows = all;
    }

    fn link(&mut self, link: &Node<Link>) {
        let (range, text) = (link.range.clone(), link.text_range());
        match link.kind {
            LinkKind::Bare => {}
            LinkKind::Auto => self.group(range.clone(), URL),
            LinkKind::Footnote => self.group(range.clone(), LABEL),
            LinkKind::Inline | LinkKind::Reference | LinkKind::Wiki => {
                self.markup_around(text.clone(), range.clone(), LINK);
                self.group(text.clone(), LABEL);
                let destination = self.document.destinations(text.end..range.end).next();
                if let Some(destination) = destination.filter(|_| link.kind == LinkKind::Inline) {
                    self.group(destination.range.end..range.end - 1, LABEL);
                    self.group(destination.range, URL);
                } else if link.kind == LinkKind::Reference && range.end - text.end > "][]".len() {
                    self.group(text.end + 1..range.end, LABEL);
                }
            }
        }
        let has_words = matches!(link.kind, LinkKind::Inline | LinkKind::Reference);
        self.put(if has_words { text.end..range.end } else { range.clone() }, Paint::Spell(false));
        let destination = &*link.target.destination;
        if destination.starts_with("http")
            && !destination.contains(char::is_control)
            && link.kind != LinkKind::Bare
        {
            self.put(range, Paint::Url(destination.into()));
        }
    }

    fn markup_around(&mut self, text: Range<usize>, whole: Range<usize>, group: &'static str) {
        for side in [whole.start..text.start, text.end..whole.end] {
            self.group(side.clone(), group);
            self.put(side, Paint::Conceal);
        }
    }

    fn group(&mut self, range: Range<usize>, group: &'static str) {
        self.put(range, Paint::Group(group));
    }

    fn put(&mut self, range: Range<usize>, paint: Paint) {
        let document = self.document;
        for row in if range.is_empty() { 0..0 } else { self.shown(document.rows_of(&range)) } {
            let start = document.row_start(row);
            let columns =
                range.start.saturating_sub(start)..document.row(row).len().min(range.end - start);
            self.tokens.extend((!columns.is_empty()).then(|| Token {
                row,
                columns,
                paint: paint.clone(),
            }));
        }
    }

    fn shown(&self, rows: Range<usize>) -> Range<usize> {
        rows.start.max(self.rows.start)..rows.end.min(self.rows.end)
    }
}

fn group_of(kind: SpanKind) -> &'static str {
    match kind {
        SpanKind::Emphasis => "@markup.italic.markdown_inline",
        SpanKind::Strong => "@markup.strong.markdown_inline",
        SpanKind::Strikethrough => "@markup.strikethrough.markdown_inline",
        SpanKind::Highlight => "MtocMark",
        SpanKind::Code => "@markup.raw.markdown_inline",
        SpanKind::Math => "@markup.math.markdown_inline",
    }
}
