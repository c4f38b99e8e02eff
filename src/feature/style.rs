//! Toggles, deletes and changes emphasis, strong emphasis, strikethrough and code.

use std::fmt;
use std::ops::Range;

use crate::document::{Damage, Document, Intent, Node, Parts, Span, SpanKind};
use crate::options::{Line, options};
use crate::text::{Change, Edit};

options! {
    /// For each style, the key that names it and the text that goes on both sides.
    pub struct Options {
        emphasis_key: Line = "i", at "styles.emphasis.key";
        emphasis: Line = "*", at "styles.emphasis.text";
        strong_key: Line = "b", at "styles.strong.key";
        strong: Line = "**", at "styles.strong.text";
        strikethrough_key: Line = "s", at "styles.strikethrough.key";
        strikethrough: Line = "~~", at "styles.strikethrough.text";
        code_key: Line = "c", at "styles.code.key";
        code: Line = "`", at "styles.code.text";
    }
}

pub const NAMES: [&str; 4] = ["emphasis", "strong", "strikethrough", "code"];
const KINDS: [SpanKind; 4] =
    [SpanKind::Emphasis, SpanKind::Strong, SpanKind::Strikethrough, SpanKind::Code];

impl Options {
    /// The style with this name or key.
    pub fn style(&self, word: &str) -> Option<SpanKind> {
        let keys = [&self.emphasis_key, &self.strong_key, &self.strikethrough_key, &self.code_key];
        (0..KINDS.len())
            .find(|&index| NAMES[index] == word || **keys[index] == *word)
            .map(|index| KINDS[index])
    }

    /// What goes before and after `text`. Code needs more backticks than it holds.
    fn delimiters(&self, kind: SpanKind, text: &str) -> (String, String) {
        let mut delimiter = match kind {
            SpanKind::Emphasis => &self.emphasis,
            SpanKind::Strong => &self.strong,
            SpanKind::Strikethrough => &self.strikethrough,
            SpanKind::Code | SpanKind::Math | SpanKind::Highlight => &self.code,
        }
        .to_string();
        while kind == SpanKind::Code && delimiter.starts_with('`') && text.contains(&delimiter) {
            delimiter.push('`');
        }
        let space = if kind == SpanKind::Code && (text.starts_with('`') || text.ends_with('`')) {
            " "
        } else {
            ""
        };
        (format!("{delimiter}{space}"), format!("{space}{delimiter}"))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    NoText,
    NoStyle,
    Damage(Damage),
}

/// In each paragraph, heading or cell that `selection` touches, takes the style off if the text is
/// within it, and else puts it on. A link or a tag that the selection cuts is taken whole. Text that
/// cannot have the style is passed over.
pub fn toggle(
    document: &Document,
    selection: &[Range<usize>],
    kind: SpanKind,
    options: &Options,
) -> Result<Edit, Refusal> {
    let mut planner = Planner { document, kind, options, parts: None };
    let mut steps: Vec<Step> = Vec::new();
    for text in selection.iter().flat_map(|range| document.texts_in(range.clone())) {
        let step = planner.plan(text);
        // The rows of a block selection may share one span.
        if steps.last().is_none_or(|last| last.reach().end <= step.reach().start) {
            steps.push(step);
        }
    }
    let mut steps = planner.working(steps);

    let reread: Vec<_> = steps.iter().filter_map(|step| step.reread.clone()).collect();
    let edit_of = |steps: &[Step]| steps.iter().flat_map(|step| step.changes.clone()).collect();
    let damaged =
        document.damaged_texts(&edit_of(&steps), Intent { styles: &[kind], reread: &reread });
    steps.retain(|step| !damaged.iter().any(|(text, _)| text.contains(&step.text.start)));
    match damaged.first() {
        _ if !steps.is_empty() => Ok(edit_of(&steps)),
        Some((_, damage)) => Err(Refusal::Damage(*damage)),
        None => Err(Refusal::NoText),
    }
}

struct Planner<'a> {
    document: &'a Document,
    kind: SpanKind,
    options: &'a Options,
    /// The parts of the last text. The rows of a block selection share them.
    parts: Option<Parts>,
}

impl Planner<'_> {
    fn plan(&mut self, text: Range<usize>) -> Step {
        let Self { document, kind, options, .. } = *self;
        if let Some(span) = style_of(document, text.clone(), kind) {
            let changes = replace_delimiters(document, &span, Default::default()).into();
            let reread = kind.is_literal().then_some(span.range);
            return Step { text, changes, reread, is_doubtful: false };
        }
        if !self.parts.as_ref().is_some_and(|parts| parts.text.contains(&text.start)) {
            self.parts = document.parts_around(text.start);
        }
        let whole = self.parts.as_ref().map_or(text.clone(), |parts| parts.widen(text.clone()));
        // Only what the user has selected may lose its markup to code.
        Step { reread: kind.is_literal().then_some(text), ..put_on(document, whole, kind, options) }
    }

    /// The steps that give their text the style, if need be after a remedy.
    fn working(&mut self, mut steps: Vec<Step>) -> Vec<Step> {
        let mut worked = try_out(self.document, &steps, self.kind);
        for remedy in REMEDIES {
            if !worked.contains(&false) {
                break;
            }
            for (step, _) in steps.iter_mut().zip(&worked).filter(|(_, worked)| !**worked) {
                let (text, reach) = (step.text.clone(), step.reach());
                let mut other = self.plan(remedy.trim(self.document, text.clone()));
                other.changes.iter_mut().for_each(|it| it.text = it.text.replace('_', "*"));
                if reach.start <= other.reach().start && other.reach().end <= reach.end {
                    *step = Step { text, reread: step.reread.clone(), ..other };
                }
            }
            worked = try_out(self.document, &steps, self.kind);
        }
        steps.into_iter().zip(worked).filter_map(|(step, worked)| worked.then_some(step)).collect()
    }
}

/// Which punctuation is left outside a style that does not work. It cannot stand between a
/// delimiter and a letter, and neither can `_`, so each of these also takes `*` for that.
#[derive(Clone, Copy)]
struct Remedy {
    at_start: bool,
    at_end: bool,
}

const REMEDIES: [Remedy; 4] = [
    Remedy { at_start: false, at_end: false },
    Remedy { at_start: false, at_end: true },
    Remedy { at_start: true, at_end: false },
    Remedy { at_start: true, at_end: true },
];

impl Remedy {
    fn trim(self, document: &Document, text: Range<usize>) -> Range<usize> {
        // The rest of ASCII's may be markup.
        let is_mark = |c: char| ".,:?\"'() ".contains(c) || !c.is_ascii() && !c.is_alphanumeric();
        let source = document.slice(text.clone());
        let rest = source.trim_start_matches(|c| self.at_start && is_mark(c));
        let kept = rest.trim_end_matches(|c| self.at_end && (is_mark(c) || c == '!'));
        let start = text.end - rest.len();
        if kept.is_empty() || kept.ends_with('\\') { text } else { start..start + kept.len() }
    }
}

/// Changes the innermost span of the style `from` around the cursor into `to`, or into plain text.
pub fn change(
    document: &Document,
    cursor: usize,
    from: SpanKind,
    to: Option<SpanKind>,
    options: &Options,
) -> Result<Edit, Refusal> {
    let span = document.spans_at(cursor).rfind(|span| span.kind == from).ok_or(Refusal::NoStyle)?;
    let delimiters = to.map(|to| options.delimiters(to, &document.slice(inner(document, &span))));
    let edit = Edit::from_iter(replace_delimiters(document, &span, delimiters.unwrap_or_default()));
    let styles = &[from, to.unwrap_or(from)];
    let reread = Vec::from_iter(styles.iter().any(|it| it.is_literal()).then_some(span.range));
    document.check_inline(&edit, Intent { styles, reread: &reread }).map_err(Refusal::Damage)?;
    Ok(edit)
}

/// What a toggle does to one text.
struct Step {
    text: Range<usize>,
    /// The changes in order, from the opening delimiter to the closing one.
    changes: Vec<Change>,
    /// What becomes code, or stops being that.
    reread: Option<Range<usize>>,
    /// Whether the parser has yet to confirm that the text then has the style.
    is_doubtful: bool,
}

impl Step {
    fn reach(&self) -> Range<usize> {
        self.changes[0].range.start..self.changes[self.changes.len() - 1].range.end
    }
}

/// The innermost span of this kind that all of `text` is in.
fn style_of(document: &Document, text: Range<usize>, kind: SpanKind) -> Option<Node<'_, Span>> {
    let core = without_delimiters(document, text);
    document.spans_at(core.start).rfind(|span| span.kind == kind && core.end <= span.range.end)
}

/// `text` without the delimiters of any spans at its edges.
fn without_delimiters(document: &Document, mut text: Range<usize>) -> Range<usize> {
    while let Some(span) = document
        .spans_at(text.start)
        .find(|it| text.start < it.text().start && it.text().start < text.end)
    {
        text.start = span.text().start;
    }
    while let Some(span) = document
        .spans_at(text.end - 1)
        .find(|it| text.end > it.text().end && it.text().end > text.start)
    {
        text.end = span.text().end;
    }
    text
}

/// Spans of the same style that `text` touches are merged into the new one.
fn put_on(document: &Document, text: Range<usize>, kind: SpanKind, options: &Options) -> Step {
    let touched: Vec<_> = document
        .spans_at(text.start)
        .chain(document.spans(text.start + 1..text.end))
        .filter(|span| span.kind == kind)
        .collect();
    let text = touched
        .iter()
        .fold(text, |all, span| all.start.min(span.range.start)..all.end.max(span.range.end));
    let merging: Edit = touched
        .iter()
        .flat_map(|span| replace_delimiters(document, span, Default::default()))
        .collect();
    let source = &merging.apply_to_part(text.start, &document.slice(text.clone()));
    let (open, close) = options.delimiters(kind, source);
    let is_doubtful = open.starts_with(['*', '_', '~', '`']);
    let (open, close) = (
        Change { range: text.start..text.start, text: open },
        Change { range: text.end..text.end, text: close },
    );
    Step {
        text,
        changes: [&[open], merging.changes(), &[close]].concat(),
        reread: None,
        is_doubtful,
    }
}

/// Whether each step does what it should. All are tried in one parse of the blocks that they are in.
fn try_out(document: &Document, steps: &[Step], kind: SpanKind) -> Vec<bool> {
    if !steps.iter().any(|step| step.is_doubtful) {
        return vec![true; steps.len()];
    }
    let (first, last) = (&steps[0], &steps[steps.len() - 1]);
    let edit = steps.iter().flat_map(|step| step.changes.clone()).collect();
    let (base, after) = document.edited_blocks(&edit, first.reach().start..last.reach().end);
    let (mut added, mut removed) = (0, base);
    let worked = steps.iter().map(|step| {
        let [open, .., close] = &step.changes[..] else { return false };
        let start = open.range.start + added + open.text.len() - removed;
        added += step.changes.iter().map(|it| it.text.len()).sum::<usize>();
        removed += step.changes.iter().map(|it| it.range.len()).sum::<usize>();
        let end = close.range.end + added - close.text.len() - removed;
        let is_read =
            |span: Node<Span>| kind != SpanKind::Strikethrough || is_flanked(&after, &span);
        !step.is_doubtful || style_of(&after, start..end, kind).is_some_and(is_read)
    });
    worked.collect()
}

/// Whether neither delimiter stands between a letter outside and punctuation inside. GitHub asks
/// that of `~~` as of `*`, and our parser does not.
fn is_flanked(document: &Document, span: &Node<Span>) -> bool {
    let rows = document.span(document.rows_of(&span.range));
    let (before, after) =
        (document.slice(rows.start..span.range.start), document.slice(span.range.end..rows.end));
    let (inside, is_letter) = (document.slice(span.text()), char::is_alphanumeric);
    (inside.starts_with(is_letter) || !before.ends_with(is_letter))
        && (inside.ends_with(is_letter) || !after.starts_with(is_letter))
}

fn replace_delimiters(
    document: &Document,
    span: &Node<Span>,
    (open, close): (String, String),
) -> [Change; 2] {
    let inner = inner(document, span);
    [
        Change { range: span.range.start..inner.start, text: open },
        Change { range: inner.end..span.range.end, text: close },
    ]
}

/// A space on both sides of code belongs to its delimiters.
fn inner(document: &Document, span: &Node<Span>) -> Range<usize> {
    let (range, text) = (span.text(), document.slice(span.text()));
    let is_padded = span.kind == SpanKind::Code
        && text.starts_with(' ')
        && text.ends_with(' ')
        && !text.trim().is_empty();
    range.start + usize::from(is_padded)..range.end - usize::from(is_padded)
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NoText => f.write_str("no text here that can take that style"),
            Self::NoStyle => f.write_str("no such style around the cursor"),
            Self::Damage(damage) => damage.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::SpanKind::*;
    use super::*;

    /// The selection is between two `‸`.
    fn toggled(marked: &str, kind: SpanKind) -> String {
        let (text, start) = (marked.replace('‸', ""), marked.find('‸').unwrap());
        let selection = start..marked.rfind('‸').unwrap() - '‸'.len_utf8();
        let options =
            Options { emphasis: Line::try_from("_".to_owned()).unwrap(), ..Options::default() };
        toggle(&Document::parse(&text), &[selection], kind, &options)
            .unwrap_or_default()
            .apply(&text)
    }

    #[test]
    fn toggling_goes_block_by_block() {
        for (before, kind, after) in [
            (
                "‸# A #\n\n- [ ] b\n  c \n> d\n\n    e\n‸",
                Strong,
                "# **A** #\n\n- [ ] **b\n  c** \n> **d**\n\n    e\n",
            ),
            ("‸a | b\n-|-\n**c**|\n‸", Strong, "**a** | **b**\n-|-\nc|\n"),
            ("‸***some text***‸", Strong, "*some text*"),
            ("~~a ‸b‸ c~~", Strikethrough, "a b c"),
            ("‸**a** and **b**‸", Strong, "**a and b**"),
            ("**a ‸b** c‸ d", Strong, "**a b c** d"),
            ("a‸ b ‸c", Emphasis, "a _b_ c"),
            ("a‸b‸c", Emphasis, "a*b*c"),
            ("‸`a b‸", Code, "`` `a b ``"),
            ("`a ‸b‸`", Strong, "`a b`"),
            ("‸so **very‸ cold** now", Strikethrough, "~~so **very cold**~~ now"),
            ("*a ‸b* c‸", Strong, "***a b* c**"),
            ("‸注意：‸正文", Strong, "**注意**：正文"),
            ("他‸「好」‸吗", Emphasis, "他「*好*」吗"),
            ("[c ‸d](e) f‸", Strong, "**[c d](e) f**"),
            ("‸the [map]‸(m) x", Strong, "**the [map](m)** x"),
            ("[a ‸b‸]\n\n[a b]: c", Strong, "**[a b]**\n\n[a b]: c"),
            ("[a ‸b‸]\n\n[a b]: c", Code, "[a b]\n\n[a b]: c"),
            ("‸a <kbd>b‸</kbd>", Strong, "**a <kbd>b</kbd>**"),
            ("<kbd>‸b‸</kbd>", Strong, "<kbd>**b**</kbd>"),
            ("‸a &am‸p; b", Strong, "**a &amp;** b"),
            ("at https://a.‸org‸/b.", Strong, "at **https://a.org/b**."),
            ("to a@‸b.org :‸tada:", Strong, "to **a@b.org :tada:**"),
        ] {
            assert_eq!(toggled(before, kind), after);
        }
    }

    #[test]
    fn the_style_around_the_cursor_is_changed_or_deleted() {
        let changed = |text: &str, from, to| {
            change(&Document::parse(text), 4, from, to, &Options::default())
                .map(|it| it.apply(text))
        };
        assert_eq!(changed("**some *text***", Strong, Some(Emphasis)).unwrap(), "*some *text**");
        assert_eq!(changed("`` `a` ``", Code, None).unwrap(), "`a`");
        assert_eq!(changed("**some**", Emphasis, None), Err(Refusal::NoStyle));
    }

    #[test]
    fn toggling_twice_gives_back_the_text() {
        let parts =
            ["a", "é b", " ", " ", "c.", "\n", "\n\n", "\n- ", "\n> ", "\n# ", "[l](m)", "(", "_"];
        let (mut random, mut changed) = (fastrand::Rng::with_seed(13), 0);
        for _ in 0..3000 {
            let pieces: Vec<_> = (0..8).map(|_| parts[random.usize(..parts.len())]).collect();
            let (text, kind, first) =
                (pieces.concat() + "\n", KINDS[random.usize(1..4)], random.usize(..8));
            let selection = pieces[..first].concat().len()
                ..pieces[..random.usize(first + 1..=8)].concat().len();
            let edit = toggle(
                &Document::parse(&text),
                std::slice::from_ref(&selection),
                kind,
                &Options::default(),
            )
            .unwrap_or_default();
            let (once, moved) =
                (edit.apply(&text), edit.map(selection.start)..edit.map(selection.end));
            assert_eq!(
                toggle(&Document::parse(&once), &[moved], kind, &Options::default())
                    .unwrap_or_default()
                    .apply(&once),
                text,
                "{once}"
            );
            changed += usize::from(once != text);
        }
        assert!(changed > 1500);
    }
}
