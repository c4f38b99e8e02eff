-- Draws the rows that the current window shows.
local borrow = require('mtoc.ui.borrow')
local latex = require('mtoc.ui.render.latex')
local marks = require('mtoc.ui.render.marks')
local paint = require('mtoc.ui.render.paint')
local source = require('mtoc.ui.render.source')
local underneath = require('mtoc.ui.render.underneath')

local M = {}

local MARGIN = 5

---Each window has marks of its own, for its own width and cursor.
---@class mtoc.Drawing
---@field text mtoc.Layer
---@field paint mtoc.Layer
---@field buffer integer? The one that is rendered, or would be if the window were not scrolled sideways.
---@field wanted mtoc.Mark[]
---@field made_from string? All that `wanted` depends on.
---@field placed_for string? All else that the marks in place depend on.

---The rows that the current window shows outside closed folds, and a few around them.
---@param rows table<integer, true> From zero.
local function add_visible(rows)
  local line, last = math.max(1, vim.fn.line('w0') - MARGIN), math.min(vim.fn.line('$'), vim.fn.line('w$') + MARGIN)
  while line <= last do
    local fold_end = vim.fn.foldclosedend(line)
    rows[line - 1] = fold_end == -1 or nil
    line = math.max(line, fold_end) + 1
  end
end

---@param rows table<integer, true>
---@return [integer, integer][] runs Each ends before its second row.
local function runs_of(rows)
  local sorted, runs = vim.tbl_keys(rows), {}
  table.sort(sorted)
  for _, row in ipairs(sorted) do
    if not rows[row - 1] then
      table.insert(runs, { row, row })
    end
    runs[#runs][2] = row + 1
  end
  return runs
end

---@param name string
---@param is_wanted any
---@param value any
local function borrow_if(name, is_wanted, value)
  if is_wanted and not borrow.has(name) then
    borrow.take(name, value)
  elseif not is_wanted and borrow.has(name) then
    borrow.give_back(name)
  end
end

---Sets the options of the window, and returns how it is to look now.
---@param look mtoc.Look? Its buffer's.
---@param is_focused boolean
---@return mtoc.Look?
function M.prepare(look, is_focused)
  -- In a diff, what is hidden may be the very change.
  look = not vim.wo.diff and look or nil
  -- In all modes, so that no line wraps anew when typing starts.
  borrow_if('linebreak', look and look.is_whole and not look.is_injected, true)
  if look and is_focused and look.is_whole and not look.modes:find(vim.fn.mode():sub(1, 1), 1, true) then
    look = nil
  end
  borrow_if('conceallevel', look, look and look.conceallevel)
  borrow_if('concealcursor', look, '')
  return look
end

---@param drawing mtoc.Drawing
---@return boolean has_changed
function M.clear(drawing)
  local had_marks = drawing.made_from ~= nil
  drawing.made_from = nil
  marks.clear(drawing.text)
  marks.clear(drawing.paint)
  return had_marks
end

---@param drawing mtoc.Drawing
---@param room integer
---@param raw_row integer
---@return boolean has_changed
local function place(drawing, room, raw_row)
  local declined = underneath.busy_rows(drawing.wanted)
  local wo = vim.wo
  local wrapping = { wo.linebreak, wo.breakindent, wo.breakindentopt, wo.showbreak, wo.list }
  local placed_for = vim.fn.string({ raw_row, declined, wrapping })
  if placed_for == drawing.placed_for then
    return false
  end
  drawing.placed_for = placed_for
  local plain, painted = paint.choose(drawing.wanted, raw_row, declined)
  marks.show(drawing.text, plain)
  local covers = {}
  for _, mark in ipairs(painted) do
    vim.list_extend(covers, paint.marks(mark, room))
  end
  marks.show(drawing.paint, covers)
  return true
end

---@param drawing mtoc.Drawing
---@param look mtoc.Look
---@param is_focused boolean
---@param redraw fun() Runs when there is more to show.
---@return boolean has_changed
function M.draw(drawing, look, is_focused, redraw)
  -- Borders and icons would not scroll sideways with the text.
  if vim.fn.winsaveview().leftcol > 0 then
    return M.clear(drawing)
  end
  local buffer, rows = vim.api.nvim_get_current_buf(), {}
  add_visible(rows)
  local about = assert(vim.fn.getwininfo(vim.api.nvim_get_current_win())[1])
  local runs, tick = runs_of(rows), vim.api.nvim_buf_get_changedtick(buffer)
  local view = {
    room = math.max(about.width - about.textoff, 1),
    wraps = vim.wo.wrap,
    is_highlighted = vim.b.ts_highlight == true,
    converts_math = latex.is_installed(),
    fences_vanish = source.fences_vanish(buffer),
  }
  local made_from =
    vim.json.encode({ buffer, look.number, tick, runs, view.room, view.wraps, view.is_highlighted, latex.revision })
  if made_from ~= drawing.made_from then
    drawing.made_from, drawing.placed_for = made_from, nil
    drawing.wanted = latex.fill(source.marks(look, runs, view), redraw)
  end
  -- A handler may have changed either.
  local is_current = vim.api.nvim_get_current_buf() == buffer and vim.api.nvim_buf_get_changedtick(buffer) == tick
  return is_current and place(drawing, view.room, is_focused and vim.fn.line('.') - 1 or -1)
end

return M
