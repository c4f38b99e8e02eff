-- Gets the library while the editor goes on, says how that goes, and then puts it to use.
local library = require('mtoc.native.library')

local M = {}

---How long a command that needs the library waits for its download.
local PATIENCE_MS = 5000

---@type mtoc.Job?
local job

---@return boolean
local function is_running()
  return job ~= nil and not job.outcome
end

---Progress is no message: it stays out of the history, and out of the way of typing.
---@param line string
local function show_progress(line)
  if vim.fn.mode(1) == 'n' and vim.o.cmdheight > 0 and #vim.api.nvim_list_uis() > 0 then
    vim.api.nvim_echo({ { ('mtoc: ' .. line):sub(1, vim.v.echospace) } }, false, {})
  end
end

---@param ended mtoc.Job
local function conclude(ended)
  if ended.outcome == 'failed' then
    library.problem = not library.native and ended.summary or nil
    vim.notify('mtoc: ' .. ended.summary, vim.log.levels.ERROR)
  elseif library.native then
    local cure = ended.outcome == 'current' and '' or '; restart Neovim to use the new library'
    vim.notify('mtoc: ' .. ended.summary .. cure)
  else
    library.problem = nil
    require('mtoc.autocmds').refresh()
    vim.notify('mtoc: ' .. ended.summary)
  end
end

---Starts to get the library, unless that is under way.
---@param compile? boolean Whether to compile it in any case.
---@return mtoc.Job
local function spawn(compile)
  if job and is_running() then
    return job
  end
  local options, is_concluded = library.options(), false
  options.compile = compile
  job = require('mtoc.native.job').spawn(options, function(changed)
    if not changed.outcome then
      show_progress(changed.lines[#changed.lines] or '')
    elseif not is_concluded then
      is_concluded = true
      conclude(changed)
    end
  end)
  return job
end

---Gets the library for its first use. After a failure, only `:Mtoc build` tries again.
function M.fetch()
  if not job then
    spawn()
  end
end

---Like `fetch`, but waits a moment for a download.
---@return boolean has_told Whether the user has been told why there is no library yet.
function M.await()
  local was_over = job ~= nil and not is_running()
  local awaited = job or spawn()
  vim.wait(PATIENCE_MS, function()
    return awaited.outcome ~= nil or awaited.is_compiling
  end, 10)
  if not awaited.outcome then
    vim.notify('mtoc: not ready yet; ' .. (M.progress() or ''), vim.log.levels.WARN)
  end
  return not was_over
end

---What is being done, if anything.
---@return string?
function M.progress()
  return job and is_running() and (job.lines[#job.lines] or 'starting') or nil
end

---`:Mtoc build`. It goes on in the background, except without a UI, where a script waits for it.
---@param compile? boolean Whether to compile the library in any case.
---@return boolean
function M.start(compile)
  local has_ui = #vim.api.nvim_list_uis() > 0
  if is_running() and has_ui then
    vim.notify('mtoc: still ' .. M.progress())
    return false
  end
  local started = spawn(compile)
  while not started.outcome and not has_ui do
    vim.wait(20)
  end
  return started.outcome ~= 'failed'
end

return M
