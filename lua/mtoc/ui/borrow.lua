-- Sets options for the current buffer in the current window, and gives them back.
local M = {}

---The value before, and ours.
---@alias mtoc.OptionLoan [any, any]

---The last loan in any window, by buffer and option. A new window gets its values from another, but no record.
---@type table<string, mtoc.OptionLoan>
local latest = {}

---@param name string
---@return string
local function key(name)
  return vim.api.nvim_get_current_buf() .. name
end

---@param name string
---@return any
local function present(name)
  return vim.api.nvim_get_option_value(name, { scope = 'local' })
end

---@param name string
---@return mtoc.OptionLoan?
local function loan_of(name)
  local own, other = (vim.w.mtoc_borrowed or {})[key(name)], latest[key(name)]
  if own == nil and other and present(name) == other[2] then
    return other
  end
  return own or nil
end

---@param name string
---@param loan mtoc.OptionLoan|false
local function record(name, loan)
  vim.w.mtoc_borrowed = vim.tbl_extend('force', vim.w.mtoc_borrowed or {}, { [key(name)] = loan })
  latest[key(name)] = loan or latest[key(name)]
end

---@param name string
---@return boolean
function M.has(name)
  return loan_of(name) ~= nil
end

---Like `:setlocal`, so that another buffer in this window does not get the value.
---@param name string
---@param value any
function M.take(name, value)
  local loan, now = loan_of(name), present(name)
  if not loan or now ~= value then
    local before = now
    if loan and loan[2] == now then
      before = loan[1]
    end
    record(name, { before, value })
    vim.api.nvim_set_option_value(name, value, { scope = 'local' })
  end
end

---Leaves alone an option that the user has changed in the meantime.
---@param name string
function M.give_back(name)
  local loan = loan_of(name)
  if loan and present(name) == loan[2] then
    vim.api.nvim_set_option_value(name, loan[1], { scope = 'local' })
  end
  record(name, false)
end

-- Neovim forgets the options that windows had for a deleted buffer, though its number may come back.
vim.api.nvim_create_autocmd('BufDelete', {
  group = vim.api.nvim_create_augroup('mtoc.borrow', {}),
  callback = function(event)
    ---@param loans table<string, mtoc.OptionLoan|false>?
    local function forget(loans)
      for name in pairs(loans or {}) do
        if loans and name:find('^' .. event.buf .. '%a') then
          loans[name] = nil
        end
      end
      return loans
    end
    forget(latest)
    for _, window in ipairs(vim.api.nvim_list_wins()) do
      vim.w[window].mtoc_borrowed = forget(vim.w[window].mtoc_borrowed)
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
