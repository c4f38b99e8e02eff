//! The places where the user gives options.

use mlua::Result;

use super::Functions;
use super::vim::Vim;
use crate::options::Value;

const PRESETS: &str = "mtoc.presets";

pub struct Config(pub(super) Vim);

#[derive(Clone, Copy)]
pub enum Variable {
    /// `vim.g.mtoc`
    Global,
    /// `vim.b.mtoc`
    Buffer,
}

impl Config {
    pub fn variable(&self, variable: Variable, functions: &mut Functions) -> Result<Value> {
        let scope = match variable {
            Variable::Global => "g",
            Variable::Buffer => "b",
        };
        functions.read(self.0.table(scope)?.get("mtoc")?)
    }

    /// What `setup()` was given.
    pub fn setup(&self, functions: &mut Functions) -> Result<Value> {
        functions.read(self.0.shim("mtoc.config", "given", ())?)
    }

    /// The options of each preset that is in use.
    pub fn presets(&self, functions: &mut Functions) -> Result<Vec<Value>> {
        let presets = functions.read(self.0.shim(PRESETS, "options", ())?)?;
        Ok(if let Value::List(presets) = presets { presets } else { Vec::new() })
    }

    /// The options of `references` that another plugin's variables set, by their flat names.
    pub fn reference_variables(&self) -> Result<Vec<(String, Value)>> {
        let variables = Functions::new(self.0).read(self.0.shim(PRESETS, "variables", ())?)?;
        Ok(if let Value::Table(variables) = variables { variables } else { Vec::new() })
    }
}
