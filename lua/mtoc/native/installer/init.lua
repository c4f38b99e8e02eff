-- Installs the library: by a download if it can, and else by compiling it. This script runs in a
-- Neovim of its own, with `mtoc.InstallOptions` in JSON as its argument. `job.lua` reads its output.
vim.opt.runtimepath:prepend(vim.fn.fnamemodify(assert(arg[0]), ':p:h:h:h:h:h'))

local compile = require('mtoc.native.installer.compile')
local download = require('mtoc.native.installer.download')
local places = require('mtoc.native.places')
local process = require('mtoc.native.installer.process')
local staging = require('mtoc.native.installer.staging')

---@param options mtoc.InstallOptions
---@return mtoc.Outcome outcome
---@return string summary
local function install(options)
  if not jit then
    return 'failed', 'this Neovim was built without LuaJIT, which the library needs'
  elseif options.path then
    local problem = staging.problem_of(options.path)
    return problem and 'failed' or 'current', ('the file of library.path %s'):format(problem or 'is up to date')
  end
  for _, file in ipairs(options.compile and {} or places.libraries()) do
    if not staging.problem_of(file) then
      return 'current', 'the library is up to date'
    end
  end

  process.start_log()
  local fingerprint = require('mtoc.native.installer.fingerprint')(places.root)
  local not_downloaded = download.install(not options.compile and options.download, fingerprint)
  if not not_downloaded then
    return 'downloaded', 'downloaded the library'
  end
  process.log('No download: ' .. not_downloaded)
  local cargo = compile.cargo()
  if not cargo then
    return 'failed',
      ('cargo was not found, and %s; install Rust with rustup, then run :Mtoc build'):format(not_downloaded)
  end
  local not_built = compile.install(cargo, fingerprint)
  if not_built then
    return 'failed', ('%s; the log is %s'):format(not_built, vim.fn.fnamemodify(places.log, ':~'))
  end
  return 'built', 'built the library'
end

local ok, outcome, summary = pcall(install, vim.json.decode(arg[1] or '{}'))
if not ok then
  outcome, summary = 'failed', 'the library could not be installed: ' .. tostring(outcome)
end
process.say(outcome --[[@as mtoc.Outcome]], summary)
