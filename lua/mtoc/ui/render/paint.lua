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

---All that decides, besides the text, whether a line may be painted and where it wraps.
---@return any[]
function M.conditions()
  local wo, is_searching = vim.wo, vim.fn.getcmdtype():find('[/?]') ~= nil
  local pattern = vim.v.hlsearch == 1 and vim.fn.getreg('/') or ''
  return { is_searching, pattern, wo.spell, wo.linebreak, wo.breakindent, wo.breakindentopt, wo.showbreak, wo.list }
end

---Whether a line shows something that paint would hide: a match, a misspelling or a diagnostic.
---@param row integer
---@param text string
---@return boolean
local function has_more_to_show(row, text)
  if vim.fn.getcmdtype():find('[/?]') then
    return true
  end
  local pattern = vim.v.hlsearch == 1 and vim.fn.getreg('/') or ''
  local is_valid, at = pcall(vim.fn.match, text, pattern)
  return pattern ~= '' and is_valid and at >= 0
    or package.loaded['vim.diagnostic'] ~= nil and #vim.diagnostic.get(0, { lnum = row }) > 0
end

---@param painting mtoc.Painting
---@return boolean
local function has_misspelling(painting)
  for _, line in ipairs(vim.wo.spell and painting.lines or {}) do
    for _, chunk in ipairs(line) do
      local is_code = vim.list_contains(chunk[2] or {}, 'MtocInlineCode')
      for _, fault in ipairs(is_code and {} or vim.spell.check(chunk[1])) do
        if fault[2] == 'bad' then
          return true
        end
      end
    end
  end
  return false
end

---Parts the marks into those that are placed as they are, and the paintings that take the place of the rest.
---@param marks mtoc.Mark[]
---@param raw_row integer
---@return mtoc.Mark[] plain
---@return mtoc.Mark[] painted
function M.choose(marks, raw_row)
  local painted, is_painted = {}, {}
  for _, mark in ipairs(marks) do
    local painting = mark.row ~= raw_row and mark.painting
    if painting and not (has_more_to_show(mark.row, vim.fn.getline(mark.row + 1)) or has_misspelling(painting)) then
      is_painted[mark.row] = true
      table.insert(painted, mark)
    end
  end
  local plain = vim.tbl_filter(function(mark)
    return not mark.painting and (mark.stays or not (is_painted[mark.row] or mark.row == raw_row))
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
