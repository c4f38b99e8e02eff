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
  -- The built-in modules have no path, and in some builds no name.
  local built_in = file:match('^vim[/.]_') ~= nil or (map.sid < 0 and file:match('^=?%?$') ~= nil)
  local runtime = vim.uv.fs_realpath(vim.env.VIMRUNTIME)
  return built_in or (runtime ~= nil and vim.startswith(vim.uv.fs_realpath(file) or '', runtime))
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

---@param mode string
---@param key string
---@param rhs string
---@param options vim.api.keyset.keymap Its `desc` starts with "mtoc: ".
---@param insist boolean Whether it also replaces a mapping of the user's.
---@return boolean mapped
function M.map(mode, key, rhs, options, insist)
  local old = vim.fn.maparg(key, mode, false, true)
  if next(old) and not (insist or is_ours(old) or is_stock(old)) then
    return false
  end
  vim.api.nvim_buf_set_keymap(0, mode, key, rhs, options)
  -- A buffer variable goes away with the buffer, as its mappings do.
  local loans = vim.b.mtoc_keys or {}
  table.insert(loans, { mode = mode, key = key, replaced = old.buffer == 1 and not is_ours(old) and old or nil })
  vim.b.mtoc_keys = loans
  return true
end

---Leaves alone a key that has been mapped anew in the meantime.
function M.unmap_all()
  ---@type mtoc.Loan[]
  local loans = vim.b.mtoc_keys or {}
  vim.b.mtoc_keys = nil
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
