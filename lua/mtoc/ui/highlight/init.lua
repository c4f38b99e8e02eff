-- Colours the rows in sight from mtoc's parse, while Neovim draws them.
local embedded = require('mtoc.ui.highlight.embedded')
local rendering = require('mtoc.ui.render')
local takeover = require('mtoc.ui.highlight.takeover')

local M = {}

local NAMESPACE = vim.api.nvim_create_namespace('mtoc.highlight')
local GROUP = vim.api.nvim_create_augroup('mtoc.highlight', {})

---The rows are asked for in batches of this many.
local BATCH = 16
local MAX_BATCHES = 64
local PRIORITY = 100

---The first column, the one after the last, and a group's name, whether to check the spelling, an empty
---string to conceal, or a URL.
---@alias mtoc.Colour [integer, integer, string|boolean|{ url: string }]

---@class mtoc.Colouring
---@field before mtoc.Highlighters
---@field tick integer?
---@field rows table<integer, mtoc.Colour[]>
---@field batches integer

---By buffer.
---@type table<integer, mtoc.Colouring>
local buffers = {}

---@param state mtoc.Colouring
---@param first integer
---@param last integer Exclusive.
local function fetch(state, first, last)
  local flat, texts = assert(require('mtoc.native.library').native).colours(first, last)
  for row = first, last - 1 do
    state.rows[row] = {}
  end
  for index = 1, #flat, 4 do
    table.insert(state.rows[flat[index]], { flat[index + 1], flat[index + 2], flat[index + 3] })
  end
  for _, text in ipairs(texts) do
    embedded.add(text, first, last, state.rows)
  end
  state.batches = state.batches + 1
end

---@param window integer
---@param buffer integer
---@param row integer
---@return mtoc.Colour[]
local function colours_of(window, buffer, row)
  local state = buffers[buffer]
  if not state.rows[row] then
    -- On the command line each question may cost a whole parse.
    local count = vim.fn.getcmdtype() == ':' and vim.o.lines or BATCH
    local first = count == BATCH and row - row % BATCH or row
    if buffer == vim.api.nvim_get_current_buf() then
      fetch(state, first, first + count)
    else
      vim.api.nvim_win_call(window, function()
        fetch(state, first, first + count)
      end)
    end
  end
  return state.rows[row] or {}
end

---Forgets the colours if the text has changed. A preview of `:s` changes it without a new tick.
---@param buffer integer
---@return boolean was_stale
local function revalidate(buffer)
  local state, tick = buffers[buffer], vim.api.nvim_buf_get_changedtick(buffer)
  local is_previewing = vim.fn.getcmdtype() == ':'
  local is_stale = state.tick ~= tick or is_previewing or state.batches > MAX_BATCHES
  if is_stale then
    state.tick, state.rows, state.batches = not is_previewing and tick or nil, {}, 0
  end
  return is_stale
end

---Whether the markup of the window that is being drawn is ours to conceal, and not the renderer's.
local conceals = true

---@param window integer
---@param buffer integer
---@param row integer
local function draw_row(_, window, buffer, row)
  for _, colour in ipairs(colours_of(window, buffer, row)) do
    local paint, options = colour[3], { end_col = colour[2], ephemeral = true, strict = false, priority = PRIORITY }
    if type(paint) == 'boolean' then
      options.spell, options.priority = paint, paint and PRIORITY or PRIORITY + 1
    elseif type(paint) == 'table' then
      options.url = paint.url
    elseif paint == '' then
      options.conceal = conceals and '' or nil
    else
      options.hl_group = paint
    end
    vim.api.nvim_buf_set_extmark(buffer, NAMESPACE, row, colour[1], options)
  end
end

---@param window integer
---@param buffer integer
---@return boolean
local function before_window(_, window, buffer)
  if not buffers[buffer] then
    return false
  end
  revalidate(buffer)
  conceals = not vim.wo[window].diff and not rendering.is_drawn(window)
  return true
end

local provider = { on_win = before_window, on_line = draw_row }

-- `]s` looks at rows that are not drawn. Tree-sitter's highlighter is told of that in the same way.
local function on_spell_nav(_, window, buffer, first, _, last)
  for row = first, before_window(nil, window, buffer) and math.max(first, last - 1) or -1 do
    draw_row(nil, window, buffer, row)
  end
end
if
  not pcall(
    vim.api.nvim_set_decoration_provider,
    NAMESPACE,
    vim.tbl_extend('error', provider, { _on_spell_nav = on_spell_nav })
  )
then
  vim.api.nvim_set_decoration_provider(NAMESPACE, provider)
end

---Neovim redraws only the lines that have changed, but an opened fence changes the colours of all below.
---@param buffer integer
local function redraw(buffer)
  vim.api.nvim__redraw({ buf = buffer, valid = false, flush = false })
end

---Has the buffer drawn anew, unless the other rows in sight have the colours that they had.
---@param buffer integer The current one.
local function redraw_if_changed(buffer)
  local state, cursor = buffers[buffer], vim.fn.line('.') - 1
  local old, window = state.rows, vim.api.nvim_get_current_win()
  local was_stale = revalidate(buffer)
  local top, bottom = vim.fn.line('w0') - 1, vim.fn.line('w$') - 1
  local is_same = was_stale and bottom - top < vim.o.lines and #vim.fn.win_findbuf(buffer) == 1
  for row = top, is_same and bottom or -1 do
    if row ~= cursor and not vim.deep_equal(old[row], colours_of(window, buffer, row)) then
      is_same = false
      break
    end
  end
  if not is_same then
    redraw(buffer)
  end
end

---@return boolean
function M.is_on()
  return buffers[vim.api.nvim_get_current_buf()] ~= nil
end

---Colours the current buffer, in place of whatever did.
function M.start()
  local buffer = vim.api.nvim_get_current_buf()
  local state = buffers[buffer] or { before = takeover.note(), rows = {}, batches = 0 }
  buffers[buffer], state.tick = state, nil
  local function take_over()
    takeover.silence(state.before)
  end
  take_over()
  vim.api.nvim_clear_autocmds({ group = GROUP, buffer = buffer })
  local events = { 'Syntax', 'BufWinEnter', 'SafeState' }
  vim.api.nvim_create_autocmd(events, { group = GROUP, buffer = buffer, callback = take_over })
  vim.api.nvim_create_autocmd({ 'TextChanged', 'TextChangedI', 'TextChangedP' }, {
    group = GROUP,
    buffer = buffer,
    callback = function()
      redraw_if_changed(buffer)
    end,
  })
  vim.api.nvim_create_autocmd('BufWipeout', {
    group = GROUP,
    buffer = buffer,
    callback = function()
      buffers[buffer] = nil
    end,
  })
  redraw(buffer)
end

function M.stop()
  local buffer = vim.api.nvim_get_current_buf()
  local state = buffers[buffer] --[[@as mtoc.Colouring?]]
  if state then
    buffers[buffer] = nil
    vim.api.nvim_clear_autocmds({ group = GROUP, buffer = buffer })
    takeover.restore(state.before)
    redraw(buffer)
  end
end

return M
