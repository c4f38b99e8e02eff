//! The terms in which a site's way of making anchors is written down.

use super::class::Class;
use super::syntax::AttributeSyntax;

/// How a heading becomes an anchor. The fields are in the order in which they apply.
#[derive(Clone, Copy)]
pub struct AnchorRules {
    /// Whether `<h2>` gets an anchor.
    pub html_headings: bool,
    /// Whether the terms of definition lists get ids too, which headings then cannot have.
    pub has_term_ids: bool,
    /// Whether they may get ids, by a setting or in some versions.
    pub may_have_term_ids: bool,
    /// How a heading can state its own id.
    pub explicit: AttributeSyntax,

    pub reads: &'static [Reading],
    /// What the end of a line counts as.
    pub line_break: &'static str,

    /// Whether the text is trimmed before anything is deleted from it.
    pub trim: bool,
    /// Whether it is put in Unicode's form NFKD.
    pub decompose: bool,
    pub keeps_case: bool,
    /// Whether `--` stays two hyphens, although the site reads [`Reading::SmartPunctuation`].
    pub keeps_dashes: bool,
    /// Whether `Σ` becomes `ς` at the end of a word.
    pub final_sigma: bool,
    /// What becomes a `joiner`.
    pub separators: &'static Class,
    /// What stands between two words: on most sites a hyphen.
    pub joiner: char,
    /// What else stays, besides the hyphen.
    pub kept: &'static Class,
    pub runs: Runs,
    pub start: Start,

    /// What stands for an empty slug.
    pub empty: &'static str,
    /// Whether a heading with no content at all is passed over.
    pub skips_bare: bool,
    pub duplicates: Duplicates,
    pub reserved: Reserved,
    pub prefix: &'static str,
}

/// What a project's configuration changes about the anchors of its generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AnchorSettings {
    pub letters: Letters,
    pub joiner: char,
    pub keeps_case: bool,
    pub keeps_dashes: bool,
    /// How a heading states its id, if not in the generator's usual way.
    pub stated_ids: Option<AttributeSyntax>,
    /// Whether a function of the project's makes them, so that ours are only near them.
    pub is_guess: bool,
}

/// Which characters a slug keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Letters {
    Usual,
    /// The letters of all scripts, with their accents.
    Unicode,
    /// The same, and each space gives a joiner of its own.
    UnicodeAndEachSpace,
    /// Those of ASCII, once accents are taken off.
    Ascii,
    /// Letters and digits. Any run of other characters gives one joiner.
    WordsOnly,
}

impl AnchorSettings {
    pub const USUAL: Self = Self {
        letters: Letters::Usual,
        joiner: '-',
        keeps_case: false,
        keeps_dashes: false,
        stated_ids: None,
        is_guess: false,
    };
}

/// A way in which a site's text of a heading differs from its plain words.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    AltText,
    /// A footnote adds the number that it is shown with.
    FootnoteNumbers,
    /// `[^note]` is no footnote.
    FootnoteSource,
    /// `[text][label]` is no link.
    ReferenceSource,
    /// Links, images and HTML are not parsed.
    MarkupSource,
    EntitySource,
    NumericEntitySource,
    /// `<script>` and its like are text.
    FilteredTags,
    /// `<br>` is a space.
    BreakTags,
    WikiLinks,
    /// `--`, `---` and `...` turn into characters that are deleted.
    SmartPunctuation,
    /// `<<a>>` is `«a»`.
    Guillemets,
    /// `:tada:` is an emoji, and left out.
    Shortcodes,
    /// `:material-check:` and its like are icons, and left out.
    Icons,
    /// A run of spaces is one.
    SingleSpaces,
    /// A space in code is a hyphen, also at the end of the heading.
    SpacesInCode,
    /// URLs and mail addresses add nothing, and a heading of nothing else has no anchor.
    NoUrls,
    /// Of emphasis, a link or an image, only the first piece of text counts.
    FirstPiece,
    LastLine,
}

/// What becomes of several separators in a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Runs {
    Kept,
    /// A run of separators gives one hyphen, and none at either end.
    Separators,
    /// Hyphens join such runs too.
    SeparatorsAndHyphens,
}

/// What an anchor may start with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    Anything,
    /// What is before the first letter is dropped.
    Letter,
    /// A digit gets a `_` before it.
    NoDigit,
}

/// Which explicit ids a slug must keep clear of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reserved {
    None,
    Earlier,
    All,
}

/// How equal slugs are told apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Duplicates {
    /// The first of `-1`, `-2` and so on that no earlier heading has.
    FirstFree,
    /// The first free of `_1`, `_2`. A slug that ends in such a number counts on from it, and an
    /// empty one is never free.
    Underscore,
    /// `-1`, `-2` by a count for each slug, even if another heading has that.
    Counter,
    Unnumbered,
}
