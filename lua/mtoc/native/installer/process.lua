-- What the installer says, what it runs, and the log of both.
local places = require('mtoc.native.places')

local M = {}

---@type file?
local log

function M.start_log()
  if pcall(vim.fn.mkdir, places.cache, 'p') then
    log = io.open(places.log, 'w')
  end
end

---@param text string
function M.log(text)
  if log then
    log:write(text, '\n')
    log:flush()
  end
end

---Tells the editor of progress or of the outcome, on one line.
---@param kind 'downloading'|'compiling'|mtoc.Outcome
---@param text string
function M.say(kind, text)
  io.stdout:write(kind, ' ', text:gsub('%c+', ' '), '\n')
  io.stdout:flush()
  M.log(('[%s] %s'):format(kind, text))
end

---Runs a program to its end.
---@param command string[]
---@param options? vim.SystemOpts
---@return string? output Its standard output, if it has succeeded.
---@return string why Its last word, if it has not.
function M.run(command, options)
  local ok, result = pcall(function()
    return vim.system(command, options):wait()
  end)
  if not ok or not result then
    return nil, vim.fs.basename(command[1]) .. ' could not be run'
  elseif result.code == 0 and result.signal == 0 then
    return result.stdout or '', ''
  end
  local said = vim.trim(result.stderr or '')
  M.log(said)
  return nil, said:match('[^\r\n]+$') or ('exit status %d, signal %d'):format(result.code, result.signal)
end

return M
