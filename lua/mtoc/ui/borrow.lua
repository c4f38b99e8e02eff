-- Sets options for the current buffer in the current window, and gives them back.
local M = {}

---@return table<string, [any, any]> loans By buffer and option: the value before, and ours.
local function loans()
  return vim.w.mtoc_borrowed or {}
end

---@param name string
---@return string
local function key(name)
  return vim.api.nvim_get_current_buf() .. name
end

---@param name string
---@return boolean
function M.has(name)
  return loans()[key(name)] ~= nil
end

---Like `:setlocal`, so that another buffer in this window does not get the value.
---@param name string
---@param value any
function M.take(name, value)
  local all, present = loans(), vim.api.nvim_get_option_value(name, { scope = 'local' })
  local loan = all[key(name)]
  if present == value and loan then
    return
  end
  -- A window that was split off has our value, but not the record of the one before.
  local before = present == value and vim.api.nvim_get_option_value(name, { scope = 'global' }) or present
  all[key(name)] = { loan and loan[2] == present and loan[1] or before, value }
  vim.w.mtoc_borrowed = all
  vim.api.nvim_set_option_value(name, value, { scope = 'local' })
end

---Leaves alone an option that the user has changed in the meantime.
---@param name string
function M.give_back(name)
  local all = loans()
  local loan = all[key(name)]
  if loan and vim.api.nvim_get_option_value(name, { scope = 'local' }) == loan[2] then
    vim.api.nvim_set_option_value(name, loan[1], { scope = 'local' })
  end
  all[key(name)] = nil
  vim.w.mtoc_borrowed = all
end

-- Neovim forgets the options that windows had for a deleted buffer, though its number may come back.
vim.api.nvim_create_autocmd('BufDelete', {
  group = vim.api.nvim_create_augroup('mtoc.borrow', {}),
  callback = function(event)
    for _, window in ipairs(vim.api.nvim_list_wins()) do
      local all = vim.w[window].mtoc_borrowed
      for name in pairs(all or {}) do
        all[name] = not name:find('^' .. event.buf .. '%a') and all[name] or nil
      end
      vim.w[window].mtoc_borrowed = all
    end
  end,
})

---Runs `work` in each window that shows the current buffer.
---@param work fun()
function M.in_windows(work)
  for _, window in ipairs(vim.fn.win_findbuf(vim.api.nvim_get_current_buf())) do
    vim.api.nvim_win_call(window, work)
  end
end

return M
