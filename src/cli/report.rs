//! The forms in which `mtoc check` prints its findings.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::{env, path};

use serde::Serialize;
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::flags::Format;
use super::input::locate;
use super::output::{json_list, one_line};
use crate::workspace::Finding;

/// How much of a long line is shown on each side of the start of a finding, in characters.
const CONTEXT: usize = 60;

/// A finding, with what there is to say of its file.
pub struct Found<'a> {
    /// As the user has named it.
    pub file: &'a Path,
    pub finding: Finding,
    /// The text of its row, if the format needs that.
    pub line: String,
}

#[derive(Serialize)]
struct Entry<'a> {
    file: String,
    line: usize,
    column: usize,
    kind: &'static str,
    message: &'a str,
}

impl Format {
    pub fn needs_lines(self) -> bool {
        self == Self::Github
            || self == Self::Sarif
            || self == Self::Text && io::stdout().is_terminal()
    }

    pub fn write(self, all: &[Found]) -> String {
        match self {
            Self::Text if self.needs_lines() => {
                let is_plain = env::var_os("NO_COLOR").is_some_and(|it| !it.is_empty())
                    || env::var_os("TERM").is_some_and(|it| it == "dumb");
                all.iter().map(|found| found.for_a_person(!is_plain)).collect()
            }
            Self::Text => all
                .iter()
                .map(|it| one_line(format_args!("{}: {}", it.place(), it.finding.message)))
                .collect(),
            Self::Json => json_list(&all.iter().map(Found::entry).collect::<Vec<_>>()),
            Self::Github => all.iter().map(Found::annotation).collect(),
            Self::Sarif => format!("{:#}\n", sarif(all)),
        }
    }
}

impl Found<'_> {
    fn place(&self) -> String {
        format!(
            "{}:{}:{}",
            self.file.display(),
            self.finding.at.row + 1,
            self.finding.at.column + 1
        )
    }

    fn entry(&self) -> Entry<'_> {
        let Finding { at, kind, message, .. } = &self.finding;
        Entry {
            file: self.file.display().to_string(),
            line: at.row + 1,
            column: at.column + 1,
            kind: kind.name(),
            message,
        }
    }

    /// What stands before the finding on its line, the finding's own text, and the rest.
    fn parts(&self) -> [&str; 3] {
        let (before, rest) =
            self.line.split_at_checked(self.finding.at.column).unwrap_or((&self.line, ""));
        let (own, after) = rest.split_at_checked(self.finding.length).unwrap_or((rest, ""));
        [before, own, after]
    }

    fn for_a_person(&self, has_colour: bool) -> String {
        let paint = |code: &str, text: &str| {
            if has_colour { format!("\x1b[{code}m{text}\x1b[0m") } else { text.into() }
        };
        let safe = |text: &str| text.replace(char::is_control, " ");
        let clipped = |text: &str, most: usize| match text.char_indices().nth(most) {
            Some((at, _)) => safe(&text[..at]) + "…",
            None => safe(text),
        };
        let [before, own, after] = self.parts();
        let reversed = |text: &str| text.chars().rev().collect::<String>();
        let before = reversed(&clipped(&reversed(before.trim_start()), CONTEXT / 2));
        let (own, after) = (clipped(own, CONTEXT), clipped(after, CONTEXT / 3));
        format!(
            "{}: {} {}\n    {before}{}{after}\n    {}{}\n",
            paint("1", &safe(&self.place())),
            safe(&self.finding.message),
            paint("2", &format!("[{}]", self.finding.kind.name())),
            paint("31", &own),
            " ".repeat(before.width()),
            paint("31", &"^".repeat(own.width().max(1))),
        )
    }

    /// The first column and the one after the last, from 1, in the units of UTF-16.
    fn columns(&self) -> (usize, usize) {
        let [before, own, _] = self.parts().map(|text| text.encode_utf16().count());
        (before + 1, before + own + 1)
    }

    /// A runner knows a file by its path in the repository, whatever the step's working directory.
    fn path_in_repository(&self) -> PathBuf {
        let root =
            env::var_os("GITHUB_WORKSPACE").map(PathBuf::from).or_else(|| env::current_dir().ok());
        let within = root
            .zip(locate(self.file).ok())
            .and_then(|(root, file)| file.strip_prefix(root).map(PathBuf::from).ok());
        within.unwrap_or_else(|| self.file.into())
    }

    fn name(&self) -> String {
        self.path_in_repository().to_string_lossy().replace(path::MAIN_SEPARATOR, "/")
    }

    /// One of GitHub's workflow commands. No text can end it, or start another.
    fn annotation(&self) -> String {
        let escaped = |text: &str| {
            let is_break = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
            text.replace('%', "%25").replace(is_break, " ").replace("##[", "## [")
        };
        let property = |text: &str| escaped(text).replace(':', "%3A").replace(',', "%2C");
        let (Finding { at, kind, message, .. }, (start, end)) = (&self.finding, self.columns());
        format!(
            "::error file={},line={line},endLine={line},col={start},endColumn={end},title=mtoc {}::{}\n",
            property(&self.name()),
            kind.name(),
            escaped(message),
            line = at.row + 1,
        )
    }

    fn result(&self) -> Value {
        let (Finding { at, kind, message, .. }, (start, end)) = (&self.finding, self.columns());
        let encode = |byte: u8| match byte.is_ascii_alphanumeric() || b"-._~/".contains(&byte) {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        // In a message, brackets would make a link and braces a placeholder.
        let text =
            message.replace('[', "\\[").replace(']', "\\]").replace('{', "{{").replace('}', "}}");
        json!({
            "ruleId": kind.name(),
            "level": "error",
            "message": { "text": text },
            "locations": [{ "physicalLocation": {
                "artifactLocation": { "uri": self.name().bytes().map(encode).collect::<String>() },
                "region": { "startLine": at.row + 1, "startColumn": start, "endColumn": end },
            } }],
        })
    }
}

/// SARIF 2.1.0.
fn sarif(all: &[Found]) -> Value {
    let mut kinds: Vec<_> = all.iter().map(|found| found.finding.kind.name()).collect();
    kinds.sort_unstable();
    kinds.dedup();
    let rule =
        |id: &&str| json!({ "id": id, "shortDescription": { "text": id.replace('-', " ") } });
    let rules: Vec<_> = kinds.iter().map(rule).collect();
    json!({
        "$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "mtoc", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "columnKind": "utf16CodeUnits",
            "results": all.iter().map(Found::result).collect::<Vec<_>>(),
        }],
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::Position;
    use crate::workspace::FindingKind;

    #[test]
    fn a_person_sees_the_line_and_none_of_its_control_characters() {
        let (at, kind) = (Position { row: 2, column: 10 }, FindingKind::MissingFile);
        let finding = Finding {
            at,
            length: 4,
            kind,
            message: "gone".into(),
            fix: None,
            certainty: crate::workspace::Certainty::Guess,
            is_for_class: false,
        };
        let found = Found { file: Path::new("a.md"), finding, line: "  绿\x1b[x](b.md)".into() };
        assert_eq!(
            found.for_a_person(false),
            "a.md:3:11: gone [missing-file]\n    绿 [x](b.md)\n           ^^^^\n"
        );
        assert!(found.for_a_person(true).contains("(\x1b[31mb.md\x1b[0m)"));
    }
}
