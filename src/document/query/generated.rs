//! Questions about what a generator adds to a page: other text, and ids of its own making.

use std::ops::Range;

use crate::document::html;
use crate::document::node::{Block, BlockKind, LinkForm, Node};
use crate::document::parse::{attributes, template};
use crate::document::store::Document;
use crate::document::title::PieceKind;
use crate::site::HtmlRule;

/// How far below a shortcode its closing tag is looked for.
const MAX_PAIR_ROWS: usize = 500;

/// A heading whose anchor is not known, since a generator writes into it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ComputedHeading {
    /// Templates stand between these two texts.
    Between(String, String),
    /// It is this comment, which a plugin is to replace.
    From(String),
}

/// A place where the site puts in other text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Include {
    /// That of the file at this path.
    File(String),
    /// Whatever the directive of this name gives.
    Unseen(String),
}

impl Document {
    /// The ids that a site's own syntax gives, each after its row: `{#id}` on a generated site, and
    /// `^id` in a vault. Those of headings are not among them.
    pub fn stated_ids(&self) -> Vec<(usize, &str)> {
        let syntax = self.syntax();
        if !syntax.has_attributes() && !syntax.is_for_notes {
            return Vec::new();
        }
        let mut ids = Vec::new();
        let leaves = self.blocks(..).filter(|it| !it.kind.is_container());
        for block in leaves.filter(|it| it.kind != BlockKind::Heading) {
            // Of code, only the first row can have attributes.
            let count = if block.kind == BlockKind::Code { 1 } else { usize::MAX };
            for row in self.rows_of(&block.range).take(count) {
                let line = self.row(row).trim_end();
                if !syntax.is_for_notes {
                    ids.extend(
                        attributes::lists_in(line)
                            .filter_map(attributes::id_in)
                            .map(|id| (row, id)),
                    );
                } else if let Some(id) = attributes::block_id(line) {
                    ids.push((row, &line[line.len() - id.len() - 1..]));
                }
            }
        }
        ids
    }

    /// The terms of the definition lists: the paragraphs right above a description.
    pub fn terms(&self) -> impl Iterator<Item = Node<'_, Block>> {
        let pairs = self.blocks(..).zip(self.blocks(..).skip(1));
        pairs.filter_map(|(term, below)| {
            let kinds = (term.kind, below.kind);
            (kinds == (BlockKind::Paragraph, BlockKind::Description) && term.depth == below.depth)
                .then_some(term)
        })
    }

    /// The labels of MkDocs' tabs, each after its offset.
    pub fn tab_labels(&self) -> impl Iterator<Item = (usize, &str)> {
        let end = if self.syntax().has_admonitions { self.end() } else { 0 };
        self.blocks(..end).filter(|it| it.kind == BlockKind::Admonition).filter_map(|tab| {
            let start = self.position(tab.range.start);
            let (_, label) =
                self.row(start.row)[start.column..].strip_prefix("===")?.split_once('"')?;
            Some((tab.range.start, label.trim_end().trim_end_matches('"')))
        })
    }

    /// Whether the site puts other text into the page, which may have anchors and definitions.
    pub fn has_includes(&self) -> bool {
        self.include_blocks().next().is_some()
    }

    pub fn includes(&self) -> impl Iterator<Item = Include> {
        self.include_blocks().flat_map(|block| {
            let named =
                self.destinations(block.range.clone()).filter(|it| it.form == LinkForm::Include);
            let mut paths: Vec<_> =
                named.map(|it| Include::File(self.slice(it.range).into())).collect();
            let source = self.slice(block.range);
            let rows = source
                .lines()
                .filter(|row| self.syntax().includes.iter().any(|it| row.contains(it)));
            if paths.len() < rows.count().max(1) {
                let name = if source.starts_with('{') {
                    template::name(&source)
                } else {
                    source.split(' ').next().unwrap_or_default()
                };
                paths.push(Include::Unseen(name.into()));
            }
            paths
        })
    }

    /// The ids that are given to the site's tags, as in `{{< term id="acid" >}}`.
    pub fn template_ids(&self) -> Vec<String> {
        let templates = &self.syntax().templates;
        let end = if templates.openers.is_empty() { 0 } else { self.end() };
        let mut ids = Vec::new();
        for block in self.blocks(..end).filter(|block| block.kind.has_text()) {
            let source = self.slice(block.range);
            for tag in template::all_in(&source, templates).map(|tag| &source[tag]) {
                let values =
                    ["id", "anchor"].into_iter().filter_map(|name| html::attribute(tag, name));
                ids.extend(values.map(|value| tag[value].to_owned()).filter(|id| !id.is_empty()));
            }
        }
        ids
    }

    fn include_blocks(&self) -> impl Iterator<Item = Node<'_, Block>> {
        let end = if self.syntax().includes.is_empty() { 0 } else { self.end() };
        self.blocks(..end).filter(|block| self.is_include(block))
    }

    pub fn computed_headings(&self) -> impl Iterator<Item = ComputedHeading> {
        let (end, openers) = (
            if self.syntax().has_attributes() { self.end() } else { 0 },
            self.syntax().templates.openers,
        );
        self.headings(..end).filter_map(move |heading| {
            let title = self.title(&heading);
            if title.source().starts_with("<!--") {
                return Some(ComputedHeading::From(title.source().into()));
            }
            let words = title.pieces().filter(|it| it.kind == PieceKind::Text);
            let has_template =
                { words }.any(|it| openers.iter().any(|opener| it.source.contains(opener)));
            let attributed = self.heading_attributes(&heading, self.syntax().attributes);
            if !has_template || attributed.is_some_and(|it| it.id.is_some()) {
                return None;
            }
            let text = title.text();
            let (before, after) = (text.split('{').next()?, text.rsplit('}').next()?);
            Some(ComputedHeading::Between(before.into(), after.into()))
        })
    }

    /// The bodies of the pairs of tags that are rendered alone, without the page's definitions.
    pub fn separate_texts(&self) -> Vec<Range<usize>> {
        let (templates, mut bodies) = (&self.syntax().templates, Vec::<Range<usize>>::new());
        let end = if templates.separate.is_empty() { 0 } else { self.end() };
        for tag in self.blocks(..end).filter(|it| it.kind == BlockKind::Directive) {
            let source = self.slice(tag.range.clone());
            if templates.separate.iter().any(|opener| source.starts_with(opener))
                && bodies.last().is_none_or(|last| last.end <= tag.range.start)
            {
                bodies.extend(self.end_of_pair(&tag).map(|end| tag.range.end..end));
            }
        }
        bodies
    }

    /// Whether a row has the attributes of the block above it.
    pub fn is_attribute_row(&self, row: usize) -> bool {
        let is_directive =
            self.blocks(self.span(row..row + 1)).any(|it| it.kind == BlockKind::Directive);
        is_directive && attributes::fill_row(self.row(row).trim())
    }

    fn is_include(&self, block: &Node<Block>) -> bool {
        let (syntax, source) = (self.syntax(), || self.slice(block.range.clone()));
        let may_be = match block.kind {
            BlockKind::Code => syntax.html == HtmlRule::Jsx && !block.is_fenced,
            BlockKind::Directive => syntax.html != HtmlRule::Jsx,
            BlockKind::Html => syntax.html == HtmlRule::Vue,
            BlockKind::Paragraph => source().starts_with("{!"),
            _ => false,
        };
        may_be
            && syntax.includes.iter().any(|directive| source().contains(directive))
            && !self.is_of_pair(block)
    }

    /// A pair of shortcodes shows what stands between them, and nothing else.
    fn is_of_pair(&self, tag: &Node<Block>) -> bool {
        let source = self.slice(tag.range.clone());
        let is_closing = source.trim_start_matches(['{', '%', '<', ' ']).starts_with('/');
        let has_pairs = !self.syntax().templates.closing.is_empty();
        has_pairs && source.starts_with("{{") && (is_closing || self.end_of_pair(tag).is_some())
    }

    fn end_of_pair(&self, tag: &Node<Block>) -> Option<usize> {
        let (source, below) = (self.slice(tag.range.clone()), self.rows_of(&tag.range).end);
        let name = Some(template::name(&source)).filter(|name| !name.is_empty())?;
        let rest = self.rows(below..self.row_count().min(below + MAX_PAIR_ROWS));
        Some(self.row_start(below) + template::end_of_pair(&rest, name, &self.syntax().templates)?)
    }
}
