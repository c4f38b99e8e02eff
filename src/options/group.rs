//! Declares a group of options, and reads values into it.

use serde::de::DeserializeOwned;

use super::problem::unknown;
use super::{Mismatch, Problem, Value};

/// The most bytes of options that a fence or a file may hold.
pub const MAX_SOURCE: usize = 64 << 10;

/// One option of the group `G`.
pub struct Declaration<G> {
    pub name: &'static str,
    /// Its place in `setup()`, with dots.
    pub path: &'static str,
    pub help: &'static str,
    /// The values that completion offers.
    pub choices: &'static [&'static str],
    pub default: fn() -> Value,
    pub set: fn(&mut G, &Value) -> Result<(), Mismatch>,
}

impl<G> Declaration<G> {
    /// Whether it can be written as text. Those that only take a function have no help to show.
    pub fn is_data(&self) -> bool {
        !self.help.is_empty()
    }
}

/// A struct of options.
pub trait Group: Default + 'static {
    const DECLARATIONS: &'static [Declaration<Self>];

    /// Sets the option at `path`. `None` when this group has no such option.
    fn set_path(&mut self, path: &str, value: &Value) -> Option<Result<(), Mismatch>> {
        Self::DECLARATIONS.iter().find(|it| it.path == path).map(|it| (it.set)(self, value))
    }

    /// Sets an option by its flat name.
    fn set_name(&mut self, name: &str, value: &Value) -> Result<(), Problem> {
        (Self::named(name)?.set)(self, value).map_err(|mismatch| Problem::new(name, mismatch))
    }

    fn reset(&mut self, name: &str) -> Result<(), Problem> {
        self.set_name(name, &(Self::named(name)?.default)())
    }

    fn named(name: &str) -> Result<&'static Declaration<Self>, Problem> {
        let names = || Self::DECLARATIONS.iter().map(|it| it.name).collect::<Vec<_>>();
        let found = Self::DECLARATIONS.iter().find(|it| it.name == name);
        found.ok_or_else(|| Problem::new(name, unknown(name, &names())))
    }

    fn defaults() -> impl Iterator<Item = (&'static str, Value)> {
        Self::DECLARATIONS.iter().map(|it| (it.path, (it.default)()))
    }
}

/// The type of an option.
pub trait Setting: Sized {
    const CHOICES: &'static [&'static str] = &[];

    fn read(value: &Value) -> Result<Self, Mismatch>;
}

impl<T: DeserializeOwned> Setting for T {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        T::deserialize(value)
    }
}

/// The names of the options that were set, be it to their defaults, with the latest last.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Given(Vec<&'static str>);

impl Given {
    pub fn add(&mut self, name: &'static str) {
        self.0.retain(|other| *other != name);
        self.0.push(name);
    }

    pub fn contains(&self, name: &str) -> bool {
        self.0.contains(&name)
    }

    /// Of options that contradict each other, the one that counts.
    pub fn latest(&self, names: &[&str]) -> Option<&'static str> {
        self.0.iter().copied().rfind(|name| names.contains(name))
    }
}

/// Declares a [`Group`]: for each option its name, type, default and place in `setup()`.
macro_rules! options {
    (
        $(#[$about:meta])*
        $visibility:vis struct $group:ident {
            $($(#[doc = $help:literal])* $name:ident: $type:ty = $default:expr, at $path:literal;)*
        }
    ) => {
        $(#[$about])*
        #[derive(Clone, Debug, PartialEq)]
        $visibility struct $group {
            $($(#[doc = $help])* pub $name: $type,)*
            pub given: $crate::options::Given,
        }

        impl Default for $group {
            fn default() -> Self {
                Self {
                    $($name: $crate::options::Setting::read(&$default.into()).expect($path),)*
                    given: Default::default(),
                }
            }
        }

        impl $crate::options::Group for $group {
            const DECLARATIONS: &'static [$crate::options::Declaration<Self>] = &[$(
                $crate::options::Declaration {
                    name: stringify!($name),
                    path: $path,
                    help: concat!($($help),*).trim_ascii(),
                    choices: <$type as $crate::options::Setting>::CHOICES,
                    default: || $default.into(),
                    set: |group, value| {
                        group.$name = $crate::options::Setting::read(value)?;
                        group.given.add(stringify!($name));
                        Ok(())
                    },
                },
            )*];
        }
    };
}
pub(crate) use options;

/// Hands each option of a nested table to `set`, and returns what was wrong.
///
/// `paths` are all that exist. A boolean stands for a table's `enabled`, and text for its `style`.
pub fn read_nested(
    table: &Value,
    paths: &[&str],
    set: &mut dyn FnMut(&str, &Value) -> Result<(), Mismatch>,
) -> Vec<Problem> {
    let mut problems = Vec::new();
    let mut pending = vec![(String::new(), table)];
    while let Some((path, value)) = pending.pop() {
        let prefix = if path.is_empty() { String::new() } else { format!("{path}.") };
        let (switch, style) = (format!("{prefix}enabled"), format!("{prefix}style"));
        let result = match value {
            Value::Nil => Ok(()),
            _ if paths.contains(&&*path) => set(&path, value),
            _ if !paths.iter().any(|known| known.starts_with(&prefix)) => {
                Err(unknown(&path, paths))
            }
            Value::Bool(_) if paths.contains(&&*switch) => set(&switch, value),
            Value::Text(_) if paths.contains(&&*style) => set(&style, value),
            Value::Table(entries) => {
                pending.extend(
                    entries.iter().rev().map(|(key, value)| (format!("{prefix}{key}"), value)),
                );
                Ok(())
            }
            _ => Err(Mismatch::new("a table of options", value)),
        };
        problems.extend(result.err().map(|mismatch| Problem { name: path, mismatch }));
    }
    problems
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::options::{Bounded, Line};

    options! {
        struct Sample {
            on: bool = true, at "part.enabled";
            size: Bounded<1, 6> = 2, at "part.size";
            names: Vec<Line> = ["a"], at "names";
        }
    }

    fn read(table: Value) -> (Sample, Vec<String>) {
        let mut sample = Sample::default();
        let paths: Vec<_> = Sample::defaults().map(|(path, _)| path).collect();
        let problems =
            read_nested(&table, &paths, &mut |path, value| sample.set_path(path, value).unwrap());
        (sample, problems.iter().map(Problem::to_string).collect())
    }

    #[test]
    fn a_wrong_option_is_named_and_the_rest_applies() {
        let part = Value::table([("size", "wide".into()), ("enabld", true.into())]);
        let (sample, problems) =
            read(Value::table([("part", part), ("names", "b".into()), ("size", 1.into())]));
        assert_eq!((sample.size.0, &*sample.names[0]), (2, "b"));
        let expected = [
            "option part.size: expected a whole number from 1 to 6, got \"wide\"",
            "option part.enabld: no such option; did you mean part.enabled?",
            "option size: no such option; did you mean part.size?",
        ];
        assert_eq!(problems, expected);
    }

    #[test]
    fn a_boolean_stands_for_enabled() {
        let (sample, problems) = read(Value::table([("part", false.into())]));
        assert!(!sample.on && problems.is_empty());
        assert_eq!(
            read(Value::table([("part", 1.into())])).1,
            ["option part: expected a table of options, got 1"]
        );
    }
}
