-- Keeps the extmarks of the current buffer as they are wanted, and touches only those that differ.
local M = {}

local NAMESPACE = vim.api.nvim_create_namespace('mtoc.render')

---@class mtoc.Mark
---@field row integer From zero, as is the column.
---@field column integer
---@field options table For `nvim_buf_set_extmark()`.
---@field key number|string The same for marks that look the same.
---@field stays boolean Whether the cursor's row has it too.
---@field formula string? LaTeX, whose text is yet to be filled in.

---The key of each extmark, by buffer and id.
---@type table<integer, table<integer, number|string>>
local keys = {}

---@param marks mtoc.Mark[]
---@param raw_row integer
function M.show(marks, raw_row)
  local buffer, wanted = vim.api.nvim_get_current_buf(), {}
  for _, mark in ipairs(marks) do
    if mark.stays or mark.row ~= raw_row then
      wanted[mark.row] = wanted[mark.row] or {}
      wanted[mark.row][mark.key .. ':' .. mark.column] = mark
    end
  end
  local old, new = keys[buffer] or {}, {}
  for _, placed in ipairs(vim.api.nvim_buf_get_extmarks(0, NAMESPACE, 0, -1, {})) do
    local id, on_row = placed[1], wanted[placed[2]] or {}
    local name = (old[id] or '') .. ':' .. placed[3]
    if on_row[name] then
      new[id], on_row[name] = old[id], nil
    else
      vim.api.nvim_buf_del_extmark(0, NAMESPACE, id)
    end
  end
  for _, on_row in pairs(wanted) do
    for _, mark in pairs(on_row) do
      local ok, id = pcall(vim.api.nvim_buf_set_extmark, 0, NAMESPACE, mark.row, mark.column, mark.options)
      if ok then
        new[id] = mark.key
      else
        vim.notify_once('mtoc: a mark cannot be drawn: ' .. tostring(id):gsub('^.-:%d+: ', ''), vim.log.levels.WARN)
      end
    end
  end
  keys[buffer] = new
end

---@param buffer integer
function M.forget(buffer)
  keys[buffer] = nil
end

return M
