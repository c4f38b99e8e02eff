//! Says which word an abbreviation stands for, in a way that new words cannot change.

/// A word that can be abbreviated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word {
    pub text: &'static str,
    /// Of the words that start alike, only those of the lowest rank have that start as their abbreviation.
    pub rank: u8,
}

/// The word that `prefix` is short for. The error has all that start with it: none, or several.
pub fn expand(prefix: &str, words: &[Word]) -> Result<&'static str, Vec<&'static str>> {
    let matching =
        || words.iter().filter(|word| !prefix.is_empty() && word.text.starts_with(prefix));
    let lowest = matching().map(|word| word.rank).min();
    let preferred: Vec<_> = matching().filter(|word| Some(word.rank) == lowest).collect();
    match (matching().find(|word| word.text == prefix), &preferred[..]) {
        (Some(word), _) | (None, &[word]) => Ok(word.text),
        _ => Err(matching().map(|word| word.text).collect()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_later_word_takes_no_abbreviation_away() {
        let words = [("move", 1), ("mend", 2), ("next", 1), ("next-sibling", 2), ("number", 1)];
        let expanded = |prefix| expand(prefix, &words.map(|(text, rank)| Word { text, rank }));
        assert_eq!(
            ["m", "me", "ne", "next-"].map(expanded),
            ["move", "mend", "next", "next-sibling"].map(Ok)
        );
        assert_eq!(
            ["n", "x", ""].map(expanded),
            [vec!["next", "next-sibling", "number"], vec![], vec![]].map(Err)
        );
    }
}
