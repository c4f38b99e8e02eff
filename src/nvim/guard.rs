//! Makes the functions that Lua calls. Whatever goes wrong in one becomes a one-line message.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Mutex;

use mlua::{Error, FromLuaMulti, Function, IntoLuaMulti, MultiValue, Result};

use super::editor::{Editor, Level, refusal};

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
            editor.catch(|| body(editor, A::from_lua_multi(arguments, lua)?)).or_else(|error| {
                editor.notify(Level::Error, &describe(&error))?;
                Ok(R::default())
            })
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
    text.lines().next().unwrap_or_default().into()
}
