//! The option `keymaps`.

use crate::options::{Mismatch, Value};

const DEFAULTS: [(&str, &str); 6] = [
    ("]]", "heading next"),
    ("[[", "heading prev"),
    ("<Tab>", "link next"),
    ("<S-Tab>", "link prev"),
    ("gO", "outline"),
    ("gx", "link follow"),
];

/// `x` is Visual mode without Select mode, where keys type text.
const MODES: [&str; 4] = ["n", "x", "o", "i"];

/// Gives the letters of the usual modes of what follows `:Mtoc`, or `None` if that is no action.
pub type ModesOf = fn(&str) -> Option<&'static str>;

/// The keys that the options ask for. Later bindings win.
pub struct Keymaps {
    pub bindings: Vec<Binding>,
    modes_of: ModesOf,
    /// Where the next binding is from.
    origin: Origin,
}

pub struct Binding {
    pub key: String,
    pub mode: &'static str,
    /// What follows `:Mtoc`. `None` leaves the key alone.
    pub command: Option<String>,
    origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    Default,
    Preset,
    User,
}

impl Binding {
    pub fn is_default(&self) -> bool {
        self.origin == Origin::Default
    }

    /// Whether it displaces a mapping of the user's. A preset's keys for typing do, since other
    /// plugins nearly always have them, and get them back wherever there is no list or table.
    pub fn insists(&self) -> bool {
        self.origin == Origin::User || (self.origin == Origin::Preset && self.mode == "i")
    }
}

impl Keymaps {
    pub fn new(modes_of: ModesOf) -> Self {
        let mut keymaps = Self { bindings: Vec::new(), modes_of, origin: Origin::Default };
        keymaps.set(&Self::defaults()).expect("the default keys name actions");
        keymaps
    }

    pub fn defaults() -> Value {
        Value::table(DEFAULTS.map(|(key, action)| (key, action.into())))
    }

    pub fn start_presets(&mut self) {
        self.origin = Origin::Preset;
    }

    pub fn start_choices(&mut self) {
        self.origin = Origin::User;
    }

    /// The right entries apply even if one is wrong.
    pub fn set(&mut self, value: &Value) -> Result<(), Mismatch> {
        match value {
            Value::Bool(true) => Ok(()),
            Value::Bool(false) => {
                self.bindings.clear();
                Ok(())
            }
            Value::Table(entries) => {
                let wrong: Vec<_> =
                    entries.iter().filter(|(key, value)| self.bind(key, value).is_none()).collect();
                wrong.first().map_or(Ok(()), |(key, value)| {
                    Err(Mismatch::new(
                        format!("an action, actions by mode, or false for {key:?}"),
                        value,
                    ))
                })
            }
            _ => Err(Mismatch::new("a table from key to action, or false", value)),
        }
    }

    fn bind(&mut self, key: &str, value: &Value) -> Option<()> {
        let by_mode: Vec<_> = match value {
            _ if key.is_empty() => return None,
            Value::Table(entries) => entries
                .iter()
                .map(|(mode, value)| Some((*MODES.iter().find(|it| *it == mode)?, value)))
                .collect::<Option<_>>()?,
            Value::Text(line) => modes((self.modes_of)(line)?).map(|mode| (mode, value)).collect(),
            _ => MODES.map(|mode| (mode, value)).into(),
        };
        for (mode, value) in by_mode {
            let command = match value {
                Value::Text(line) => (self.modes_of)(line).map(|_| Some(line.clone()))?,
                _ => (*value == Value::Bool(false)).then_some(None)?,
            };
            self.bindings.push(Binding { key: key.into(), mode, command, origin: self.origin });
        }
        Some(())
    }
}

/// The modes with these letters.
pub fn modes(letters: &'static str) -> impl Iterator<Item = &'static str> {
    MODES.into_iter().filter(|mode| letters.contains(mode))
}
