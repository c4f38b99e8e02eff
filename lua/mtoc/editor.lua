-- The few steps that the library leaves to Lua: they need a command modifier or a callback, or
-- would cross the boundary once for each line.
local M = {}

---Rows of the current buffer, each with its line end.
---@param first integer
---@param last integer Exclusive.
---@return string
function M.read(first, last)
  local lines = vim.api.nvim_buf_get_lines(0, first, last, true)
  lines[#lines + 1] = ''
  return table.concat(lines, '\n')
end

---@class mtoc.Change
---@field first integer
---@field last integer
---@field columns? [integer, integer] Absent when whole rows are replaced.
---@field lines string[]

---@type mtoc.Change[]
local pending = {}

---Makes the changes in turn, and leaves the change list and the `'.` mark with the user's last edit.
---@param changes mtoc.Change[]
function M.change(changes)
  pending = changes
  -- Lines that are only rewritten would lose their marks.
  local keeps_rows = true
  for _, it in ipairs(changes) do
    keeps_rows = keeps_rows and not it.columns and #it.lines == it.last - it.first
  end
  vim.api.nvim_command((keeps_rows and 'lockmarks ' or '') .. "keepjumps lua require('mtoc.editor').flush()")
end

function M.flush()
  local changes = pending
  pending = {}
  for _, it in ipairs(changes) do
    if it.columns then
      vim.api.nvim_buf_set_text(0, it.first, it.columns[1], it.last, it.columns[2], it.lines)
    else
      vim.api.nvim_buf_set_lines(0, it.first, it.last, true, it.lines)
    end
  end
end

---@param first integer
---@param last integer
---@param below integer The line that they go below.
function M.move_lines(first, last, below)
  -- A range would take in all of a closed fold.
  local has_folds = vim.wo.foldenable
  vim.api.nvim_command('noautocmd setlocal nofoldenable')
  local ok, why = pcall(vim.api.nvim_command, ('silent keepjumps %d,%dmove %d'):format(first, last, below))
  vim.api.nvim_command(has_folds and 'noautocmd setlocal foldenable' or '')
  assert(ok, why)
end

---There is no watcher: these are the moments at which files, or their names, may have changed.
---@param changed fun(written: string?)
function M.watch_files(changed)
  vim.api.nvim_create_autocmd({ 'BufWritePost', 'BufFilePost', 'FocusGained', 'ShellCmdPost', 'TermLeave' }, {
    group = vim.api.nvim_create_augroup('mtoc.files', {}),
    callback = function(event)
      changed(event.event == 'BufWritePost' and event.match or nil)
    end,
  })
end

---@type fun()?
local when_typed

---Starts Insert mode at the end of the line, unless it is on. The typing joins the undo step.
---@param afterwards fun()? Runs when Insert mode ends, and may make a change for `.` to repeat.
function M.append(afterwards)
  if vim.fn.mode() == 'i' then
    return
  end
  -- After CTRL-O, Insert mode is back by the time that the key is read.
  vim.api.nvim_feedkeys(vim.fn.mode(true) == 'n' and 'A' or vim.keycode('<End>'), 'ni', false)
  when_typed = afterwards
  vim.api.nvim_create_autocmd('ModeChanged', {
    group = vim.api.nvim_create_augroup('mtoc.append', {}),
    pattern = 'i*:n',
    once = true,
    callback = function()
      -- What an autocommand does is not repeated.
      vim.api.nvim_feedkeys(vim.keycode("<Cmd>lua require('mtoc.editor').typed()<CR>"), 'ni', false)
    end,
  })
end

function M.typed()
  local afterwards = when_typed
  when_typed = nil
  if afterwards and vim.fn.mode() == 'n' then
    afterwards()
  end
end

---@param line integer
---@param column integer
---@param jump boolean Whether CTRL-O comes back.
function M.move(line, column, jump)
  if jump then
    vim.api.nvim_command("normal! m'")
  end
  vim.api.nvim_win_set_cursor(0, { line, column })
  if vim.fn.foldclosed(line) ~= -1 then
    vim.api.nvim_command('normal! zv')
  end
end

---@param target string A URL, or an absolute path.
function M.open_outside(target)
  -- In a path, but not in a URL, Neovim would expand `$NAME`.
  local is_url = target:find('^%a[%w+.-]+:')
  target = (is_url or not target:find('$', 1, true)) and target or vim.uri_from_fname(target)
  -- Neovim 0.12 would go through cmd.exe, which runs what follows an `&` as a command.
  local options = vim.fn.has('win32') == 1 and { cmd = { 'rundll32', 'url.dll,FileProtocolHandler' } } or nil
  local _, why = vim.ui.open(target, options)
  if why then
    error(why, 0)
  end
end

---@param prompt string
---@param default string
---@return string text Empty after Escape or CTRL-C.
function M.input(prompt, default)
  local ok, text = pcall(function()
    return vim.fn.input(prompt, default)
  end)
  return ok and text or ''
end

---Turns a function of the current buffer into one whose first argument is a buffer.
---@param query fun(options: table?): any
---@return fun(buffer: integer?, options: table?): any
function M.for_any_buffer(query)
  return function(buffer, options)
    if buffer == nil or buffer == 0 or buffer == vim.api.nvim_get_current_buf() then
      return query(options)
    elseif type(buffer) ~= 'number' or not vim.api.nvim_buf_is_loaded(buffer) then
      vim.notify(('mtoc: %s is not a loaded buffer'):format(tostring(buffer)), vim.log.levels.ERROR)
      return nil
    end
    local result
    vim.api.nvim_buf_call(buffer, function()
      result = query(options)
    end)
    return result
  end
end

return M
