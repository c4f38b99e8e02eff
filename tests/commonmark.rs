//! Our headings and links against the examples of the CommonMark specification.
//!
//! The examples are not ours to ship. Run this with `COMMONMARK_EXAMPLES` set to a JSON list of
//! `{ "markdown", "html" }`, and `-- --include-ignored`.

use mtoc::document::Document;
use mtoc::text::percent_decode;
use regex::Regex;
use serde_json::Value;

/// Where an extension reads an example differently on purpose: its number, and the reason.
const EXCEPTIONS: &[(usize, &str)] = &[
    (96, "front matter: `---`, `Foo`, `---` at the very top"),
    (550, "wiki link: `[[foo]]`"),
    (592, "wiki link: `![[foo]]`"),
    (604, "bare URL in a failed autolink"),
    (610, "bare URL in a failed autolink"),
    (613, "bare URL"),
];

#[derive(Debug, PartialEq)]
struct Found {
    headings: Vec<(u8, String)>,
    /// Whether it is an image, and its destination.
    links: Vec<(bool, String)>,
}

#[test]
#[ignore = "needs COMMONMARK_EXAMPLES"]
fn headings_and_links_are_those_of_the_expected_html() {
    let path = std::env::var("COMMONMARK_EXAMPLES").unwrap();
    let examples: Vec<Value> = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    assert!(examples.len() > 600);
    let mut surprises = Vec::new();
    for (index, example) in examples.iter().enumerate() {
        let markdown = example["markdown"].as_str().unwrap();
        let (got, want) = (ours(markdown), expected(example["html"].as_str().unwrap(), markdown));
        if (got == want) == EXCEPTIONS.iter().any(|(number, _)| *number == index + 1) {
            surprises.push(format!(
                "example {}: {markdown:?}\n  got  {got:?}\n  want {want:?}",
                index + 1
            ));
        }
    }
    assert!(surprises.is_empty(), "{}", surprises.join("\n"));
}

fn ours(markdown: &str) -> Found {
    let document = Document::parse(markdown);
    let headings = document.headings(..).map(|it| (it.level, document.title(&it).text()));
    // What stands in an image becomes its alt text.
    let in_image = |offset| document.links(..offset).any(|it| it.image && it.range.end > offset);
    let links = document.links(..).filter(|link| !in_image(link.range.start));
    Found {
        headings: headings.collect(),
        links: links.map(|link| (link.image, percent_decode(&link.target.destination))).collect(),
    }
}

fn expected(html: &str, markdown: &str) -> Found {
    thread_local! {
        static PATTERNS: [Regex; 3] = [r"(?s)<h([1-6])>(.*?)</h[1-6]>", "<[^>]*>", r#"<(a href|img src)="([^"]*)""#]
            .map(|pattern| Regex::new(pattern).unwrap());
    }
    PATTERNS.with(|[heading, tag, link]| {
        let text = |html| {
            unescape(&tag.replace_all(html, "")).split_whitespace().collect::<Vec<_>>().join(" ")
        };
        let headings = heading
            .captures_iter(html)
            .map(|it| (it[1].parse().unwrap(), text(it.get(2).unwrap().as_str())));
        // A tag that was written as HTML is no Markdown link.
        let links = link.captures_iter(html).filter(|it| !markdown.contains(&it[0]));
        Found {
            headings: headings.collect(),
            links: links
                .map(|it| (&it[1] == "img src", percent_decode(&unescape(&it[2]))))
                .collect(),
        }
    })
}

fn unescape(html: &str) -> String {
    html.replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&")
}
