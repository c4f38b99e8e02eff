-- Decides when a buffer is rendered, and which of its rows.
local borrow = require('mtoc.ui.borrow')
local latex = require('mtoc.ui.render.latex')
local marks = require('mtoc.ui.render.marks')
local paint = require('mtoc.ui.render.paint')
local source = require('mtoc.ui.render.source')
require('mtoc.ui.render.highlights')

local M = {}

local MARGIN = 5
local GROUP = vim.api.nvim_create_augroup('mtoc.render', {})

---@class mtoc.Look
---@field is_whole boolean Or else only links are concealed.
---@field is_injected boolean Whether the buffer is not Markdown itself.
---@field modes string
---@field max_bytes number
---@field conceallevel integer
---@field handlers table<string, fun(buffer: integer, first: integer, last: integer): mtoc.Mark[]?>

---By buffer. One that was switched off stays, since a window may yet have to give back its options.
---@type table<integer, { look: mtoc.Look? }>
local buffers = {}

---Each window has marks of its own, for its own width and cursor.
---@class mtoc.Drawing
---@field text mtoc.Layer
---@field paint mtoc.Layer
---@field buffer integer? The one that is rendered, or would be if the window were not scrolled sideways.
---@field made_from string? All that the marks depend on.

---By window.
---@type table<integer, mtoc.Drawing>
local drawings = {}

---Changes with each new look, and with the diagnostics.
local revision = 0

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

---@param buffer integer
---@param look mtoc.Look
---@return boolean
local function fits(buffer, look)
  return vim.api.nvim_buf_get_offset(buffer, vim.api.nvim_buf_line_count(buffer)) <= look.max_bytes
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

---Sets the options of the current window, and returns how it is to look now.
---@param is_focused boolean
---@return mtoc.Look?
local function prepare_window(is_focused)
  local buffer = vim.api.nvim_get_current_buf()
  local look = buffers[buffer].look
  -- In a diff, what is hidden may be the very change.
  look = look and not vim.wo.diff and fits(buffer, look) and look or nil
  -- In all modes, so that no line wraps anew when typing starts.
  borrow_if('linebreak', look and look.is_whole and not look.is_injected, true)
  if look and is_focused and look.is_whole and not look.modes:find(vim.fn.mode():sub(1, 1), 1, true) then
    look = nil
  end
  borrow_if('conceallevel', look, look and look.conceallevel)
  borrow_if('concealcursor', look, '')
  return look
end

---Brings the current window up to date.
---@param drawing mtoc.Drawing
---@param is_focused boolean
local function draw(drawing, is_focused)
  local buffer, look, rows = vim.api.nvim_get_current_buf(), prepare_window(is_focused), {}
  drawing.buffer = look and buffer
  -- Borders and icons would not scroll sideways with the text.
  if not look or vim.fn.winsaveview().leftcol > 0 then
    drawing.made_from = nil
    return vim.tbl_map(marks.clear, { drawing.text, drawing.paint })
  end
  add_visible(rows)
  local about = assert(vim.fn.getwininfo(vim.api.nvim_get_current_win())[1])
  local runs, raw_row = runs_of(rows), is_focused and vim.fn.line('.') - 1 or -1
  local view = {
    room = math.max(about.width - about.textoff, 1),
    wraps = vim.wo.wrap,
    is_highlighted = vim.b.ts_highlight == true,
    converts_math = latex.is_installed(),
    fences_vanish = source.fences_vanish(buffer),
  }
  local tick = vim.api.nvim_buf_get_changedtick(buffer)
  local made_from = table.concat({
    vim.json.encode({
      buffer,
      tick,
      runs,
      raw_row,
      view.room,
      view.wraps,
      view.is_highlighted,
      latex.revision,
      revision,
    }),
    vim.fn.string(paint.conditions()),
  })
  if made_from == drawing.made_from then
    return
  end
  drawing.made_from = made_from
  local wanted = latex.fill(source.marks(look, runs, view), M.refresh)
  if vim.api.nvim_get_current_buf() == buffer and vim.api.nvim_buf_get_changedtick(buffer) == tick then
    local plain, painted = paint.choose(wanted, raw_row)
    marks.show(drawing.text, plain)
    local covers = {}
    for _, mark in ipairs(painted) do
      vim.list_extend(covers, paint.marks(mark, view.room))
    end
    marks.show(drawing.paint, covers)
  end
end

local function draw_all()
  local focused = vim.api.nvim_get_current_win()
  for _, window in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    -- A handler may have closed it.
    if vim.api.nvim_win_is_valid(window) and buffers[vim.api.nvim_win_get_buf(window)] then
      drawings[window] = drawings[window] or { text = marks.layer_for(window), paint = marks.layer_for(window) }
      vim.api.nvim_win_call(window, function()
        draw(drawings[window], window == focused)
      end)
    end
  end
end

local is_drawing = false

---Brings the windows of this tab page up to date. It does little if nothing has changed.
function M.refresh()
  if is_drawing then
    return
  end
  is_drawing = true
  local ok, why = pcall(draw_all)
  is_drawing = false
  if not ok then
    error(why, 0)
  end
end

---@return boolean
function M.is_on()
  local look = (buffers[vim.api.nvim_get_current_buf()] or {}).look
  return look ~= nil and look.is_whole
end

---Whether marks hide the markup in a window.
---@param window integer
---@return boolean
function M.is_drawn(window)
  local drawing = drawings[window]
  return drawing ~= nil and drawing.buffer == vim.api.nvim_win_get_buf(window)
end

---Nothing is drawn yet: a file that is being opened has no window, and a call from another buffer has the wrong one.
---@param look mtoc.Look For the current buffer.
function M.start(look)
  buffers[vim.api.nvim_get_current_buf()], revision = { look = look }, revision + 1
end

function M.stop()
  local buffer = vim.api.nvim_get_current_buf()
  buffers[buffer] = buffers[buffer] and {}
end

---For when the user has just asked for a change.
function M.render_now()
  local buffer = vim.api.nvim_get_current_buf()
  local look = (buffers[buffer] or {}).look
  if look and not fits(buffer, look) then
    vim.notify('mtoc: the buffer is larger than render.max_size', vim.log.levels.WARN)
  end
  M.refresh()
end

-- SafeState covers what has no event, such as a fold that opens. The others come before the redraw.
vim.api.nvim_create_autocmd({
  'BufWinEnter',
  'CmdlineEnter',
  'CursorMoved',
  'CursorMovedI',
  'DiffUpdated',
  'ModeChanged',
  'SafeState',
  'TextChanged',
  'TextChangedI',
  'WinEnter',
  'WinScrolled',
}, {
  group = GROUP,
  callback = function()
    -- Marks would be set on the text of a `:s` preview.
    if vim.fn.getcmdtype() == '' or vim.fn.getcmdline() == '' then
      M.refresh()
    end
  end,
})
vim.api.nvim_create_autocmd({ 'BufUnload', 'BufWipeout', 'DiagnosticChanged' }, {
  group = GROUP,
  callback = function(event)
    revision = revision + (buffers[event.buf] and 1 or 0)
    buffers[event.buf] = event.event ~= 'BufWipeout' and buffers[event.buf] or nil
  end,
})
vim.api.nvim_create_autocmd('WinClosed', {
  group = GROUP,
  callback = function(event)
    local window = math.floor(tonumber(event.match) or 0)
    local drawing = drawings[window]
    drawings[window] = nil
    vim.tbl_map(marks.release, drawing and { drawing.paint, drawing.text } or {})
  end,
})

return M
