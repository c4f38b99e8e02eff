//! Runs the editing actions on seeded pages, and has comrak say whether each did only its job: no
//! word is lost, no code changes, no link breaks, and the rest renders as before.

use std::ops::Range;

use fastrand::Rng;
use mtoc::document::{Document, SpanKind};
use mtoc::feature::heading::section::{self, Layout};
use mtoc::feature::{footnote, link, list, style, table};
use mtoc::text::{Edit, Order};
use regex::Regex;

#[rustfmt::skip]
const INLINES: &[&str] = &[
    "tea", "green tea", "绿茶", "(hot)", "2*3", "a_b", "*soft*", "**very _hot_**", "~~old~~", "`a*b`", "[a map](m.md)",
    "[*the* atlas]", "[the atlas][]", "[here][the atlas]", "![pot](p.png)", "[![pot](p.png)](m.md)", "<br/>",
    "<kbd>Tab</kbd>", "<a href=\"x\">there</a>", "&amp;", "\\*", "https://a.org/b_c", "<https://a.org>",
    "www.a.org/b", "me@a.org", "<!-- a note -->",
];
const DEFINITIONS: &str = "[the atlas]: a.md\n[*the* atlas]: b.md\n";
const SEEDS: u64 = 400;

/// An action, the tags that it may add or take away, and the pattern between what it may reorder.
struct Action {
    name: &'static str,
    run: fn(&Document, Range<usize>) -> Option<String>,
    free: &'static str,
    parts: &'static str,
}

const LISTS: &str = r"</?([uo]l|li|p)\b[^>]*>";
const ACTIONS: [Action; 11] = [
    action("strong", |page, range| styled(page, range, SpanKind::Strong), "</?strong>"),
    action("emphasis", |page, range| styled(page, range, SpanKind::Emphasis), "</?em>"),
    action("strikethrough", |page, range| styled(page, range, SpanKind::Strikethrough), "</?del>"),
    action("link add", linked, r#"<a href="new">|</a>"#),
    action("footnote add", noted, r#"(?s)<sup class="footnote-ref">.*?</sup>|<section.*"#),
    action("enter", broken, r"</?([uo]l|li|p|em|strong|del|code)\b[^>]*>"),
    action("list indent", indented, LISTS),
    action("table format", formatted, "^"),
    action("section demote", |page, range| moved(page, range, section::shift), r"</?h\d>"),
    Action { parts: "</?li>", ..action("list sort", sorted, "</?p>") },
    Action {
        parts: r"<h\d>",
        ..action("section down", |page, range| moved(page, range, section::swap), "^")
    },
];

#[test]
fn each_action_changes_only_what_it_is_for() {
    for Action { name, run, free, parts } in ACTIONS {
        let (free, parts) = (Regex::new(free).unwrap(), Regex::new(parts).unwrap());
        let shape = |text: &str| {
            let html = render(text);
            let html = free.replace_all(&html, "");
            let mut all: Vec<String> =
                parts.split(&html).map(|it| it.split_whitespace().collect()).collect();
            all.sort();
            all
        };
        let mut changed = 0;
        for seed in 0..SEEDS {
            let random = &mut Rng::with_seed(seed);
            let old = page(random);
            let Some(new) = run(&Document::parse(&old), selection(random, &old)) else { continue };
            assert_eq!(shape(&old), shape(&new), "{name} made\n{old}\ninto\n{new}");
            changed += usize::from(new != old);
        }
        assert!(changed >= 15, "{name} changed only {changed} pages");
    }
}

const fn action(
    name: &'static str,
    run: fn(&Document, Range<usize>) -> Option<String>,
    free: &'static str,
) -> Action {
    Action { name, run, free, parts: "^" }
}

fn render(text: &str) -> String {
    let mut options = comrak::Options::default();
    let extension = &mut options.extension;
    (extension.table, extension.strikethrough) = (true, true);
    (extension.autolink, extension.footnotes) = (true, true);
    options.render.r#unsafe = true;
    comrak::markdown_to_html(text, &options)
}

fn page(random: &mut Rng) -> String {
    let blocks = [
        "## @\n\n@\n",
        "@\n@\n",
        "- @\n- @\n  - @\n",
        "> @\n> @\n",
        "|@|@|\n|-|-|\n|@|@|\n",
        "```\n@\n```\n",
    ];
    let skeleton: Vec<_> = (0..4).map(|_| random.choice(blocks).unwrap()).collect();
    let mut text = String::new();
    for part in format!("## First\n\n{}\n## Last\n\n", skeleton.join("\n")).split_inclusive('@') {
        let words: Vec<_> = (0..3).map(|_| *random.choice(INLINES).unwrap()).collect();
        text += &part.replace('@', &format!("So {}", words.join(" ")));
    }
    text + DEFINITIONS
}

/// It starts and ends anywhere, also within markup.
fn selection(random: &mut Rng, text: &str) -> Range<usize> {
    let boundary = |from: usize| (from..).find(|&at| text.is_char_boundary(at)).unwrap();
    let start = boundary(random.usize(..text.len() - DEFINITIONS.len()));
    start..boundary(start + random.usize(1..25))
}

fn applied(page: &Document, edit: &Edit) -> Option<String> {
    Some(edit.apply(&page.text()))
}

fn styled(page: &Document, range: Range<usize>, kind: SpanKind) -> Option<String> {
    applied(page, &style::toggle(page, &[range], kind, &Default::default()).ok()?)
}

fn linked(page: &Document, range: Range<usize>) -> Option<String> {
    let text = link::subject(page, range.start, Some(range)).ok()?.range();
    // An address that is taken whole is meant to get another destination.
    let is_address = render(&page.slice(text.clone())).starts_with("<p><a ");
    let made = link::wrap(page, text.clone(), text, "new", &Default::default()).ok()?;
    if is_address { None } else { applied(page, &made.edit) }
}

fn noted(page: &Document, range: Range<usize>) -> Option<String> {
    let word = page.texts_in(range).first()?.start;
    applied(page, &footnote::add(page, footnote::place_after_word(page, word), None).ok()?.edit)
}

fn broken(page: &Document, range: Range<usize>) -> Option<String> {
    let cursor = page.position(range.start);
    let is_in_item = page.row(cursor.row).trim_start().starts_with('-') && cursor.column > 6;
    let outcome = list::carry_on(page, cursor, &Default::default()).ok()?;
    // An empty item is yet to be typed, and until then may read as an underline.
    let is_split = page.edited(&outcome.edit).row(outcome.cursor.row).trim() != "-";
    if is_in_item && is_split { applied(page, &outcome.edit) } else { None }
}

fn indented(page: &Document, range: Range<usize>) -> Option<String> {
    let cursor = page.position(range.start);
    applied(
        page,
        &list::indent(page, cursor, cursor.row..cursor.row + 1, &Default::default()).ok()?.edit,
    )
}

fn sorted(page: &Document, range: Range<usize>) -> Option<String> {
    let (cursor, options) = (page.position(range.start), &Default::default());
    applied(
        page,
        &list::sort(page, cursor, cursor.row..cursor.row + 1, Order::Falling, options).ok()?.edit,
    )
}

fn formatted(page: &Document, range: Range<usize>) -> Option<String> {
    let (cursor, width) = (page.position(range.start), &|text: &str| text.chars().count());
    let context = table::Context { document: page, cursor, options: &Default::default(), width };
    applied(page, &table::run(context, table::Action::Format, 1).ok()?.edit)
}

type Rearrange = fn(&Layout, usize, i64) -> Result<section::Rearranged, section::Refusal>;

fn moved(page: &Document, range: Range<usize>, change: Rearrange) -> Option<String> {
    let rearranged = change(&Layout::new(page, Vec::new()), page.row_at(range.start), 1).ok()?;
    Some(rearranged.document.text().into())
}
