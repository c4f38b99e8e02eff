//! Links, in a workspace of open documents that have no files.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use mtoc::document::{CompletionContext, Document};
use mtoc::generator::{self, SiteChoice};
use mtoc::options::NoHost;
use mtoc::resolve::{Resolution, Verdict};
use mtoc::site::Site;
use mtoc::workspace::{
    Index, Move, OpenDocument, OutgoingLink, Placement, Plan, Reader, Scope, Workspace,
};

use super::input::Input;

const ROOT: &str = "/no/such/project";
const NAMES: [&str; 6] = ["b.md", "d/c d.md", "d/é.md", "e/f/(1).md", "a#b%41&amp;.md", "x:y's.md"];
const HEADINGS: &str = "# A\n# A\n# B & c\n# D {#own}\n";
const PATHS: &[&str] =
    &["", "a.md", "b.md", "b", "./b.md", "/b.md", "d/c%20d.md", "d/%C3%A9.md", "é", "d/../b.md"];
#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "", "#a", "#A", "#a-1", "#a_1", "#b--c", "#b-c", "#B%20&%20c", "#own", "#d-own", "#user-content-a", "#L2", "#gone",
];
const FORMS: &[&str] =
    &["[t](@)", "[t](<@> 't')", "[[@]]", "[[@|t]]", "<a href=\"@\">", "\n[r]: @\n"];
const TITLES: &[&str] = &["N", "A", "B & c", "x | y", "É", "*n* `m`"];
#[rustfmt::skip]
const WORDS: &[&str] = &[
    "[t](", "[t](<", ")", ">)", "[[", "]]", "|", "\\|", "\n\n[r]: ", "<a href=\"", "\">", "\n", " ", "a.md", "b.md", "b",
    "d/", "c%20d.md", "c d", "%C3%A9.md", "./", "../", "/", "#", "#a", "#a-1", "#A", "#user-content-", "#L1", "?q", "%",
    "\\", "&amp;", "&#46;", " 't'", "\n# A\n", "\n# B\n", "\n|a|\n|-|\n|", "é", "*", "`", "{#a}", "file:", "@k",
];

struct Project {
    site: Site,
    files: HashMap<PathBuf, Rc<Document>>,
}

/// What `check` passes, following reaches, backlinks list, and a rename or a move keeps.
pub fn all_agree_on_where_a_link_leads(mut input: Input) -> bool {
    let (root, site) = (Path::new(ROOT), input.pick(&Vec::from_iter(generator::sites())));
    let (here, other) = (root.join("a.md"), root.join("b.md"));
    let subject = input.pick(&[&here, &other]).clone();
    let step =
        Move { from: subject.clone(), to: root.join(input.pick(&NAMES).replace(".md", " new.md")) };
    let (row, title) = (input.number(4), input.pick(TITLES));
    let links = [(); 3].map(|()| {
        input.pick(FORMS).replace('@', &[input.pick(PATHS), input.pick(FRAGMENTS)].concat())
    });
    let text = format!("{HEADINGS}\n{}\n\n{}", links.join("\n"), input.text(WORDS));

    let parse = |text: &str| Rc::new(Document::parse_as(text, site.syntax));
    let others = NAMES.map(|name| (root.join(name), parse(HEADINGS)));
    let project =
        Project { site, files: others.into_iter().chain([(here.clone(), parse(&text))]).collect() };
    let (before, plans) = project.ask(|workspace| {
        let document = &project.files[&here];
        if let Some((context, typed)) =
            CompletionContext::at(document, document.position(document.end() - 1))
        {
            workspace.complete(&here, document, &context, typed);
        }
        let found = resolved(workspace, &here);
        found
            .iter()
            .for_each(|(link, resolution)| agree(workspace, &here, link, resolution, &text));
        (found, [workspace.move_files(vec![step]), workspace.rename_heading(&subject, row, title)])
    });
    for plan in plans {
        let plan = plan.unwrap_or_else(|why| panic!("{why}, for {text:?}"));
        keeps_links(&project, &plan, &here, &before);
    }
    before
        .iter()
        .any(|(_, resolution)| resolution.verdict == Verdict::Found && resolution.place.is_some())
}

fn agree(
    workspace: &Workspace,
    from: &Path,
    link: &OutgoingLink,
    resolution: &Resolution,
    text: &str,
) {
    let (about, href) = (format!("{:?} in {text:?}", link.source), link.href());
    let is_reported =
        workspace.check(from).unwrap().findings.iter().any(|finding| finding.at == link.at);
    assert_eq!(
        is_reported,
        matches!(resolution.verdict, Verdict::Loose(_) | Verdict::Missing(_)),
        "{about}"
    );
    let page = workspace.resolver().locate(from, &href);
    if !matches!(resolution.verdict, Verdict::Found | Verdict::Loose(_))
        || !workspace.open.contains_key(&page.path)
    {
        return;
    }
    // Following opens the file, and then looks for the fragment there.
    let row = href
        .fragment()
        .map(|it| workspace.place_in(&page.path, it, href.form).expect(&about).position.row);
    assert_eq!(
        (&page.path, row),
        (&resolution.file.path, resolution.place.map(|it| it.position.row)),
        "{about}"
    );
    let is_listed = workspace
        .backlinks(&page.path, row)
        .iter()
        .any(|it| it.path == from && it.link.at == link.at);
    assert!(is_listed || (href.path().is_empty() && row.is_none()), "{about}");
}

fn keeps_links(project: &Project, plan: &Plan, from: &Path, before: &[(OutgoingLink, Resolution)]) {
    let (after, place) = (project.after(plan), plan.place_of(from));
    let (old, new) = (&project.files[from], &after.files[&place]);
    // `[r]: [[a b]]` is text, and `[r]: [[a]]` a definition.
    // And an id in braces may take a heading's anchor from it.
    if new.definitions(..).count() != old.definitions(..).count() || old.text().contains("{#a}") {
        return;
    }
    let found = after.ask(|workspace| resolved(workspace, &place));
    let about = format!("on {}, {:?} became {:?}", project.site.name, old.text(), new.text());
    assert_eq!(found.len(), before.len(), "{about}");
    for ((link, old), (_, new)) in
        before.iter().zip(found).filter(|((_, it), _)| project.files.contains_key(&it.file.path))
    {
        let heading = |resolution: &Resolution| resolution.place.and_then(|place| place.heading);
        let about = format!("{:?}: {about}", link.source);
        assert_eq!(new.file.path, plan.place_of(&old.file.path), "{about}");
        assert!(heading(old).is_none() || heading(&new) == heading(old), "{about}");
        assert!(old.verdict != Verdict::Found || new.verdict == Verdict::Found, "{about}");
    }
}

/// The links of a page that are not in a heading, whose anchor they would be a part of.
fn resolved(workspace: &Workspace, from: &Path) -> Vec<(OutgoingLink, Resolution)> {
    let (page, (document, _)) = (workspace.page(from).unwrap(), workspace.document(from).unwrap());
    let links = page.links.iter().filter(|link| document.heading_at(link.offset).is_none());
    links
        .map(|link| (link.clone(), workspace.resolver().resolve(from, &link.href()).unwrap()))
        .collect()
}

impl Project {
    fn after(&self, plan: &Plan) -> Self {
        let mut files = self.files.clone();
        files.extend(
            plan.edits.iter().map(|it| (it.path.clone(), it.document.edited(&it.edit).into())),
        );
        let moved = files.into_iter().map(|(path, document)| (plan.place_of(&path), document));
        Self { site: self.site, files: moved.collect() }
    }

    fn ask<T>(&self, question: impl FnOnce(&Workspace) -> T) -> T {
        let (scope, index) = (Scope { folder: ROOT.into(), is_deep: true }, Index::default());
        let (reader, notebook) = (
            Reader::new(Default::default(), Default::default(), Default::default()),
            Default::default(),
        );
        let page = Path::new(ROOT).join("a.md");
        let project = Placement::of(&page, SiteChoice(Some(self.site)), &reader.survey).project;
        let mut workspace = Workspace::on_disk(&scope, &index, &reader, &notebook);
        workspace.open.extend(self.files.iter().map(|(path, document)| {
            (
                path.clone(),
                OpenDocument::new(
                    Ok(document.clone()),
                    Rc::default(),
                    project.clone(),
                    Rc::new(NoHost),
                )
                .into(),
            )
        }));
        question(&workspace)
    }
}
