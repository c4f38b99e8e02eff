//! `mtoc check`

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::edit::{check_link, diff};
use super::flags::{Destination, Request};
use super::input::{Inputs, is_stdin, locate, scope_of};
use super::output::{Failure, Output, json_list, one_line};
use super::progress::{self, Bar};
use crate::document::LinkForm;
use crate::site::Router;
use crate::text::plural;
use crate::workspace::{
    FileEdit, Finding, Index, Reader, Scope, Workspace, disk, identity, origin,
};

#[derive(Serialize)]
struct Entry {
    file: String,
    line: usize,
    column: usize,
    kind: &'static str,
    message: String,
}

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
    if request.destination != Destination::InPlace {
        return fix(&names, &files, Fixing::Show, inputs, output);
    } else if request.fix {
        fix(&names, &files, Fixing::Write, inputs, output);
    }
    let checked = ask_each(&files, inputs, false, |workspace, file| Ok(workspace.check(file)?));

    let (mut entries, mut passed_over) = (Vec::new(), 0);
    for (path, report) in names.into_iter().zip(checked) {
        let report = report.map_err(|why| output.fail(path, why)).unwrap_or_default();
        passed_over += report.passed_over;
        entries.extend(report.findings.into_iter().map(|Finding { at, kind, message, .. }| {
            Entry {
                file: path.display().to_string(),
                line: at.row + 1,
                column: at.column + 1,
                kind: kind.name(),
                message,
            }
        }));
    }
    if !entries.is_empty() {
        output.stale();
    }
    if passed_over > 0 {
        output.remark(format_args!("{} could not be checked", plural(passed_over, "link")));
    }
    if request.json {
        return output.write(json_list(&entries).as_bytes());
    }
    for Entry { file, line, column, message, .. } in &entries {
        output.write(one_line(format_args!("{file}:{line}:{column}: {message}")).as_bytes());
    }
    output.note(format!("{} found in {} files", entries.len(), files.len()));
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fixing {
    Show,
    Write,
}

/// All fixes are worked out before the first is written, so that each is from the same files.
fn fix(
    names: &[&PathBuf],
    files: &[PathBuf],
    fixing: Fixing,
    inputs: &Inputs,
    output: &mut Output,
) {
    let fixed = ask_each(files, inputs, true, |workspace, file| {
        let FileEdit { source, edit, .. } = workspace.fix(file)?;
        let Some(old) = source.filter(|_| !edit.is_empty()) else { return Ok(None) };
        let mut new = old.clone();
        new.apply(&edit)?;
        Ok(Some((old, new)))
    });
    for (name, result) in names.iter().zip(fixed) {
        let done = result.and_then(|sources| {
            let Some((old, new)) = sources else { return Ok(()) };
            if fixing == Fixing::Show {
                output.write(diff(name, &old, &new).as_bytes());
                output.stale();
            } else {
                check_link(name)?;
                disk::replace(name, &new.encode()?)?;
                output.explain(name, "fixed");
            }
            Ok(())
        });
        done.unwrap_or_else(|why| output.fail(name, why));
    }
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
        scopes.entry(file.parent()).or_insert_with(|| match reader.folder_of(file) {
            Ok(folder) => Scope::around(origin(file, &folder.settings.notebook, None)),
            Err(_) => scope_of(file),
        });
    }
    // The process ends soon, and freeing it would take a tenth of the time.
    let index =
        &*Box::leak(Box::new(index(files, reader, needs_all, |file| &scopes[&file.parent()])));
    progress::map(files, |file| {
        let notebook = &reader.folder_of(file)?.settings.notebook;
        question(&Workspace::on_disk(&scopes[&file.parent()], index, reader, notebook), file)
    })
}

/// The index of `files`, and of the whole project of those whose links may name any file: by a wiki
/// link or by a URL.
fn index<'s>(
    files: &'s [PathBuf],
    reader: &Reader,
    needs_all: bool,
    scope_of: impl Fn(&'s Path) -> &'s Scope,
) -> Index {
    let mut bar = Bar::default();
    let given = Index::build(files, reader, &Index::default(), |done| bar.show(done, files.len()));
    let reaches_far = |entry: &Path| {
        let page = given.get(entry).and_then(|entry| entry.page.as_ref().ok());
        let router = || reader.folder_of(entry).map(|it| it.placement_of(entry).project.router());
        page.is_some_and(|page| page.links.iter().any(|link| link.form == LinkForm::Wiki))
            || router().is_ok_and(|router| router != Router::Files)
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
