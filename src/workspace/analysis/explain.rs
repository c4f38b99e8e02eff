//! Says how a project is read, and how far its own links bear that out.

use std::collections::BTreeMap;
use std::path::Path;

use super::Workspace;
use crate::resolve::Files;
use crate::resolve::project::{PageRoute, Project};
use crate::text::plural;
use crate::workspace::files::Placement;
use crate::workspace::index::{LinkClass, Standing, Tally};

impl Workspace<'_> {
    /// Several lines on the project that `file` has its `placement` in.
    pub fn explain(&self, file: &Path, placement: &Placement) -> String {
        let project = &placement.project;
        let mut lines = vec![format!("site: {placement}")];
        if project.site.has_urls() {
            lines.extend((!project.base.is_empty()).then(|| format!("base: /{}", project.base)));
            let routes = project.routes.iter().filter(|route| route.folder.exists());
            lines.extend(routes.map(|route| self.explain_route(project, route)));
            let tally = self.census().tally(&LinkClass::Anchors { home: project.home.clone() });
            lines.push(format!(
                "anchors: as {} makes them; {}",
                project.site.name,
                standing_of(&tally)
            ));
        }
        let unknown = self.unknown_generator(file);
        lines.extend(
            unknown.map(|name| format!("not understood: the project is built with {name}")),
        );
        lines.extend(project.unread.iter().map(|what| format!("not understood: {what}")));

        let (mut links, mut unchecked, mut doubts) = (0, BTreeMap::new(), Vec::new());
        let is_its = |page: &&Path| {
            let own = self.project_of(page);
            (own.site.name, &own.home) == (project.site.name, &project.home)
        };
        for page in self.paths().filter(is_its) {
            links +=
                self.page(page).map_or(0, |page| page.links.len() + page.faults.autorefs.len());
            let report = self.check(page).unwrap_or_default();
            report.unchecked.into_iter().for_each(|why| *unchecked.entry(why).or_insert(0) += 1);
            doubts.extend(
                report.findings.into_iter().filter(|it| it.is_for_class).map(|it| it.message),
            );
        }
        doubts.sort();
        doubts.dedup();
        lines.extend(doubts.into_iter().map(|doubt| format!("in doubt: {doubt}")));
        lines.push(format!(
            "links: {links}, of which {} unchecked",
            unchecked.values().sum::<usize>()
        ));
        lines.extend(
            unchecked.into_iter().map(|(why, count)| format!("unchecked: {count}, since {why}")),
        );
        lines.join("\n")
    }

    fn explain_route(&self, project: &Project, route: &PageRoute) -> String {
        let under = LinkClass::Under { home: project.home.clone(), prefix: route.prefix.clone() };
        let tally = match self.census().tally(&under) {
            contradicted if contradicted.standing() == Standing::Contradicted => contradicted,
            _ => self.census().tally(&LinkClass::Onto { folder: route.folder.clone() }),
        };
        let folder = Some(self.scope.name(&route.folder)).filter(|name| !name.is_empty());
        format!(
            "route: /{} is {}; {}",
            route.prefix,
            folder.unwrap_or(".".into()),
            standing_of(&tally)
        )
    }
}

fn standing_of(tally: &Tally) -> String {
    let Tally { working, failing, .. } = *tally;
    match tally.standing() {
        Standing::Confirmed => format!("confirmed by {}", plural(working, "link")),
        Standing::Contradicted => {
            format!("contradicted by {failing} of {} links", working + failing)
        }
        Standing::TooFewLinks => {
            format!("too few links to tell ({working} for, {failing} against)")
        }
    }
}
