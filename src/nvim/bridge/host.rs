//! Runs the functions that the user has given as options.

use std::cell::RefCell;
use std::rc::Rc;

use mlua::{FromLuaMulti, Function, IntoLua, IntoLuaMulti, MultiValue, Result};

use super::buffer::{Buffer, BufferId};
use super::vim::Vim;
use super::{Functions, describe, refusal};
use crate::options::{Callback, Host, Value};

/// Knows which of the user's functions have not returned yet.
pub(super) struct Runner {
    vim: Vim,
    running: RefCell<Vec<Running>>,
}

struct Running {
    callback: Callback,
    buffer: BufferId,
    has_looped: bool,
}

#[derive(Clone)]
pub struct LuaHost {
    runner: &'static Runner,
    functions: Rc<Functions>,
    /// The buffer that is made current for each call, if it may not be so already.
    buffer: Option<BufferId>,
}

impl Runner {
    pub fn new(vim: Vim) -> Self {
        Self { vim, running: RefCell::default() }
    }
}

impl LuaHost {
    pub(super) fn new(runner: &'static Runner, functions: Functions) -> Self {
        Self { runner, functions: functions.into(), buffer: None }
    }

    /// A host of the same functions, for whose calls `buffer` is the current one.
    pub fn in_buffer(&self, buffer: BufferId) -> Self {
        Self { buffer: Some(buffer), ..self.clone() }
    }

    pub fn functions(&self) -> &Functions {
        &self.functions
    }

    pub fn function(&self, callback: Callback) -> Result<Function> {
        self.functions.get(callback)
    }

    /// Calls a function, unless that is what has led here: it would never end.
    pub fn run<R: FromLuaMulti>(
        &self,
        callback: Callback,
        arguments: impl IntoLuaMulti,
    ) -> Result<R> {
        let (function, running) = (self.function(callback)?, &self.runner.running);
        let looped = || refusal("it has called mtoc, which would call it again");
        if let Some(outer) = self.find_running(callback)? {
            running.borrow_mut()[outer].has_looped = true;
            return Err(looped());
        }
        let buffer = Buffer(self.runner.vim).id()?;
        running.borrow_mut().push(Running { callback, buffer, has_looped: false });
        let result = function.call(arguments);
        let has_looped = running.borrow_mut().pop().is_some_and(|own| own.has_looped);
        if has_looped { Err(looped()) } else { result }
    }

    /// Whether a function has been called for the current buffer, and has not returned yet.
    pub fn is_running(&self, callback: Callback) -> Result<bool> {
        Ok(self.find_running(callback)?.is_some())
    }

    fn find_running(&self, callback: Callback) -> Result<Option<usize>> {
        let buffer = Buffer(self.runner.vim).id()?;
        Ok(self
            .runner
            .running
            .borrow()
            .iter()
            .position(|it| (it.callback, it.buffer) == (callback, buffer)))
    }
}

impl Host for LuaHost {
    fn call(&self, callback: Callback, arguments: &[Value]) -> std::result::Result<Value, String> {
        let vim = self.runner.vim;
        let call = || {
            let arguments = arguments.iter().map(|argument| argument.clone().into_lua(vim.lua));
            Functions::new(vim)
                .read(self.run(callback, arguments.collect::<Result<MultiValue>>()?)?)
        };
        let result = self.buffer.map_or_else(call, |buffer| Buffer(vim).within(buffer, call));
        result.map_err(|error| describe(&error))
    }
}
