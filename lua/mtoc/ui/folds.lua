-- Carries the state of computed folds over a change, which Neovim ties to line numbers.
local M = {}

local NAMESPACE = vim.api.nvim_create_namespace('mtoc.folds')

---Opens every fold of the current window.
---@return integer[] lines Where the closed ones started, the outer before the inner.
function M.open_all()
  local lines = {}
  local fold_start = vim.fn.foldclosed
  for line = 1, vim.fn.line('$') do
    while fold_start(line) == line do
      table.insert(lines, line)
      vim.api.nvim_command(line .. 'foldopen')
    end
  end
  return lines
end

---Closes the folds on these lines and no others.
---@param lines integer[] As `open_all` gives them.
function M.close_only(lines)
  pcall(vim.api.nvim_command, '%foldopen!')
  table.sort(lines)
  for index = #lines, 1, -1 do
    pcall(vim.api.nvim_command, lines[index] .. 'foldclose')
  end
end

---@return boolean
local function has_folds()
  local view = vim.fn.winsaveview()
  vim.api.nvim_win_set_cursor(0, { 1, 0 })
  vim.api.nvim_command('silent! keepjumps normal! zj')
  local found = vim.fn.foldlevel(1) > 0 or vim.fn.line('.') > 1
  vim.fn.winrestview(view)
  return found
end

---The first and the last line of each closed fold that is in no other.
---@return [integer, integer][]
function M.closed()
  local found, line = {}, 1
  local count = vim.wo.foldenable and vim.fn.mode() == 'n' and has_folds() and vim.fn.line('$') or 0
  while line <= count do
    local last = vim.fn.foldclosedend(line)
    table.insert(found, last > 0 and { line, last } or nil)
    line = math.max(line, last) + 1
  end
  return found
end

---Closes folds that an undo has opened, or for manual ones deleted.
---@param ranges [integer, integer][]
function M.close_again(ranges)
  if #ranges > 0 and vim.wo.foldmethod ~= 'manual' then
    vim.api.nvim_command('let &l:foldmethod = &l:foldmethod')
    return M.close_only(vim.tbl_map(function(range)
      return range[1]
    end, ranges))
  end
  for _, range in ipairs(ranges) do
    if vim.fn.foldclosed(range[1]) == -1 then
      local is_there = vim.fn.foldlevel(range[1]) > vim.fn.foldlevel(math.floor(range[1] - 1))
      pcall(vim.api.nvim_command, is_there and range[1] .. 'foldclose' or ('%d,%dfold'):format(range[1], range[2]))
    end
  end
end

---Notes which folds of the current buffer are closed, in each of its windows.
---@return fun() restore
function M.hold()
  local marks = {}
  require('mtoc.ui.borrow').in_windows(function()
    if vim.wo.foldenable and vim.wo.foldmethod ~= 'manual' and vim.wo.foldmethod ~= 'diff' then
      marks[vim.api.nvim_get_current_win()] = vim.tbl_map(function(line)
        return vim.api.nvim_buf_set_extmark(0, NAMESPACE, line - 1, 0, {})
      end, M.open_all())
    end
  end)
  return function()
    for window, ids in pairs(marks) do
      vim.api.nvim_win_call(window, function()
        vim.api.nvim_command('let &l:foldmethod = &l:foldmethod')
        M.close_only(vim.tbl_map(function(id)
          return vim.api.nvim_buf_get_extmark_by_id(0, NAMESPACE, id, {})[1] + 1
        end, ids))
      end)
    end
    vim.api.nvim_buf_clear_namespace(0, NAMESPACE, 0, -1)
    if package.loaded['mtoc.fold'] then
      require('mtoc.fold').mark_current()
    end
  end
end

return M
