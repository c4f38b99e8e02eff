//! The incremental document, and all that only reads one.

use mtoc::document::{CompletionContext, Document};
use mtoc::feature::{fold, link};
use mtoc::options::NoHost;
use mtoc::render;
use mtoc::site::Syntax;

use super::input::{Input, MARKDOWN};

pub fn splices_equal_a_fresh_parse(mut input: Input) -> bool {
    let (syntax, chunk_size) = (input.pick(&Syntax::ALL), input.pick(&[1, 16, 64]));
    let rows_of = |text: Vec<u8>| -> Vec<_> {
        text.split(|&byte| byte == b'\n').map(|row| [row, b"\n"].concat()).collect()
    };
    let mut rows = rows_of(input.bytes(MARKDOWN));
    let mut document = Document::parse_in_chunks(&rows.concat(), syntax, chunk_size);
    loop {
        let (got, want) = (
            format!("{document:?}"),
            format!("{:?}", Document::parse_in_chunks(&rows.concat(), syntax, 1 << 30)),
        );
        assert!(got == want, "{}\n--- spliced\n{got}--- fresh\n{want}", syntax.name);
        if input.0.is_empty() {
            read_everywhere(&document);
            return true;
        }
        let start = input.number(rows.len() + 1);
        let removed = start..rows.len().min(start + input.number(3));
        let (column, mut text) = (input.number(256), input.bytes(MARKDOWN));
        // As if it were typed into the row.
        if let [row] = &rows[removed.clone()]
            && column < row.len()
        {
            text = [&row[..column], &text, &row[column..row.len() - 1]].concat();
        }
        let new =
            if text.is_empty() && removed.len() < rows.len() { Vec::new() } else { rows_of(text) };
        document.splice(removed.clone(), &new.concat());
        rows.splice(removed, new);
    }
}

fn read_everywhere(document: &Document) {
    let text = document.text();
    for (offset, _) in text.char_indices().step_by(1 + text.len() / 20) {
        let blocks = document.blocks(..).filter(|it| it.range.contains(&offset));
        assert!(document.blocks_at(offset).eq(blocks), "{offset} in {text:?}");
        let links = document.links(..).filter(|it| it.range.contains(&offset));
        assert!(document.links_at(offset).eq(links), "{offset} in {text:?}");
        link::goal_at(document, offset);
        CompletionContext::at(document, document.position(offset));
    }

    let (rows, width) = (0..document.row_count(), &|text: &str| text.chars().count());
    let context = render::Context {
        document,
        options: &Default::default(),
        states: (&[], "x"),
        room: 80,
        wraps: false,
        is_highlighted: true,
        converts_math: true,
        fences_vanish: text.len().is_multiple_of(2),
        width,
    };
    for it in render::decorate(context, rows.clone(), &|_| true) {
        assert!(document.row(it.row).get(it.columns.clone()).is_some(), "{it:?} in {text:?}");
    }
    let context = fold::Context { document, options: &Default::default(), host: &NoHost, width };
    fold::text(context, rows, 80).unwrap();
}
