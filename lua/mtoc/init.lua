-- The public interface. Actions and queries come from the library, which their first use loads.

---@class mtoc: mtoc.Api
local M = {}

---@param options mtoc.Options?
---@param on_top boolean
local function configure(options, on_top)
  require('mtoc.config').set(options, on_top)
  require('mtoc.config').activate_presets()
  local library = package.loaded['mtoc.native.library']
  if library and library.native then
    library.native.configure()
  elseif library then
    library.problem = nil -- The options may say where it is.
  end
  require('mtoc.autocmds').refresh()
end

---Sets the options. mtoc also works without this call.
---@param options? mtoc.Options
function M.setup(options)
  configure(options, false)
end

---Changes some options, and keeps the others.
---@param options? mtoc.Options
function M.update_config(options)
  configure(options, true)
end

---Stops the update on save, until the options are set again.
function M.remove_autocmds()
  require('mtoc.autocmds').stop_saving()
end

---Downloads or compiles the library. With `bang`, it is compiled in any case.
---@param options? { bang?: boolean }
---@return boolean
function M.build(options)
  return require('mtoc.native.build').start(type(options) == 'table' and options.bang == true)
end

---The headings around a line, from the outside in. A buffer that mtoc is not attached to has none.
---@param buffer? integer
---@param line? integer
---@return { level: integer, text: string, line: integer }[]
function M.get_breadcrumbs(buffer, line)
  local native = vim.tbl_get(package.loaded, 'mtoc.native.library', 'native')
  local is_attached = native and vim.api.nvim_buf_is_loaded(buffer or 0) and vim.b[buffer or 0].mtoc_attached
  return is_attached and native.api.get_breadcrumbs(buffer, line) or {}
end

---What a name gives while there is no library, so that a config which maps it still loads.
---@param path string[]
---@return table<string, function>|function
local function stand_in(path)
  if
    #path == 1
    and vim.list_contains(
      { 'heading', 'section', 'link', 'ref', 'list', 'table', 'footnote', 'style', 'fold' },
      path[1]
    )
  then
    return setmetatable({}, {
      __index = function(_, name)
        return stand_in({ path[1], name })
      end,
    })
  end
  return function(...)
    local native = require('mtoc.native.library').demand()
    return native ~= nil and vim.tbl_get(native.api, unpack(path))(...)
  end
end

setmetatable(M, {
  __index = function(_, name)
    local native = require('mtoc.native.library').load()
    if native then
      return native.api[name]
    end
    return stand_in({ name })
  end,
})

return M
