//! Resolving links, in a workspace of buffers that have no files.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use mtoc::document::Document;
use mtoc::options::NoHost;
use mtoc::site::GITHUB;
use mtoc::workspace::{CompletionContext, Index, Open, Page, Plan, Reader, Scope, Workspace};

use super::input::Input;
use super::toc::with_context;

const ROOT: &str = "/no/such/project";
const NAMES: [&str; 6] = ["b.md", "d/c d.md", "d/é.md", "e/f/(1).md", "a#b%41&amp;.md", "x:y's.md"];
#[rustfmt::skip]
const WORDS: &[&str] = &[
    "[t](", "[t](<", ")", ">)", "[[", "]]", "|", "\\|", "\n\n[r]: ", "<a href=\"", "\">", "\n", " ", "a.md", "b.md", "b",
    "d/", "c%20d.md", "c d", "%C3%A9.md", "./", "../", "/", "#", "#a", "#a-1", "#A", "#user-content-", "#L1", "?q", "%",
    "\\", "&amp;", "&#46;", " 't'", "\n# A\n", "\n# B\n", "\n|a|\n|-|\n|", "é", "*", "`", "{#a}", "file:", "@k",
];

type Files = HashMap<PathBuf, Rc<Document>>;

pub fn links_survive_renames(mut input: Input) -> bool {
    let (root, moves_itself) = (Path::new(ROOT), input.pick(&[false, true]));
    let (here, new) = (root.join("a.md"), root.join(input.pick(&NAMES).replace(".md", " new.md")));
    let mut files: Files =
        NAMES.map(|name| (root.join(name), Document::parse("# A\n# A\n").into())).into();
    let document = Rc::new(Document::parse(format!("# A\n\n{}", input.text(WORDS))));
    files.insert(here.clone(), document.clone());
    let (text, title) = (document.text(), format!("N{}", input.text(WORDS)));

    let (before, plans) = ask(&files, |workspace| {
        for finding in workspace.check(&here).unwrap() {
            assert!(document.row(finding.at.row).is_char_boundary(finding.at.column), "{text:?}");
        }
        if let Some((gap, typed)) =
            CompletionContext::at(&document, document.position(document.end() - 1))
        {
            workspace.complete(&here, &document, &gap, typed);
        }
        let from = if moves_itself { here.clone() } else { root.join("b.md") };
        let renaming = with_context(&document, &Default::default(), |it| {
            workspace.rename_heading(&here, it, 0, &title)
        });
        (targets(workspace, &here), [workspace.move_files(vec![(from, new)]), renaming])
    });
    let is_planned = plans.iter().all(Result::is_ok);
    for plan in plans.into_iter().flatten() {
        let (after, place) = (carried_out(&files, &plan), plan.place_of(&here));
        // `[r]: [[a b]]` is text, and `[r]: [[a]]` a definition.
        if after[&place].definitions(..).count() > document.definitions(..).count() {
            continue;
        }
        let found = ask(&after, |workspace| targets(workspace, &place));
        let about = format!("{text:?} became {:?}", after[&place].text());
        assert_eq!(found.len(), before.len(), "{about}");
        for (old, new) in before.iter().zip(found) {
            let Some((path, row)) = old.as_ref().filter(|it| files.contains_key(&it.0)) else {
                continue;
            };
            let (new_path, new_row) = new.unwrap_or_else(|| panic!("{about}"));
            assert!(
                new_path == plan.place_of(path) && (row.is_none() || new_row == *row),
                "{about}"
            );
        }
    }
    is_planned && before.iter().any(Option::is_some)
}

/// The file and the row that each link below the first heading leads to.
fn targets(workspace: &Workspace, from: &Path) -> Vec<Option<(PathBuf, Option<usize>)>> {
    let page = workspace.page(from).unwrap();
    let found = page.pointers.iter().filter(|it| it.at.row > 0).map(|pointer| {
        let target = Some(workspace.target(from, pointer)).filter(|it| it.exists)?.path;
        let row = pointer
            .parts()
            .1
            .and_then(|it| workspace.page(&target).ok()?.row_of(&it, pointer.wiki));
        Some((target, row))
    });
    found.collect()
}

fn carried_out(files: &Files, plan: &Plan) -> Files {
    let mut files = files.clone();
    files
        .extend(plan.edits.iter().map(|it| (it.path.clone(), it.document.edited(&it.edit).into())));
    files.into_iter().map(|(path, document)| (plan.place_of(&path), document)).collect()
}

fn ask<T>(files: &Files, question: impl FnOnce(&Workspace) -> T) -> T {
    let options = Default::default();
    let open = files.iter().map(|(path, document)| {
        let page = with_context(document, &options, |it| Page::of(it, GITHUB)).into();
        (path.clone(), Ok(Open { document: document.clone(), page }))
    });
    question(&Workspace {
        scope: &Scope { folder: ROOT.into(), is_deep: true },
        index: &Index::default(),
        reader: &Reader::new(options.clone(), Default::default(), Default::default()),
        host: &NoHost,
        notebook: &Default::default(),
        first: None,
        open: open.collect(),
        memo: Default::default(),
    })
}
