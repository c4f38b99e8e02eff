-- Holds what `setup()` was given. The library checks it, and knows all but a few of the defaults.

---@class mtoc.ConfigModule
---@field defaults mtoc.Options Every default. Reading it loads the library.
---@field opts mtoc.Options The defaults under `vim.g.mtoc` and `setup()`. Reading it loads the library.
local M = {}

local EARLY = require('mtoc.boot').DEFAULTS

---@type table
local given = {}

---A copy in which `fences = false` reads `fences = { enabled = false }`.
---@param options any
---@return table
local function expanded(options)
  local copy = vim.deepcopy(type(options) == 'table' and options or {})
  for _, name in ipairs({ 'fences', 'auto_update', 'folds' }) do
    if type(copy[name]) == 'boolean' then
      copy[name] = { enabled = copy[name] }
    end
  end
  return copy
end

---@return table
function M.given()
  return given
end

---@param options mtoc.Options?
---@param on_top boolean Whether the earlier options stay, where these do not replace them.
function M.set(options, on_top)
  if options ~= nil and type(options) ~= 'table' then
    vim.notify('mtoc: options: expected a table, got a ' .. type(options), vim.log.levels.WARN)
  end
  given = vim.tbl_deep_extend('force', on_top and given or {}, expanded(options)) --[[@as table]]
end

---Defines the presets' commands, which must be there before the library is.
function M.activate_presets()
  local names = given.presets or expanded(vim.g.mtoc).presets
  if names or package.loaded['mtoc.presets'] then
    require('mtoc.presets').activate(names or {})
  end
end

---One of the `EARLY` options in the current buffer. A value of the wrong type is passed over.
---@param name string
---@param field? string
---@return any value
---@return boolean is_given
function M.early(name, field)
  local default = vim.tbl_get(EARLY, unpack({ name, field }))
  for _, layer in ipairs({ vim.b.mtoc or {}, given, vim.g.mtoc or {} }) do
    local value = type(layer) == 'table' and layer[name]
    if field and type(value) == 'table' then
      value = value[field]
    elseif type(layer) ~= 'table' or (field and field ~= 'enabled') then
      value = nil
    end
    local is_names = type(value) == 'string' or type(value) == 'table'
    if (default == true and type(value) == 'boolean') or (default ~= true and is_names) then
      return value, true
    end
  end
  return default, false
end

setmetatable(M, {
  __index = function(_, key)
    if key == 'defaults' then
      local result = require('mtoc.native.defaults')(EARLY)
      -- A formatter may ask for every entry. Without the library the answer is not the last word.
      rawset(M, key, result.headings and result or nil)
      return result
    elseif key == 'opts' then
      return vim.tbl_deep_extend('force', vim.deepcopy(M.defaults), expanded(vim.g.mtoc), given)
    end
  end,
})

return M
