//! Updates other tools' ToCs as those tools would, and converts them to ours.

use std::ops::Range;

use super::allowance::Allowance;
use super::body::slot::{Slot, with_line_ends};
use super::fence::dialect::{Dialect, Keeps};
use super::fence::{self, Toc};
use super::list::EarlierList;
use super::options::Links;
use super::{Context, Error, Options, body};
use crate::document::{Block, BlockKind, Document, Node, Title};
use crate::options::{Arguments, Bounded, Problem};
use crate::resolve::AnchorTable;
use crate::resolve::anchor::Lowercase;
use crate::site::AnchorStyle;
use crate::text::{Edit, indentation, is_blank};

/// The lines that tools add to say that the ToC is theirs.
const CREDITS: [&str; 3] =
    ["DON'T EDIT THIS SECTION", "Created by https://github.com/ekalinin", "Added by: "];

/// Only the list is replaced, so that whatever the tool put around it stays.
pub fn slot(context: Context, toc: &Toc, dialect: &'static Dialect) -> Result<Slot, Error> {
    let (document, fence) = (context.document, toc.start.start);
    check_pair(document, toc)?;
    let mut options = options(context, toc, dialect)
        .map_err(|problem| Error::Option { row: Some(fence), problem })?;
    let (body, usual) = (toc.body(), options.padding_lines.0);
    let is_text = |row: &usize| !is_blank(document.row(*row));
    let text = body.clone().find(is_text).zip(body.clone().rfind(is_text));
    let list = list_rows(document, toc, dialect);
    let (mut rows, mut padding) = match (list.clone(), dialect.keeps, text) {
        (Some(rows), ..) => (rows, (0, 0)),
        (None, Keeps::Title, Some((_, last))) => (last + 1..body.end, (1, usual)),
        (None, Keeps::Footer, Some((first, _))) => (body.start..first, (usual, 1)),
        _ => (body, (usual, usual)),
    };
    // What flags write around the list takes the place of what is there, or each run would add it.
    let is_free_form = !options.give_plain_list() || options.collapse.0.is_some();
    if is_free_form || options.given.contains("title") {
        (rows.start, padding.0) = (toc.start.end, usual);
    }
    if is_free_form || options.given.contains("footer") || options.links == Links::Reference {
        (rows.end, padding.1) = (toc.end.start, usual);
    }
    // Four spaces or more would make code of the list.
    let indent = indentation(document.row(list.as_ref().map_or(fence, |rows| rows.start)));
    let indent = " ".repeat(indent.len().min(3));
    let indents_by_level = dialect.indents_by_level && list.is_none() && indent.is_empty();
    let is_fenced = rows.end == toc.end.start;
    let earlier = list.map(|list| earlier_list(context, list, &mut options)).transpose()?.flatten();
    Ok(Slot {
        options,
        rows,
        fence,
        is_fenced,
        padding,
        indent,
        indents_by_level,
        anchor: dialect.anchor,
        is_foreign: true,
        earlier,
    })
}

/// Reads the list on `rows`, and has `options` reach as far as it does.
fn earlier_list(
    context: Context,
    rows: Range<usize>,
    options: &mut Options,
) -> Result<Option<EarlierList>, Error> {
    let anchors = AnchorTable::of(context.document, &options.scheme(context.site), context.host)?;
    let Some(mut earlier) = EarlierList::read(context.document, rows, &anchors) else {
        return Ok(None);
    };
    let is_given = |names: &[&str]| {
        [&*options, context.options].iter().any(|it| it.given.latest(names).is_some())
    };
    earlier.max_level = earlier.max_level.filter(|_| !is_given(&["max_level", "levels"]));
    if options.given.latest(&["before_toc", "min_level", "levels"]).is_some() {
        earlier.left_out.clear();
    } else {
        options.before_toc = earlier.has_heading_above;
    }
    options.max_level = earlier.max_level.map_or(options.max_level, Bounded);
    Ok(Some(earlier))
}

/// Whether the file tells doctoc to keep out.
pub fn is_skipped(document: &Document, toc: &Toc) -> bool {
    toc.words.starts_with("START doctoc")
        && document.comments(..).any(|it| document.comment_text(&it) == "DOCTOC SKIP")
}

/// Some tools end with the comment that they start with, and take a lone one for a placeholder.
/// Two placeholders would have the user's text between them.
pub fn check_pair(document: &Document, toc: &Toc) -> Result<(), Error> {
    let Some(dialect) =
        toc.dialect.filter(|it| it.ends.iter().any(|end| end.read(toc.words).is_some()))
    else {
        return Ok(());
    };
    let mut blocks = document.blocks(document.span(toc.body())).filter(|block| block.depth == 0);
    let has_list = list_rows(document, toc, dialect).is_some();
    match blocks.any(|block| block.kind == BlockKind::Heading || !has_list) {
        true => Err(Error::Doubtful { start: toc.start.start }),
        false => Ok(()),
    }
}

/// Makes `toc` one of ours. `tocs` are all there are.
pub fn convert(
    context: Context,
    tocs: &[Toc],
    toc: &Toc,
    dialect: &'static Dialect,
    allowance: &Allowance,
) -> Result<Edit, Error> {
    let document = context.document;
    let old = slot(context, toc, dialect)?;
    let mut arguments = habits(context, toc, dialect)?.merged(&dialect.translate(toc.arguments)?);
    arguments.0.retain(|argument| argument.name != "adopt");
    if let Some(max_level) = old.earlier.as_ref().and_then(|earlier| earlier.max_level) {
        arguments.push("max_level", &max_level.into())?;
    }

    // A title or footer becomes an option or, if a fence cannot hold it, stays outside.
    let mut around = |name, rows| -> Result<String, Problem> {
        let text = without_credits(document, rows);
        let mut next = Arguments::default();
        if text.is_empty() {
            return Ok(text);
        } else if text.contains('\\')
            || next
                .push(name, &text.as_str().into())
                .and_then(|()| fence::write(toc.form, "", &next))
                .is_err()
        {
            return Ok(if name == "title" { text + "\n\n" } else { format!("\n{text}\n") });
        }
        arguments = arguments.merged(&next);
        Ok(String::new())
    };
    let (above, below) = (
        around("title", toc.start.end..old.rows.start)?,
        around("footer", old.rows.end..toc.end.start)?,
    );

    // This list is made in the tool's style, which later updates then keep.
    let mut options =
        Options { padding_lines: context.options.padding_lines, before_toc: false, ..old.options };
    arguments.apply(&mut options)?;
    let slot = Slot::bare(options, toc.rows()).padded();
    let list = slot.lay_out(&body::generate_one(context, tocs, &slot, allowance)?.text);
    let start = fence::write(toc.form, &context.options.start_text, &arguments)?;
    let end = fence::write(toc.form, &context.options.end_text, &Arguments::default())?;
    let new =
        with_line_ends(format!("{above}{start}\n{list}{end}\n{below}"), document, toc.start.start);
    Ok(Edit::between_lines(document.row_start(toc.start.start), &document.rows(toc.rows()), &new))
}

/// The user decides which headings are listed and for which site; the rest is the tool's.
fn options(context: Context, toc: &Toc, dialect: &Dialect) -> Result<Options, Problem> {
    let user = context.options;
    let mut options = Options {
        min_level: user.min_level,
        max_level: user.max_level,
        levels: user.levels.clone(),
        exclude: user.exclude.clone(),
        rename: user.rename.clone(),
        omit_heading: user.omit_heading.clone(),
        omit_section: user.omit_section.clone(),
        filter: user.filter,
        anchors: user.anchors,
        replacements: user.replacements.clone(),
        adopt: user.adopt,
        ..Options::default()
    };
    Arguments::parse(dialect.style, &['='])?
        .merged(&habits(context, toc, dialect)?)
        .apply(&mut options)?;
    // Defaults give way to the list that is there; attributes do not.
    options.given = Default::default();
    let is_square = options.links == Links::Square;
    context.flags.merged(&dialect.translate(toc.arguments)?).apply(&mut options)?;
    if is_square
        && options.links == Links::Inline
        && !toc.arguments.contains("bracket")
        && !context.flags.has("links")
    {
        options.links = Links::Square;
    }
    // Sublime changes the case of an anchor only for a link to it.
    if options.anchors == AnchorStyle::Sublime && options.links == Links::None {
        options.lowercase = Lowercase::None;
    }
    Ok(options)
}

/// The tool's defaults, as far as the list does not show that its user has changed them.
fn habits(context: Context, toc: &Toc, dialect: &Dialect) -> Result<Arguments, Problem> {
    let document = context.document;
    let mut habits = Arguments::parse(dialect.defaults, &['='])?;
    let list =
        list_rows(document, toc, dialect).map(|rows| document.rows(rows)).unwrap_or_default();
    if list.contains("](#") {
        habits.0.retain(|argument| argument.name != "links");
    } else if habits.has("links")
        && list.lines().all(|line| line.is_empty() || line.contains("]["))
        && !list.is_empty()
    {
        habits = habits.merged(&Arguments::parse("links=square", &['='])?);
    }
    if list.contains("](#markdown-header-") {
        habits.push_text("anchors", "bitbucket".into());
    }
    if context.options.given.contains("anchors") {
        habits.0.retain(|argument| argument.name != "anchors" && argument.name != "lowercase");
    }
    match lists_the_title(document, toc, &list) {
        Some(true) if !habits.has("before_toc") => habits.push("before_toc", &true.into())?,
        Some(false) => habits.0.retain(|argument| argument.name != "before_toc"),
        _ => {}
    }
    Ok(habits)
}

/// Whether `list` starts with the first heading above it, or else with the first below. `None` if
/// it does not show.
fn lists_the_title(document: &Document, toc: &Toc, list: &str) -> Option<bool> {
    let title_in = |range: Range<usize>| {
        document
            .headings(range)
            .next()
            .map(|it| document.title(&it))
            .filter(|it| !it.text().is_empty())
    };
    let title = title_in(0..document.row_start(toc.start.start))?;
    let next = title_in(document.row_start(toc.end.end)..document.end());
    let list = list.replace('\\', "");
    let names = |index: usize, title: &Title| {
        let entry = list
            .lines()
            .nth(index)
            .and_then(|line| line.trim_ascii().split_once(' '))
            .unwrap_or_default()
            .1
            .trim_ascii_start();
        [&*title.text(), title.source()]
            .map(|text| text.replace('\\', ""))
            .iter()
            .any(|text| entry == text || entry.contains(&format!("[{text}]")))
    };
    match next {
        Some(next) if next.text() == title.text() => names(0, title).then(|| names(1, title)),
        _ if names(0, title) => Some(true),
        _ => next.filter(|next| names(0, next) && !list.contains(&title.text())).map(|_| false),
    }
}

/// The rows of the list between the fences: the first with links into the page, or else the first.
fn list_rows(document: &Document, toc: &Toc, dialect: &Dialect) -> Option<Range<usize>> {
    let blocks: Vec<_> = document.blocks(document.span(toc.body())).collect();
    let depth = blocks.iter().map(|block| block.depth).min()?;
    let outer: Vec<_> = blocks.iter().filter(|block| block.depth == depth).collect();
    // A list that starts far enough in is code to the parser.
    let is_list = |block: &Node<Block>| match block.kind {
        BlockKind::Code => dialect.indents_by_level && document.code_fence(block).is_none(),
        kind => kind == BlockKind::Item,
    };
    let runs = outer.split(|block| !is_list(block)).filter_map(|run| {
        let rows = document.rows_of(&(run.first()?.range.start..run.last()?.range.end));
        Some(rows.start..rows.end.min(toc.end.start))
    });
    let mut rows = runs.min_by_key(|rows| !document.rows(rows.clone()).contains("](#"))?;

    // A footer right below the list is a part of its last item to the parser.
    let is_entry = |row: usize| {
        let line = document.row(row);
        line.contains("](#")
            || line
                .split(' ')
                .any(|word| matches!(word, "" | "-" | "*" | "+" | "1.") || word.starts_with('\t'))
            || document.blocks(document.span(row..row + 1)).next().is_some()
    };
    rows.end = rows.clone().rfind(|&row| is_entry(row))? + 1;
    Some(rows)
}

fn without_credits(document: &Document, rows: Range<usize>) -> String {
    let lines = rows
        .map(|row| document.row(row))
        .filter(|line| !CREDITS.iter().any(|credit| line.contains(credit)));
    lines.collect::<Vec<_>>().join("\n").trim().into()
}
