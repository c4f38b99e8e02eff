-- Runs the installer in a Neovim of its own, and gathers what it says. It needs no other module, so
-- that `build.lua` can run it while an older mtoc is loaded.

---@class mtoc.JobModule
local M = {}

local here = vim.fn.fnamemodify(assert(debug.getinfo(1, 'S')).source:sub(2), ':p:h')

---@class mtoc.InstallOptions: mtoc.LibraryOptions
---@field compile? boolean Whether to compile even if a library is there or could be downloaded.

---@alias mtoc.Outcome 'current'|'downloaded'|'built'|'failed'

---@class mtoc.Job
---@field lines string[] The progress so far.
---@field is_compiling boolean
---@field outcome mtoc.Outcome? Set when it has ended.
---@field summary string The outcome, as one line for the user.

---The `library` options of the first layer that has each. A value of the wrong type is passed over.
---@param layers any[]
---@return mtoc.InstallOptions
function M.options_in(layers)
  local options = {}
  for _, layer in ipairs(layers) do
    local own = type(layer) == 'table' and type(layer.library) == 'table' and layer.library or {}
    if options.path == nil and type(own.path) == 'string' then
      options.path = vim.fn.fnamemodify(own.path, ':p')
    end
    if options.download == nil and (type(own.download) == 'string' or type(own.download) == 'boolean') then
      options.download = own.download
    end
  end
  return options
end

---Starts the installer.
---@param options mtoc.InstallOptions
---@param on_change? fun(job: mtoc.Job)
---@return mtoc.Job
function M.spawn(options, on_change)
  ---@type mtoc.Job
  local job = { lines = {}, is_compiling = false, summary = '' }
  local unfinished, ending = '', {}

  local function tell()
    if on_change then
      on_change(job)
    end
  end

  ---Each line is a word for its kind, and a text.
  ---@param data string?
  local function read(_, data)
    local lines = vim.split(unfinished .. (data or ''), '\r?\n')
    unfinished = table.remove(lines)
    for _, line in ipairs(lines) do
      local kind, text = line:match('^(%l+) (.*)')
      if kind == 'downloading' or kind == 'compiling' then
        job.is_compiling = kind == 'compiling'
        table.insert(job.lines, line)
        vim.schedule(tell)
      elseif kind then
        ending = { outcome = kind, summary = text }
      end
    end
  end

  ---@param result vim.SystemCompleted
  local function finish(result)
    job.outcome = ending.outcome or 'failed'
    job.summary = ending.summary or ('the installer was stopped (%s)'):format((result.stderr or ''):match('[^\r\n]*'))
    tell()
  end

  local command = { vim.v.progpath, '--clean', '-l', here .. '/installer/init.lua', vim.json.encode(options) }
  -- Detached, it goes on after the user has quit. A script's is stopped with the script by CTRL-C.
  vim.system(command, { stdout = read, detach = #vim.api.nvim_list_uis() > 0 }, vim.schedule_wrap(finish))
  return job
end

return M
