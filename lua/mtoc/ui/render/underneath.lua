-- Finds the lines of the current window that show something which paint would hide.
local is_ours = require('mtoc.ui.render.marks').is_ours

local M = {}

---The priority of our own marks. Another's highlight that is not above it is a mere colour.
local PRIORITY = 150

---The patterns whose matches are lit.
---@return string[]
local function lit_patterns()
  local is_searching = vim.fn.getcmdtype():find('[/?]')
  local search = is_searching and vim.fn.getcmdline() or vim.v.hlsearch == 1 and vim.fn.getreg('/') or ''
  ---@cast search string
  local heeds_case = vim.o.smartcase and search:gsub('\\.', ''):find('%u')
  local patterns = { search ~= '' and (heeds_case and '\\C' or '') .. search or nil }
  for _, match in ipairs(vim.fn.getmatches()) do
    table.insert(patterns, match.pattern)
  end
  return patterns
end

---@param pattern string
---@param row integer
---@return boolean
local function may_match(pattern, row)
  -- One line cannot tell for a pattern that looks at others, or at places.
  local is_valid, at = pcall(vim.fn.match, vim.fn.getline(row + 1), pattern)
  return is_valid and (at >= 0 or pattern:find('\\[n_]') ~= nil or pattern:find('\\%%[<>]?[%dV]') ~= nil)
end

---Whether the row has another plugin's text or highlight.
---@param row integer
---@return boolean
local function has_other_marks(row)
  local options = { details = true, overlap = true }
  for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, -1, { row, 0 }, { row, -1 }, options)) do
    local details = mark[4] or {}
    local is_lit = details.hl_group and (details.priority or 0) >= PRIORITY
    if (details.virt_text or is_lit) and not is_ours(details.ns_id) then
      return true
    end
  end
  return false
end

---@param painting mtoc.Painting
---@return boolean
local function has_misspelling(painting)
  for _, line in ipairs(vim.wo.spell and painting.lines or {}) do
    for _, chunk in ipairs(line) do
      local is_code = chunk[2] ~= nil and vim.list_contains(chunk[2], 'MtocInlineCode')
      for _, fault in ipairs(is_code and {} or vim.spell.check(chunk[1])) do
        -- A script that the language lacks is wrong throughout, which tells nothing.
        if fault[2] == 'bad' and vim.api.nvim_strwidth(fault[1]) <= vim.fn.strchars(fault[1]) then
          return true
        end
      end
    end
  end
  return false
end

---The rows, from zero, whose paintings must not be placed.
---@param marks mtoc.Mark[]
---@return integer[]
function M.busy_rows(marks)
  local rows, patterns = {}, nil
  -- With this flag, a line's later screen rows start further left than its first.
  local is_uneven = vim.o.cpoptions:find('n') and (vim.wo.number or vim.wo.relativenumber)
  for _, mark in ipairs(marks) do
    if mark.painting then
      patterns = patterns or lit_patterns()
      local matching = vim.tbl_filter(function(pattern)
        return may_match(pattern, mark.row)
      end, patterns)
      if is_uneven or #matching > 0 or has_other_marks(mark.row) or has_misspelling(mark.painting) then
        table.insert(rows, mark.row)
      end
    end
  end
  return rows
end

return M
