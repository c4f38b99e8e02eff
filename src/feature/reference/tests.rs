use super::*;
use crate::document::Document;
use crate::options::Arguments;
use crate::text::Edit;

type Action = fn(Context) -> Result<Edit, Error>;

const CONVERT: Action =
    |context| Ok(convert(context, &Scope::Rows(0..context.document.row_count()))?.0);
const INLINE: Action =
    |context| Ok(inline(context, &Scope::Rows(0..context.document.row_count()))?.edit);
const REFORMAT: Action = |context| Ok(reformat(context)?.edit);

/// `settings` are options; `plain` among them means plain text. Rows that start with `+` are
/// skipped, and a new section goes above a row `-- `.
fn run(action: Action, settings: &str, text: &str) -> Result<String, Error> {
    let (mut options, document) = (Options::default(), &Document::parse(text));
    Arguments::parse(&settings.replace("plain", ""), &['=']).unwrap().apply(&mut options).unwrap();
    let end_row = text.lines().position(|line| line == "-- ").unwrap_or(document.row_count());
    let skips = &|row| document.row(row).starts_with('+');
    Ok(action(Context {
        document,
        options: &options,
        plain: settings.contains("plain"),
        skips,
        end_row,
    })?
    .apply(text))
}

#[track_caller]
fn check(action: Action, settings: &str, before: &str, after: &str) {
    assert_eq!(run(action, settings, before).unwrap(), after);
}

#[test]
fn a_label_with_a_row_that_looks_like_its_definition_is_not_missing() {
    check(
        REFORMAT,
        "",
        "[a][1]é [b][2]\n\n[2]: {{ c }} d\n",
        "[a][???]é [b][2]\n\n[2]: {{ c }} d\n",
    );
}

#[test]
fn converting_and_inlining_undo_each_other() {
    for (settings, inlined, converted) in [
        ("", "[![a](b)](<c d> \"e\")\n", "[![a][1]][0]\n\n## Links\n\n[0]: <c d> \"e\"\n[1]: b\n"),
        ("heading='' start_index=1", "x[1] [a](b)\n", "x[1] [a][2]\n\n[2]: b\n"),
        (
            "internal_links=false",
            "[a](b) [c](de:f)\n\n> [g](hi:j)\n\n+[k](lm:n)\n",
            "[a](b) [c][0]\n\n> [g](hi:j)\n\n+[k](lm:n)\n\n## Links\n\n[0]: de:f\n",
        ),
        (
            "blockquotes",
            "> [a](b)\n\n## Links\n\nProse.\n\n## End\n",
            "> [a][0]\n\n## Links\n\nProse.\n\n[0]: b\n\n## End\n",
        ),
        (
            "plain",
            "    Vim x://y.\n[a](x://y)\n\n-- \nMe\n",
            "    Vim [0].\n[a][0]\n\nLinks:\n\n[0]: x://y\n\n-- \nMe\n",
        ),
        (
            "plain heading='' heading=--- heading=Mine:",
            "a x://y\n",
            "a [0]\n\n---\nMine:\n[0]: x://y\n",
        ),
    ] {
        check(CONVERT, settings, inlined, converted);
        check(INLINE, settings, converted, inlined);
    }
}

#[test]
fn new_definitions_join_the_old() {
    check(
        CONVERT,
        "",
        "[a](x) [b](y)\n\n[3]: y\n[name]: x\n",
        "[a][4] [b][3]\n\n[3]: y\n[4]: x\n[name]: x\n",
    );
}

#[test]
fn reformatting_spares_names_titles_footnotes_and_prose() {
    let before = "[a][7] [b][n] [9] [c][2] [d][5] m[0][1][^1]\n\n## Links\n\n[2]: x 'T'\n[n]: n\n\nProse.\n\n[7]: y\n[8]: z\n[9]: w\n\n[^1]: f\n";
    let after = "[a][2] [b][n] [9] [c][3] [d][???] m[0][1][^1]\n\n## Links\n\n[2]: y\n[n]: n\n\nProse.\n\n[3]: x 'T'\n[9]: w\n\n[^1]: f\n";
    check(REFORMAT, "", before, after);
    check(
        REFORMAT,
        "plain missing_marker=X",
        "a [3] b [1] c [2] d[1]\n\n[1]: x\n[3]: x\n",
        "a [0] b [0] c [X] d[1]\n\n[0]: x\n",
    );
}

#[test]
fn what_would_render_differently_is_refused() {
    assert_eq!(run(CONVERT, "", "[a](b)\n\n```\nopen\n"), Err(Error::WouldRenderDifferently));
    assert_eq!(
        run(REFORMAT, "", "- a\n\n[1]: unused\n\n- b\n"),
        Err(Error::WouldRenderDifferently)
    );
}

#[test]
fn the_cursor_chooses_a_link_and_finds_its_counterpart() {
    let document = &Document::parse("[a](b) x [c](d) [e][1]\n\n[1]:\n  f\n");
    let context = Context {
        document,
        options: &Options::default(),
        plain: false,
        skips: &|_| false,
        end_row: 4,
    };
    let converted =
        |scope| convert(context, &scope).map(|(edit, end)| (edit.changes()[0].range.start, end));
    assert_eq!(
        [Scope::At(7), Scope::Typed(7), Scope::At(16)].map(converted),
        [Ok((12, 15)), Ok((3, 6)), Err(Error::NoInlineLink)]
    );
    assert_eq!(
        (counterpart(context, 0), counterpart(context, 30), peek(context, 17)),
        (Ok(24), Ok(16), Ok("[1]: f".into()))
    );
}

/// comrak is the second opinion on what renders the same.
#[test]
fn no_edit_changes_the_page_and_twice_is_once() {
    let html = |text: &str| {
        let mut options = comrak::Options::default();
        (options.extension.table, options.extension.footnotes) = (true, true);
        let page = comrak::markdown_to_html(text, &options).replace("<h2>Links</h2>\n", "");
        ["][1]", "][2]", "][4]"].iter().fold(page, |page, missing| page.replace(missing, "][???]"))
    };
    let inlines = [
        "a ",
        "a ",
        " ",
        "[b](u) ",
        "[c](v 'T \"q\"') ",
        "![d](<w x>) ",
        "[*e*](u(1)) ",
        "[f](u\\|&amp;amp;) ",
        "[g][1] ",
        "[h][2] ",
        "[1] ",
        "[n][] ",
        "i[0] ",
        "[j][4] ",
        "`[k](u)` ",
        "[l\nm](u) ",
        "[![o](u)](v) ",
        "[p]() ",
        "[^f] ",
    ];
    let blocks = [
        "\n\n",
        "\n\n",
        "\n\n- ",
        "\n\n> ",
        "\n\n# ",
        "\n\n[1]: u\n\n",
        "\n\n[2]: v 't'\n[n]: w\n\n",
        "\n\n[3]: x\n\n",
        "\n\n|a|\n|-|\n|",
        "\n\n[^f]: ",
    ];
    let (mut random, mut changed) = (fastrand::Rng::with_seed(10), 0);
    for _ in 0..600 {
        let mut part = || {
            if random.u8(..4) == 0 {
                blocks[random.usize(..blocks.len())]
            } else {
                inlines[random.usize(..inlines.len())]
            }
        };
        let mut text = (0..16).map(|_| part()).collect::<String>() + "z\n";
        let page = html(&text);
        for action in [CONVERT, REFORMAT, INLINE, REFORMAT, CONVERT] {
            let Ok(once) = run(action, "blockquotes", &text) else { continue };
            assert_eq!(html(&once), page, "{text}\n---\n{once}");
            assert_eq!(run(action, "blockquotes", &once).as_ref(), Ok(&once), "{text}");
            changed += usize::from(once != text);
            text = once;
        }
    }
    assert!(changed > 1500, "{changed}");
}

#[test]
fn inlining_takes_nested_references_and_keeps_lists_apart() {
    check(INLINE, "", "[![b][]][v]\n\n[b]: i\n[v]: u\n", "[![b](i)](u)\n");
    check(INLINE, "", "- a [x]\n\n[x]: u\n\n- b\n", "- a [x](u)\n\n[x]: u\n\n- b\n");
}
