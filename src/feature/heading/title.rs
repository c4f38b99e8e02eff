//! Gives a heading another text.

use std::fmt;
use std::ops::Range;

use crate::document::Document;
use crate::text::Edit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    NoHeading,
    NotATitle,
}

/// Where the text of the heading on `row` is, without the ids and the comments around it.
pub fn title_on(document: &Document, row: usize) -> Result<Range<usize>, Refusal> {
    let heading = document.heading_on(row).ok_or(Refusal::NoHeading)?;
    Ok(document.title_words(&heading))
}

pub fn retitle(document: &Document, row: usize, title: &str) -> Result<Edit, Refusal> {
    let (range, title) = (title_on(document, row)?, title.trim());
    let space =
        if document.slice(document.row_start(row).min(range.start)..range.start).ends_with('#') {
            " "
        } else {
            ""
        };
    // An id within the old words, as in `<a id="x">Title</a>`, may have links from anywhere.
    let ids = document.marks(range.clone()).filter(|mark| range.contains(&mark.range.start));
    let lost = ids.filter(|mark| !title.contains(&format!("{}\"", mark.id)));
    let anchors: String = lost.map(|mark| format!(" <a id=\"{}\"></a>", mark.id)).collect();
    let edit = Edit::replace(range, [space, title, &anchors].concat());
    let levels = |document: &Document| document.headings(..).map(|it| it.level).collect::<Vec<_>>();
    let is_kept = levels(document) == levels(&document.edited(&edit));
    if is_kept && !title.is_empty() && !title.contains(['\n', '\r']) {
        Ok(edit)
    } else {
        Err(Refusal::NotATitle)
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::NoHeading => "no heading on this line",
            Self::NotATitle => "with that text it would be no heading",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_text_changes() {
        for (old, new) in [
            ("## a *b* {#c} <!-- d --> ##", "## N {#c} <!-- d --> ##"),
            ("## a { #keep }", "## N { #keep }"),
            ("## a {/* #keep */}", "## N {/* #keep */}"),
            ("## a {b, c}", "## N"),
            ("> a\n> b\n> ---", "> N\n> ---"),
            ("<h2 id=x>a</h2>", "<h2 id=x>N</h2>"),
            ("#", "# N"),
        ] {
            assert_eq!(retitle(&Document::parse(old), 0, "N").unwrap().apply(old), new);
        }
        assert_eq!(retitle(&Document::parse("a\n==="), 1, "- b"), Err(Refusal::NotATitle));
        assert_eq!(retitle(&Document::parse("# a\nb"), 1, "c"), Err(Refusal::NoHeading));
    }

    #[test]
    fn every_explicit_id_stays() {
        let renamed = |text: &str| retitle(&Document::parse(text), 0, "New").unwrap().apply(text);
        for heading in [
            "# Old <a href=\"#x\" id=\"x\"></a>\n",
            "# <a name=\"x\"></a> Old\n",
            "# <a name=\"x\"/>Old {#y}\n",
            "# Old [#x]\n",
            "# Old \\{#x}\n",
            "# Old :id=x\n",
            "# Old ^x <!-- toc omit heading -->\n",
        ] {
            assert_eq!(renamed(heading), heading.replace("Old", "New"));
        }
        assert_eq!(renamed("# <span id=\"x\">Old</span>\n"), "# New <a id=\"x\"></a>\n");
    }
}
