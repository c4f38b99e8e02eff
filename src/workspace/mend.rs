//! Plans the renaming of a heading or a file, with every link that has to follow.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::check::is_template;
use super::notebook::{normalized, relative};
use super::page::{Pointer, aliases, pointers};
use super::plan::{FileEdit, Plan, moved};
use super::{Workspace, walk};
use crate::document::Document;
use crate::feature::heading::{self, Renames};
use crate::feature::toc::{self, Context, Occasion};
use crate::text::{Change, Edit, encode_path, percent_decode, percent_encode};

impl Workspace<'_> {
    /// Of the heading on `row` of `path`, whose ToC options are those of `context`.
    pub fn rename_heading(
        &self,
        path: &Path,
        context: Context,
        row: usize,
        title: &str,
    ) -> Result<Plan, String> {
        let (document, site) = (context.document, self.page(path)?.site);
        let retitling = heading::retitle(document, row, title).map_err(|why| why.to_string())?;
        let options = &toc::options_in_force(context.document, context.options)
            .map_err(|why| why.to_string())?;
        let ids = |document: &Document| {
            let context = Context { document, options, ..context };
            Ok::<_, toc::Error>(
                toc::anchors(context)?
                    .into_iter()
                    .map(|it| it.id)
                    .chain(aliases(context, site))
                    .collect(),
            )
        };
        let renames = Renames::of(document, &retitling, ids).map_err(|why| why.to_string())?;

        let mut plan = self.mend(self.may_link_to(path), |from, pointer| {
            let is_replaced = from == path
                && retitling.changes().iter().any(|it| it.range.contains(&pointer.offset));
            renames
                .mend(&pointer.spelled, pointer.offset, pointer.wiki)
                .filter(|_| !is_replaced && self.target(from, pointer).path == path)
        })?;
        let links = plan
            .edits
            .iter()
            .position(|it| it.path == path)
            .map(|index| plan.edits.remove(index).edit);
        let old = document.text();
        let renamed = Edit::from_iter([retitling].into_iter().chain(links)).apply(&old);
        let update = toc::update(
            Context { document: &document.parse_alike(&renamed), ..context },
            Occasion::Save,
        );
        let edit = Edit::within_lines(0, &old, &update.unwrap_or_default().edit.apply(&renamed));
        let (document, source) = self.document(path)?;
        plan.edits.insert(0, FileEdit { path: path.into(), document, source, edit });
        Ok(plan)
    }

    /// Of files or folders, each from the first path to the second.
    pub fn move_files(&self, moves: Vec<(PathBuf, PathBuf)>) -> Result<Plan, String> {
        let concerned = moves.iter().flat_map(|(from, _)| {
            if from.is_dir() { self.paths().into_iter().collect() } else { self.may_link_to(from) }
        });
        let unreachable = OnceCell::new();
        let plan = self.mend(concerned.collect(), |from, pointer| {
            let path = pointer.parts().0;
            let target = self.resolve(from, &path, pointer.wiki);
            let (new_from, new_target) = (moved(&moves, from), moved(&moves, &target.path));
            if path.is_empty()
                || is_template(&path)
                || (!target.exists && (pointer.wiki || path.contains(':')))
                || (new_from == from && new_target == target.path)
            {
                return None;
            }
            if self.leads_to(&new_from, &path, pointer.wiki, &new_target) {
                return None;
            }
            let respelled = self.respell((from, &new_from), pointer, &new_target);
            let (length, text) =
                respelled.ok_or_else(|| unreachable.set((self.name(from), path))).ok()?;
            (text != pointer.spelled[..length])
                .then_some(Change { range: pointer.offset..pointer.offset + length, text })
        })?;
        match unreachable.into_inner() {
            Some((file, path)) => {
                Err(format!("{file}: no path could stand for {path} then; nothing was changed"))
            }
            None => Ok(Plan { moves, ..plan }),
        }
    }

    /// Whether a link in `from` would, once `target` is there.
    fn leads_to(&self, from: &Path, path: &str, wiki: bool, target: &Path) -> bool {
        self.notebook_of(from).find(&self.transformed(path), wiki, |it| it == target).is_ok()
    }

    /// Each file is read afresh, since the index only says where to look.
    fn mend(
        &self,
        paths: BTreeSet<&Path>,
        change: impl Fn(&Path, &Pointer) -> Option<Change>,
    ) -> Result<Plan, String> {
        let on_disk = self.index.entries().filter(|it| !self.open.contains_key(&it.path));
        let failures = on_disk.map(|it| (&it.path, it.page.as_ref().err()));
        let failures =
            failures.chain(self.open.iter().map(|(path, open)| (path, open.as_ref().err())));
        let unread =
            failures.filter_map(|(path, why)| Some((path.clone(), why?.clone()))).collect();
        // Writing through a symbolic link could change any file.
        let is_ours = |path: &Path| match self.open.contains_key(path) {
            true => path.starts_with(&self.scope.folder),
            false => !path.is_symlink() && self.scope.holds(path),
        };
        let mut plan = Plan { unread, ..Plan::default() };
        for path in
            paths.into_iter().filter(|path| is_ours(path) && !plan.unread.contains_key(*path))
        {
            let (document, source) =
                self.document(path).map_err(|why| format!("{}: {why}", self.name(path)))?;
            let edit: Edit =
                pointers(&document).filter_map(|pointer| change(path, &pointer)).collect();
            plan.edits.extend((!edit.is_empty()).then(|| FileEdit {
                path: path.into(),
                document,
                source,
                edit,
            }));
        }
        Ok(plan)
    }

    /// How long the path in `pointer` is, and one in the same style that leads to `target`.
    /// The paths are where its file was, and where that is to be.
    pub(super) fn respell(
        &self,
        (was, from): (&Path, &Path),
        pointer: &Pointer,
        target: &Path,
    ) -> Option<(usize, String)> {
        let length = pointer
            .spelled
            .find(|c| c == '#' || (c == '?' && !pointer.wiki))
            .unwrap_or(pointer.spelled.len());
        let (old, notebook) = (&pointer.spelled[..length], self.notebook_of(from));
        let is_bare = walk::is_markdown(target) && !walk::is_markdown(Path::new(old.trim_end()));
        let named = if is_bare { target.with_extension("") } else { target.into() };
        let (name, home) =
            (named.file_name()?.to_str()?, std::env::home_dir().filter(|_| old.starts_with("~/")));
        let is_unique = || {
            self.pages_named(name)
                .all(|other| other == target || other == self.target(was, pointer).path)
        };
        let is_beside = || {
            was.parent().is_some_and(|folder| {
                normalized(&folder.join(percent_decode(old))) == self.target(was, pointer).path
            })
        };
        let mut path = match home {
            Some(home) => format!("~/{}", relative(&home, &named)?),
            None if old.starts_with('/') => format!(
                "/{}",
                relative(
                    notebook
                        .root()
                        .filter(|root| !Path::new(old).starts_with(root))
                        .unwrap_or(Path::new("/")),
                    &named
                )?
            ),
            None if pointer.wiki
                && !old.contains('/')
                && walk::is_markdown(target)
                && is_unique() =>
            {
                name.into()
            }
            None if pointer.wiki && !old.starts_with('.') => {
                relative(notebook.root().unwrap_or(notebook.base()), &named)?
            }
            None if is_beside() => relative(from.parent()?, &named)?,
            None => relative(notebook.base(), &named)?,
        };
        // A function of the user's may add folders, which the link must then leave out.
        if self.notebook.transform_path.0.is_some() {
            let starts = [0].into_iter().chain(path.match_indices('/').map(|(at, _)| at + 1));
            let mut tails = starts.map(|start| &path[start..]);
            path = tails.find(|tail| self.leads_to(from, tail, pointer.wiki, target))?.into();
        }
        // A colon in the first name would make it a URL's scheme.
        if (old.starts_with("./") && !path.starts_with("../"))
            || (!pointer.wiki && path.split('/').next()?.contains(':'))
        {
            path.insert_str(0, "./");
        }
        path.extend((old.ends_with('/') && !path.ends_with('/')).then_some('/'));
        if pointer.wiki {
            return Some((
                length,
                if path.contains(['[', ']', '|', '#']) {
                    encode_path(&path).replace('|', "%7C")
                } else {
                    path
                },
            ));
        }
        let encoded = percent_encode(
            &encode_path(&path),
            old.is_ascii() && ["%C", "%D", "%E", "%F"].iter().any(|it| old.contains(it)),
        )
        .replace('|', "%7C")
        .replace('\'', "%27");
        let encoded = if old.contains(' ') { encoded.replace("%20", " ") } else { encoded };
        // A bracket in the fragment may have had its partner in the path.
        let tail = &pointer.spelled[length..];
        Some(match old.contains('(') && tail.contains(')') {
            true => {
                (pointer.spelled.len(), encoded + &tail.replace('(', "%28").replace(')', "%29"))
            }
            false => (length, encoded),
        })
    }
}
