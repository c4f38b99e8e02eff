//! Finds the constants, the imports and the exports of a script.

use super::scanner::{Importer, Scanner};
use super::tokens::{Kind, unquoted};
use crate::data::tree::Data;

/// A table of what a module exports. All of a JSON document is its default export.
pub fn exports(source: &str, import: Importer) -> Data {
    Data::of_table(read(source, import).exports)
}

pub fn literals(source: &str) -> Data {
    Data::of_list(read(source, &|_| None).literals)
}

fn read<'s>(source: &'s str, import: Importer<'s>) -> Scanner<'s> {
    let mut scanner = Scanner::new(source, import);
    if matches!(scanner.source(0), "{" | "[") {
        let document = scanner.spelled_value();
        scanner.exports.push(("default".into(), document));
    }
    while scanner.peek().is_some() {
        scanner.statements();
        // A bracket that closes nothing.
        scanner.advance();
    }
    scanner
}

impl Data {
    /// The default among a module's exports or, if it has none, all of them.
    pub fn default_export(&self) -> Self {
        if self.has("default") { &self["default"] } else { self }.clone()
    }
}

impl Scanner<'_> {
    /// Reads up to a closing bracket. Gives the last value that a statement returns.
    pub(super) fn statements(&mut self) -> Option<Data> {
        let mut result = None;
        while !self.is_at_closer() {
            let is_exported = self.take("export");
            let named = match self.source(0) {
                "const" | "let" | "var" => self.declaration(),
                "function" => self.named_function(),
                "import" if !matches!(self.source(1), "(" | ".") => self.imports(),
                "default" if is_exported => self.export("default", 1),
                "module" if self.source(2) == "exports" && self.source(3) == "=" => {
                    self.export("default", 4)
                }
                "async" if is_exported && self.take("async") => self.named_function(),
                "return" if self.take("return") => {
                    result = Some(self.spelled_value());
                    None
                }
                "{" => {
                    result = self.block().or(result);
                    None
                }
                _ => {
                    self.skip();
                    None
                }
            };
            if let Some(export) = named.filter(|_| is_exported) {
                self.exports.push(export);
            }
        }
        result
    }

    fn spelled_value(&mut self) -> Data {
        let value = self.value();
        self.literals.push(value.clone());
        value
    }

    /// Exports the value that starts after `lead` tokens.
    fn export(&mut self, name: &str, lead: usize) -> Option<(String, Data)> {
        (0..lead).for_each(|_| _ = self.advance());
        let value = self.spelled_value();
        self.exports.push((name.into(), value));
        None
    }

    /// `const name: Type = value`, or `const { a, b } = value`.
    fn declaration(&mut self) -> Option<(String, Data)> {
        self.advance();
        if self.source(0) == "{" {
            let names = self.names_in_braces(":");
            if self.take("=") {
                let owner = self.spelled_value();
                self.bind(names, &owner);
            }
            return None;
        }
        let name = self.source(0);
        self.skip();
        if self.take(":") {
            self.skip_type();
        }
        let value = self.take("=").then(|| self.spelled_value())?;
        self.constants.insert(name, value.clone());
        Some((name.into(), value))
    }

    fn named_function(&mut self) -> Option<(String, Data)> {
        let name = self.source(1);
        self.skip_to(&["("]);
        let function = self.function();
        self.constants.insert(name, function.clone());
        Some((name.into(), function))
    }

    /// `import a, { b as c } from 'module'`, or `import * as d from 'module'`.
    fn imports(&mut self) -> Option<(String, Data)> {
        let (mut names, mut whole) = (Vec::new(), None);
        self.advance();
        while !self.is_at_closer() && !self.is_at(Kind::String) && self.source(0) != ";" {
            match self.source(0) {
                "{" => names.extend(self.names_in_braces("as")),
                "*" => {
                    whole = Some(self.source(2));
                    (0..3).for_each(|_| self.skip());
                }
                name => {
                    if self.is_at(Kind::Word) && !matches!(name, "from" | "type") {
                        names.push(("default", name));
                    }
                    self.skip();
                }
            }
        }
        let module = unquoted(self.advance().filter(|token| token.kind == Kind::String)?.source);
        let exports = (self.import)(&module).unwrap_or_else(|| Data::computed(&module, Vec::new()));
        self.constants.extend(whole.map(|name| (name, exports.clone())));
        self.bind(names, &exports);
        None
    }
}

impl<'s> Scanner<'s> {
    /// Each key in `{ a, b as c }`, with the name that it gets here.
    fn names_in_braces(&mut self, renaming: &str) -> Vec<(&'s str, &'s str)> {
        let mut names = Vec::new();
        self.advance();
        while !self.is_at_closer() {
            self.take("type");
            names.push((
                self.source(0),
                self.source(if self.source(1) == renaming { 2 } else { 0 }),
            ));
            self.skip_to(&[","]);
            self.take(",");
        }
        self.take("}");
        names
    }

    fn bind(&mut self, names: Vec<(&str, &'s str)>, owner: &Data) {
        for (key, name) in names {
            let value = match owner.computed_by() {
                _ if owner.has(key) => owner[key].clone(),
                Some(module) if key == "default" => Data::computed(module, Vec::new()),
                _ => Data::computed(name, Vec::new()),
            };
            self.constants.insert(name, value);
        }
    }
}
