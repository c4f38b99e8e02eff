-- Plays one case with real input. In `text` and `want`, ‸ marks the cursor.
--
--   [1]     the name
--   text    the document, saved as `file` (doc.md) and opened; false to open none
--   files   other files, by path
--   before  a function that runs first
--   setup   the options for setup(); false for no call
--   keys    strings to type and functions to call, in turn
--   meanwhile  a function that runs when an action first waits for the index, which takes over 100 files
--   want    the buffer afterwards (default: `text`; false: anything)
--   says    a Lua pattern for a message, in lower case; without it, a warning or an error fails
--   check   a function that gets `messages`, and what vim.ui.open has `opened`, and fails by an error or by returning false or nil
--   skip    why the case cannot be played here, if that is so
local function unmark(marked)
  local lines, cursor = vim.split((marked:gsub('\n$', '')), '\n'), nil
  for row, line in ipairs(lines) do
    local before, after = line:match('^(.-)‸(.*)$')
    if before then
      lines[row], cursor = before .. after, { row, #before }
    end
  end
  return lines, cursor
end

local function write(path, marked)
  vim.fn.mkdir(vim.fs.dirname(path), 'p')
  vim.fn.writefile((unmark(marked)), path)
end

local function play(case)
  -- No case is to see or to change the clipboard of the machine.
  vim.g.loaded_clipboard_provider = 0
  local eq = require('support').eq
  local messages, complaints = {}, {}
  vim.notify = function(message, level)
    table.insert(messages, message)
    table.insert(complaints, (level or 0) >= vim.log.levels.WARN and message or nil)
  end
  local opened = {}
  vim.ui.open = function(target)
    table.insert(opened, target)
  end
  for path, text in pairs(case.files or {}) do
    write(path, text)
  end
  if case.before then
    case.before()
  end
  if case.setup ~= false then
    require('mtoc').setup(case.setup)
  end
  if case.text then
    write(case.file or 'doc.md', case.text)
    vim.cmd.edit(vim.fn.fnameescape(case.file or 'doc.md'))
    vim.api.nvim_win_set_cursor(0, select(2, unmark(case.text)) or { 1, 0 })
  end
  for _, step in ipairs(case.keys or {}) do
    (type(step) == 'function' and step or vim.api.nvim_input)(step)
    coroutine.yield()
  end

  assert(not case.meanwhile, 'no action has waited')
  if case.text and case.want ~= false then
    local lines, cursor = unmark(case.want or case.text:gsub('‸', ''))
    eq(table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n'), table.concat(lines, '\n'))
    eq(cursor and vim.api.nvim_win_get_cursor(0), cursor)
  end
  -- Before the messages are judged, since a check may cause some.
  if case.check then
    local result = vim.F.pack_len(case.check({ messages = messages, opened = opened }))
    assert(result.n == 0 or result[1], 'the check failed')
  end
  eq(vim.fn.execute('messages'):match('E%d+:[^\n]*'), nil)
  if case.says then
    assert(not (''):find(case.says), 'any message would do')
    assert(table.concat(messages, '\n'):lower():find(case.says), 'the messages are ' .. vim.inspect(messages))
  else
    eq(complaints, {})
  end
end

local player = coroutine.create(play)
local case = dofile(vim.env.CASE_FILE)[tonumber(vim.env.CASE_INDEX)]

-- Timers also run while an action waits for the index, and the case must not go on then.
local workspace, is_waiting = require('mtoc.workspace'), false
local wait = workspace.wait
function workspace.wait(is_done)
  is_waiting = true
  if case.meanwhile then
    case.meanwhile()
    case.meanwhile = nil
  end
  local ok, why = pcall(wait, is_done)
  is_waiting = false
  assert(ok, why)
end

-- A timer runs only once Neovim has used up its input, and what that has scheduled comes next.
local function advance()
  if is_waiting then
    return vim.defer_fn(advance, 1)
  end
  local ok, why = coroutine.resume(player, case)
  if ok and coroutine.status(player) ~= 'dead' then
    return vim.defer_fn(vim.schedule_wrap(advance), 1)
  end
  io.stdout:write(ok and 'ok' or tostring(why))
  vim.cmd('qall!')
end
vim.schedule(advance)
