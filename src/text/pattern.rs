//! Lua patterns, matched without Lua.
//!
//! Options hold such patterns, and they must mean the same with and without an editor. Unlike
//! Lua's own matcher, this one rejects a malformed pattern at once and bounds its backtracking.

use std::fmt;
use std::ops::Range;

/// Bounds the depth of recursion, which is at most one level for each item.
const MAX_ITEMS: usize = 250;
const BASE_STEPS: usize = 200_000;
const STEPS_PER_BYTE: usize = 200;

pub type Captures = Vec<Range<usize>>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    source: Vec<u8>,
    anchored: bool,
    items: Vec<Item>,
    captures: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatternError {
    Malformed(&'static str),
    TooSlow(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Item {
    Bytes { set: ByteSet, min: usize, max: usize, greedy: bool },
    Open(usize),
    Close(usize),
    BackReference(usize),
    Balanced(u8, u8),
    Frontier(ByteSet),
    End,
}

impl Pattern {
    pub fn new(source: &[u8]) -> Result<Self, PatternError> {
        use PatternError::Malformed;
        let mut rest = source.strip_prefix(b"^").unwrap_or(source);
        let anchored = rest.len() < source.len();
        let (mut items, mut open, mut captures) = (Vec::new(), Vec::new(), 0);
        while !rest.is_empty() {
            let item;
            (item, rest) = match rest {
                [b'(', tail @ ..] => {
                    open.push(captures);
                    captures += 1;
                    (Item::Open(captures - 1), tail)
                }
                [b')', tail @ ..] => {
                    (Item::Close(open.pop().ok_or(Malformed("a stray ')'"))?), tail)
                }
                [b'$'] => (Item::End, &rest[1..]),
                [b'%', b'b', first, last, tail @ ..] => (Item::Balanced(*first, *last), tail),
                [b'%', b'f', b'[', ..] => {
                    ByteSet::read(&rest[2..]).map(|(set, tail)| (Item::Frontier(set), tail))?
                }
                [b'%', b'b' | b'f', ..] => return Err(Malformed("an incomplete '%b' or '%f'")),
                [b'%', digit @ b'0'..=b'9', tail @ ..] => {
                    let index = usize::from(digit.wrapping_sub(b'1'));
                    if index >= captures || open.contains(&index) {
                        return Err(Malformed("a reference to a missing capture"));
                    }
                    (Item::BackReference(index), tail)
                }
                _ => Item::repeated(rest)?,
            };
            items.push(item);
            if items.len() > MAX_ITEMS {
                return Err(Malformed("more than 250 items"));
            }
        }
        if !open.is_empty() {
            return Err(Malformed("an unclosed '('"));
        }
        Ok(Self { source: source.to_vec(), anchored, items, captures })
    }

    pub fn source(&self) -> &[u8] {
        &self.source
    }

    /// Where it matches, without overlap.
    pub fn find_all(&self, text: &str) -> impl Iterator<Item = Result<Range<usize>, PatternError>> {
        let mut from = Some(0);
        std::iter::from_fn(move || {
            let found =
                self.find(text, from.take()?).transpose()?.map(|captures| captures[0].clone());
            from = found.as_ref().ok().map(|range| range.end.max(range.start + 1));
            Some(found)
        })
    }

    /// The first match at or after `from`, followed by its captures. `^` matches only at 0.
    pub fn find(&self, text: &str, from: usize) -> Result<Option<Captures>, PatternError> {
        self.find_counting(text, from).map(|(found, _)| found)
    }

    /// The first match, and how many steps the search took.
    pub fn find_counting(
        &self,
        text: &str,
        from: usize,
    ) -> Result<(Option<Captures>, usize), PatternError> {
        let steps = BASE_STEPS + STEPS_PER_BYTE * text.len();
        let mut matcher =
            Matcher { text: text.as_bytes(), captures: vec![0..0; self.captures], steps };
        for start in from..=if self.anchored { 0 } else { text.len() } {
            if let Some(end) = matcher.run(&self.items, start) {
                matcher.captures.insert(0, start..end);
                return Ok((Some(matcher.captures), steps - matcher.steps));
            }
            if matcher.steps == 0 {
                return Err(PatternError::TooSlow(String::from_utf8_lossy(&self.source).into()));
            }
        }
        Ok((None, steps - matcher.steps))
    }
}

impl Item {
    fn repeated(source: &[u8]) -> Result<(Self, &[u8]), PatternError> {
        let (set, rest) = ByteSet::read(source)?;
        let (min, max, greedy) = match rest.first() {
            Some(b'*') => (0, usize::MAX, true),
            Some(b'+') => (1, usize::MAX, true),
            Some(b'-') => (0, usize::MAX, false),
            Some(b'?') => (0, 1, true),
            _ => return Ok((Self::Bytes { set, min: 1, max: 1, greedy: true }, rest)),
        };
        Ok((Self::Bytes { set, min, max, greedy }, &rest[1..]))
    }
}

struct Matcher<'a> {
    text: &'a [u8],
    captures: Vec<Range<usize>>,
    steps: usize,
}

impl Matcher<'_> {
    /// Where a match of `items` that starts at `at` ends.
    fn run(&mut self, items: &[Item], at: usize) -> Option<usize> {
        self.spend(1)?;
        let Some((item, items)) = items.split_first() else { return Some(at) };
        let rest = &self.text[at..];
        let length = match *item {
            Item::Bytes { set, min, max, greedy: true } => {
                let most = rest.iter().take(max).take_while(|&&byte| set.has(byte)).count();
                self.spend(most)?;
                return (min..=most).rev().find_map(|length| self.run(items, at + length));
            }
            Item::Bytes { set, .. } => {
                let ends = (0..=rest.len()).take_while(|&end| end == 0 || set.has(rest[end - 1]));
                return ends.take(self.steps).find_map(|length| self.run(items, at + length));
            }
            Item::Open(index) => {
                self.captures[index].start = at;
                0
            }
            Item::Close(index) => {
                self.captures[index].end = at;
                0
            }
            Item::BackReference(index) => {
                let captured = &self.text[self.captures[index].clone()];
                self.spend(captured.len())?;
                rest.starts_with(captured).then_some(captured.len())?
            }
            Item::Balanced(open, close) => self.balanced(rest, open, close)?,
            Item::Frontier(set) => {
                let before = at.checked_sub(1).map_or(0, |before| self.text[before]);
                (!set.has(before) && set.has(rest.first().copied().unwrap_or(0))).then_some(0)?
            }
            Item::End => rest.is_empty().then_some(0)?,
        };
        self.run(items, at + length)
    }

    fn balanced(&mut self, text: &[u8], open: u8, close: u8) -> Option<usize> {
        let mut depth = 1;
        for (index, &byte) in text.strip_prefix(&[open])?.iter().enumerate() {
            self.spend(1)?;
            depth += if byte == close { -1 } else { i32::from(byte == open) };
            if depth == 0 {
                return Some(index + 2);
            }
        }
        None
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps = self.steps.saturating_sub(steps);
        (self.steps > 0).then_some(())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct ByteSet([u128; 2]);

impl ByteSet {
    /// Reads what matches one byte: a literal, `.`, `%a` or `[set]`.
    fn read(source: &[u8]) -> Result<(Self, &[u8]), PatternError> {
        match source {
            [b'.', rest @ ..] => Ok((Self::of(|_| true), rest)),
            [b'%', class, rest @ ..] => Ok((Self::of(|byte| in_class(*class, byte)), rest)),
            [] | [b'%'] => Err(PatternError::Malformed("a '%' at its end")),
            [b'[', b'^', rest @ ..] => {
                Self::read_list(rest).map(|(set, rest)| (Self::of(|byte| !set.has(byte)), rest))
            }
            [b'[', rest @ ..] => Self::read_list(rest),
            [literal, rest @ ..] => Ok((Self::of(|byte| byte == *literal), rest)),
        }
    }

    fn read_list(source: &[u8]) -> Result<(Self, &[u8]), PatternError> {
        let (mut set, mut rest) = (Self::default(), source);
        loop {
            (set, rest) = match rest {
                [b']', tail @ ..] if rest.len() < source.len() => return Ok((set, tail)),
                [b'%', class, tail @ ..] => (set.with(|byte| in_class(*class, byte)), tail),
                [low, b'-', high, tail @ ..] if *high != b']' => {
                    (set.with(|byte| (*low..=*high).contains(&byte)), tail)
                }
                [literal, tail @ ..] => (set.with(|byte| byte == *literal), tail),
                [] => return Err(PatternError::Malformed("an unclosed '['")),
            };
        }
    }

    fn of(test: impl Fn(u8) -> bool) -> Self {
        Self::default().with(test)
    }

    fn with(mut self, test: impl Fn(u8) -> bool) -> Self {
        for byte in (0..=u8::MAX).filter(|&byte| test(byte)) {
            self.0[usize::from(byte / 128)] |= 1 << (byte % 128);
        }
        self
    }

    fn has(self, byte: u8) -> bool {
        self.0[usize::from(byte / 128)] >> (byte % 128) & 1 == 1
    }
}

fn in_class(class: u8, byte: u8) -> bool {
    let matches = match class.to_ascii_lowercase() {
        b'a' => byte.is_ascii_alphabetic(),
        b'c' => byte.is_ascii_control(),
        b'd' => byte.is_ascii_digit(),
        b'g' => byte.is_ascii_graphic(),
        b'l' => byte.is_ascii_lowercase(),
        b'p' => byte.is_ascii_punctuation(),
        b's' => byte.is_ascii_whitespace() || byte == 0x0b,
        b'u' => byte.is_ascii_uppercase(),
        b'w' => byte.is_ascii_alphanumeric(),
        b'x' => byte.is_ascii_hexdigit(),
        b'z' => byte == 0,
        _ => return byte == class,
    };
    matches != class.is_ascii_uppercase()
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Malformed(flaw) => write!(f, "expected a Lua pattern, but this one has {flaw}"),
            Self::TooSlow(source) => write!(f, "the pattern {source:?} backtracks too much"),
        }
    }
}

impl std::error::Error for PatternError {}

#[cfg(test)]
mod tests {
    use super::*;

    fn find<'a>(pattern: &str, text: &'a str) -> Vec<&'a str> {
        let found = Pattern::new(pattern.as_bytes()).unwrap().find(text, 0).unwrap();
        found.unwrap_or_default().into_iter().map(|range| &text[range]).collect()
    }

    #[test]
    fn matches_as_lua_does() {
        assert_eq!(find("^(#+)%s+(.+)$", "## a b"), ["## a b", "##", "a b"]);
        assert_eq!(find("%b[]%b()", "x [a[b]](c) y"), ["[a[b]](c)"]);
        assert_eq!(find("%f[%w]%u+%f[%W]", "aB CD e"), ["CD"]);
        assert_eq!(find("(['\"]).-%1", "a \"b'c\" \""), ["\"b'c\"", "\""]);
        assert_eq!(find("[]%d-]+", "a]1-b"), ["]1-"]);
        assert_eq!(find("^b", "ab"), [""; 0]);
    }

    #[test]
    fn rejects_malformed_patterns() {
        for source in ["(a", "a)", "[a", "a%", "%1", "(a%1)", "%ba", "%fa"] {
            assert!(Pattern::new(source.as_bytes()).is_err(), "{source}");
        }
    }

    #[test]
    fn gives_up_on_runaway_backtracking() {
        let pattern = Pattern::new(format!("{}b", "a*".repeat(30)).as_bytes()).unwrap();
        assert!(matches!(pattern.find(&"a".repeat(60), 0), Err(PatternError::TooSlow(_))));
    }
}
