//! The line that stands for a closed fold.

use std::ops::Range;

use super::count;
use super::options::{Context, Error};
use crate::text::plural;

/// The title on the left and the figures on the right, in `room` cells. Figures that do not fit are left out.
pub fn text(context: Context, rows: Range<usize>, room: usize) -> Result<String, Error> {
    let Context { document, options, width, .. } = context;
    let line = document.row(rows.start);
    let title = match (
        options.title.0,
        document.headings(document.span(rows.start..rows.start + 1)).next(),
    ) {
        (Some(function), _) => {
            context.host.ask("folds.title", function, &[line.into()]).map_err(Error::Function)?
        }
        (None, Some(heading)) => {
            format!(
                "{} {}",
                "#".repeat(heading.level.into()),
                document.shown_title(&heading).text()
            )
        }
        (None, None) => line.into(),
    };
    let sizes = [
        options.lines.then(|| plural(rows.len(), "line")),
        options
            .percentage
            .then(|| format!("{:.1}%", 100.0 * rows.len() as f64 / document.row_count() as f64)),
        options.words.then(|| plural(document.word_count(document.span(rows.clone())), "word")),
    ];
    let sizes = sizes.into_iter().flatten().collect::<Vec<_>>().join(&options.item_separator);
    let objects = count::objects(context, rows)?.join(&options.item_separator);

    let inside = if options.left_edge.is_empty() { "" } else { &options.right_inside };
    let left = [&options.left_edge, inside, &title, &options.left_inside].concat();
    let right = |parts: &[&str]| {
        let figures = parts
            .iter()
            .copied()
            .filter(|part| !part.is_empty())
            .collect::<Vec<_>>()
            .join(&options.section_separator);
        if figures.is_empty() {
            options.right_edge.to_string()
        } else {
            [&options.right_inside, &*figures, &options.left_inside, &options.right_edge].concat()
        }
    };
    let right = [right(&[&objects, &sizes]), right(&[&sizes])]
        .into_iter()
        .find(|right| width(&left) + width(right) <= room)
        .unwrap_or_default();
    let fill = room.saturating_sub(width(&left) + width(&right)) / width(&options.middle).max(1);
    Ok([left, options.middle.repeat(fill), right].concat())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::Document;
    use crate::feature::fold::Options;
    use crate::options::{Group, NoHost, Value};

    const SECTION: &str =
        "## *A* b\n\nc [d](e)\n\n- f\n- g\n  1. h\n\n1. [ ] i\n\n> j\n> k\n\n### L\n";

    fn line(options: &Options, room: usize) -> String {
        let document = &Document::parse(SECTION.repeat(2));
        text(
            Context { document, options, host: &NoHost, width: &|text| text.chars().count() },
            0..14,
            room,
        )
        .unwrap()
    }

    #[test]
    fn it_shows_what_fits_of_the_counts_and_sizes() {
        let options = &Options::default();
        assert_eq!(
            line(options, 70),
            "## A b ······· §1 · ¶1 · •1 · ☑ 1 · ⇔ 1 │ 14 lines · 50.0% · 13 words "
        );
        assert_eq!(line(options, 38), "## A b ·· 14 lines · 50.0% · 13 words ");
        assert_eq!(line(options, 9), "## A b ··");
    }

    #[test]
    fn objects_can_be_dropped_and_added() {
        let quote = Value::table([
            ("icon", "Q".into()),
            ("pattern", "^>".into()),
            ("tally", "blocks".into()),
        ]);
        let mut options =
            Options { lines: false, percentage: false, words: false, ..Options::default() };
        options
            .set_name(
                "objects",
                &Value::table([
                    ("link", false.into()),
                    ("quote", quote),
                    ("ul", Value::table([("icon", "U".into())])),
                ]),
            )
            .unwrap();
        assert_eq!(line(&options, 33), "## A b · §1 · ¶1 · U1 · ☑ 1 · Q1 ");
    }
}
