-- What a tree shows: the lines, their folds and counts, and the mark on the current section.
local folds = require('mtoc.ui.folds')

local M = {}

local COUNTS, CURRENT = vim.api.nvim_create_namespace('mtoc.tree'), vim.api.nvim_create_namespace('mtoc.tree.current')
local OPEN, CLOSED = '▾ ', '▸ '

---@class mtoc.TreeEntry
---@field text string
---@field line integer Right only when it was asked for: the tree is not redrawn for edits to prose.
---@field depth integer
---@field last integer The index of its last descendant, or its own.

---@class mtoc.TreeView
---@field buffer integer
---@field window integer
---@field entries mtoc.TreeEntry[]
---@field todos integer[]
---@field broken integer[]
---@field current integer The index of the marked entry, or 0.

---By their buffers.
---@type table<integer, mtoc.TreeView>
local views = {}

local WINDOW_OPTIONS = {
  number = false,
  relativenumber = false,
  signcolumn = 'no',
  foldcolumn = '0',
  statuscolumn = '',
  colorcolumn = '',
  winbar = '',
  wrap = false,
  list = false,
  spell = false,
  diff = false,
  scrollbind = false,
  cursorbind = false,
  cursorline = true,
  conceallevel = 0,
  winfixwidth = true,
  winfixbuf = true,
  foldenable = true,
  foldlevel = 99,
  foldminlines = 1,
  foldexpr = "v:lua.require'mtoc.ui.tree.view'.fold_level()",
  foldtext = "v:lua.require'mtoc.ui.tree.view'.fold_text()",
  foldmethod = 'expr',
  fillchars = 'fold: ,eob: ',
  winhighlight = 'Folded:Normal',
}

function M.define_highlights()
  for name, link in pairs({ Current = 'Visual', Top = 'Title', Todo = 'DiagnosticInfo', Broken = 'DiagnosticError' }) do
    vim.api.nvim_set_hl(0, 'MtocTree' .. name, { link = link, default = true })
  end
end

---Opens an empty side window, and stays in the current one.
---@param side 'left'|'right'
---@param width integer
---@return mtoc.TreeView
function M.open(side, width)
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_name(buffer, 'mtoc://tree/' .. buffer)
  vim.bo[buffer].bufhidden, vim.bo[buffer].modifiable, vim.bo[buffer].undolevels = 'wipe', false, -1
  width = math.min(width, math.floor(vim.o.columns / 2))
  local window = vim.api.nvim_open_win(buffer, false, { split = side, win = -1, width = width })
  views[buffer] = { buffer = buffer, window = window, entries = {}, todos = {}, broken = {}, current = 0 }
  for name, value in pairs(WINDOW_OPTIONS) do
    vim.api.nvim_set_option_value(name, value, { win = window, scope = 'local' })
  end
  M.define_highlights()
  return views[buffer]
end

---@param view mtoc.TreeView
function M.forget(view)
  views[view.buffer] = nil
end

---@return string
function M.fold_level()
  local view = views[vim.api.nvim_get_current_buf()]
  local entry = view and view.entries[vim.v.lnum]
  if not entry then
    return '0'
  end
  return entry.last > vim.v.lnum and '>' .. entry.depth + 1 or tostring(entry.depth)
end

---The counts of an entry and its descendants, as virtual text.
---@param view mtoc.TreeView
---@param first integer
---@param last integer
---@return [string, string][]
local function badges(view, first, last)
  local chunks = {}
  local todos, broken = 0, 0
  for index = first, last do
    todos, broken = todos + (view.todos[index] or 0), broken + (view.broken[index] or 0)
  end
  chunks[1] = todos > 0 and { ' ☐ ' .. todos, 'MtocTreeTodo' } or nil
  chunks[#chunks + 1] = broken > 0 and { ' ✗ ' .. broken, 'MtocTreeBroken' } or nil
  return chunks
end

---@return [string, string][]
function M.fold_text()
  local view, first, last = views[vim.api.nvim_get_current_buf()], vim.v.foldstart, vim.v.foldend
  local entry = view.entries[first] or { depth = 0, text = '' }
  local has_current = first <= view.current and view.current <= last
  local group = has_current and 'MtocTreeCurrent' or entry.depth == 0 and 'MtocTreeTop' or 'Normal'
  return { { ('  '):rep(entry.depth) .. CLOSED .. entry.text, group } }
end

---@param view mtoc.TreeView
local function draw_marks(view)
  vim.api.nvim_buf_clear_namespace(view.buffer, COUNTS, 0, -1)
  for index, entry in ipairs(view.entries) do
    local chunks = badges(view, index, entry.last)
    if #chunks > 0 or entry.depth == 0 then
      vim.api.nvim_buf_set_extmark(view.buffer, COUNTS, index - 1, 0, {
        virt_text = #chunks > 0 and chunks or nil,
        virt_text_pos = 'right_align',
        hl_mode = 'combine',
        end_row = index,
        hl_group = entry.depth == 0 and 'MtocTreeTop' or nil,
      })
    end
  end
end

---For each entry, a name that it keeps when it moves: its text, and which of those with that text it is.
---@param entries mtoc.TreeEntry[]
---@return string[]
local function names_of(entries)
  local names, counts = {}, {}
  for index, entry in ipairs(entries) do
    counts[entry.text] = (counts[entry.text] or 0) + 1
    names[index] = counts[entry.text] .. ' ' .. entry.text
  end
  return names
end

---@param counts integer[]
---@param sources table<integer, integer>
---@param length integer
---@return integer[]
local function carried(counts, sources, length)
  local result = {}
  for index = 1, length do
    result[index] = counts[sources[index] or 0] or 0
  end
  return result
end

---Shows other entries. Closed branches and counts stay with those that were there before.
---@param view mtoc.TreeView
---@param entries mtoc.TreeEntry[]
---@param placeholder string What to say if there are none.
function M.show(view, entries, placeholder)
  local old_indices, sources, places, lines = {}, {}, {}, {}
  for index, name in ipairs(names_of(view.entries)) do
    old_indices[name] = index
  end
  for index, name in ipairs(names_of(entries)) do
    local entry = entries[index] --[[@as mtoc.TreeEntry]]
    sources[index], places[old_indices[name] or 0] = old_indices[name], entry.last > index and index or nil
    lines[index] = ('  '):rep(entry.depth) .. (entry.last > index and OPEN or '  ') .. entry.text
  end
  vim.api.nvim_win_call(view.window, function()
    local position, closed = vim.fn.winsaveview(), {}
    for _, index in ipairs(folds.open_all()) do
      table.insert(closed, places[index])
    end
    view.entries, view.current = entries, 0
    view.todos, view.broken = carried(view.todos, sources, #entries), carried(view.broken, sources, #entries)
    -- Or each level would be asked for twice.
    vim.api.nvim_command('setlocal foldmethod=manual')
    vim.bo.modifiable = true
    vim.api.nvim_buf_set_lines(view.buffer, 0, -1, true, #lines > 0 and lines or { placeholder })
    vim.bo.modifiable = false
    vim.api.nvim_buf_clear_namespace(view.buffer, CURRENT, 0, -1)
    vim.api.nvim_command('setlocal foldmethod=expr')
    folds.close_only(closed)
    vim.fn.winrestview(position)
  end)
  draw_marks(view)
end

---@param view mtoc.TreeView
---@param todos integer[]
---@param broken integer[]
function M.show_counts(view, todos, broken)
  if not vim.deep_equal({ todos, broken }, { view.todos, view.broken }) then
    view.todos, view.broken = todos, broken
    draw_marks(view)
  end
end

---Marks the entry of the cursor's section.
---@param view mtoc.TreeView
---@param index integer
---@param with_cursor boolean Whether the tree's cursor goes there too.
function M.mark(view, index, with_cursor)
  if index ~= view.current then
    view.current = index
    vim.api.nvim_buf_clear_namespace(view.buffer, CURRENT, 0, -1)
    if view.entries[index] then
      vim.api.nvim_buf_set_extmark(view.buffer, CURRENT, index - 1, 0, { line_hl_group = 'MtocTreeCurrent' })
    end
  end
  local line = view.entries[index] and index or 1
  if with_cursor and vim.api.nvim_win_get_cursor(view.window)[1] ~= line then
    vim.api.nvim_win_set_cursor(view.window, { line, 0 })
  end
end

return M
