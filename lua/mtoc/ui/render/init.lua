-- Decides which buffers are rendered, and when.
local highlights = require('mtoc.ui.render.highlights')
local marks = require('mtoc.ui.render.marks')
local window = require('mtoc.ui.render.window')

local M = {}

local GROUP = vim.api.nvim_create_augroup('mtoc.render', {})

---@class mtoc.Look
---@field is_whole boolean Or else only links are concealed.
---@field is_injected boolean Whether the buffer is not Markdown itself.
---@field number integer? Tells it from all earlier ones.
---@field modes string
---@field max_bytes number
---@field conceallevel integer
---@field handlers table<string, fun(buffer: integer, first: integer, last: integer): mtoc.Mark[]?>

---By buffer. One that was switched off stays, since a window may yet have to give back its options.
---@type table<integer, { look: mtoc.Look? }>
local buffers = {}

---By window.
---@type table<integer, mtoc.Drawing>
local drawings = {}

local looks = 0

---Whether a substitution is being typed or confirmed, whose matches must be seen.
local is_substituting = false

---@param buffer integer
---@param look mtoc.Look
---@return boolean
local function fits(buffer, look)
  return vim.api.nvim_buf_get_offset(buffer, vim.api.nvim_buf_line_count(buffer)) <= look.max_bytes
end

---@param drawing mtoc.Drawing That of the current window.
---@param is_focused boolean
---@return boolean has_changed
local function draw(drawing, is_focused)
  local buffer = vim.api.nvim_get_current_buf()
  local own = buffers[buffer].look
  local look = window.prepare(own and fits(buffer, own) and own or nil, is_focused)
  drawing.buffer = look and buffer
  if not look or is_substituting then
    return window.clear(drawing)
  end
  return window.draw(drawing, look, is_focused, M.refresh)
end

---@return boolean has_changed
local function draw_all()
  local focused, has_changed = vim.api.nvim_get_current_win(), false
  for _, id in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    -- A handler may have closed it.
    if vim.api.nvim_win_is_valid(id) and buffers[vim.api.nvim_win_get_buf(id)] then
      drawings[id] = drawings[id] or { text = marks.layer_for(id), paint = marks.layer_for(id), wanted = {} }
      vim.api.nvim_win_call(id, function()
        has_changed = draw(drawings[id], id == focused) or has_changed
      end)
    end
  end
  return has_changed
end

local is_drawing = false

---Brings the windows of this tab page up to date. It does little if nothing has changed.
---@return boolean has_changed
function M.refresh()
  if is_drawing then
    return false
  end
  is_drawing = true
  local ok, result = pcall(draw_all)
  is_drawing = false
  if not ok then
    error(result, 0)
  end
  return result == true
end

---@return boolean
function M.is_on()
  local look = (buffers[vim.api.nvim_get_current_buf()] or {}).look
  return look ~= nil and look.is_whole
end

---Whether marks hide the markup in a window.
---@param id integer A window.
---@return boolean
function M.is_drawn(id)
  local drawing = drawings[id]
  return drawing ~= nil and drawing.buffer == vim.api.nvim_win_get_buf(id)
end

---Nothing is drawn yet: a file that is being opened has no window, and a call from another buffer has the wrong one.
---@param look mtoc.Look For the current buffer.
function M.start(look)
  looks = looks + 1
  look.number, buffers[vim.api.nvim_get_current_buf()] = looks, { look = look }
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

local is_look_due = false

---Signs, other plugins' marks and a search that scrolls have no event, but each leads to a redraw.
local function look_after_redraw()
  is_look_due = false
  highlights.restore()
  if M.refresh() and vim.fn.getcmdtype() ~= '' then
    vim.api.nvim__redraw({ flush = true })
  end
end

vim.api.nvim_set_decoration_provider(vim.api.nvim_create_namespace('mtoc.render.watch'), {
  on_win = function(_, id)
    if not is_look_due and M.is_drawn(id) then
      is_look_due = true
      vim.schedule(look_after_redraw)
    end
    return false
  end,
})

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
  callback = function(event)
    is_substituting = is_substituting and not (event.event == 'SafeState' and vim.fn.getcmdtype() == '')
    -- Marks would be set on the text of a `:s` preview.
    if vim.fn.getcmdtype() == '' or vim.fn.getcmdline() == '' then
      M.refresh()
    end
  end,
})
vim.api.nvim_create_autocmd('CmdlineChanged', {
  group = GROUP,
  pattern = { ':', '/', '\\?' },
  callback = function()
    if vim.fn.getcmdtype() == ':' then
      -- Parsing a range would run its searches.
      local name = vim.fn.getcmdline():match('(%a+)!?[/#@,;:|+=~]') or ''
      is_substituting = vim.list_contains({ 'substitute', 'global', 'vglobal' }, vim.fn.fullcommand(name))
    end
    M.refresh()
  end,
})
vim.api.nvim_create_autocmd({ 'BufUnload', 'BufWipeout' }, {
  group = GROUP,
  callback = function(event)
    for _, drawing in pairs(drawings) do
      drawing.made_from = drawing.buffer ~= event.buf and drawing.made_from or nil
    end
    buffers[event.buf] = event.event ~= 'BufWipeout' and buffers[event.buf] or nil
  end,
})
vim.api.nvim_create_autocmd('WinClosed', {
  group = GROUP,
  callback = function(event)
    local id = math.floor(tonumber(event.match) or 0)
    local drawing = drawings[id]
    drawings[id] = nil
    vim.tbl_map(marks.release, drawing and { drawing.paint, drawing.text } or {})
  end,
})

return M
