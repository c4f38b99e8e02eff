-- Turns formulas into Unicode with pylatexenc's `latex2text`, one at a time and in the background.
local M = {}

M.PROGRAM = 'latex2text'
local TIMEOUT, MAX_KNOWN = 5000, 5000

---Changes whenever another formula is known.
M.revision = 0

---The lines of each formula. One that could not be converted has none.
---@type table<string, string[]>
local known = {}
local is_running = false

---Whether the program is there, by `$PATH`.
---@type table<string, boolean>
local is_found = vim.defaulttable(function()
  return vim.fn.executable(M.PROGRAM) == 1
end)

---@return boolean
function M.is_installed()
  return is_found[vim.env.PATH or '']
end

---@param formula string
---@param on_done fun()
local function convert(formula, on_done)
  local function finish(result)
    known = M.revision % MAX_KNOWN == 0 and {} or known
    known[formula] = result.code == 0 and vim.split(vim.trim(result.stdout or ''), '\r?\n', { trimempty = true }) or {}
    is_running, M.revision = false, M.revision + 1
    vim.schedule(on_done)
  end
  local options = { stdin = formula, timeout = TIMEOUT, env = { PYTHONIOENCODING = 'utf-8' } }
  is_running = pcall(vim.system, { M.PROGRAM }, options, finish)
end

---Gives the marks of formulas their text, and drops those that have none yet.
---@param marks mtoc.Mark[]
---@param on_done fun() Runs when there is more to show.
---@return mtoc.Mark[]
function M.fill(marks, on_done)
  local missing = {}
  local filled = vim.tbl_filter(function(mark)
    local lines = known[mark.formula]
    if not lines then
      missing[#missing + 1] = mark.formula
      return not mark.formula
    elseif #lines == 1 and mark.options.end_col then
      mark.options.virt_text, mark.options.virt_text_pos, mark.options.hl_mode =
        { { lines[1], 'MtocMath' } }, 'inline', 'combine'
    else
      mark.stays, mark.options =
        true, { virt_lines = vim.tbl_map(function(line)
          return { { line, 'MtocMath' } }
        end, lines) }
    end
    return #lines > 0
  end, marks)
  if missing[1] and not is_running then
    convert(missing[1], on_done)
  end
  return filled
end

return M
