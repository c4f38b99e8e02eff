//! Anchors and labels.

use std::collections::HashSet;

use mtoc::document::{Document, LinkKind};
use mtoc::feature::toc::{self, Options};
use mtoc::options::{Group, Setting};
use mtoc::site::AnchorStyle;
use mtoc::text::percent_decode;

use super::input::{Input, MARKDOWN};
use super::toc::with_context;

pub fn entries_lead_to_their_headings(mut input: Input) -> bool {
    let mut options = Options::default();
    options.set_name("anchors", &input.pick(AnchorStyle::CHOICES).into()).unwrap();
    options.uri_encoding = input.pick(&[false, true]);
    let document = Document::parse([&b"# "[..], &input.bytes(MARKDOWN)].concat());
    let text = document.text();
    let (list, outline) = with_context(&document, &options, |context| {
        let ids = toc::outline(context).unwrap().into_iter().map(|(_, anchor)| anchor.id);
        (toc::list(context).unwrap(), ids.filter(|id| !id.is_empty()).collect::<Vec<_>>())
    });
    if matches!(options.anchors, AnchorStyle::Github | AnchorStyle::Gitlab) && !text.contains('<') {
        assert_eq!(HashSet::<_>::from_iter(&outline).len(), outline.len(), "{text:?}");
    }
    // The list is that of the first ToC's place, if there is one.
    if with_context(&document, &options, toc::exists) {
        return false;
    }
    let listed = Document::parse(&list);
    let links = listed.links(..).filter(|link| link.kind == LinkKind::Inline);
    let targets: Vec<_> = links.map(|link| percent_decode(&link.target.destination)).collect();
    let anchors: Vec<_> = outline.iter().map(|id| format!("#{id}")).collect();
    assert_eq!(targets, anchors, "{text:?} gives {list:?}");
    !anchors.is_empty()
}
