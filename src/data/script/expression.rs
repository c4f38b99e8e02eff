//! Reads one value.

use super::scanner::Scanner;
use super::tokens::{Kind, Token, unquoted};
use crate::data::tree::{Data, MAX_DEPTH, Value};

const OPERATORS: [&str; 16] =
    ["+", "-", "*", "/", "%", "&&", "||", "??", "===", "!==", "==", "!=", "<", ">", "<=", ">="];
/// The functions that put a path together, as in `path.resolve(__dirname, '../docs')`.
const PATH_FUNCTIONS: [&str; 2] = ["resolve", "join"];

impl Scanner<'_> {
    pub fn value(&mut self) -> Data {
        if self.depth > MAX_DEPTH {
            self.skip_to(&[",", ";"]);
            return unknown();
        }
        self.depth += 1;
        let mut value = self.operand();
        while let Some(operator) = OPERATORS.into_iter().find(|it| self.take(it)) {
            let right = self.operand();
            value = match (operator, value.text(), right.text()) {
                ("+", Some(left), Some(right)) if self.pay(left.len() + right.len()) => {
                    Data::of_text(&[left, right].concat(), 0..0)
                }
                ("&&" | "||" | "??", ..) => Data::computed(operator, vec![value, right]),
                _ => unknown(),
            };
        }
        if self.take("?") {
            let then = self.value();
            self.take(":");
            value = Data::computed("?", vec![then, self.value()]);
        }
        self.depth -= 1;
        value
    }

    /// A literal or a name, with the members, calls and casts that follow it.
    fn operand(&mut self) -> Data {
        let mut is_negated = false;
        while ["!", "-", "typeof"].iter().any(|sign| self.take(sign)) {
            is_negated = true;
        }
        while ["await", "async", "new"].iter().any(|word| self.take(word)) {}
        let mut name = self.source(0);
        let mut value = self.primary();
        loop {
            if self.take(".") || self.take("?.") {
                name = self.advance().map_or("", |token| token.source);
                // `[a, b && c].filter(Boolean)` has at most the items that it lists.
                if name == "filter" {
                    self.skip();
                } else {
                    value = member(&value, name);
                }
            } else if self.is_at_type_arguments() {
                self.skip_type_arguments();
            } else if self.source(0) == "(" && !self.peek().is_some_and(|it| it.starts_row) {
                let arguments = self.sequence(")");
                value = self.result_of(name, value, arguments);
            } else if self.source(0) == "[" && !self.peek().is_some_and(|it| it.starts_row) {
                self.skip();
                value = unknown();
            } else if self.take("as") || self.take("satisfies") {
                self.skip_type();
            } else if !self.take("!") {
                return if is_negated { unknown() } else { value };
            }
        }
    }

    fn primary(&mut self) -> Data {
        match self.source(0) {
            _ if self.is_at_closer() => unknown(),
            "," | ";" => unknown(),
            "{" => self.table(),
            "[" => Data::of_list(self.sequence("]")),
            "function" => {
                self.skip_to(&["("]);
                self.function()
            }
            "(" => {
                let inside = self.sequence(")").pop().unwrap_or_default();
                // In `() : Config => …`, a type stands before the arrow.
                if self.source(0) == ":"
                    && (2..8).any(|at| self.source(at) == "=>")
                    && self.is_at_return_type()
                {
                    self.skip_to(&["=>"]);
                }
                if self.take("=>") { self.body() } else { inside }
            }
            _ if self.source(1) == "=>" => {
                self.skip_to(&["=>"]);
                self.take("=>");
                self.body()
            }
            _ => self.advance().map_or_else(unknown, |token| self.single(&token)),
        }
    }

    fn is_at_return_type(&self) -> bool {
        self.source(1).starts_with(char::is_uppercase)
    }

    fn single(&mut self, token: &Token) -> Data {
        let at = token.at.clone();
        match (token.kind, token.source) {
            (Kind::String, source) if source.starts_with('`') && source.contains("${") => self
                .filled(&unquoted(source))
                .map_or_else(unknown, |text| Data::of_text(&text, 0..0)),
            (Kind::String, source) => Data::of_text(&unquoted(source), at),
            (Kind::Word, "null" | "undefined") => Data::default(),
            (Kind::Word, "__dirname") => Data::of_text(".", 0..0),
            (Kind::Word, word @ ("true" | "false")) => Data::of_text(word, at),
            (Kind::Word, word) if word.starts_with(|c: char| c.is_ascii_digit()) => {
                Data::of_text(word, at)
            }
            (_, name) => self.constant(name),
        }
    }

    fn constant(&self, name: &str) -> Data {
        self.constants.get(name).cloned().unwrap_or_else(|| Data::computed(name, Vec::new()))
    }

    /// A template whose gaps are all constants.
    fn filled(&mut self, template: &str) -> Option<String> {
        let mut parts = template.split("${");
        let mut text = parts.next()?.to_owned();
        for part in parts {
            let (name, rest) = part.split_once('}')?;
            let constant = self.constant(name.trim());
            let filling = constant.text().filter(|filling| self.pay(filling.len()))?;
            text.extend([filling, rest]);
        }
        Some(text)
    }

    fn result_of(&mut self, name: &str, function: Data, arguments: Vec<Data>) -> Data {
        let texts: Option<Vec<_>> = arguments.iter().map(Data::text).collect();
        match (name, texts.as_deref()) {
            ("require" | "import", Some([module])) => match (self.import)(module) {
                Some(exports) if name == "require" => exports.default_export(),
                Some(exports) => exports,
                None => Data::computed(module, Vec::new()),
            },
            (_, Some(parts @ [_, ..]))
                if PATH_FUNCTIONS.contains(&name)
                    && function.children().next().is_none()
                    && !matches!(function.value, Value::List(_))
                    && self.pay(parts.concat().len()) =>
            {
                Data::of_text(&parts.join("/"), 0..0)
            }
            // A function without parameters gives what it returns.
            (_, Some([])) if function.computed_by() == Some("function") => {
                function.children().next().cloned().unwrap_or_default()
            }
            _ => Data::computed(name, arguments),
        }
    }

    /// The values up to the `closer` of the bracket that is next.
    fn sequence(&mut self, closer: &str) -> Vec<Data> {
        let mut items = Vec::new();
        self.advance();
        while !self.is_at_closer() {
            let is_spread = self.take("...");
            let item = self.value();
            match &item.value {
                Value::List(inner) if is_spread && self.pay(inner.len()) => {
                    items.extend(inner.iter().cloned())
                }
                _ => items.push(item),
            }
            self.skip_to(&[","]);
            self.take(",");
        }
        self.take(closer);
        items
    }

    fn table(&mut self) -> Data {
        let mut entries = Vec::new();
        self.advance();
        while !self.is_at_closer() {
            if self.take("...") {
                let spread = self.value();
                match &spread.likeliest().value {
                    Value::Table(inner) if self.pay(inner.len()) => {
                        entries.extend(inner.iter().cloned())
                    }
                    _ => entries.push((Data::SPREAD.into(), spread)),
                }
            } else {
                entries.push(self.entry());
            }
            self.skip_to(&[","]);
            self.take(",");
        }
        self.take("}");
        Data::of_table(entries)
    }

    fn entry(&mut self) -> (String, Data) {
        if self.source(0) == "async" && !matches!(self.source(1), ":" | "," | "(") {
            self.advance();
        }
        let key = match self.source(0) {
            "[" => self.sequence("]").first().and_then(Data::text).unwrap_or(Data::SPREAD).into(),
            "," => String::new(),
            source if self.is_at(Kind::String) => {
                self.skip();
                unquoted(source)
            }
            word => {
                self.skip();
                word.into()
            }
        };
        let value = match self.source(0) {
            "(" => self.function(),
            _ if self.take(":") => self.value(),
            _ => self.constant(&key),
        };
        (key, value)
    }

    /// A function, from its parameters on.
    pub fn function(&mut self) -> Data {
        if self.source(0) == "(" {
            self.skip();
        }
        if self.take(":") {
            self.skip_type();
        }
        self.body()
    }

    /// Of a function, only what it returns is kept.
    fn body(&mut self) -> Data {
        let result = if self.source(0) == "{" { self.block() } else { Some(self.value()) };
        Data::computed("function", result.into_iter().collect())
    }

    /// Reads the statements in braces, and gives the last value that one of them returns.
    pub fn block(&mut self) -> Option<Data> {
        if self.depth > MAX_DEPTH {
            self.skip();
            return None;
        }
        self.depth += 1;
        self.advance();
        let result = self.statements();
        self.take("}");
        self.depth -= 1;
        result
    }
}

fn unknown() -> Data {
    Data::computed("an expression", Vec::new())
}

fn member(owner: &Data, name: &str) -> Data {
    match &owner.value {
        Value::Table(_) if owner.has(name) => owner[name].clone(),
        _ if name == "default" => owner.clone(),
        // The items stay in sight, since `[…].map(…)` names pages as well.
        Value::List(_) => Data::computed(name, vec![owner.clone()]),
        _ => Data::computed(name, Vec::new()),
    }
}
