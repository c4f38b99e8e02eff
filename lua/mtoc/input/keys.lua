-- Borrows keys in the current buffer, and gives them back.
local M = {}

---Whether Neovim itself made a mapping.
---@param map table As `maparg()` gives it.
---@return boolean
local function is_stock(map)
  local file = ''
  if map.callback then
    file = assert(debug.getinfo(map.callback, 'S')).source:gsub('^@', '')
  elseif map.sid > 0 then
    file = assert(vim.fn.getscriptinfo({ sid = map.sid })[1]).name
  end
  if map.callback and map.buffer == 0 then
    -- The built-in modules have no path, and in some builds no name. A user may map their functions too.
    local built_in = file:match('^vim[/.]_') ~= nil or (map.sid < 0 and file:match('^=?%?$') ~= nil)
    return built_in and (map.lhs == 'gx' or map.lhs == 'gO')
  end
  local runtime = vim.uv.fs_realpath(vim.env.VIMRUNTIME)
  return runtime ~= nil and vim.startswith(vim.uv.fs_realpath(file) or '', runtime)
end

---@param map table
---@return boolean
local function is_ours(map)
  return map.buffer == 1 and vim.startswith(map.desc or '', 'mtoc: ')
end

---@class mtoc.Loan
---@field mode string
---@field key string
---@field replaced table? The buffer's own mapping before.

---@class mtoc.Map
---@field mode string
---@field key string
---@field rhs string
---@field options vim.api.keyset.keymap Its `desc` starts with "mtoc: ".
---@field insist boolean Whether it also replaces a mapping of the user's.

---A plugin manager may make the user's mappings after the first file has opened, so the first press looks again.
---@param map mtoc.Map
---@param action function
---@return function
local function unless_mapped_since(map, action)
  local has_looked = false
  return function()
    local global = not has_looked and require('mtoc.input.fallback').global_mapping(map.mode, map.key)
    has_looked = true
    if not global or is_stock(global) then
      return action()
    end
    vim.api.nvim_buf_del_keymap(0, map.mode, map.key)
    require('mtoc.input.fallback').run(map.mode, map.key)
  end
end

---@param maps mtoc.Map[]
function M.map_all(maps)
  local loans = {}
  ---@param map mtoc.Map
  ---@return boolean
  local function borrow(map)
    local old = vim.fn.maparg(map.key, map.mode, false, true)
    if next(old) and not (map.insist or is_ours(old) or is_stock(old)) then
      return false
    end
    if map.options.callback and not (map.insist or map.options.expr or old.buffer == 1) then
      map.options.callback = unless_mapped_since(map, map.options.callback)
    end
    if map.mode == 'i' and map.options.callback then
      map.rhs, map.options.callback = require('mtoc.input.typing').command(map.key, map.options.callback), nil
    end
    vim.api.nvim_buf_set_keymap(0, map.mode, map.key, map.rhs, map.options)
    local replaced = old.buffer == 1 and not is_ours(old) and old or nil
    table.insert(loans, { mode = map.mode, key = map.key, replaced = replaced })
    return true
  end
  for _, map in ipairs(maps) do
    -- A terminal that can tell CTRL-I from Tab is only heeded once both are mapped.
    if borrow(map) and map.mode == 'n' and map.key:lower() == '<tab>' then
      local options = { noremap = true, desc = 'mtoc: Go to a newer jump' }
      borrow({ mode = 'n', key = '<C-i>', rhs = '<C-i>', options = options, insist = false })
    end
  end
  -- A buffer variable goes away with the buffer, as its mappings do.
  vim.b.mtoc_keys = loans
end

---Leaves alone a key that has been mapped anew in the meantime.
function M.unmap_all()
  ---@type mtoc.Loan[]
  local loans = vim.b.mtoc_keys or {}
  vim.b.mtoc_keys, vim.b.mtoc_typing = nil, nil
  for index = #loans, 1, -1 do
    local loan = loans[index] --[[@as mtoc.Loan]]
    if is_ours(vim.fn.maparg(loan.key, loan.mode, false, true)) then
      vim.api.nvim_buf_del_keymap(0, loan.mode, loan.key)
      if loan.replaced then
        vim.fn.mapset(loan.mode, false, loan.replaced)
      end
    end
  end
end

return M
