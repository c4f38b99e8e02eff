-- Loads the compiled library, and sends for one if there is none.
local places = require('mtoc.native.places')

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
---@field press fun(action: string) Runs an action for a key.
---@field after_change fun(is_new: boolean) Renumbers the lists that have changed, unless that was by an undo.
---@field operator fun(motion: string)
---@field paste fun(): boolean Whether it made a link of what is being pasted.
---@field fold_level fun(line: integer): string, boolean Also returns whether it is a guess.
---@field fold_revision fun(): integer? Nothing for a buffer over the limit.
---@field fold_text fun(first: integer, last: integer, room: integer): string
---@field outer_folds fun(): integer, integer A line, and how many folds to open there so that sections show.
---@field tree_options fun(): mtoc.TreeLook
---@field tree_entries fun(): string A list of `mtoc.TreeEntry` in JSON.
---@field tree_counts fun(): integer[], integer[], boolean To-dos and broken links by entry, and whether they are final.
---@field tree_place fun(line: integer): integer?, integer? The revision of the entries, and the index of the line's.
---@field scan fun(scope: table): boolean, boolean Whether there is an index, and whether it is the latest.
---@field respond fun(scope: table, method: string, params: string): string? Answers a request, in JSON.
---@field marks fun(view: table): mtoc.Mark[]
---@field colours fun(first: integer, last: integer): any[], mtoc.Embedded[] A row and an `mtoc.Colour`, again and again.
---@field configure fun()
---@field defaults fun(): table<string, any> By path.
---@field site fun(): string Which site shows the buffer, and why.
---@field problems fun(): string[] What is wrong with the options.
---@field panic fun(text: string) Panics, to show that this is survived.

---@class mtoc.Library
---@field native mtoc.Native? Set once the library runs.
---@field problem string? Why it does not, with the cure.
---@field opened string? The file of the library that runs.
local M = {}

---@return mtoc.InstallOptions
function M.options()
  local layers = { require('mtoc.config').given(), vim.g.mtoc }
  for _, layer in ipairs(layers) do
    -- Few give any, and the others need not wait for one more module.
    if type(layer) == 'table' and layer.library then
      return require('mtoc.native.job').options_in(layers)
    end
  end
  return {}
end

---@return mtoc.Native? native
---@return string? problem
local function open()
  if not jit then
    return nil, 'this Neovim was built without LuaJIT, which the library needs'
  end
  local path = M.options().path
  local fault, detail
  for _, file in ipairs(path and { path } or places.libraries()) do
    local entry, own_fault, own_detail = require('mtoc.native.open')(file)
    if entry then
      M.opened = file
      require('mtoc.boot') -- Its stand-in must not come later, and replace the real command.
      return entry.start()
    elseif not fault then
      fault, detail = own_fault, own_detail
    end
  end
  local problem = (path and 'the file of library.path %s' or 'the library %s; run :Mtoc build'):format(
    fault or 'is not built'
  )
  return nil, detail and ('%s (%s)'):format(problem, detail) or problem
end

---Loads the library without a word.
---@return mtoc.Native?
function M.try()
  if not M.native and not M.problem then
    M.native, M.problem = open()
  end
  return M.native
end

---Loads the library. If there is none, it is fetched in the background, and the buffers attach then.
---@return mtoc.Native?
function M.load()
  if not M.try() then
    -- Later, since `setup()` may be about to say where from.
    vim.schedule(function()
      if not M.try() then
        require('mtoc.native.build').fetch()
      end
    end)
  end
  return M.native
end

---Loads the library for something that the user asked for, and so always says why it cannot.
---@return mtoc.Native?
function M.demand()
  if not M.try() and not require('mtoc.native.build').await() then
    vim.notify('mtoc: ' .. M.problem, vim.log.levels.ERROR)
  end
  return M.try()
end

---Runs `:Mtoc` before the library is loaded.
---@param command { args: string, bang: boolean }
function M.run(command)
  local word, bang = vim.trim(command.args):match('^(%l+)(!?)$')
  if word and vim.startswith('build', word) then
    require('mtoc.native.build').start(command.bang or bang == '!')
    return
  end
  local native = M.demand()
  if native then
    native.command(command)
  end
end

return M
