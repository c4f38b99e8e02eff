-- Tries a new library out, and puts it in its place.
local places = require('mtoc.native.places')
local process = require('mtoc.native.installer.process')

local M = {}

local TRIAL = places.root .. '/lua/mtoc/native/installer/trial.lua'

---Loads a file in another Neovim, which a wrong one may well crash.
---@param file string
---@return string? problem What is wrong with it, without a subject.
function M.problem_of(file)
  local verdict, why = process.run({ vim.v.progpath, '--clean', '-l', TRIAL, file }, { timeout = 60000 })
  return verdict ~= 'works' and (verdict or ('crashes (%s)'):format(why)) or nil
end

---A name for a file that is on its way, in the first of the library's folders that can be written.
---@return string
local function reserve()
  for _, folder in ipairs(places.folders) do
    local file = ('%s/incoming-%d.%s'):format(folder, vim.uv.os_getpid(), places.EXTENSION)
    local handle = pcall(vim.fn.mkdir, folder, 'p') and io.open(file, 'wb')
    if handle then
      handle:close()
      return file
    end
  end
  error(('neither %s nor %s can be written'):format(places.folders[1], places.folders[2]), 0)
end

---Removes what installers that were killed have left.
---@param folder string
local function sweep(folder)
  for name in vim.fs.dir(folder) do
    local owner = tonumber(name:match('^incoming%-(%d+)%.'))
    if owner and not vim.uv.kill(math.floor(owner), 0) then
      os.remove(folder .. '/' .. name)
    end
  end
end

---Installs by rename and under a new name, since writing to a loaded library crashes Neovim.
---@param file string
local function commit(file)
  local folder = vim.fs.dirname(file)
  local older = places.installed_in(folder)
  local latest = tonumber((older[1] or ''):match('(%d+)%.%a+$')) or 0
  assert(vim.uv.fs_rename(file, ('%s/mtoc-%d.%s'):format(folder, math.max(os.time(), latest + 1), places.EXTENSION)))
  -- Windows refuses while one is loaded; the next install will do.
  vim.tbl_map(os.remove, older)
  sweep(folder)
end

---Installs the library that `write` puts into a file, if it works.
---@param subject string What to call that library.
---@param write fun(file: string): string? Returns why it could not.
---@return string? failure
function M.install(subject, write)
  local file = reserve()
  local failure = write(file)
  local problem = not failure and M.problem_of(file)
  if failure or problem then
    os.remove(file)
    return failure or ('%s %s'):format(subject, problem)
  end
  commit(file)
end

return M
