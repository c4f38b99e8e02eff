//! Types random pages as a person would, with the keys of the preset `writer`, and has comrak say
//! whether they render as was meant.

use fastrand::Rng;
use mtoc::document::Document;
use mtoc::feature::{list, table};
use mtoc::text::{Outcome, Position, indentation};

/// A buffer in Insert mode, with 'autoindent'.
struct Typist {
    text: String,
    cursor: usize,
    random: Rng,
    /// The page as a careful writer would spell it.
    meant: String,
}

#[test]
fn the_page_renders_as_the_typist_meant() {
    for seed in 0..400 {
        let mut typist = Typist {
            text: "\n".into(),
            cursor: 0,
            random: Rng::with_seed(seed),
            meant: String::new(),
        };
        // Half of the pages are typed above text that is there already.
        let below = if seed % 2 == 0 { "\nThe end\n" } else { "" };
        typist.text += below;
        for _ in 0..3 {
            match typist.random.u8(..4) {
                0 => typist.list(""),
                1 => typist.quote(),
                2 => typist.table_by_tabs(),
                _ => typist.table_by_bars(),
            }
            typist.meant += "\n";
            let words = typist.words();
            typist.meant += &format!("{words}\n\n");
            typist.enter();
            typist.enter();
        }
        assert_eq!(
            html(&typist.text),
            html(&(typist.meant + below)),
            "seed {seed}:\n{}",
            typist.text
        );
    }
}

fn html(text: &str) -> String {
    let mut options = comrak::Options::default();
    (options.extension.table, options.extension.tasklist) = (true, true);
    comrak::markdown_to_html(text, &options)
}

/// What is written.
impl Typist {
    fn words(&mut self) -> &'static str {
        let words =
            self.random.choice(["tea", "green *tea*", "绿茶", "`a` [b](c)", "10 cups"]).unwrap();
        self.write(words);
        words
    }

    /// Ends where a paragraph can follow, on a row that holds only `margin`.
    fn list(&mut self, margin: &str) {
        let marker = self.random.choice(["- ", "* ", "1. ", "01) ", "- [ ] "]).unwrap();
        self.write(marker);
        self.items(margin, marker, 0);
        self.enter_until(margin);
    }

    fn items(&mut self, margin: &str, marker: &str, depth: usize) {
        let inside = format!("{margin}{}", " ".repeat(marker.find(' ').unwrap() + 1));
        let count = self.random.usize(1..4);
        for index in 0..count {
            let words = self.words();
            let (more, has_colon) = (self.random.u8(..4), self.random.bool());
            let has_colon = more == 1 || more == 0 && depth < 2 && has_colon;
            let colon = if has_colon { ":" } else { "" };
            self.write(colon);
            self.meant += &format!("{margin}{marker}{words}{colon}\n");
            let has_children = more == 0 && depth < 2;
            if has_children {
                self.enter();
                if !has_colon {
                    self.tab();
                }
                self.items(&inside, marker, depth + 1);
            } else if more == 1 {
                self.enter();
                self.code(&inside);
            }
            if index + 1 < count {
                self.enter();
                self.shift_tab_until(margin.len());
            }
        }
    }

    fn code(&mut self, margin: &str) {
        for (index, line) in ["```sh", "- ls", "", "1. |", "```"].into_iter().enumerate() {
            if index > 0 {
                self.enter();
            }
            self.write(line);
            self.meant += &format!("{margin}{line}\n");
        }
    }

    fn quote(&mut self) {
        self.write("> ");
        for _ in 0..self.random.usize(1..3) {
            let words = self.words();
            self.meant += &format!("> {words}\n");
            self.enter();
        }
        match self.random.u8(..3) {
            0 => self.list("> "),
            1 => self.code("> "),
            _ => {}
        }
        self.enter_until("");
    }

    fn table_by_tabs(&mut self) {
        let columns = self.random.usize(1..4);
        self.write("| ");
        for row in 0..self.random.usize(1..4) {
            for column in 0..columns {
                if column > 0 {
                    self.tab();
                }
                let words = self.words();
                self.meant += &format!("| {words} ");
            }
            self.meant += "|\n";
            if row == 0 {
                self.meant += &format!("{}|\n", "|-".repeat(columns));
            }
            if row > 0 && self.random.bool() { self.tab() } else { self.enter() }
        }
        self.enter();
    }

    fn table_by_bars(&mut self) {
        for row in ["| a | b |", "|---|--:|", "| c | d |"].into_iter().take(self.random.usize(2..4))
        {
            self.write(row);
            self.meant += &format!("{row}\n");
            self.enter();
        }
        self.enter();
    }
}

/// The keys.
impl Typist {
    fn write(&mut self, text: &str) {
        self.text.insert_str(self.cursor, text);
        self.cursor += text.len();
    }

    fn line(&self) -> &str {
        self.text[..self.cursor].rsplit('\n').next().unwrap()
    }

    fn enter(&mut self) {
        let in_list =
            |document: &Document, at| list::carry_on(document, at, &Default::default()).ok();
        if !self.in_table(table::enter) && !self.apply(in_list) {
            let indent = indentation(self.line()).to_owned();
            self.write(&format!("\n{indent}"));
        }
    }

    fn enter_until(&mut self, line: &str) {
        for _ in 0..8 {
            if self.line() != line {
                self.enter();
            }
        }
        assert_eq!(self.line(), line, "{}", self.text);
    }

    fn tab(&mut self) {
        let indent = |document: &Document, at: Position| {
            list::indent(document, at, at.row..at.row + 1, &Default::default()).ok()
        };
        assert!(
            self.in_table(|it| table::run(it, table::Action::NextCell, 1)) || self.apply(indent),
            "{}",
            self.text
        );
    }

    fn shift_tab_until(&mut self, column: usize) {
        let outdent = |document: &Document, at: Position| {
            list::outdent(document, at, at.row..at.row + 1, &Default::default()).ok()
        };
        while self.line().find(|c| c != ' ' && c != '>') > Some(column) {
            assert!(self.apply(outdent), "{}", self.text);
        }
    }

    fn in_table(
        &mut self,
        key: impl Fn(table::Context) -> Result<Outcome, table::Refusal>,
    ) -> bool {
        let options = &table::Options { extend_rows: true, ..Default::default() };
        self.apply(|document, cursor| {
            key(table::Context { document, cursor, options, width: &str::len }).ok()
        })
    }

    fn apply(&mut self, key: impl Fn(&Document, Position) -> Option<Outcome>) -> bool {
        let document = Document::parse(&self.text);
        let Some(Outcome { edit, cursor }) = key(&document, document.position(self.cursor)) else {
            return false;
        };
        self.text = edit.apply(&self.text);
        self.cursor = Document::parse(&self.text).offset(cursor);
        true
    }
}
