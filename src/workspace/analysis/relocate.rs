//! Plans the move of a file or a folder, with every link that has to follow.

use std::collections::BTreeSet;
use std::path::Path;

use super::moved::AfterMoves;
use super::{Error, Workspace};
use crate::resolve::{Files, Href, Resolver};
use crate::workspace::files::{Move, Plan};
use crate::workspace::index::OutgoingLink;

impl Workspace<'_> {
    /// The move of the file that a link in `from` names, to a path that the user has typed. A file
    /// goes into a folder of that name, and keeps its extension if it is given none.
    pub fn move_for(&self, from: &Path, href: &Href, typed: &str) -> Result<Move, Error> {
        let resolver = self.resolver();
        let file = resolver.locate(from, href.path(), href.form).path;
        let typed = &self.transformed(typed);
        let place = resolver.with_origin(from, |origin| origin.place_named(typed));
        let to = match (file.file_name(), file.extension()) {
            (Some(name), _) if typed.ends_with('/') || place.is_dir() => place.join(name),
            (_, Some(extension)) if place.extension().is_none() && !file.is_dir() => {
                place.with_extension(extension)
            }
            _ => place,
        };
        let step = Move { from: file, to };
        step.check(self.scope)?;
        Ok(step)
    }

    /// Each link leads afterwards to the file that it leads to now.
    pub fn move_files(&self, moves: Vec<Move>) -> Result<Plan, Error> {
        let files = &AfterMoves { before: self, moves: &moves };
        let after = Resolver { files, ..self.resolver() };
        let plan = self.mend(self.concerned_by(&moves), &|from, link| {
            self.follow_move(after, &moves, from, link)
        })?;
        Ok(Plan { moves, ..plan })
    }

    /// A file under a new name may also catch the links to another of that name.
    fn concerned_by<'a>(&'a self, moves: &'a [Move]) -> BTreeSet<&'a Path> {
        if moves.iter().any(|step| step.from.is_dir()) {
            return self.paths().collect();
        }
        moves
            .iter()
            .flat_map(|step| [&step.from, &step.to])
            .flat_map(|path| self.may_link_to(path))
            .collect()
    }

    /// The destination that keeps a link with its file, if its present one would not.
    fn follow_move(
        &self,
        after: Resolver,
        moves: &[Move],
        from: &Path,
        link: &OutgoingLink,
    ) -> Result<Option<String>, Error> {
        let href = link.href();
        let file = self.resolver().locate(from, href.path(), href.form);
        let (new_from, target) =
            (Move::place_after(moves, from), Move::place_after(moves, &file.path));
        // A broken path moves along with its page, unless it may be no path at all.
        let is_path = !href.is_wiki() && !href.is_template() && !href.path().contains(':');
        if href.path().is_empty() || !(file.exists || (is_path && new_from != from)) {
            return Ok(None);
        }
        let then = after.locate(&new_from, href.path(), href.form);
        if then.path == target && (file.differs_in_case || !then.differs_in_case) {
            return Ok(None);
        }
        match after.spell_path(&new_from, &target, &href, file.route) {
            None if file.exists => {
                Err(Error::Unreachable { file: self.scope.name(from), link: href.path().into() })
            }
            spelled => Ok(spelled),
        }
    }
}
