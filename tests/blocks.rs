//! Our blocks against those of comrak, a port of GitHub's parser, on seeded texts.

use comrak::nodes::{AstNode, NodeValue};
use mtoc::document::{BlockKind, Document};

/// What a row may start with, any number of times.
const PREFIXES: [&str; 12] =
    ["", "", " ", "  ", "    ", "\t", "> ", ">", "- ", "1. ", "2) ", "*\t"];

#[rustfmt::skip]
const ROWS: [&str; 26] = [
    "", "", "a", "a", "# h", "#h", "===", "---", "* * *", "-", "```", "```\t", "~~~ a", "````", "<div>", "</b>", "<b c='d'>",
    "<!--", "-->", "<pre>", "</pre>", "a | b", "-|-", "a |", ":-|", "a\r",
];

#[test]
fn the_blocks_and_their_nesting_are_comraks() {
    let mut options = comrak::Options::default();
    options.extension.table = true;
    let seeds = std::env::var("MTOC_SEEDS").map_or(5000, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let text = text_of(seed);
        let (arena, mut expected) = (comrak::Arena::new(), Vec::new());
        collect(comrak::parse_document(&arena, &text, &options), 0, &mut expected);
        let found: Vec<_> =
            Document::parse(&text).blocks(..).map(|it| (it.kind, it.depth)).collect();
        assert_eq!(found, expected, "{text:?}");
    }
}

/// The first row is blank, so that there is no front matter.
fn text_of(seed: u64) -> String {
    let (mut random, mut text) = (fastrand::Rng::with_seed(seed), String::from("\n"));
    for _ in 0..6 {
        for _ in 0..random.usize(..3) {
            text += random.choice(PREFIXES).unwrap();
        }
        let row = random.choice(ROWS).unwrap();
        // Against the specification, comrak lets a row of white space keep an empty item open.
        text.truncate(if row.is_empty() {
            text.trim_end_matches([' ', '\t']).len()
        } else {
            text.len()
        });
        text.extend([row, "\n"]);
    }
    text
}

fn collect<'a>(parent: &'a AstNode<'a>, depth: u16, blocks: &mut Vec<(BlockKind, u16)>) {
    for node in parent.children() {
        let kind = match node.data.borrow().value {
            NodeValue::List(_) => None,
            NodeValue::BlockQuote => Some(BlockKind::Quote),
            NodeValue::Item(_) => Some(BlockKind::Item),
            NodeValue::CodeBlock(_) => Some(BlockKind::Code),
            NodeValue::HtmlBlock(_) => Some(BlockKind::Html),
            NodeValue::Heading(_) => Some(BlockKind::Heading),
            NodeValue::ThematicBreak => Some(BlockKind::Rule),
            NodeValue::Table(_) => Some(BlockKind::Table),
            _ => Some(BlockKind::Paragraph),
        };
        blocks.extend(kind.map(|kind| (kind, depth)));
        if kind.is_none_or(BlockKind::is_container) {
            collect(node, depth + u16::from(kind.is_some()), blocks);
        }
    }
}
