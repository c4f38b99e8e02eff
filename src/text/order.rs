//! The order in which a person would sort short texts.

use std::cmp::Ordering;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Rising,
    Falling,
}

/// Amounts come first, by their value. Other texts go by their letters, whatever their case and
/// accents, and by the value of each run of digits, so that `v9` comes before `v10`.
pub struct SortKey {
    amount: Option<f64>,
    runs: Vec<Run>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Run {
    Digits { length: usize, digits: String },
    Letters(String),
}

impl SortKey {
    pub fn of(text: &str) -> Self {
        let plain = text.trim().nfd().filter(|&c| !is_combining_mark(c));
        let plain: Vec<_> = plain.flat_map(char::to_lowercase).collect();
        let runs = plain.chunk_by(|left, right| left.is_ascii_digit() == right.is_ascii_digit());
        let runs = runs.map(|run| match run[0].is_ascii_digit() {
            true => {
                let digits: String = run.iter().skip_while(|&&digit| digit == '0').collect();
                Run::Digits { length: digits.len(), digits }
            }
            false => Run::Letters(run.iter().collect()),
        });
        Self { amount: amount(text.trim()), runs: runs.collect() }
    }

    /// An empty text comes last in either order.
    pub fn compare(&self, other: &Self, order: Order) -> Ordering {
        let rising = match (self.amount, other.amount) {
            (Some(own), Some(other)) => own.total_cmp(&other),
            (own, others) => {
                own.is_none().cmp(&others.is_none()).then_with(|| self.runs.cmp(&other.runs))
            }
        };
        self.runs.is_empty().cmp(&other.runs.is_empty()).then(order.apply(rising))
    }
}

impl Order {
    pub fn apply(self, rising: Ordering) -> Ordering {
        if self == Self::Rising { rising } else { rising.reverse() }
    }
}

/// The value of one number with its sign and its unit, such as `-1.5`, `$1,200`, `1,50 €` or `7%`.
fn amount(text: &str) -> Option<f64> {
    let rest = text.trim_start_matches(|c| "$€£¥₹~≈<>+-− ".contains(c));
    let sign = if text[..text.len() - rest.len()].contains(['-', '−']) { -1.0 } else { 1.0 };
    if let Some(value) = rest.parse::<f64>().ok().filter(|value| value.is_finite()) {
        return Some(sign * value);
    }
    let number = rest.trim_end_matches(|c: char| !c.is_ascii_digit());
    let (whole, fraction) = match number.rsplit_once([',', '.']) {
        Some((whole, last)) if last.len() != 3 || number[whole.len()..].starts_with('.') => {
            (whole, last)
        }
        Some(("0", last)) => ("0", last),
        _ => (number, ""),
    };
    let mut groups = whole.split([',', '.', ' ', '\u{a0}', '\u{202f}', '\'']);
    let first = groups.next()?;
    let is_grouped = groups.clone().all(|group| group.len() == 3);
    let digits = format!("{first}{}.{fraction}", groups.collect::<String>());
    let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    Some(sign * digits.parse::<f64>().ok().filter(|_| is_grouped && is_plain)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amounts_come_by_value_and_words_by_their_letters() {
        let sorted = [
            "-$3",
            "0,125",
            ".5",
            "1,50 €",
            "1.9",
            "9 ms",
            "10%",
            "$1,200",
            "1.300,50",
            "2e3",
            "1.9.0",
            "1.10.0",
            "2024-02-01",
            "Ant",
            "Émile",
            "nan",
            "v9",
            "V10",
            "",
        ];
        for (index, earlier) in sorted.iter().enumerate() {
            for later in &sorted[index + 1..] {
                let order = SortKey::of(earlier).compare(&SortKey::of(later), Order::Rising);
                assert!(order.is_lt(), "{earlier} {later}");
            }
        }
        assert!(SortKey::of("a").compare(&SortKey::of(""), Order::Falling).is_lt());
    }
}
