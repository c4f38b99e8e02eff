//! `mtoc check`

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::edit::{check_link, diff};
use super::flags::{Destination, Request};
use super::input::{Inputs, is_stdin, locate};
use super::output::{Failure, Output, one_line};
use super::progress::{self, Bar};
use super::report::Found;
use crate::text::{plural, sanitize};
use crate::workspace::{FileEdit, Index, Plan, Reader, Scope, Workspace, identity};

pub fn run(request: &Request, inputs: &Inputs, output: &mut Output) {
    let (mut names, mut files) = (Vec::new(), Vec::new());
    // What is found below a folder has the disk's spelling, but what the user types need not.
    let is_misspelled = |path: &PathBuf| locate(path).is_ok_and(|it| identity::spelled(&it) != it);
    let respells = request.paths.iter().any(is_misspelled);
    for path in &inputs.paths {
        match locate(path) {
            _ if is_stdin(path) => {
                output.fail(path, "links are checked from a file's place, so name the file")
            }
            Ok(file) => {
                names.push(path);
                files.push(if respells { identity::spelled(&file) } else { file });
            }
            Err(why) => output.fail(path, why),
        }
    }
    if request.explain {
        return explain(&names, &files, inputs, output);
    } else if request.destination != Destination::InPlace {
        return fix(&names, &files, Fixing::Show, inputs, output);
    } else if request.fix {
        fix(&names, &files, Fixing::Write, inputs, output);
    }
    let checked = ask_each(&files, inputs, false, |workspace, file| Ok(workspace.check(file)?));

    let (mut all, mut passed_over, mut faulty) = (Vec::new(), 0, 0);
    let mut told = HashSet::new();
    for (file, report) in names.into_iter().zip(checked) {
        let mut report = report.map_err(|why| output.fail(file, why)).unwrap_or_default();
        report.tell_each_class_once(&mut told);
        passed_over += report.unchecked.len();
        faulty += usize::from(!report.findings.is_empty());
        let needs_lines = !report.findings.is_empty() && request.format.needs_lines();
        let input = needs_lines.then(|| inputs.load(file).ok()).flatten();
        let text = input.as_ref().map(|it| sanitize(it.source.text())).unwrap_or_default();
        let lines: Vec<_> = text.lines().collect();
        all.extend(report.findings.into_iter().map(|finding| {
            let line = lines.get(finding.at.row).copied().unwrap_or_default().into();
            Found { file, finding, line }
        }));
    }
    if !all.is_empty() {
        output.stale();
    }
    output.write(request.format.write(&all).as_bytes());
    output.flush();
    if passed_over > 0 {
        output.remark(format_args!("{} could not be checked", plural(passed_over, "link")));
    }
    output.note(match all.len() {
        0 => format!("Nothing found in {}", plural(files.len(), "file")),
        count => {
            format!("{} in {faulty} of {}", plural(count, "finding"), plural(files.len(), "file"))
        }
    });
}

/// Says how each project is read that one of the files is in.
fn explain(names: &[&PathBuf], files: &[PathBuf], inputs: &Inputs, output: &mut Output) {
    let reader = &inputs.reader;
    let mut seen = HashSet::new();
    let mut is_first = |file: &PathBuf| {
        let project = reader.folder_of(file).ok().map(|folder| folder.placement_of(file).project);
        seen.insert((reader.scope_of(file), project.map(|it| (it.site.name, it.home.clone()))))
    };
    let pairs = names.iter().zip(files).filter(|(_, file)| is_first(file));
    let (names, files): (Vec<&PathBuf>, Vec<_>) =
        pairs.map(|(name, file)| (*name, file.clone())).unzip();
    let readings = ask_each(&files, inputs, true, |workspace, file| {
        Ok(workspace.explain(file, &reader.folder_of(file)?.placement_of(file)))
    });
    for (index, (name, reading)) in names.into_iter().zip(readings).enumerate() {
        match reading {
            Ok(reading) => {
                output.write(if index > 0 { b"\n" } else { b"" });
                reading.lines().for_each(|line| output.write(one_line(line).as_bytes()));
            }
            Err(why) => output.fail(name, why),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fixing {
    Show,
    Write,
}

/// All fixes are worked out before the first is written, so that each is from the same files. Each
/// file is a plan of its own: one that has been saved meanwhile holds up no other.
fn fix(
    names: &[&PathBuf],
    files: &[PathBuf],
    fixing: Fixing,
    inputs: &Inputs,
    output: &mut Output,
) {
    // A `FileEdit` cannot leave its thread, but its parts can.
    let fixed = ask_each(files, inputs, true, |workspace, file| {
        let FileEdit { document, source, edit, .. } = workspace.fix(file)?;
        Ok((!edit.is_empty()).then(|| (Rc::unwrap_or_clone(document), source, edit)))
    });
    for ((name, file), result) in names.iter().zip(files).zip(fixed) {
        let done = result.and_then(|parts| {
            let Some((document, source, edit)) = parts else { return Ok(()) };
            let file = FileEdit { path: file.clone(), document: document.into(), source, edit };
            match fixing {
                Fixing::Show => show_fix(name, &file, output),
                Fixing::Write => write_fix(name, file, output),
            }
        });
        done.unwrap_or_else(|why| output.fail(name, why));
    }
}

fn show_fix(name: &Path, file: &FileEdit, output: &mut Output) -> Result<(), Failure> {
    if let Some(old) = &file.source {
        let mut new = old.clone();
        new.apply(&file.edit)?;
        output.write(diff(name, old, &new).as_bytes());
        output.stale();
    }
    Ok(())
}

fn write_fix(name: &Path, file: FileEdit, output: &mut Output) -> Result<(), Failure> {
    check_link(name)?;
    Plan { edits: vec![file], ..Plan::default() }.write().map_err(|error| error.failure.cause)?;
    output.explain(name, "fixed");
    Ok(())
}

/// Asks about each file in its own workspace. With `needs_all`, that has every file of the project.
fn ask_each<T: Send>(
    files: &[PathBuf],
    inputs: &Inputs,
    needs_all: bool,
    question: impl Fn(&Workspace, &Path) -> Result<T, Failure> + Sync,
) -> Vec<Result<T, Failure>> {
    let reader = &inputs.reader;
    // Most files share a folder with the one before.
    let mut scopes = HashMap::new();
    for file in files {
        scopes.entry(file.parent().unwrap_or(file)).or_insert_with(|| reader.scope_of(file));
    }
    let scope_of = |file: &Path| &scopes[file.parent().unwrap_or(file)];
    let mut projects: HashMap<_, Vec<_>> = HashMap::new();
    for file in files {
        projects.entry(root_of(scope_of(file))).or_default().push(file.clone());
    }
    let indexes = projects
        .into_iter()
        .map(|(root, files)| (root, index(&files, reader, needs_all, scope_of)));
    // The process ends soon, and freeing them would take a tenth of the time.
    let indexes = &*Box::leak(Box::new(indexes.collect::<HashMap<_, _>>()));
    progress::map(files, |file| {
        let (scope, notebook) = (scope_of(file), &reader.folder_of(file)?.settings.notebook);
        question(&Workspace::on_disk(scope, &indexes[&root_of(scope)], reader, notebook), file)
    })
}

/// Each project has an index of its own. The files that are in none share one.
fn root_of(scope: &Scope) -> Option<&Path> {
    scope.is_deep.then_some(&scope.folder)
}

/// The index of `files`, and of the whole project of those whose links may name any file: by a wiki
/// link or by a URL.
fn index<'s>(
    files: &[PathBuf],
    reader: &Reader,
    needs_all: bool,
    scope_of: impl Fn(&Path) -> &'s Scope,
) -> Index {
    let mut bar = Bar::default();
    let given = Index::build(files, reader, &Index::default(), |done| bar.show(done, files.len()));
    let reaches_far = |entry: &Path| {
        let page = given.get(entry).and_then(|entry| entry.page.as_ref().ok());
        let project = reader.folder_of(entry).map(|it| it.placement_of(entry).project);
        page.zip(project.ok()).is_some_and(|(page, project)| page.reaches_far(&project))
    };
    let scopes: HashSet<_> =
        files.iter().filter(|it| needs_all || reaches_far(it)).map(|it| scope_of(it)).collect();
    let (mut others, mut attachments) = (BTreeSet::new(), Vec::new());
    for found in scopes.iter().filter_map(|scope| scope.files().ok()) {
        others.extend(found.files.into_iter().filter(|file| given.get(file).is_none()));
        attachments.extend(found.attachments);
    }
    if others.is_empty() {
        return given.with_attachments(attachments);
    }
    others.extend(files.iter().cloned());
    Index::build(&Vec::from_iter(others), reader, &given, drop).with_attachments(attachments)
}
