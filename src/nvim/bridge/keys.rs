//! Mappings and commands.

use mlua::{Function, Result, Table};

use super::vim::Vim;

const KEYS: &str = "mtoc.input.keys";

pub struct Keys(pub(super) Vim);

pub struct Mapping<'a> {
    pub mode: &'static str,
    pub key: &'a str,
    pub right_side: RightSide<'a>,
    pub about: &'static str,
}

/// What a key is mapped to.
pub enum RightSide<'a> {
    Keys(&'a str),
    Function(Function),
    /// The function returns the keys.
    Expression(Function),
}

impl Keys {
    /// Maps keys in all buffers.
    pub fn map_globally<'a>(&self, mappings: impl IntoIterator<Item = Mapping<'a>>) -> Result<()> {
        let set: Function = self.0.table("api")?.get("nvim_set_keymap")?;
        let plain = self.new_options()?;
        for mapping in mappings {
            // One table serves all that have no function, since there are hundreds.
            let is_plain = matches!(mapping.right_side, RightSide::Keys(_));
            let options = if is_plain { &plain } else { &self.new_options()? };
            set.call::<()>((mapping.mode, mapping.key, mapping.fill(options)?, options))?;
        }
        Ok(())
    }

    /// Maps keys in the current buffer, each with whether it also displaces a mapping of the user's.
    pub fn borrow(&self, mappings: Vec<(Mapping, bool)>) -> Result<()> {
        let maps = self.0.lua.create_table()?;
        for (mapping, insists) in mappings {
            let options = self.new_options()?;
            let fields =
                [("mode", mapping.mode), ("key", mapping.key), ("rhs", mapping.fill(&options)?)];
            let map = self.0.lua.create_table_from(fields)?;
            map.set("options", options)?;
            map.set("insist", insists)?;
            maps.push(map)?;
        }
        self.0.shim(KEYS, "map_all", maps)
    }

    /// Gives back the keys that were borrowed in the current buffer.
    pub fn give_back(&self) -> Result<()> {
        self.0.shim(KEYS, "unmap_all", ())
    }

    /// Does what a key did before it was borrowed. Returns whether that was anything.
    pub fn fall_back(&self, mode: &str, key: &str) -> Result<bool> {
        self.0.shim("mtoc.input.fallback", "run", (mode, key))
    }

    /// The bytes of a key, which are the same for `<CR>` and `<Enter>`.
    pub fn code_of(&self, key: &str) -> Result<Vec<u8>> {
        let code: mlua::String = self.0.api("nvim_replace_termcodes", (key, true, true, true))?;
        Ok(code.as_bytes().to_vec())
    }

    /// Whether the user has asked plugins to map no keys of their own accord.
    pub fn are_defaults_unwanted(&self) -> Result<bool> {
        let exists = |variable| self.0.call::<i32>("exists", variable).map(|exists| exists == 1);
        Ok(exists("g:no_plugin_maps")? || exists("g:no_markdown_maps")?)
    }

    /// Defines a command that takes a range, a bang and any arguments.
    pub fn define_command(
        &self,
        name: &str,
        about: &str,
        run: &Function,
        complete: &Function,
    ) -> Result<()> {
        let options = self.0.lua.create_table_from([("bang", true)])?;
        // Unlike `true`, this lets line 0 through.
        options.set("range", -1)?;
        options.set("nargs", "*")?;
        options.set("desc", about)?;
        options.set("complete", complete)?;
        self.0.api("nvim_create_user_command", (name, run, options))
    }

    fn new_options(&self) -> Result<Table> {
        self.0.lua.create_table_from([("noremap", true), ("silent", true)])
    }
}

impl<'a> Mapping<'a> {
    /// Fills in the options of `nvim_set_keymap()`, and returns its right-hand side.
    fn fill(&self, options: &Table) -> Result<&'a str> {
        options.set("desc", format!("mtoc: {}", self.about))?;
        match &self.right_side {
            RightSide::Keys(keys) => return Ok(keys),
            RightSide::Function(function) => options.set("callback", function)?,
            RightSide::Expression(function) => {
                options.set("callback", function)?;
                options.set("expr", true)?;
                options.set("replace_keycodes", true)?;
            }
        }
        Ok("")
    }
}
