//! `mtoc check`

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::PathBuf;

use serde::Serialize;

use super::flags::Request;
use super::input::{Inputs, is_stdin, locate, scope_of};
use super::output::{Output, json_list, one_line};
use super::progress::{self, Bar};
use crate::document::LinkForm;
use crate::resolve::notebook;
use crate::workspace::{Finding, Index, Workspace};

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
    for path in &inputs.paths {
        match locate(path) {
            _ if is_stdin(path) => {
                output.fail(path, "links are checked from a file's place, so name the file")
            }
            Ok(file) => {
                names.push(path);
                files.push(file);
            }
            Err(why) => output.fail(path, why),
        }
    }
    let options = &notebook::Options::default();
    // The process ends next, and freeing it would take a tenth of the time.
    let index = &*Box::leak(Box::new(index(&files, inputs)));
    // Most files share a folder with the one before.
    let mut scopes = HashMap::new();
    files.iter().for_each(|file| _ = scopes.entry(file.parent()).or_insert_with(|| scope_of(file)));
    let checked = progress::map(&files, |file| {
        let (scope, reader) = (&scopes[&file.parent()], &inputs.reader);
        Ok(Workspace::on_disk(scope, index, reader, options).check(file)?)
    });

    let mut entries = Vec::new();
    for (path, findings) in names.into_iter().zip(checked) {
        let findings = findings.map_err(|why| output.fail(path, why)).unwrap_or_default();
        entries.extend(findings.into_iter().map(|Finding { at, kind, message, .. }| Entry {
            file: path.display().to_string(),
            line: at.row + 1,
            column: at.column + 1,
            kind: kind.name(),
            message,
        }));
    }
    if !entries.is_empty() {
        output.stale();
    }
    if request.json {
        return output.write(json_list(&entries).as_bytes());
    }
    for Entry { file, line, column, message, .. } in &entries {
        output.write(one_line(format_args!("{file}:{line}:{column}: {message}")).as_bytes());
    }
    output.note(format!("{} found in {} files", entries.len(), files.len()));
}

/// The index of `files` and, since a wiki link may name any page, of the projects of those that have one.
fn index(files: &[PathBuf], inputs: &Inputs) -> Index {
    let mut bar = Bar::default();
    let given =
        Index::build(files, &inputs.reader, &Index::default(), |done| bar.show(done, files.len()));
    let wikis = given.entries().filter(|entry| {
        entry.page.iter().flat_map(|page| &page.links).any(|link| link.form == LinkForm::Wiki)
    });
    let mut wikis: Vec<_> = wikis.map(|entry| &entry.path).collect();
    wikis.dedup_by_key(|file| file.parent());
    let scopes: HashSet<_> = wikis.into_iter().map(|file| scope_of(file)).collect();
    let others = scopes
        .iter()
        .flat_map(|scope| scope.files().unwrap_or_default())
        .filter(|file| given.get(file).is_none());
    let mut all: BTreeSet<_> = others.collect();
    if all.is_empty() {
        return given;
    }
    all.extend(files.iter().cloned());
    Index::build(&Vec::from_iter(all), &inputs.reader, &given, drop)
}
