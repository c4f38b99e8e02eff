//! Finds the Markdown files below a folder.

use std::path::{Path, PathBuf};
use std::sync::mpsc;

use ignore::{WalkBuilder, WalkState};

const EXTENSIONS: [&str; 9] =
    ["md", "markdown", "mdown", "mkd", "mkdn", "mdwn", "mdx", "rmd", "qmd"];

/// The files in order, and what could not be read.
///
/// What git ignores is left out. So are symbolic links, which could lead anywhere.
pub fn markdown_files(folder: &Path, is_deep: bool) -> (Vec<PathBuf>, Vec<String>) {
    let (sender, receiver) = mpsc::channel();
    let mut walk = WalkBuilder::new(folder);
    walk.max_depth((!is_deep).then_some(1))
        .hidden(false)
        .require_git(false)
        .filter_entry(|entry| entry.file_name() != ".git");
    walk.build_parallel().run(|| {
        Box::new(|entry| {
            match entry {
                Ok(entry)
                    if entry.file_type().is_some_and(|it| it.is_file())
                        && is_markdown(entry.path()) =>
                {
                    _ = sender.send(Ok(entry.into_path()));
                }
                Ok(_) => {}
                Err(error) => _ = sender.send(Err(error.to_string())),
            }
            WalkState::Continue
        })
    });
    drop(sender);
    let (mut files, mut errors) = (Vec::new(), Vec::new());
    for found in receiver {
        found.map_or_else(|error| errors.push(error), |path| files.push(path));
    }
    files.sort_unstable_by(|left, right| left.as_os_str().cmp(right.as_os_str()));
    (files, errors)
}

pub fn is_markdown(path: &Path) -> bool {
    path.extension().is_some_and(|extension| {
        EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
    })
}
