-- Decides when a buffer is rendered, and which of its rows.
local borrow = require('mtoc.ui.borrow')
local latex = require('mtoc.ui.render.latex')
local marks = require('mtoc.ui.render.marks')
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
---@type table<integer, { look: mtoc.Look?, drawn: string? }>
local buffers = {}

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

---@param buffer integer
---@param windows integer[]
local function draw(buffer, windows)
  local state, is_current = buffers[buffer], buffer == vim.api.nvim_get_current_buf()
  local look = state.look
  if
    look
    and not (
      fits(buffer, look) and (not is_current or not look.is_whole or look.modes:find(vim.fn.mode():sub(1, 1), 1, true))
    )
  then
    look = nil
  end
  local rows, room, wraps, shift = {}, math.huge, false, 0
  for _, window in ipairs(windows) do
    vim.api.nvim_win_call(window, function()
      if look and not borrow.has('conceallevel') then
        borrow.take('conceallevel', look.conceallevel)
        borrow.take('concealcursor', '')
      elseif not look and borrow.has('conceallevel') then
        borrow.give_back('conceallevel')
        borrow.give_back('concealcursor')
      end
      add_visible(rows)
      wraps, shift = wraps or vim.wo.wrap, math.max(shift, vim.fn.winsaveview().leftcol)
    end)
    local about = assert(vim.fn.getwininfo(window)[1])
    room = math.min(room, about.width - about.textoff)
  end
  -- Borders and icons would not scroll sideways with the text.
  local runs, raw_row = look and shift == 0 and runs_of(rows) or {}, is_current and vim.fn.line('.') - 1 or -1
  local view = {
    room = math.max(room, 1),
    wraps = wraps,
    is_highlighted = vim.b[buffer].ts_highlight == true,
    fences_vanish = source.fences_vanish(buffer),
  }
  local drawn = vim.json.encode({
    vim.api.nvim_buf_get_changedtick(buffer),
    runs,
    raw_row,
    view.room,
    wraps,
    view.is_highlighted,
    latex.revision,
  })
  if drawn ~= state.drawn then
    state.drawn = drawn
    vim.api.nvim_buf_call(buffer, function()
      local tick = vim.api.nvim_buf_get_changedtick(buffer)
      local wanted = look and latex.fill(source.marks(look, runs, view), M.refresh) or {}
      if vim.api.nvim_get_current_buf() == buffer and vim.api.nvim_buf_get_changedtick(buffer) == tick then
        marks.show(wanted, raw_row)
      end
    end)
  end
end

local function draw_all()
  local shown = {}
  for _, window in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    local buffer = vim.api.nvim_win_get_buf(window)
    shown[buffer] = buffers[buffer] and vim.list_extend(shown[buffer] or {}, { window })
  end
  for buffer, windows in pairs(shown) do
    -- A handler may have closed any of them.
    windows = vim.tbl_filter(vim.api.nvim_win_is_valid, windows)
    if buffers[buffer] and #windows > 0 then
      draw(buffer, windows)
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

---Nothing is drawn yet: a file that is being opened has no window, and a call from another buffer has the wrong one.
---@param look mtoc.Look For the current buffer.
function M.start(look)
  buffers[vim.api.nvim_get_current_buf()] = { look = look }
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
  'CursorMoved',
  'CursorMovedI',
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
vim.api.nvim_create_autocmd({ 'BufUnload', 'BufWipeout' }, {
  group = GROUP,
  callback = function(event)
    marks.forget(event.buf)
    buffers[event.buf] = event.event == 'BufUnload' and buffers[event.buf] and { look = buffers[event.buf].look } or nil
  end,
})

return M
