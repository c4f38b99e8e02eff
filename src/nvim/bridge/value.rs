//! Converts between Lua's values and [`Value`].

use std::collections::HashMap;
use std::rc::Rc;

use mlua::{Function, IntoLua, Lua, RegistryKey, Result, Table};

use super::refusal;
use super::vim::Vim;
use crate::options::{Callback, Value};

/// No option nests this deep; a table that does probably holds itself.
const MAX_DEPTH: usize = 8;

/// Reads Lua's values, and keeps the functions among them. A [`Callback`] is its function's address,
/// so reading a table twice gives equal values.
#[derive(Clone)]
pub struct Functions {
    lua: &'static Lua,
    keys: HashMap<Callback, Rc<RegistryKey>>,
}

impl Functions {
    pub(super) fn new(vim: Vim) -> Self {
        Self { lua: vim.lua, keys: HashMap::new() }
    }

    pub fn read(&mut self, value: mlua::Value) -> Result<Value> {
        self.read_within(value, MAX_DEPTH)
    }

    pub fn get(&self, callback: Callback) -> Result<Function> {
        self.lua.registry_value(
            self.keys.get(&callback).ok_or_else(|| refusal("the function is gone"))?,
        )
    }

    fn read_within(&mut self, value: mlua::Value, depth: usize) -> Result<Value> {
        Ok(match value {
            mlua::Value::Boolean(value) => Value::Bool(value),
            mlua::Value::Integer(value) => Value::Number(value as f64),
            mlua::Value::Number(value) => Value::Number(value),
            mlua::Value::String(text) => String::from_utf8(text.as_bytes().to_vec())
                .map_or_else(|error| Value::Bytes(error.into_bytes()), Value::Text),
            mlua::Value::Function(function) => {
                let callback = Callback(function.to_pointer() as usize);
                self.keys.insert(callback, self.lua.create_registry_value(function)?.into());
                Value::Function(callback)
            }
            mlua::Value::Table(_) if depth == 0 => {
                return Err(refusal("a table is nested too deeply"));
            }
            mlua::Value::Table(table) => self.read_table(&table, depth - 1)?,
            _ => Value::Nil,
        })
    }

    /// A table is a list if all of its keys are whole numbers.
    fn read_table(&mut self, table: &Table, depth: usize) -> Result<Value> {
        let mut entries = Vec::new();
        table.for_each(|key: mlua::Value, value| {
            entries.push(((key.as_integer(), key.to_string()?), self.read_within(value, depth)?));
            Ok(())
        })?;
        entries.sort_by(|(left, _), (right, _)| left.cmp(right));
        Ok(match entries.first() {
            Some(((Some(_), _), _)) => entries.into_iter().map(|(_, value)| value).collect(),
            _ => {
                Value::Table(entries.into_iter().map(|((_, name), value)| (name, value)).collect())
            }
        })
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
