//! Reads a text row by row. Each row goes on in some of the open containers, may start further
//! blocks, and gives what is left of it to a leaf.

use std::ops::Range;

use super::ahead::Ahead;
use super::html_block::HtmlEnd;
use super::paragraph::Paragraph;
use super::row::Row;
use super::site_start;
use super::start::{self, Above, Fence, Start};
use super::tree::{Scan, Tree};
use crate::document::node::{BlockKind, HeadingForm, MAX_NESTING};
use crate::document::parse::cells;
use crate::document::parse::front_matter::{self, FrontMatter};
use crate::document::parse::marker::TaskBox;
use crate::site::{HeadingRule, Syntax};

/// Beyond this column nothing starts a container, since each row is matched against all open ones.
const MAX_COLUMN: usize = 4 * MAX_NESTING;

const CODE_INDENT: usize = 4;

/// `text` ends in `\n`. `at_top` says whether it is the start of its document, where front matter
/// may stand.
pub fn scan(text: &str, at_top: bool, syntax: &'static Syntax) -> Scan {
    let mut scanner = Scanner::new(text, syntax);
    let mut offset = 0;
    match if at_top { front_matter::find(text, syntax) } else { FrontMatter::Absent } {
        FrontMatter::Closed(end) => {
            scanner.tree.leaf(BlockKind::FrontMatter, 0..text[..end].trim_ascii_end().len());
            offset = end;
        }
        FrontMatter::Unclosed => scanner.tree.found.unclosed_front_matter = true,
        FrontMatter::Absent => {}
    }
    while offset < text.len() {
        offset = scanner.read_row(offset);
    }
    scanner.close_leaf();
    scanner.tree.close_to(0);
    scanner.tree.found
}

/// A block of several rows that holds no other blocks, and is still open.
enum Leaf {
    Paragraph(Paragraph),
    Fenced(Fence, Range<usize>),
    Indented(Range<usize>),
    Html(HtmlEnd, Range<usize>),
    Table(Range<usize>),
}

struct Scanner<'a> {
    text: &'a str,
    syntax: &'static Syntax,
    tree: Tree<'a>,
    ahead: Ahead<'a>,
    leaf: Option<Leaf>,
    /// How many of the open containers the current row is in.
    entered: usize,
    /// The start of the current row, while a parse could begin there.
    boundary: Option<usize>,
    is_after_blank_row: bool,
    /// Right below a directive, indentation is for the eye and makes no code.
    is_below_directive: bool,
}

impl<'a> Scanner<'a> {
    fn new(text: &'a str, syntax: &'static Syntax) -> Self {
        Self {
            text,
            syntax,
            tree: Tree::new(text, syntax),
            ahead: Ahead::new(text),
            leaf: None,
            entered: 0,
            boundary: None,
            is_after_blank_row: false,
            is_below_directive: false,
        }
    }

    /// Returns the offset of the first row that is yet to be read.
    fn read_row(&mut self, offset: usize) -> usize {
        let mut row = Row::at(self.text, offset);
        if std::mem::replace(&mut self.is_after_blank_row, row.is_blank()) && row.is_blank() {
            return row.next;
        }
        self.entered = self.tree.enter(&mut row);
        row = site_start::without_raw_tag(row, &self.syntax.templates);
        if self.entered == self.tree.containers.len() && self.continue_literal(row) {
            return row.next;
        }
        if row.is_blank() {
            self.is_below_directive = false;
            self.close_to_entered();
            return row.next;
        }
        let is_settled = offset >= self.ahead.unsettled_until;
        self.boundary = (is_settled && !self.is_below_directive).then_some(offset);
        loop {
            match self.find_start(row).map(|start| self.open(start, row)) {
                Some(Rest::Blocks(rest)) if rest.is_blank() => return rest.next,
                Some(Rest::Blocks(rest)) => row = rest,
                Some(Rest::Text(rest)) => return self.read_text(rest),
                Some(Rest::Nothing) => return row.next,
                None if self.continue_table(row) => return row.next,
                None => return self.read_text(row),
            }
        }
    }

    /// Adds a row to the open block of code or HTML, if there is one that it belongs to.
    fn continue_literal(&mut self, row: Row) -> bool {
        let (range, is_last) = match &mut self.leaf {
            Some(Leaf::Fenced(fence, range)) => (range, fence.is_closed_by(row)),
            Some(Leaf::Indented(range)) if row.is_blank() || row.indent >= CODE_INDENT => {
                (range, false)
            }
            Some(Leaf::Html(HtmlEnd::BlankRow, _))
                if row.is_blank() || site_start::interrupts_html(row, self.syntax) =>
            {
                return false;
            }
            Some(Leaf::Html(end, range)) => (range, end.is_on(row.content)),
            _ => return false,
        };
        if !row.is_blank() {
            range.end = row.end();
        }
        if is_last {
            self.close_leaf();
        }
        true
    }

    fn above(&self) -> Above {
        let left = &self.tree.containers[self.entered..];
        match self.leaf {
            Some(Leaf::Paragraph(_)) if left.is_empty() => Above::Paragraph,
            Some(Leaf::Paragraph(_)) if left.iter().all(|it| it.allows_lazy_rows) => {
                Above::LazyParagraph
            }
            _ => Above::Other,
        }
    }

    /// Whether a row is indented so far that it can only be code, or more of a paragraph.
    fn is_indented(&self, row: Row) -> bool {
        let item =
            self.tree.containers[..self.entered].last().filter(|it| it.kind == BlockKind::Item);
        let slack = item.map_or(0, |item| self.syntax.nesting.saturating_sub(item.width));
        row.indent >= CODE_INDENT + slack
            && self.syntax.has_indented_code()
            && !self.is_below_directive
    }

    fn find_start(&mut self, row: Row) -> Option<Start> {
        let above = self.above();
        if self.is_indented(row) {
            return (above == Above::Other).then_some(Start::IndentedCode);
        } else if row.column >= MAX_COLUMN {
            return None;
        }
        let start = site_start::find(row, above, self.syntax, &mut self.ahead)
            .or_else(|| start::find(row, above, self.syntax))
            .or_else(|| self.formula(row))
            .or_else(|| self.description(row))?;
        match (start, &self.leaf) {
            (Start::Html(end), _) if !site_start::keeps_html(row, end, self.syntax) => None,
            (Start::Underline(_), Some(Leaf::Paragraph(paragraph)))
                if self.syntax.headings != HeadingRule::CommonMark && !paragraph.is_one_row() =>
            {
                let rule = Start::Whole { kind: BlockKind::Rule, end: row.end() };
                start::is_rule(row.content, b'-').then_some(rule)
            }
            (start, _) => Some(start),
        }
    }

    fn formula(&mut self, row: Row) -> Option<Start> {
        if !row.content.starts_with("$$") {
            return None;
        } else if let Some(Leaf::Paragraph(paragraph)) = &mut self.leaf
            && paragraph.has_open_formula(self.text)
        {
            return None;
        }
        let end = self.ahead.formula(row, self.entered)?;
        Some(Start::Whole { kind: BlockKind::Math, end })
    }

    /// A description follows its term or another description, so no parse can start at it.
    fn description(&mut self, row: Row) -> Option<Start> {
        let is_marked = row.content.starts_with(": ") || row.content.starts_with(":\t");
        if !is_marked || !self.syntax.has_definition_lists {
            return None;
        }
        let is_in_list = self
            .tree
            .containers
            .get(self.entered)
            .is_some_and(|container| container.kind == BlockKind::Description);
        let is_below_term = match &self.leaf {
            Some(leaf) => matches!(leaf, Leaf::Paragraph(_)),
            None => self.tree.ends_in_term(),
        };
        (is_in_list || is_below_term).then(|| {
            self.boundary = None;
            Start::Description
        })
    }

    fn open(&mut self, start: Start, row: Row<'a>) -> Rest<'a> {
        if let Start::Underline(level) = start {
            return self.underline(level, row);
        }
        // Whether such a block interrupts an open one depends on rows that may be far below.
        if matches!(start, Start::Whole { end, .. } if end > row.end()) && self.leaf.is_some() {
            self.boundary = None;
        }
        self.begin_block();
        let range = row.range();
        self.tree.extend_to(range.end);
        match start {
            Start::Quote => return self.open_container(BlockKind::Quote, row, 1),
            Start::Item(marker) => return self.open_container(BlockKind::Item, row, marker),
            Start::Footnote(marker) => {
                return self.open_container(BlockKind::Footnote, row, marker);
            }
            Start::Description => return self.open_container(BlockKind::Description, row, 1),
            Start::Admonition => {
                let width = row.indent + CODE_INDENT;
                self.tree.open(BlockKind::Admonition, range.clone(), width).allows_lazy_rows =
                    false;
                self.tree.leaf(BlockKind::Directive, range);
            }
            Start::Heading(level) => self.tree.heading(level, HeadingForm::Atx, range),
            Start::Fence(fence) => self.leaf = Some(Leaf::Fenced(fence, range)),
            Start::IndentedCode => self.leaf = Some(Leaf::Indented(range)),
            Start::Html(end) if end.is_on(row.content) => self.tree.leaf(BlockKind::Html, range),
            Start::Html(end) => self.leaf = Some(Leaf::Html(end, range)),
            Start::Whole { kind, end } => {
                self.is_below_directive |= kind == BlockKind::Directive;
                self.tree.leaf(kind, row.start..end);
                return Rest::Text(Row::at(self.text, end));
            }
            Start::Underline(_) => {}
        }
        Rest::Nothing
    }

    fn open_container(&mut self, kind: BlockKind, row: Row<'a>, marker: usize) -> Rest<'a> {
        let rest = row.after(marker);
        let padding = match kind {
            BlockKind::Quote => 1,
            BlockKind::Footnote => rest.indent,
            _ if rest.is_blank() || rest.indent > CODE_INDENT => 1,
            _ => rest.indent,
        };
        let width = match kind {
            BlockKind::Footnote => CODE_INDENT,
            _ => row.indent + marker + padding,
        };
        self.tree.open(kind, row.start..row.start + marker, width);
        self.entered += 1;
        let rest = rest.dedented(padding);
        let is_box =
            |it: &TaskBox| it.is_ticked().is_some() || self.syntax.is_for_notes && it.is_narrow();
        match TaskBox::starting(rest.content).filter(is_box) {
            Some(task) if kind == BlockKind::Item && rest.indent == 0 => {
                self.tree.extend_to(rest.start + task.length());
                Rest::Text(rest.after(task.length()))
            }
            _ => Rest::Blocks(rest),
        }
    }

    /// Makes a heading of the open paragraph. If that was only definitions, the row is text.
    fn underline(&mut self, level: u8, row: Row<'a>) -> Rest<'a> {
        self.boundary = None;
        match self.take_paragraph().and_then(|paragraph| self.tree.definitions(paragraph)) {
            Some(title) => {
                self.tree.heading(level, HeadingForm::Setext, title.start..row.end());
                Rest::Nothing
            }
            None => Rest::Text(row),
        }
    }

    /// Adds a row to the open table, or makes a table of it and the last row of the open paragraph.
    fn continue_table(&mut self, row: Row) -> bool {
        if self.entered < self.tree.containers.len() {
            return false;
        }
        let is_indented = self.is_indented(row);
        match &mut self.leaf {
            Some(Leaf::Table(range)) => {
                let mut openers = self.syntax.comments.iter().map(|form| form.markers().0);
                let is_row = row.content != "|" && !openers.any(|it| row.content.starts_with(it));
                range.end = if is_row { row.end() } else { range.end };
                is_row
            }
            Some(Leaf::Paragraph(paragraph))
                if !is_indented && row.content.starts_with(['|', '-', ':']) =>
            {
                let header = paragraph.last_row();
                let count = |_| cells::split(&self.text[header.clone()], self.syntax).len();
                let columns = cells::columns_of_delimiter(row.content);
                // GitHub gives a paragraph only one try.
                let may_try = !paragraph.has_failed_table || self.syntax != Syntax::GITHUB;
                let is_table = may_try && columns.is_some() && columns == columns.map(count);
                paragraph.has_failed_table |= columns.is_some();
                if is_table {
                    let above = self.take_paragraph().and_then(Paragraph::without_last_row);
                    self.leaf = above.map(Leaf::Paragraph);
                    self.close_leaf();
                    self.leaf = Some(Leaf::Table(header.start..row.end()));
                }
                is_table
            }
            _ => false,
        }
    }

    /// Adds the rest of a row to a paragraph, apart from the site's comments that leave the row.
    fn read_text(&mut self, mut row: Row<'a>) -> usize {
        while let Some((form, comment)) = (self.syntax.comments.iter())
            .find_map(|&form| Some((form, self.ahead.comment(row, form)?)))
        {
            let before = self.text[row.start..comment.start].trim_ascii_end();
            self.add_to_paragraph(row.start..row.start + before.len());
            self.boundary.take_if(|_| self.leaf.is_some() && comment.end > row.end());
            self.begin_block();
            row = Row::at(self.text, comment.end);
            self.tree.comment(form, comment);
        }
        self.add_to_paragraph(row.range());
        row.next
    }

    fn add_to_paragraph(&mut self, words: Range<usize>) {
        let is_open = self.above() != Above::Other;
        match &mut self.leaf {
            _ if words.is_empty() => return,
            Some(Leaf::Paragraph(paragraph)) if is_open => paragraph.push(words),
            _ => {
                self.begin_block();
                self.tree.extend_to(words.end);
                self.leaf = Some(Leaf::Paragraph(Paragraph::new(self.text, words)));
            }
        }
        self.boundary = None;
    }

    fn begin_block(&mut self) {
        self.close_to_entered();
        let is_free = self.entered == 0 && !self.tree.divs.takes_heading();
        let boundary = self.boundary.take().filter(|_| is_free);
        self.tree.found.boundaries.extend(boundary.map(|offset| offset as u32));
    }

    fn close_to_entered(&mut self) {
        self.close_leaf();
        self.tree.close_to(self.entered);
    }

    fn take_paragraph(&mut self) -> Option<Paragraph> {
        match self.leaf.take_if(|leaf| matches!(leaf, Leaf::Paragraph(_)))? {
            Leaf::Paragraph(paragraph) => Some(paragraph),
            _ => None,
        }
    }

    fn close_leaf(&mut self) {
        match self.leaf.take() {
            Some(Leaf::Paragraph(paragraph)) => {
                if let Some(rest) = self.tree.definitions(paragraph) {
                    self.tree.leaf(BlockKind::Paragraph, rest);
                }
            }
            Some(Leaf::Fenced(_, range)) => self.tree.fenced_code(range),
            Some(Leaf::Indented(range)) => self.tree.leaf(BlockKind::Code, range),
            Some(Leaf::Html(_, range)) => self.tree.leaf(BlockKind::Html, range),
            Some(Leaf::Table(range)) => self.tree.leaf(BlockKind::Table, range),
            None => {}
        }
    }
}

/// What is left of a row after a block has started on it.
enum Rest<'a> {
    /// Further blocks may start here.
    Blocks(Row<'a>),
    /// This can only be text. It may be on a later row.
    Text(Row<'a>),
    Nothing,
}
