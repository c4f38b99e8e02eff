//! The options of a fence, and templates.

use mtoc::document::Document;
use mtoc::feature::toc::{self, Context, Occasion, Options};
use mtoc::options::{Arguments, Group, NoHost};
use mtoc::site::GITHUB;

use super::input::{Input, MARKDOWN};

#[rustfmt::skip]
const VALUES: &[&str] = &[
    "=", "=", " ", "\"", "'", "\\", "\\n", "\\t", "true", "false", "1", "2", "16", ",", "=>", "-", "1.", "# a", "-->",
    "(.-)", "%b()", "%f[%w]", "[^a]*", "(a|b)+", "\\1", "${name}", "${link}", "${raw_line}", "section", "counted",
    "outline", "reference", "square", "none", "mkdocs", "jekyll", "```", "<!-- mtoc-end -->",
];
#[rustfmt::skip]
const TEMPLATE: &[&str] = &[
    "{title}", "{htmltitle}", "{mdtitle}", "{id}", "{i}", "{i3}", "{idepth}", "{*", "{2*", "{+", "{-", "{-2:", "{<9:",
    "{>1000:", "{^4:é:", "{=0:", "{?id:", "{!isfirst:", "{?!i2:", "{?3:", ":", "}", "}", "{", "\\n", "\\", "- ", "é",
];
const FENCES: &[(&str, &str)] = &[
    ("mtoc-start", "mtoc-end"),
    ("MarkdownTOC", "/MarkdownTOC"),
    ("TOC", "/TOC"),
    ("START doctoc", "END doctoc"),
    ("ts", "te"),
    ("toc", "toc"),
];

pub fn with_context<T>(
    document: &Document,
    options: &Options,
    body: impl FnOnce(Context) -> T,
) -> T {
    let flags = &Arguments::default();
    body(Context { document, options, flags, host: &NoHost, site: GITHUB })
}

pub fn any_options_settle_and_spare_the_text(mut input: Input) -> bool {
    let (start, end) = if input.number(2) == 0 { FENCES[0] } else { input.pick(FENCES) };
    let names: Vec<_> = Options::DECLARATIONS.iter().map(|it| format!(" {}", it.name)).collect();
    let theirs = [" autolink=", " levels=", " bullets=", " depthTo:", " insertAnchor:"];
    let words: Vec<_> =
        names.iter().map(|it| &**it).chain(theirs).chain(VALUES.iter().copied()).collect();
    let arguments = input.text(&words);
    let [below, inside, above] = [(); 3].map(|()| input.text(MARKDOWN));
    let updated = settles(&format!(
        "{above}\n<!-- {start} {arguments} -->\n{inside}\n<!-- {end} -->\n{below}\n# A\n### B\n"
    ));

    let Ok(arguments) = Arguments::parse(&arguments, &['=']) else { return updated };
    let (document, options) =
        (Document::parse(format!("{above}\n{below}\n## C\n")), Options::default());
    let row = document.row_count().min(above.lines().count());
    if let Ok(edit) = with_context(&document, &options, |it| toc::insert(it, row, &arguments)) {
        assert!(
            edit.changes().iter().all(|it| it.range.is_empty()) || document.text().contains("mtoc")
        );
        settles(&edit.apply(&document.text()));
    }
    updated
}

pub fn any_template_settles(mut input: Input) -> bool {
    let template = input.text(TEMPLATE).replace('"', "'");
    let below = input.text(MARKDOWN);
    settles(&format!(
        "<!-- mtoc-start format=\"{template}\" -->\n<!-- mtoc-end -->\n# A\n### *é*\n## ?\n{below}"
    ))
}

/// An update changes only the ToCs, and soon has nothing more to do. It may take two, since what was
/// between the fences can have hidden headings below them.
///
/// Returns whether there was anything to update.
fn settles(text: &str) -> bool {
    let (mut document, options) = (Document::parse(text), &Options::default());
    let outside = |document: &Document| {
        let tocs = with_context(document, options, toc::rows);
        let rows = (0..document.row_count()).filter(|row| !tocs.iter().any(|it| it.contains(row)));
        let is_kept = |line: &&str| !line.trim().is_empty() && !line.contains("<a ");
        rows.map(|row| document.row(row)).filter(is_kept).collect::<Vec<_>>().join("\n")
    };
    with_context(&document, options, |it| {
        (toc::convert(it).ok(), toc::place(it, it.flags).ok(), toc::remove(it, 0..9).ok())
    });
    let ink = |document: &Document| document.text().split_whitespace().count();
    let mut round = 0;
    loop {
        let update = with_context(&document, options, |it| toc::update(it, Occasion::Command));
        assert!(round == 0 || update.is_ok(), "{text:?} became {:?}", document.text());
        let Some(update) = update.ok().filter(|it| !it.edit.is_empty()) else { return round > 0 };
        let updated = document.edited(&update.edit);
        // With nothing to list, each takes another list out of another tool's fences.
        let is_due = round < 3 || (round < 99 && ink(&updated) <= ink(&document));
        assert!(
            is_due && outside(&updated) == outside(&document),
            "{text:?} became {:?}",
            updated.text()
        );
        (document, round) = (updated, round + 1);
    }
}
