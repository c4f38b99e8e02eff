//! `mtoc insert`, `update` and `remove`

use std::fs;
use std::path::Path;

use imara_diff::{Algorithm, BasicLineDiffPrinter, Diff, InternedInput, UnifiedDiffConfig};

use super::flags::{Destination, Request, Verb};
use super::input::{Input, Inputs, is_stdin, locate, scope_of};
use super::output::Failure;
use super::output::{Output, one_line};
use super::progress;
use crate::feature::toc::{self, Context, Error, Occasion, Remark, Update};
use crate::site::is_markdown;
use crate::text::Edit;
use crate::workspace::{FileError, Source, disk, identity};

#[derive(Default)]
struct Report {
    printed: Vec<u8>,
    changed: bool,
    /// Why some of the file's ToCs were left as they are.
    problems: Vec<Error>,
    remarks: Vec<Remark>,
}

pub fn run(verb: Verb, request: &Request, inputs: &Inputs, output: &mut Output) {
    let reports =
        progress::map(&inputs.paths, |path| process(verb, request, inputs.load(path)?, path));
    let (is_check, mut changed) = (matches!(request.destination, Destination::Check { .. }), 0);
    for (path, report) in inputs.paths.iter().zip(reports) {
        let Ok(report) = report.map_err(|why| output.fail(path, why)) else { continue };
        output.write(&report.printed);
        report.problems.iter().for_each(|problem| output.fail(path, problem));
        for remark in report.remarks.iter().filter(|_| !is_check) {
            output.explain(
                path,
                remark.describe(|name, value| match name {
                    "before_toc" => "--before-toc".into(),
                    _ => format!("--{} {value}", name.replace('_', "-")),
                }),
            );
        }
        changed += usize::from(report.changed);
    }
    if is_check && changed > 0 {
        output.stale();
    } else if request.destination == Destination::InPlace
        && !inputs.paths.iter().any(|path| is_stdin(path))
    {
        output.note(format!("{changed} of {} files changed", inputs.paths.len()));
    }
}

fn process(
    verb: Verb,
    request: &Request,
    mut input: Input,
    path: &Path,
) -> Result<Report, Failure> {
    let (original, mut report) = (input.source.clone(), Report::default());
    let mut document = input.parse()?;
    if verb == Verb::Insert
        && let Some(edit) = toc::close_lone_fence(input.context(&document))
    {
        input.source.apply(&edit)?;
        document = input.parse()?;
    }
    let edit = plan(verb, request, input.context(&document), &mut report)?;
    input.source.apply(&edit)?;
    report.changed = input.source.text() != original.text();
    if report.changed && input.context(&document).site.has_urls() {
        report.remarks.extend(toc::doubt_of_anchors(input.context(&input.parse()?)));
    }

    match &request.destination {
        Destination::Check { .. } if !report.changed => {}
        Destination::Check { diff: true } => {
            report.printed = diff(path, &original, &input.source).into()
        }
        Destination::Check { diff: false } => report.printed = one_line(path.display()).into(),
        Destination::Beside(suffix) if !is_stdin(path) => {
            let mut name = path.as_os_str().to_owned();
            name.push(suffix);
            disk::write_like(name.as_ref(), &input.source.encode()?, &fs::metadata(path)?)
                .map_err(FileError::from)?;
        }
        Destination::InPlace if !is_stdin(path) => {
            if report.changed {
                check_link(path)?;
                disk::replace(path, &original.encode()?, &input.source.encode()?)
                    .map_err(FileError::from)?;
            }
        }
        _ => report.printed = input.source.encode()?,
    }
    Ok(report)
}

/// A stranger's `README.md` may be a symbolic link to any file of the user's. Outside a project, one
/// to a Markdown file is taken to be the user's own.
pub fn check_link(path: &Path) -> Result<(), Failure> {
    let (file, real) = (locate(path)?, identity::real(&locate(path)?));
    let scope = scope_of(&file);
    if file == real || scope.holds(&real) || (!scope.is_deep && is_markdown(&real)) {
        return Ok(());
    }
    Err(format!("a symbolic link leads out of the project; name {} instead", real.display()).into())
}

fn plan(
    verb: Verb,
    request: &Request,
    context: Context,
    report: &mut Report,
) -> Result<Edit, Failure> {
    // What a save in the editor leaves alone must pass the check, unless flags ask for a style.
    let is_lenient =
        matches!(request.destination, Destination::Check { .. }) && request.arguments.0.is_empty();
    // The flags of `insert` go into the fence, so that the next update gives the same ToC.
    let mut arguments = request.arguments.clone();
    arguments.0.retain(|it| !matches!(&*it.name, "start_text" | "end_text" | "fences" | "adopt"));
    let edit_of = |update: Update| {
        (report.problems, report.remarks) = (update.problems, update.remarks);
        update.edit
    };
    let result = match verb {
        Verb::Remove => toc::remove(context, 0..usize::MAX),
        _ if is_lenient => toc::update(context, Occasion::Check).map(edit_of),
        Verb::Insert => toc::update_adding(context, &arguments).map(edit_of),
        Verb::Update => toc::update(context, Occasion::Command).map(edit_of),
    };
    match result {
        Err(Error::FencesDisabled) if verb == Verb::Insert => {
            Err("without fences, each run would add another list; use mtoc print".into())
        }
        Err(error) if error.is_absence() && verb == Verb::Insert => {
            Ok(toc::place(context, &arguments)?)
        }
        Err(error) if error.is_absence() => Ok(Edit::default()),
        result => Ok(result?),
    }
}

pub fn diff(path: &Path, old: &Source, new: &Source) -> String {
    let (old, new) = (String::from_utf8_lossy(old.text()), String::from_utf8_lossy(new.text()));
    let input = InternedInput::new(&*old, &*new);
    let (diff, printer) =
        (Diff::compute(Algorithm::Myers, &input), BasicLineDiffPrinter(&input.interner));
    format!(
        "--- {0}+++ {0}{1}",
        one_line(path.display()),
        diff.unified_diff(&printer, UnifiedDiffConfig::default(), &input)
    )
}
