//! The files as they will be after a move, in which a link can be tried out beforehand.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::resolve::{AnchorTable, Files};
use crate::site::{Site, is_markdown};
use crate::workspace::files::Move;

pub(super) struct AfterMoves<'a> {
    pub before: &'a dyn Files,
    pub moves: &'a [Move],
}

impl AfterMoves<'_> {
    /// Where the file is now that will be at `path`. `None` if whatever is there will have gone.
    fn source_of(&self, path: &Path) -> Option<PathBuf> {
        let arrived = self.moves.iter().find_map(|step| step.reversed().apply(path));
        let stays = || !self.moves.iter().any(|step| path.starts_with(&step.from));
        arrived.or_else(|| stays().then(|| path.into()))
    }

    fn is_made_for_a_move(&self, folder: &Path) -> bool {
        self.moves.iter().any(|step| step.to != folder && step.to.starts_with(folder))
    }
}

impl Files for AfterMoves<'_> {
    fn exists(&self, path: &Path) -> bool {
        self.is_made_for_a_move(path)
            || self.source_of(path).is_some_and(|it| self.before.exists(&it))
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.is_made_for_a_move(path)
            || self.source_of(path).is_some_and(|it| self.before.is_folder(&it))
    }

    fn in_other_case(&self, path: &Path) -> Option<PathBuf> {
        Some(Move::place_after(self.moves, &self.before.in_other_case(&self.source_of(path)?)?))
            .filter(|other| other.as_os_str().eq_ignore_ascii_case(path))
    }

    fn pages_like(&self, name: &str) -> Vec<PathBuf> {
        let known =
            self.before.pages_like(name).into_iter().map(|it| Move::place_after(self.moves, &it));
        let renamed = self.moves.iter().map(|step| step.to.clone()).filter(|to| is_markdown(to));
        known.chain(renamed).collect()
    }

    fn anchors(&self, path: &Path) -> Option<Arc<AnchorTable>> {
        self.before.anchors(&self.source_of(path)?)
    }

    fn site_of(&self, file: &Path) -> &'static Site {
        self.before.site_of(file)
    }

    fn project(&self) -> Option<&Path> {
        self.before.project()
    }

    fn is_wiki(&self) -> bool {
        self.before.is_wiki()
    }

    fn transformed<'p>(&self, path: &'p str) -> Cow<'p, str> {
        self.before.transformed(path)
    }
}
