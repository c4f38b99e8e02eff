//! Makes the functions that Lua calls. Whatever goes wrong in one becomes a one-line message.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use mlua::{FromLuaMulti, Function, IntoLuaMulti, MultiValue, Result};

use super::ui::{Level, Ui};
use super::vim::Vim;
use super::{describe, refusal};

/// Autocommands and the user's functions can call back in. LuaJIT would let that overflow the stack.
const MAX_DEPTH: usize = 32;

static LAST_PANIC: Mutex<String> = Mutex::new(String::new());
static PANIC_COUNT: AtomicUsize = AtomicUsize::new(0);

pub struct Callbacks {
    vim: Vim,
    /// How many calls from Lua are under way.
    depth: Cell<usize>,
}

impl Callbacks {
    pub(super) fn new(vim: Vim) -> Self {
        Self { vim, depth: Cell::default() }
    }

    /// On failure the function reports it and returns the default: `false` or `nil`.
    pub fn function<A, R>(
        &'static self,
        body: impl Fn(A) -> Result<R> + 'static,
    ) -> Result<Function>
    where
        A: FromLuaMulti,
        R: IntoLuaMulti + Default,
    {
        self.vim.lua.create_function(move |lua, arguments: MultiValue| {
            let depth = self.depth.get();
            if depth == MAX_DEPTH {
                return Err(refusal(format!(
                    "mtoc: called from within itself over {MAX_DEPTH} times"
                )));
            }
            self.depth.set(depth + 1);
            let result = catch(|| body(A::from_lua_multi(arguments, lua)?));
            let result = result.or_else(|error| {
                Ui(self.vim).notify(Level::Error, &describe(&error)).map(|()| R::default())
            });
            self.depth.set(depth);
            result
        })
    }
}

/// The default hook prints over the screen. This library has its own copy of `std`, so no other
/// plugin is affected.
pub fn silence_panics() {
    panic::set_hook(Box::new(|panic| {
        if let Ok(mut last) = LAST_PANIC.lock() {
            *last = panic.to_string().replace('\n', " ");
        }
    }));
}

/// Turns a panic into an error.
pub fn catch<R>(body: impl FnOnce() -> Result<R>) -> Result<R> {
    panic::catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|_| {
        PANIC_COUNT.fetch_add(1, Ordering::Relaxed);
        let panic = LAST_PANIC.lock().map(|last| last.clone()).unwrap_or_default();
        Err(refusal(format!("internal error, please report it: {panic}")))
    })
}

/// How many panics have been caught.
pub fn panic_count() -> usize {
    PANIC_COUNT.load(Ordering::Relaxed)
}
