//! Writes a LaTeX formula as Unicode, as far as one line of text can show it.

mod symbols;

pub(super) use symbols::{Script, scripted};
use symbols::{accent, lettered, symbol};

const MAX_DEPTH: usize = 20;

/// `None` if any part of it is unknown.
pub(super) fn to_unicode(formula: &str) -> Option<String> {
    let mut reader = Reader { rest: formula, depth: 0 };
    let text = reader.sequence().filter(|_| reader.rest.is_empty())?;
    Some(text.split_ascii_whitespace().collect::<Vec<_>>().join(" "))
        .filter(|text| !text.is_empty())
}

struct Reader<'a> {
    rest: &'a str,
    depth: usize,
}

impl<'a> Reader<'a> {
    /// All up to a closing brace or the end.
    fn sequence(&mut self) -> Option<String> {
        let mut text = String::new();
        while !self.rest.is_empty() && !self.rest.starts_with('}') {
            text += &self.atom()?;
        }
        Some(text)
    }

    fn atom(&mut self) -> Option<String> {
        self.depth += 1;
        let text = match self.next().filter(|_| self.depth < MAX_DEPTH)? {
            '{' => self.sequence().filter(|_| self.next() == Some('}')),
            '^' => self.script(Script::Super, '^'),
            '_' => self.script(Script::Sub, '_'),
            '\\' => self.command(),
            '\'' => Some("′".into()),
            '~' => Some(" ".into()),
            '&' | '}' | '%' | '#' => None,
            c => Some(c.into()),
        };
        self.depth -= 1;
        text
    }

    fn argument(&mut self) -> Option<String> {
        self.rest = self.rest.trim_start();
        Some(self.atom()?.trim().into())
    }

    /// Where Unicode has no small letters, the sign stays.
    fn script(&mut self, kind: Script, sign: char) -> Option<String> {
        let text = self.argument()?;
        Some(scripted(&text.replace(' ', ""), kind).unwrap_or_else(|| match text.chars().count() {
            1 => format!("{sign}{text}"),
            _ => format!("{sign}({text})"),
        }))
    }

    fn command(&mut self) -> Option<String> {
        let name = self.name()?;
        match name {
            "frac" | "dfrac" | "tfrac" => Some(fraction(self.argument()?, self.argument()?)),
            "sqrt" => self.root(),
            "text" | "textrm" | "mbox" => {
                self.rest = self.rest.trim_start();
                self.atom()
            }
            "mathrm" | "mathit" | "mathbf" | "mathsf" | "mathtt" | "textbf" | "textit"
            | "operatorname" | "boldsymbol" => self.argument(),
            "mathbb" | "mathcal" => self.argument()?.chars().map(|c| lettered(name, c)).collect(),
            "left" | "right" if self.rest.starts_with('.') => self.next().map(|_| String::new()),
            _ => match accent(name) {
                Some(mark) => Some(self.argument()?.chars().flat_map(|c| [c, mark]).collect()),
                None => symbol(name).map(Into::into),
            },
        }
    }

    fn root(&mut self) -> Option<String> {
        let degree = self.rest.strip_prefix('[').and_then(|rest| rest.split_once(']'));
        let sign = match degree {
            Some((degree, rest)) => {
                self.rest = rest;
                scripted(degree, Script::Super)? + "√"
            }
            None => "√".into(),
        };
        Some(sign + &grouped(self.argument()?))
    }

    /// Letters, or one other character.
    fn name(&mut self) -> Option<&'a str> {
        let letters = self.rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        let name;
        (name, self.rest) = self.rest.split_at(letters.max(self.rest.chars().next()?.len_utf8()));
        Some(name)
    }

    fn next(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }
}

fn fraction(above: String, below: String) -> String {
    const WHOLE: [(&str, char); 6] =
        [("1/2", '½'), ("1/3", '⅓'), ("2/3", '⅔'), ("1/4", '¼'), ("3/4", '¾'), ("1/8", '⅛')];
    // `1/2a` could be read in two ways.
    let is_product = below.chars().count() > 1 && below.contains(char::is_alphabetic);
    let text = format!(
        "{}/{}",
        grouped(above),
        if is_product { format!("({below})") } else { grouped(below) }
    );
    WHOLE.iter().find(|(plain, _)| *plain == text).map_or(text, |(_, whole)| whole.to_string())
}

/// The text, in brackets if it is more than one term.
fn grouped(text: String) -> String {
    if text.contains([' ', '+', '-', '±', '/', '=', '×', '·']) {
        format!("({text})")
    } else {
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_known_becomes_unicode_and_the_rest_nothing() {
        for (formula, expected) in [
            (r"e^{i\pi} + 1 = 0", Some("e^(iπ) + 1 = 0")),
            (r"\sum_{i=1}^n x_i^2 \le \infty", Some("∑ᵢ₌₁ⁿ xᵢ² ≤ ∞")),
            (r"\frac{-b \pm \sqrt{b^2 - 4ac}}{2a}", Some("(-b ± √(b² - 4ac))/(2a)")),
            (r"\frac12 \sqrt[3]{x} \in \mathbb{R}", Some("½ ³√x ∈ ℝ")),
            (r"\left( \hat{x} \right) \text{ if } \log y", Some("( x\u{302} ) if log y")),
            (r"\begin{matrix} a & b \end{matrix}", None),
            (r"x^{2", None),
            (&"{".repeat(100_000), None),
        ] {
            assert_eq!(to_unicode(formula).as_deref(), expected);
        }
    }
}
