-- Finds and loads the compiled library.

---What the library gives the shim. Each function acts on the current buffer.
---@class mtoc.Native
---@field api table<string, any> The actions and queries.
---@field command fun(command: table)
---@field complete fun(lead: string, line: string, cursor: integer): string[]
---@field attach fun()
---@field detach fun()
---@field on_save fun(): string?, integer Returns why a ToC is not updated, and the level of that message.
---@field before_write fun(): boolean Whether anchors have changed that links may use.
---@field after_write fun(): boolean Tells the user so. Returns false if it is to be asked again.
---@field operator fun(motion: string)
---@field paste fun(): boolean Whether it made a link of what is being pasted.
---@field fold_level fun(line: integer): string, boolean Also returns whether it is a guess.
---@field fold_revision fun(): integer? Nothing for a buffer over the limit.
---@field fold_text fun(first: integer, last: integer, room: integer): string
---@field scan fun(scope: table): boolean, boolean Whether there is an index, and whether it is the latest.
---@field respond fun(scope: table, method: string, params: string): string? Answers a request, in JSON.
---@field marks fun(view: table): mtoc.Mark[]
---@field configure fun()
---@field defaults fun(): table<string, any> By path.
---@field site fun(): string Which site shows the buffer, and why.
---@field problems fun(): string[] What is wrong with the options.

---@class mtoc.Library
---@field native mtoc.Native? Set once the library runs.
---@field problem string? Why it does not, with the cure.
---@field opened string? The file that this process has opened, be it a stale one.
local M = {}

local source = assert(debug.getinfo(1, 'S')).source
M.root = vim.fn.fnamemodify(source:sub(2), ':p:h:h:h:h')
M.folder = M.root .. '/lua/mtoc/lib'

---The installed libraries, oldest first. Each build has its time in its name, because a loaded
---file must never be overwritten, and on Windows cannot even be replaced.
---@return string[]
function M.files()
  local files = {}
  local scan = vim.uv.fs_scandir(M.folder)
  while scan do
    local name = vim.uv.fs_scandir_next(scan)
    if not name then
      break
    elseif name:match('^mtoc%-%d+%.%a+$') then
      table.insert(files, M.folder .. '/' .. name)
    end
  end
  table.sort(files)
  return files
end

---@return mtoc.Native? native
---@return string? problem
local function open()
  if not jit then
    return nil, 'this Neovim was built without LuaJIT, which the library needs'
  end
  local file = table.remove(M.files())
  if not file then
    return nil, 'the library is not built; run :Mtoc build'
  end
  local entry, why = package.loadlib(file, 'luaopen_mtoc')
  if entry then
    M.opened = file
    why = select(2, pcall(entry))
  end
  local exports = entry and package.loaded['mtoc.native']
  if not exports then
    return nil, ('the library cannot be loaded; run :Mtoc build (%s)'):format(tostring(why):match('[^\n]*'))
  elseif not exports.is_current(M.root) then
    return nil, 'the library is older than the plugin; run :Mtoc build'
  end
  require('mtoc.boot') -- Its stand-in must not come later, and replace the real command.
  return exports.start()
end

---Loads the library without a word.
---@return mtoc.Native?
function M.try()
  if not M.native and not M.problem then
    M.native, M.problem = open()
  end
  return M.native
end

local warned = false

---Loads the library, and says once why that cannot be done.
---@return mtoc.Native?
function M.load()
  if not M.try() and not warned then
    warned = true
    -- Later, since a message while a file opens is wiped out by the file's name.
    vim.schedule(function()
      if M.problem and not package.loaded['mtoc.native.build'] then
        vim.notify('mtoc: ' .. M.problem, vim.log.levels.WARN)
      end
    end)
  end
  return M.native
end

---Loads the library for something that the user asked for, and so always says why it cannot.
---@return mtoc.Native?
function M.demand()
  if not M.try() then
    warned = true
    vim.notify('mtoc: ' .. M.problem, vim.log.levels.ERROR)
  end
  return M.native
end

---Runs `:Mtoc` before the library is loaded.
---@param command { args: string }
function M.run(command)
  if command.args ~= '' and vim.startswith('build', vim.trim(command.args)) then
    require('mtoc.native.build').start()
    return
  end
  local native = M.demand()
  if native then
    native.command(command)
  end
end

return M
