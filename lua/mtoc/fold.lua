-- Connects Neovim's folds to the library. Users' session and view files name this module, so it cannot move.
local borrow = require('mtoc.ui.borrow')

local M = {}

local EXPRESSION, TEXT = "v:lua.require'mtoc.fold'.level()", "v:lua.require'mtoc.fold'.text()"
local GROUP = vim.api.nvim_create_augroup('mtoc.fold', {})

---@return mtoc.Native
local function native()
  return assert(require('mtoc.native.library').native)
end

---The lines whose levels were guessed since the folds were last checked, with the guesses.
---@type table<integer, string>
local guesses = {}

---@return string
function M.level()
  local level, is_guess = native().fold_level(vim.v.lnum)
  guesses[vim.v.lnum] = is_guess and level or nil
  return level
end

---@return string
function M.text()
  local window = assert(vim.fn.getwininfo(vim.api.nvim_get_current_win())[1])
  return native().fold_text(vim.v.foldstart, vim.v.foldend, window.width - window.textoff)
end

---Has Neovim ask for every level again, if a heading has changed or a guess was wrong.
---What the user is looking at, or has just typed, stays in sight.
---@param event vim.api.keyset.create_autocmd.callback_args
local function check(event)
  local was_in_sight = vim.fn.foldclosed('.') == -1
  local revision = native().fold_revision()
  if not revision then
    guesses = {}
    return M.stop()
  end
  local is_stale = revision ~= vim.b.mtoc_folded
  for line, guess in pairs(guesses) do
    if is_stale then
      break
    end
    local level = line <= vim.fn.line('$') and native().fold_level(line) or guess
    is_stale = level ~= guess and (guess ~= '=' or level:find('>') ~= nil)
  end
  guesses, vim.b.mtoc_folded = {}, revision
  borrow.in_windows(function()
    if is_stale and vim.wo.foldmethod == 'expr' and vim.wo.foldexpr == EXPRESSION then
      vim.api.nvim_command('setlocal foldmethod=expr')
    end
  end)
  if event.event == 'InsertLeave' and is_stale then
    pcall(vim.api.nvim_command, ('%d,%dfoldopen!'):format(vim.fn.line("'["), vim.fn.line("']")))
  end
  if (was_in_sight or event.event == 'InsertLeave') and vim.fn.foldclosed('.') ~= -1 then
    vim.api.nvim_command('normal! zv')
  end
end

---Takes note that Neovim has just asked for every level.
function M.mark_current()
  if vim.b.mtoc_folded and vim.wo.foldenable then
    guesses, vim.b.mtoc_folded = {}, native().fold_revision()
  end
end

---Opens the folds that would make one line of the whole file, unless the user wants all closed.
local function open_outer()
  local line, count = native().outer_folds()
  for _ = vim.wo.foldlevel + 1, vim.o.foldlevelstart == 0 and 0 or count do
    pcall(vim.api.nvim_command, line .. 'foldopen')
  end
end

---@param sections boolean Whether the current buffer folds by section.
---@param text boolean Whether its closed folds get our line.
function M.switch(sections, text)
  local buffer = vim.api.nvim_get_current_buf()
  local function apply()
    local is_new = sections and vim.wo.foldexpr ~= EXPRESSION
    local settings =
      { { 'foldexpr', sections and EXPRESSION }, { 'foldmethod', sections and 'expr' }, { 'foldtext', text and TEXT } }
    for _, setting in ipairs(settings) do
      (setting[2] and borrow.take or borrow.give_back)(setting[1], setting[2])
    end
    if is_new then
      open_outer()
    end
  end
  vim.api.nvim_clear_autocmds({ group = GROUP, buffer = buffer })
  borrow.in_windows(apply)
  if sections or text then
    vim.api.nvim_create_autocmd({ 'BufWinEnter', 'WinEnter' }, {
      group = GROUP,
      buffer = buffer,
      callback = function()
        if not borrow.has(sections and 'foldexpr' or 'foldtext') then
          apply()
        end
      end,
    })
  end
  if sections then
    vim.b.mtoc_folded = native().fold_revision()
    vim.api.nvim_create_autocmd({ 'TextChanged', 'InsertLeave' }, { group = GROUP, buffer = buffer, callback = check })
  end
end

function M.stop()
  M.switch(false, false)
end

---Closes the first of these ranges of lines that is not closed yet. With manual folds, it is made if need be.
---@param sections [integer, integer][]
---@return boolean
function M.close(sections)
  vim.api.nvim_set_option_value('foldenable', true, { scope = 'local' })
  for _, section in ipairs(sections) do
    local first, last = section[1], section[2]
    if vim.fn.foldclosed(first) == -1 and last > first then
      pcall(vim.api.nvim_command, first .. 'foldclose')
      if
        vim.wo.foldmethod == 'manual' and (vim.fn.foldclosed(first) ~= first or vim.fn.foldclosedend(first) < last)
      then
        -- A fold that starts here is this section's, from when that was shorter.
        local was_own = vim.fn.foldclosed(first) == first
        pcall(vim.api.nvim_command, first .. (was_own and 'normal! zd' or 'foldopen'))
        vim.api.nvim_command(('%d,%dfold'):format(first, last))
      end
      return vim.fn.foldclosed(first) ~= -1
    end
  end
  return false
end

return M
