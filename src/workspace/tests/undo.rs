//! The inverse of a plan.

use super::*;
use crate::document::LinkForm;

impl Project {
    fn carry_out(&self, plan: &Plan) -> Record {
        Record::of(plan, self.scope.clone(), plan.write().unwrap())
    }

    fn undo(&self, record: &Record) -> Result<(), String> {
        let plan = self.ask(|it| it.undo(record)).map_err(|why| why.to_string())?;
        plan.write().map(drop).map_err(|why| why.to_string())
    }

    fn extract(&self) -> Record {
        let page = self.path("a.md");
        let plan = self.ask(|it| it.extract_section(&page, 2, "sub/knots", LinkForm::Markdown));
        self.carry_out(&plan.unwrap())
    }
}

const PAGE: &str = "# Boat\n\n## Knots\n\nSee [b](b.md).\n";
const FILES: [(&str, &str); 2] = [("a.md", PAGE), ("b.md", "\u{feff}[k](a.md#knots)\r\n")];

#[test]
fn a_move_and_an_extract_are_taken_back_to_the_byte() {
    let project = Project::with(&FILES);
    let records = [project.extract(), project.carry_out(&project.moving("b.md", "x/y/b.md"))];
    records.iter().rev().for_each(|record| project.undo(record).unwrap());
    FILES.iter().for_each(|(name, text)| assert_eq!(project.text(name), *text));
    assert!(!project.path("sub").exists() && !project.path("x").exists());
}

#[test]
fn later_work_is_kept_or_named() {
    let project = Project::with(&FILES);
    let record = project.extract();
    let made = project.text("sub/knots.md");
    fs::write(project.path("sub/knots.md"), format!("{made}More.\n")).unwrap();
    let refusal = "sub/knots.md has changed there since; nothing was undone";
    assert_eq!(project.undo(&record).unwrap_err(), refusal);

    fs::write(project.path("sub/knots.md"), made).unwrap();
    fs::write(project.path("b.md"), project.text("b.md") + "Later.\r\n").unwrap();
    project.undo(&record).unwrap();
    assert_eq!(project.text("b.md"), format!("{}Later.\r\n", FILES[1].1));
}

#[test]
fn a_move_is_not_taken_back_onto_a_new_file() {
    let project = Project::with(&FILES);
    let record = project.carry_out(&project.moving("b.md", "c.md"));
    fs::write(project.path("b.md"), "New.\n").unwrap();
    assert!(project.undo(&record).unwrap_err().ends_with("b.md already exists"));
    assert_eq!(project.text("a.md"), PAGE.replace("b.md", "c.md"));
}

#[cfg(unix)]
#[test]
fn a_new_file_is_as_private_as_its_source() {
    use std::os::unix::fs::PermissionsExt;
    let project = Project::with(&FILES);
    fs::set_permissions(project.path("a.md"), fs::Permissions::from_mode(0o600)).unwrap();
    project.extract();
    assert_eq!(
        project.path("sub/knots.md").metadata().unwrap().permissions().mode() & 0o777,
        0o600
    );
}
