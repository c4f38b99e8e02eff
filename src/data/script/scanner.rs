//! The place in a script's tokens, and the names that are known there.

use std::collections::HashMap;

use super::tokens::{self, Kind, Token};
use crate::data::tree::Data;

/// Gives the exports of the module that a script imports by this name, as a table.
pub type Importer<'a> = &'a dyn Fn(&str) -> Option<Data>;

pub struct Scanner<'s> {
    tokens: Vec<Token<'s>>,
    next: usize,
    pub import: Importer<'s>,
    /// The constants so far. A function's own count as the module's.
    pub constants: HashMap<&'s str, Data>,
    pub exports: Vec<(String, Data)>,
    /// Each value that a statement has spelled out.
    pub literals: Vec<Data>,
    /// How many values and blocks are being read.
    pub depth: usize,
    /// How many more entries and items may be copied by `...`, and bytes by `+`.
    pub allowance: usize,
}

impl<'s> Scanner<'s> {
    pub fn new(source: &'s str, import: Importer<'s>) -> Self {
        Self {
            tokens: tokens::of(source),
            next: 0,
            import,
            constants: HashMap::new(),
            exports: Vec::new(),
            literals: Vec::new(),
            depth: 0,
            allowance: 200_000,
        }
    }

    pub fn peek(&self) -> Option<&Token<'s>> {
        self.tokens.get(self.next)
    }

    /// The source of the token that is `ahead` of the next, or nothing at the end.
    pub fn source(&self, ahead: usize) -> &'s str {
        self.tokens.get(self.next + ahead).map_or("", |token| token.source)
    }

    pub fn is_at(&self, kind: Kind) -> bool {
        self.peek().is_some_and(|token| token.kind == kind)
    }

    pub fn advance(&mut self) -> Option<Token<'s>> {
        let token = self.peek()?.clone();
        self.next += 1;
        Some(token)
    }

    /// Passes the next token if it is `source`.
    pub fn take(&mut self, source: &str) -> bool {
        self.source(0) == source && self.advance().is_some()
    }

    pub fn is_at_closer(&self) -> bool {
        matches!(self.source(0), "" | ")" | "]" | "}")
    }

    /// Passes one token or, if that opens a bracket, all up to its partner.
    pub fn skip(&mut self) {
        let mut depth = 0_usize;
        while let Some(token) = self.advance() {
            match token.source {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth = depth.saturating_sub(1),
                _ => {}
            }
            if depth == 0 {
                return;
            }
        }
    }

    /// Skips to one of `ends`, or to the end of the brackets that it is in.
    pub fn skip_to(&mut self, ends: &[&str]) {
        while !self.is_at_closer() && !ends.contains(&self.source(0)) {
            self.skip();
        }
    }

    /// Passes a type, as in `as Preset.Options` or `: Promise<Config>`.
    pub fn skip_type(&mut self) {
        loop {
            self.take("typeof");
            self.skip();
            self.skip_type_arguments();
            while self.source(0) == "[" && self.source(1) == "]" {
                self.skip();
            }
            if !(self.take(".") || self.take("|") || self.take("&")) {
                return;
            }
        }
    }

    pub fn skip_type_arguments(&mut self) {
        let mut depth = usize::from(self.take("<"));
        while depth > 0 && !self.is_at_closer() {
            depth = depth + usize::from(self.source(0) == "<") - usize::from(self.source(0) == ">");
            self.skip();
        }
    }

    /// Whether `<Type>(` is next, and no comparison.
    pub fn is_at_type_arguments(&self) -> bool {
        const MAX_TOKENS: usize = 12;
        self.source(0) == "<"
            && (1..MAX_TOKENS).any(|at| self.source(at) == ">" && self.source(at + 1) == "(")
    }

    /// Takes `amount` from the allowance, if there is that much.
    pub fn pay(&mut self, amount: usize) -> bool {
        let rest = self.allowance.checked_sub(amount);
        self.allowance = rest.unwrap_or(0);
        rest.is_some()
    }
}
