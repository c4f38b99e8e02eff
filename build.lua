-- lazy.nvim runs this file on install and update, in a coroutine whose yields it shows as progress.
-- A shell command would be killed after two minutes. `nvim -l build.lua` works too.
local root = vim.fn.fnamemodify(assert(debug.getinfo(1, 'S')).source:sub(2), ':p:h')

---@type { sleep: fun(milliseconds: integer) }?
local lazy = coroutine.running() and package.loaded['lazy.async'] or nil

---The `opts` of mtoc's spec, since lazy.nvim builds a plugin before it calls `setup()`.
---@return table?
local function spec_options()
  for _, plugin in pairs(package.loaded['lazy.core.config'].plugins) do
    if vim.uv.fs_realpath(plugin.dir) == vim.uv.fs_realpath(root) then
      return package.loaded['lazy.core.plugin'].values(plugin, 'opts', false)
    end
  end
end

local layers = { select(2, pcall(spec_options)) or {}, vim.g.mtoc or {} }
if package.loaded['mtoc.config'] then
  table.insert(layers, 1, require('mtoc.config').given())
end

-- Not `require`: the modules of the version before an update may still be loaded.
---@type mtoc.JobModule
local jobs = dofile(root .. '/lua/mtoc/native/job.lua')
local job = jobs.spawn(jobs.options_in(layers))

local pause = lazy and lazy.sleep or vim.wait
---@type function
local show = lazy and coroutine.yield or function(line)
  io.stderr:write(line, '\n')
end
local shown = 0
repeat
  pause(50)
  while shown < #job.lines do
    shown = shown + 1
    show(job.lines[shown])
  end
until job.outcome

if job.outcome == 'failed' then
  error('mtoc: ' .. job.summary, 0)
end
show('mtoc: ' .. job.summary)

-- If this session has looked for the library in vain, let it look again.
local library = package.loaded['mtoc.native.library']
if library and not library.native then
  library.problem = nil
end
