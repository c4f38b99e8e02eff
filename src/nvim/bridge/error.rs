//! The failures that end in a message for the user.

use std::fmt;

use mlua::Error;

/// Says that there is nothing here for an action to work on. A key then does what it did before.
#[derive(Debug)]
struct Inapplicable(String);

/// A failure whose text is the message for the user.
pub fn refusal(message: impl ToString) -> Error {
    Error::RuntimeError(message.to_string())
}

pub fn inapplicable(message: impl ToString) -> Error {
    Error::external(Inapplicable(message.to_string()))
}

pub fn is_inapplicable(error: &Error) -> bool {
    error.downcast_ref::<Inapplicable>().is_some()
}

/// The first line of the error's cause, without mlua's wrapping.
pub fn describe(error: &Error) -> String {
    let text = match error {
        Error::CallbackError { cause, .. } => describe(cause),
        Error::RuntimeError(message) => message.clone(),
        other => other.to_string(),
    };
    let line = text.lines().next().unwrap_or_default();
    without_own_place(line).unwrap_or(line).into()
}

/// Where in the shim Neovim has refused something means nothing to the user.
fn without_own_place(message: &str) -> Option<&str> {
    let (place, rest) = message.split_once(": ")?;
    let rest = if place.contains("lua/mtoc/") { rest } else { message };
    let command =
        rest.split_once(':').filter(|(name, _)| name.starts_with("Vim(") || *name == "Vim");
    Some(command.map_or(rest, |(_, rest)| rest))
}

impl fmt::Display for Inapplicable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Inapplicable {}
