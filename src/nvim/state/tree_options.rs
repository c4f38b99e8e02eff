//! The option `tree`.

use crate::options::{Bounded, Mismatch, Setting, Value, choice, options};

/// The default keys, and what they do. `lua/mtoc/ui/tree/keys.lua` has those deeds.
const KEYS: [(&str, &str); 13] = [
    ("<CR>", "go"),
    ("p", "peek"),
    ("J", "down"),
    ("K", "up"),
    ("<", "promote"),
    (">", "demote"),
    (".", "repeat"),
    ("r", "rename"),
    ("u", "undo"),
    ("<C-r>", "redo"),
    ("<Tab>", "fold"),
    ("g?", "help"),
    ("q", "close"),
];

options! {
    pub struct TreeOptions {
        side: Side = "left", at "tree.side";
        width: Bounded<8, 1000> = 32, at "tree.width";
        keys: Keys = true, at "tree.keys";
    }
}

choice! {
    pub enum Side {
        Left = "left",
        Right = "right",
    }
}

/// The keys of the tree: the default ones, under the user's.
#[derive(Clone, Debug, PartialEq)]
pub struct Keys(Vec<(String, &'static str)>);

impl TreeOptions {
    /// As `mtoc.TreeLook` in the shim.
    pub fn for_shim(&self) -> Value {
        let keys = self.keys.0.iter().map(|(key, deed)| Value::from([&**key, deed]));
        Value::table([
            ("side", if self.side == Side::Left { "left" } else { "right" }.into()),
            ("width", self.width.0.into()),
            ("keys", keys.collect()),
        ])
    }
}

impl Setting for Keys {
    fn read(value: &Value) -> Result<Self, Mismatch> {
        let changes = match value {
            Value::Table(changes) => &changes[..],
            _ if bool::read(value)? => &[],
            _ => return Ok(Self(Vec::new())),
        };
        let mut keys = KEYS.map(|(key, deed)| (key.to_owned(), deed)).to_vec();
        for (key, wanted) in changes {
            keys.retain(|(other, _)| other != key);
            match KEYS.iter().find(|(_, deed)| wanted.as_word() == Some(deed)) {
                Some((_, deed)) if !key.is_empty() => keys.push((key.clone(), deed)),
                _ if *wanted == Value::Bool(false) => {}
                _ => {
                    let deeds = KEYS.map(|(_, deed)| deed).join(", ");
                    return Err(Mismatch::new(
                        format!("false or one of {deeds} for {key:?}"),
                        wanted,
                    ));
                }
            }
        }
        Ok(Self(keys))
    }
}
