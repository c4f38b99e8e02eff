//! The files as they will be after a move, in which a link can be tried out beforehand.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use crate::resolve::paths::folded;
use crate::resolve::project::Project;
use crate::resolve::{AnchorTable, Files};
use crate::workspace::files::Move;

pub(super) struct AfterMoves<'a> {
    pub before: &'a dyn Files,
    pub moves: &'a [Move],
    /// A page that will be new, with its anchors.
    pub made: Option<(&'a Path, Arc<AnchorTable>)>,
}

impl AfterMoves<'_> {
    /// Where the file is now that will be at `path`. `None` if whatever is there will have gone.
    fn source_of(&self, path: &Path) -> Option<PathBuf> {
        let arrived = self.moves.iter().find_map(|step| step.reversed().apply(path));
        let stays = || !self.moves.iter().any(|step| path.starts_with(&step.from));
        arrived.or_else(|| stays().then(|| path.into()))
    }

    fn is_made_for_a_move(&self, folder: &Path) -> bool {
        let mut arrivals = self.moves.iter().map(|step| &*step.to).chain(self.new_page());
        arrivals.any(|path| path != folder && path.starts_with(folder))
    }

    fn new_page(&self) -> Option<&Path> {
        self.made.as_ref().map(|(path, _)| *path)
    }
}

impl Files for AfterMoves<'_> {
    fn exists(&self, path: &Path) -> bool {
        self.is_made_for_a_move(path)
            || self.new_page() == Some(path)
            || self.source_of(path).is_some_and(|it| self.before.exists(&it))
    }

    fn site_markers(&self) -> &'static [&'static str] {
        self.before.site_markers()
    }

    fn hosts_of(&self, file: &Path) -> Rc<[PathBuf]> {
        let hosts =
            self.source_of(file).map(|source| self.before.hosts_of(&source)).unwrap_or_default();
        hosts.iter().map(|host| Move::place_after(self.moves, host)).collect()
    }

    fn page_with_id(&self, project: &Project, id: &str) -> Option<PathBuf> {
        Some(Move::place_after(self.moves, &self.before.page_with_id(project, id)?))
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.is_made_for_a_move(path)
            || self.source_of(path).is_some_and(|it| self.before.is_folder(&it))
    }

    fn respelled(&self, path: &Path) -> Option<PathBuf> {
        let source = self.source_of(path).unwrap_or_else(|| path.into());
        let source = self.before.respelled(&source).unwrap_or(source);
        let fold = |path: &Path| folded(&path.to_string_lossy());
        Some(Move::place_after(self.moves, &source))
            .filter(|other| other != path && fold(other) == fold(path) && self.exists(other))
    }

    /// A page that gets another name may be called by that in any way, and so may the index of a folder.
    fn files_like(&self, name: &str) -> Vec<PathBuf> {
        let folders = self.moves.iter().filter_map(|step| step.from.file_name()?.to_str());
        let known = [name].into_iter().chain(folders).flat_map(|name| self.before.files_like(name));
        let renamed = self.moves.iter().filter(|step| !self.before.is_folder(&step.from));
        let known = known.map(|file| Move::place_after(self.moves, &file));
        known
            .chain(renamed.map(|step| step.to.clone()))
            .chain(self.new_page().map(Into::into))
            .collect()
    }

    fn anchors(&self, path: &Path) -> Option<Arc<AnchorTable>> {
        match &self.made {
            Some((page, anchors)) if *page == path => Some(anchors.clone()),
            _ => self.before.anchors(&self.source_of(path)?),
        }
    }

    fn project_of(&self, file: &Path) -> Arc<Project> {
        let old = self.source_of(file).map(|source| self.before.project_of(&source));
        let stays_in = |old: &Arc<Project>| old.route_of(file).is_some();
        old.filter(stays_in).unwrap_or_else(|| self.before.project_of(file))
    }

    fn root(&self) -> Option<&Path> {
        self.before.root()
    }

    fn is_wiki(&self) -> bool {
        self.before.is_wiki()
    }

    fn transformed<'p>(&self, path: &'p str) -> Cow<'p, str> {
        self.before.transformed(path)
    }
}
