//! Makes the functions that Lua calls. Whatever goes wrong in one becomes a one-line message.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Mutex;

use mlua::{Error, FromLuaMulti, Function, IntoLuaMulti, MultiValue, Result};

use super::editor::{Editor, Level, refusal};

/// Autocommands and the user's functions can call back in. LuaJIT would let that overflow the stack.
const MAX_DEPTH: usize = 32;

static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

/// The default hook prints over the screen. This library has its own copy of `std`, so no other
/// plugin is affected.
pub fn silence_panics() {
    panic::set_hook(Box::new(|panic| {
        if let Ok(mut last) = LAST_PANIC.lock() {
            *last = panic.to_string().replace('\n', " ");
        }
    }));
}

impl Editor<'_> {
    /// On failure the function reports it and returns the default: `false` or `nil`.
    pub fn function<A, R>(self, body: impl Fn(Editor, A) -> Result<R> + 'static) -> Result<Function>
    where
        A: FromLuaMulti,
        R: IntoLuaMulti + Default,
    {
        let state = self.state;
        self.lua.create_function(move |lua, arguments: MultiValue| {
            let editor = Editor { lua, state };
            let depth = state.depth.get();
            if depth == MAX_DEPTH {
                return Err(refusal(format!(
                    "mtoc: called from within itself over {MAX_DEPTH} times"
                )));
            }
            state.depth.set(depth + 1);
            let result = editor.catch(|| body(editor, A::from_lua_multi(arguments, lua)?));
            let result = result.or_else(|error| {
                editor.notify(Level::Error, &describe(&error)).map(|()| R::default())
            });
            state.depth.set(depth);
            result
        })
    }

    /// Turns a panic into an error. The cache may have been half updated, and is dropped.
    pub fn catch<R>(self, body: impl FnOnce() -> Result<R>) -> Result<R> {
        panic::catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|_| {
            self.state.cache.borrow_mut().invalidate();
            let panic = LAST_PANIC.lock().map(|last| last.clone()).unwrap_or_default();
            Err(refusal(format!("internal error, please report it: {panic}")))
        })
    }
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
