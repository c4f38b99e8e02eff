-- For running every action, whatever comes of it.
local M = {}

local ARGUMENTS = {
  ['heading rename'] = 'x',
  ['link move'] = 'x',
  ['link add'] = 'x',
  ['table new'] = '2 1',
  ['table align'] = 'right',
  ['style toggle'] = 'b',
  ['style toggle-line'] = 'c',
  ['style delete'] = 'i',
  ['style change'] = 'i c',
}

---What follows `:Mtoc`, for each action but `build`.
function M.actions()
  local lines = {}
  for _, word in ipairs(vim.fn.getcompletion('Mtoc ', 'cmdline')) do
    local is_group = type(require('mtoc')[word]) == 'table'
    for _, second in ipairs(is_group and vim.fn.getcompletion('Mtoc ' .. word .. ' ', 'cmdline') or { '' }) do
      local name = vim.trim(word .. ' ' .. second)
      table.insert(lines, word ~= 'build' and vim.trim(name .. ' ' .. (ARGUMENTS[name] or '')) or nil)
    end
  end
  assert(#lines > 60)
  return lines
end

---Gathers the messages that show a failure inside mtoc, and answers every question with no.
function M.watch()
  local faults = {}
  vim.notify = function(message)
    for _, pattern in ipairs({ 'internal error', 'mtoc/[%w/]+%.lua:%d', 'E%d%d%d+:', 'error converting', 'traceback' }) do
      table.insert(faults, message:find(pattern) and message or nil)
    end
  end
  vim.fn.confirm = function()
    return 2
  end
  vim.ui.open, vim.ui.select = function() end, function() end
  return faults
end

---Runs an action after `keys`, as an undo step of its own, and comes back to Normal mode and this buffer.
function M.run(action, keys)
  local buffer, window = vim.fn.bufnr(), vim.fn.win_getid()
  vim.cmd('let &undolevels = &undolevels')
  vim.api.nvim_feedkeys(vim.keycode(('%s<Cmd>Mtoc %s<CR>\28\14'):format(keys or '', action)), 'nx', false)
  if vim.fn.win_getid() ~= window and vim.api.nvim_win_is_valid(window) then
    vim.api.nvim_set_current_win(window)
  end
  if vim.fn.bufnr() ~= buffer and vim.api.nvim_buf_is_valid(buffer) then
    vim.api.nvim_set_current_buf(buffer)
  end
end

function M.lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, true)
end

return M
