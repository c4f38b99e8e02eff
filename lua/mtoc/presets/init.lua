-- Makes mtoc answer to another plugin's keys, commands and variables. Each preset is data.
local M = {}

---@class mtoc.Preset
---@field options mtoc.Options Its defaults, and its keys as `keymaps`.
---@field commands table<string, string|fun(words: string[], has_range: boolean): string> From a command to what follows `:Mtoc`; unless a range is given, `%` first is for all lines and `-` for the one above.
---@field plugs? table<string, [string, string]> From a <Plug> name to its modes and what follows `:Mtoc`.
---@field variables? table<string, [string, ('flag'|'inverse')?]> From a variable to an option of `references`.
---@field keys? { switch: string, [integer]: [string, string, string] } Global keys, if `g:{switch}` is 1.

local MODULES =
  { ['link.vim'] = 'link_vim', ['markdown.nvim'] = 'markdown_nvim', mkdnflow = 'mkdnflow', writer = 'writer' }

---@type mtoc.Preset[]
local active = {}

---@param name string
---@param action string|fun(words: string[], has_range: boolean): string
local function define_command(name, action)
  vim.api.nvim_create_user_command(name, function(command)
    local line = type(action) == 'function' and action(command.fargs, command.range > 0)
      or ('%s %s'):format(action, command.args)
    local range, words = line:match('^([%%-]?)(.*)$')
    if range == '%' and command.range == 0 then
      command.range, command.line1, command.line2 = 2, 1, vim.api.nvim_buf_line_count(0)
    elseif range == '-' and command.range == 0 then
      command.range, command.line1, command.line2 = 1, command.line1 - 1, command.line1 - 1
    end
    command.args = words
    require('mtoc.native.library').run(command)
  end, { nargs = '*', range = true, bar = true, desc = 'From a preset of mtoc' })
end

---Defines the commands and mappings of the presets. Those of earlier calls stay.
---@param names any As the user gave them.
function M.activate(names)
  active = {}
  for _, name in ipairs(type(names) == 'table' and names or { names }) do
    if not MODULES[name] then
      local known = table.concat(vim.fn.sort(vim.tbl_keys(MODULES)), ', ')
      vim.notify(('mtoc: option presets: expected one of %s, got %s'):format(known, name), vim.log.levels.WARN)
    else
      table.insert(active, (require('mtoc.presets.' .. MODULES[name])))
    end
  end
  for _, preset in ipairs(active) do
    for name, action in pairs(preset.commands) do
      define_command(name, action)
    end
    for name, plug in pairs(preset.plugs or {}) do
      local command = plug[2]:gsub('^(%%?)', '%1Mtoc ')
      vim.keymap.set(vim.split(plug[1], ''), '<Plug>(' .. name .. ')', '<Cmd>' .. command .. '<CR>')
    end
    for _, key in ipairs(preset.keys and (vim.g[preset.keys.switch] or 0) ~= 0 and preset.keys or {}) do
      vim.keymap.set(key[1], key[2], '<Plug>(' .. key[3] .. ')')
    end
  end
end

---@return mtoc.Options[]
function M.options()
  return vim.tbl_map(function(preset)
    return preset.options
  end, active)
end

---The options of `references` that the presets' variables set in the current buffer.
---@return table<string, any>
function M.variables()
  local options = {}
  for _, preset in ipairs(active) do
    for variable, meaning in pairs(preset.variables or {}) do
      local value = vim.b[variable]
      if value == nil then
        value = vim.g[variable]
      end
      if value ~= nil and meaning[2] then
        value = (value ~= 0 and value ~= false) == (meaning[2] == 'flag')
      end
      options[meaning[1]] = value
    end
  end
  return options
end

return M
