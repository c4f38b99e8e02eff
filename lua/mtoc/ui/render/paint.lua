-- Covers the screen rows of a line with other text, in the current window.
local M = {}

---@alias mtoc.Chunks [string, string[]?][]

---@class mtoc.Painting
---@field first mtoc.Chunks? A line before the others, which goes above if no screen row is left over for it.
---@field lines mtoc.Chunks[]
---@field looser mtoc.Chunks[][] The same text in more lines.
---@field filler mtoc.Chunks What covers each screen row that is left over.
---@field last mtoc.Chunks? The line after the fillers.
---@field background string?
---@field is_table boolean Whether the line is better raw than half drawn.

---Parts the marks into those that are placed as they are, and the paintings that take the place of the rest.
---@param marks mtoc.Mark[]
---@param raw_row integer
---@param declined integer[] The rows that must not be painted.
---@return mtoc.Mark[] plain
---@return mtoc.Mark[] painted
function M.choose(marks, raw_row, declined)
  local painted, is_bare = {}, { [raw_row] = true }
  for _, mark in ipairs(marks) do
    if mark.painting and mark.row ~= raw_row then
      local is_painted = not vim.list_contains(declined, mark.row)
      is_bare[mark.row] = is_painted or mark.painting.is_table
      painted[#painted + 1] = is_painted and mark or nil
    end
  end
  local plain = vim.tbl_filter(function(mark)
    return not mark.painting and (mark.stays or not is_bare[mark.row])
  end, marks)
  return plain, painted
end

---The lines of a painting, for a line that takes `height` screen rows.
---@param painting mtoc.Painting
---@param height integer
---@return mtoc.Chunks[] lines
---@return mtoc.Chunks? above
local function lines_of(painting, height)
  local lines, free = painting.lines, height - (painting.last and 1 or 0)
  for _, looser in ipairs(painting.looser) do
    lines = #looser > #lines and #looser <= free and looser or lines
  end
  local has_room = #lines < free
  lines = vim.list_extend(has_room and { painting.first } or {}, lines)
  while #lines < free do
    table.insert(lines, painting.filler)
  end
  table.insert(lines, painting.last)
  return lines, not has_room and painting.first or nil
end

---The marks of a painting. The line's other marks must be in place, since they decide where it wraps.
---@param mark mtoc.Mark
---@param room integer
---@return mtoc.Mark[]
function M.marks(mark, room)
  local painting, row, marks = assert(mark.painting), mark.row, {}
  local height = vim.api.nvim_win_text_height(0, { start_row = row, end_row = row, start_vcol = 0 }).all
  local rest = { (' '):rep(room), painting.background }
  local lines, above = lines_of(painting, height)
  lines = vim.tbl_map(function(line)
    return vim.list_extend(vim.list_slice(line), { rest })
  end, lines)
  ---@param index integer
  ---@param column integer
  ---@param options table
  local function add(index, column, options)
    local key = ('%s %d %d %d'):format(mark.key, index, height, room)
    table.insert(marks, { row = row, column = column, options = options, key = key, stays = false })
  end
  for index = 1, height do
    -- Any byte of a screen row will do. The last cell may be that of a wide character on the next.
    local column = index == 1 and 0 or vim.fn.virtcol2col(0, row + 1, index * room - 1) - 1
    add(index, math.max(column, 0), { virt_text = lines[index], virt_text_win_col = 0, priority = 160 })
  end
  if #lines > height then
    add(0, 0, { virt_lines = vim.list_slice(lines, height + 1) })
  end
  if above then
    add(-1, 0, { virt_lines = { above }, virt_lines_above = true })
  end
  return marks
end

return M
