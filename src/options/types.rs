//! Types of options that several features share.

use std::fmt;
use std::ops::Deref;

use serde::de::{Deserialize, Deserializer, Error, Visitor};

use super::{Callback, Mismatch, Setting, Value};
use crate::text::Pattern;

/// A whole number from `MIN` to `MAX`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounded<const MIN: usize, const MAX: usize>(pub usize);

/// Text without a line break.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(try_from = "String")]
pub struct Line(String);

/// Text in which `\n` and `\t` are a line break and a tab, as they cannot be typed everywhere.
#[derive(Clone, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(from = "String")]
pub struct Text(pub String);

/// A table from text to text, or a list of `{ from, to }` or of `"from=>to"`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pairs(pub Vec<(String, String)>);

/// Declares an enum whose values are words. A variant may have several; `true` and `false` are
/// words too.
macro_rules! choice {
    ($(#[$about:meta])* pub enum $name:ident { $($(#[$help:meta])* $variant:ident = $($word:literal)|+,)* }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $($(#[$help])* $variant,)*
        }

        impl $crate::options::Setting for $name {
            const CHOICES: &'static [&'static str] = &[$($($word),+),*];

            fn read(value: &$crate::options::Value) -> Result<Self, $crate::options::Mismatch> {
                match value.as_word() {
                    $($(Some($word))|+ => Ok(Self::$variant),)*
                    _ => Err($crate::options::Mismatch::new(format!("one of {}", Self::CHOICES.join(", ")), value)),
                }
            }
        }
    };
}
pub(crate) use choice;

/// A function, or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hook(pub Option<Callback>);

/// A value, or a function that is asked each time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Dynamic<T> {
    Fixed(T),
    Computed(Callback),
}

impl<'de, const MIN: usize, const MAX: usize> Deserialize<'de> for Bounded<MIN, MAX> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Within(usize, usize);

        impl Visitor<'_> for Within {
            type Value = usize;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                write!(f, "a whole number from {} to {}", self.0, self.1)
            }

            fn visit_u64<E: Error>(self, number: u64) -> Result<usize, E> {
                let number = usize::try_from(number).map_err(E::custom)?;
                (self.0..=self.1)
                    .contains(&number)
                    .then_some(number)
                    .ok_or(E::custom("out of range"))
            }

            fn visit_str<E: Error>(self, text: &str) -> Result<usize, E> {
                self.visit_u64(text.parse().map_err(E::custom)?)
            }
        }

        deserializer.deserialize_u64(Within(MIN, MAX)).map(Self)
    }
}

impl TryFrom<String> for Line {
    type Error = Mismatch;

    fn try_from(text: String) -> Result<Self, Mismatch> {
        if text.contains(['\n', '\r']) {
            return Err(Mismatch::new("one line of text", Value::Text(text)));
        }
        Ok(Self(text))
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        let unescaped =
            text.split("\\\\").map(|part| part.replace("\\n", "\n").replace("\\t", "\t"));
        Self(unescaped.collect::<Vec<_>>().join("\\\\"))
    }
}

impl Pairs {
    /// The second text of the first pair whose first text is `wanted`.
    pub fn get(&self, wanted: impl Fn(&str) -> bool) -> Option<&str> {
        self.0.iter().find(|(from, _)| wanted(from)).map(|(_, to)| &**to)
    }
}

impl Setting for Pairs {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        let pair = |item: &Value| {
            let (from, to) = match item {
                Value::Text(text) => text.split_once("=>").or(text.split_once('='))?,
                Value::List(two) if two.len() == 2 => (two[0].as_word()?, two[1].as_word()?),
                Value::Table(two) if two.len() == 2 => {
                    (item.get("pattern")?.as_word()?, item.get("replacement")?.as_word()?)
                }
                _ => return None,
            };
            Some((from.into(), to.into()))
        };
        let pairs = match value {
            Value::Table(entries) => entries
                .iter()
                .map(|(from, to)| Some((from.clone(), to.as_word()?.into())))
                .collect(),
            Value::List(items) => items.iter().map(pair).collect(),
            _ => pair(value).map(|pair| vec![pair]),
        };
        pairs.map(Self).ok_or_else(|| Mismatch::new("pairs such as \"old=>new\"", value))
    }
}

impl Deref for Line {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl<'de> Deserialize<'de> for Pattern {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Source;

        impl Visitor<'_> for Source {
            type Value = Vec<u8>;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a Lua pattern")
            }

            fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<Vec<u8>, E> {
                Ok(bytes.to_vec())
            }

            fn visit_str<E: Error>(self, text: &str) -> Result<Vec<u8>, E> {
                Ok(text.into())
            }
        }

        Self::new(&deserializer.deserialize_bytes(Source)?).map_err(D::Error::custom)
    }
}

impl Setting for Hook {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        match value {
            Value::Function(callback) => Ok(Self(Some(*callback))),
            Value::Nil | Value::Bool(false) => Ok(Self(None)),
            _ => Err(Mismatch::new("a function", value)),
        }
    }
}

impl<T: Setting> Setting for Dynamic<T> {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        match value {
            Value::Function(callback) => Ok(Self::Computed(*callback)),
            _ => T::read(value).map(Self::Fixed),
        }
    }
}

impl Setting for Value {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        Ok(value.clone())
    }
}
