-- Keeps the extmarks of the current window as they are wanted, and touches only those that differ.
local M = {}

---@class mtoc.Mark
---@field row integer From zero, as is the column.
---@field column integer
---@field options table For `nvim_buf_set_extmark()`.
---@field key number|string The same for marks that look the same.
---@field stays boolean Whether the cursor's row has it too.
---@field formula string? LaTeX, whose text is yet to be filled in.
---@field painting mtoc.Painting? What to cover its line with.

---A set of marks that only one window shows.
---@class mtoc.Layer
---@field namespace integer
---@field buffer integer? Where its marks are.
---@field keys table<integer, number|string> By id.

---The layers of closed windows, since a namespace cannot be deleted.
---@type mtoc.Layer[]
local spare = {}
local made = 0

---@type table<integer, true>
local namespaces = {}

---Neovim has this under two names, and calls both experimental.
---@type function?, function?
local set_windows, add_to_window = rawget(vim.api, 'nvim__ns_set'), rawget(vim.api, 'nvim__win_add_ns')
local is_scoped_by_mark = not set_windows and add_to_window ~= nil

---@param window integer
---@return mtoc.Layer
function M.layer_for(window)
  made = made + (#spare == 0 and 1 or 0)
  local layer = table.remove(spare)
    or { namespace = vim.api.nvim_create_namespace('mtoc.render' .. (made > 1 and '.' .. made or '')), keys = {} }
  namespaces[layer.namespace] = true
  if set_windows then
    set_windows(layer.namespace, { wins = { window } })
  elseif add_to_window then
    add_to_window(window, layer.namespace)
  end
  return layer
end

---@param namespace integer?
---@return boolean
function M.is_ours(namespace)
  return namespaces[namespace or 0] == true
end

---@param layer mtoc.Layer
function M.clear(layer)
  if layer.buffer and vim.api.nvim_buf_is_valid(layer.buffer) then
    vim.api.nvim_buf_clear_namespace(layer.buffer, layer.namespace, 0, -1)
  end
  layer.buffer, layer.keys = nil, {}
end

---@param layer mtoc.Layer One whose window has closed.
function M.release(layer)
  M.clear(layer)
  table.insert(spare, layer)
end

---@param layer mtoc.Layer
---@param marks mtoc.Mark[]
function M.show(layer, marks)
  local buffer, wanted = vim.api.nvim_get_current_buf(), {}
  if layer.buffer ~= buffer then
    M.clear(layer)
  end
  for _, mark in ipairs(marks) do
    wanted[mark.row] = wanted[mark.row] or {}
    wanted[mark.row][mark.key .. ':' .. mark.column] = mark
  end
  local old, new = layer.keys, {}
  for _, placed in ipairs(vim.api.nvim_buf_get_extmarks(0, layer.namespace, 0, -1, {})) do
    local id, on_row = placed[1], wanted[placed[2]] or {}
    local name = (old[id] or '') .. ':' .. placed[3]
    if on_row[name] then
      new[id], on_row[name] = old[id], nil
    else
      vim.api.nvim_buf_del_extmark(0, layer.namespace, id)
    end
  end
  -- In their order, which decides between two texts that are inserted in one place.
  for _, mark in ipairs(marks) do
    local on_row, name = wanted[mark.row] or {}, mark.key .. ':' .. mark.column
    if on_row[name] == mark then
      local options = is_scoped_by_mark and vim.tbl_extend('force', mark.options, { scoped = true }) or mark.options
      local ok, id = pcall(vim.api.nvim_buf_set_extmark, 0, layer.namespace, mark.row, mark.column, options)
      if ok then
        new[id] = mark.key
      else
        vim.notify_once('mtoc: a mark cannot be drawn: ' .. tostring(id):gsub('^.-:%d+: ', ''), vim.log.levels.WARN)
      end
    end
  end
  layer.buffer, layer.keys = buffer, new
end

return M
