//! Plans the move of a file or a folder, with every link that has to follow.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::mend::Mending;
use super::moved::AfterMoves;
use crate::document::LinkForm;
use crate::resolve::paths::{names_a_format, normalized, relative, with_suffix};
use crate::resolve::project::Project;
use crate::resolve::{Base, Files, Href, Resolver, is_issue_template};
use crate::site::is_markdown;
use crate::text::{Position, percent_decode, plural};
use crate::workspace::analysis::{Error, Workspace};
use crate::workspace::files::spelling::is_respelling;
use crate::workspace::files::{Move, Plan, Unmended};
use crate::workspace::index::OutgoingLink;

impl Workspace<'_> {
    /// A path for [`Self::move_for`] that says where the file of a link is now. A URL or a mere name
    /// does not, and would be edited into a move to somewhere else.
    pub fn present_path(&self, from: &Path, href: &Href) -> String {
        let resolver = self.resolver();
        let file = resolver.locate_path(from, href.path(), href.form);
        let is_no_path = matches!(
            file.route.base,
            Base::Url | Base::Pages | Base::Project | Base::Anywhere | Base::Title
        );
        match resolver.with_origin(from, |origin| relative(origin.perspective(), &file.path)) {
            Some(path) if is_no_path && path.starts_with('.') => path,
            Some(path) if is_no_path => format!("./{path}"),
            _ => percent_decode(href.path()),
        }
    }

    /// The move of the file that a link in `from` names, to a path that the user has typed. A file
    /// goes into a folder of that name, and keeps its extension if it is given none.
    pub fn move_for(&self, from: &Path, href: &Href, typed: &str) -> Result<Move, Error> {
        let resolver = self.resolver();
        let file = resolver.locate_path(from, href.path(), href.form);
        let (route, file) = (file.route, file.path);
        let typed = &self.transformed(typed);
        let project = self.project_of(from);
        // What is typed over such a path is meant to start where that does.
        let place = match route.base {
            _ if typed.starts_with('.') => resolver.with_origin(from, |it| it.place_named(typed)),
            Base::Url | Base::Pages if typed.starts_with('/') => {
                let route = project.route_of(&file).filter(|_| is_markdown(&file));
                let route =
                    route.or_else(|| project.assets.iter().find(|it| file.starts_with(&it.folder)));
                let folder =
                    route.filter(|route| route.mount.is_empty()).map(|route| route.folder.clone());
                normalized(&folder.unwrap_or(project.content_root(from)).join(&typed[1..]))
            }
            Base::Pages => normalized(&project.content_root(from).join(&**typed)),
            Base::Project if !href.is_wiki() => {
                normalized(&project.home.join(typed.trim_start_matches('/')))
            }
            _ => resolver.with_origin(from, |origin| origin.place_named(typed)),
        };
        let to = match (file.file_name(), file.extension()) {
            _ if is_respelling(&file, &place) => place,
            (Some(name), _) if typed.ends_with('/') || place.is_dir() => place.join(name),
            _ if file.is_dir() => place,
            (_, Some(extension)) if is_markdown(&file) && typed.ends_with(".html") => {
                place.with_extension(extension)
            }
            (_, Some(extension))
                if !names_a_format(&place) && place.extension() != Some(extension) =>
            {
                with_suffix(&place, &extension.to_string_lossy())
            }
            _ => place,
        };
        let step = Move { from: file, to }.within(self.scope);
        step.check(self.scope)?;
        Ok(step)
    }

    /// Each link leads afterwards to the file that it leads to now.
    pub fn move_files(&self, moves: Vec<Move>) -> Result<Plan, Error> {
        let files = &AfterMoves { before: self, moves: &moves, made: None };
        let after = Resolver { files, ..self.resolver() };
        let respell = &|from: &Path, link: &OutgoingLink| {
            self.follow_move(after, &moves, from, &Move::place_after(&moves, from), link)
        };
        let mut plan = self.mend(self.concerned_by(&moves), respell)?;
        for step in &moves {
            let inside = if step.from.is_dir() { &step.from.join("page.md") } else { &step.from };
            let project = self.project_of(inside);
            self.mend_navigation(&project, &moves, respell, &mut plan)?;
            plan.unmended.extend(self.left_behind(&project, after, step, &moves));
            plan.unmended.extend(self.stranded_in_partials(after, step));
        }
        let summary = match &moves[..] {
            [only] => format!("moved to {}", self.scope.name(&only.to)),
            all => format!("moved {}", plural(all.len(), "file")),
        };
        Ok(Plan { summary, moves, ..plan })
    }

    /// What a move does to a file's place on its site, whatever becomes of the links.
    fn left_behind(
        &self,
        project: &Project,
        after: Resolver,
        Move { from, to }: &Move,
        moves: &[Move],
    ) -> Vec<Unmended> {
        let about = |path: &Path, text: &str, why| Unmended {
            path: path.into(),
            at: Position { row: 0, column: 0 },
            text: text.into(),
            why,
        };
        let mut notes = Vec::new();
        let is_served = project.route_of(to).is_some() || project.url_of_asset(to).is_some();
        if project.site.has_urls() && project.route_of(from).is_some() && !is_served {
            notes.push(about(from, "the links to it", "it leaves the site"));
        }
        let stays = |file: &PathBuf| self.exists(file) && Move::place_after(moves, file) == *file;
        if project.original_of(to).is_some_and(|original| !after.files.exists(&original)) {
            notes.push(about(to, "the links to it", "a translation needs its original's path"));
        }
        let translations = project.translations_of(from).filter(stays);
        notes.extend(
            translations
                .map(|file| about(&file, "this translation", "its original has another path now")),
        );
        notes
    }

    /// The links of a page's partials that work from its old folder and not from its new one. No
    /// other path would do, since other pages take in the same text.
    fn stranded_in_partials(&self, after: Resolver, Move { from, to }: &Move) -> Vec<Unmended> {
        let mut stranded = Vec::new();
        let partials =
            if is_markdown(from) { self.resolver().partials_of(from).files } else { Vec::new() };
        for partial in partials.into_iter().filter(|partial| self.hosts_of(partial).len() > 1) {
            for link in self.page(&partial).iter().flat_map(|page| page.links.to_vec()) {
                let href = link.href();
                let works = |resolver: Resolver, host| {
                    resolver.locate_path(host, href.path(), href.form).exists
                };
                if self.resolver().locate(&partial, &href).route.host.is_some()
                    && works(self.resolver(), from)
                    && !works(after, to)
                {
                    let why = "pages in several folders include it";
                    stranded.push(Unmended {
                        path: partial.clone(),
                        at: link.at,
                        text: link.source.to_string(),
                        why,
                    });
                }
            }
        }
        stranded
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

    /// What keeps a link with its file. The link itself goes from the file `from` to `new_from`.
    pub(super) fn follow_move(
        &self,
        after: Resolver,
        moves: &[Move],
        from: &Path,
        new_from: &Path,
        link: &OutgoingLink,
    ) -> Result<Mending, Error> {
        let href = link.href();
        let file = self.resolver().locate(from, &href);
        // A symbolic link on the way is left alone, unless the file moves away from behind it.
        let moved = |path: &Path| moves.iter().find_map(|step| step.apply(path));
        let target = moved(&file.path).or_else(|| moved(&self.own_name(&file)));
        let target = target.unwrap_or(file.path.clone());
        if href.path().is_empty() {
            return Ok(Mending::Keep);
        } else if !file.exists
            && let Some(mending) = self.without_file(moves, from, new_from, &href)
        {
            return Ok(mending);
        }
        // A path in a partial has to work from the same page as before.
        let then = after.locate(&after.vantage(new_from, file.route), &href);
        let is_as_good = file.route.is_kept_by(then.route)
            && (file.misspelling.is_some() || then.misspelling.is_none());
        if then.path == target && is_as_good {
            return Ok(Mending::Keep);
        }
        match after.spell_path(new_from, &target, &href, file.route) {
            Some(spelled) => Ok(Mending::Write(spelled)),
            None if !file.exists => Ok(Mending::Keep),
            None if file.route.base == Base::Url || href.form != link.form => {
                Ok(Mending::Cannot("the site would have no page for it"))
            }
            None => {
                Err(Error::Unreachable { file: self.scope.name(from), link: href.path().into() })
            }
        }
    }

    /// What becomes of a link that leads to no file. `None` if it is a path, which moves along with its page.
    fn without_file(
        &self,
        moves: &[Move],
        from: &Path,
        new_from: &Path,
        href: &Href,
    ) -> Option<Mending> {
        let (path, project) = (href.path(), self.project_of(from));
        let mut names = moves.iter().filter_map(|step| step.from.file_stem()?.to_str());
        // In `{{ config.url }}`, the word is a variable and no page.
        let is_mentioned = |name: &str| {
            path.match_indices(name).any(|(at, _)| {
                (at == 0 || path[..at].ends_with(['/', '"', '\'', '}']))
                    && !path[at + name.len()..]
                        .starts_with(|c: char| c.is_alphanumeric() || "-_".contains(c))
            })
        };
        if href.is_template() && !path.contains("://") && names.any(is_mentioned) {
            return Some(Mending::Cannot("a template decides where it leads"));
        }
        let is_path = matches!(href.form, LinkForm::Markdown | LinkForm::Html)
            && !(href.is_template() || path.contains(':') || is_issue_template(from));
        if !is_path || new_from == from || project.site.has_urls() && path.starts_with('/') {
            return Some(Mending::Keep);
        }
        let is_url = !is_markdown(path.as_ref())
            && self.resolver().url_of(&project, from).is_some_and(|url| url.is_folder);
        match is_url {
            true if new_from.parent() == from.parent() => Some(Mending::Keep),
            true => Some(Mending::Cannot("it starts from the page's URL, and leads to no file")),
            false => None,
        }
    }
}
