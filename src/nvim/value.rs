//! Converts between Lua's values and [`Value`], and runs the functions found on the way.

use std::collections::HashMap;

use mlua::{FromLuaMulti, Function, IntoLua, IntoLuaMulti, Lua, MultiValue, RegistryKey, Result};

use super::editor::{Buffer, Editor, refusal};
use super::guard::describe;
use crate::options::{Callback, Host, Value};

/// No option nests this deep; a table that does probably holds itself.
const MAX_DEPTH: usize = 8;

/// The functions that [`Callback`]s stand for. A callback is its function's address, so reading a
/// table twice gives equal values.
#[derive(Default)]
pub struct Functions(HashMap<Callback, RegistryKey>);

/// A function of the user's that has not returned yet.
pub struct Running {
    callback: Callback,
    buffer: Buffer,
    has_looped: bool,
}

impl Running {
    fn is(&self, callback: Callback, buffer: Buffer) -> bool {
        (self.callback, self.buffer) == (callback, buffer)
    }
}

pub struct LuaHost<'a> {
    pub editor: Editor<'a>,
    /// Those of one call, and those of the settings.
    pub functions: [&'a Functions; 2],
}

impl Functions {
    pub fn read(&mut self, lua: &Lua, value: mlua::Value) -> Result<Value> {
        self.read_within(lua, value, MAX_DEPTH)
    }

    fn read_within(&mut self, lua: &Lua, value: mlua::Value, depth: usize) -> Result<Value> {
        Ok(match value {
            mlua::Value::Boolean(value) => Value::Bool(value),
            mlua::Value::Integer(value) => Value::Number(value as f64),
            mlua::Value::Number(value) => Value::Number(value),
            mlua::Value::String(text) => String::from_utf8(text.as_bytes().to_vec())
                .map_or_else(|it| Value::Bytes(it.into_bytes()), Value::Text),
            mlua::Value::Function(function) => {
                let callback = Callback(function.to_pointer() as usize);
                self.0.insert(callback, lua.create_registry_value(function)?);
                Value::Function(callback)
            }
            mlua::Value::Table(table) => {
                let depth =
                    depth.checked_sub(1).ok_or_else(|| refusal("a table is nested too deeply"))?;
                let mut entries = Vec::new();
                table.for_each(|key: mlua::Value, value| {
                    entries.push((
                        key.as_integer(),
                        key.to_string()?,
                        self.read_within(lua, value, depth)?,
                    ));
                    Ok(())
                })?;
                entries.sort_by(|left, right| (left.0, &left.1).cmp(&(right.0, &right.1)));
                if entries.first().is_some_and(|(index, ..)| index.is_some()) {
                    entries.into_iter().map(|(_, _, value)| value).collect()
                } else {
                    Value::Table(entries.into_iter().map(|(_, key, value)| (key, value)).collect())
                }
            }
            _ => Value::Nil,
        })
    }
}

impl LuaHost<'_> {
    pub fn function(&self, callback: Callback) -> Result<Function> {
        let key = self.functions.iter().find_map(|functions| functions.0.get(&callback));
        self.editor.lua.registry_value(key.ok_or_else(|| refusal("the function is gone"))?)
    }

    /// A function that asks mtoc for what takes that same function would never end.
    pub fn run<R: FromLuaMulti>(
        &self,
        callback: Callback,
        arguments: impl IntoLuaMulti,
    ) -> Result<R> {
        let (function, running) = (self.function(callback)?, &self.editor.state.running);
        let (buffer, again) =
            (self.editor.buffer()?, || refusal("it has called mtoc, which would call it again"));
        let first = Running { callback, buffer, has_looped: false };
        if let Some(outer) = running.borrow_mut().iter_mut().find(|it| it.is(callback, buffer)) {
            outer.has_looped = true;
            return Err(again());
        }
        running.borrow_mut().push(first);
        let result = function.call(arguments);
        if running.borrow_mut().pop().is_some_and(|it| it.has_looped) {
            Err(again())
        } else {
            result
        }
    }

    pub fn is_running(&self, callback: Callback) -> Result<bool> {
        let buffer = self.editor.buffer()?;
        Ok(self.editor.state.running.borrow().iter().any(|it| it.is(callback, buffer)))
    }

    /// Runs the function that the user gave for `option`, which is to return text.
    pub fn text(&self, option: &str, callback: Callback, arguments: &[Value]) -> Result<String> {
        <dyn Host>::ask(self, option, callback, arguments).map_err(refusal)
    }
}

impl Host for LuaHost<'_> {
    fn call(&self, callback: Callback, arguments: &[Value]) -> std::result::Result<Value, String> {
        let lua = self.editor.lua;
        let call = || {
            let arguments = arguments.iter().map(|argument| argument.clone().into_lua(lua));
            let result = self.run(callback, arguments.collect::<Result<MultiValue>>()?)?;
            Functions::default().read(lua, result)
        };
        call().map_err(|error| describe(&error))
    }
}

impl IntoLua for Value {
    fn into_lua(self, lua: &Lua) -> Result<mlua::Value> {
        match self {
            Self::Nil | Self::Function(_) => Ok(mlua::Nil),
            Self::Bool(value) => value.into_lua(lua),
            Self::Number(value) => value.into_lua(lua),
            Self::Text(text) => text.into_lua(lua),
            Self::Bytes(bytes) => lua.create_string(bytes)?.into_lua(lua),
            Self::List(values) => lua.create_sequence_from(values)?.into_lua(lua),
            Self::Table(entries) => lua.create_table_from(entries)?.into_lua(lua),
        }
    }
}
