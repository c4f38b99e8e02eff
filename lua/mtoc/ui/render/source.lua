-- Gathers the marks of the current buffer: from the library, also for injected Markdown, and from handlers.
local M = {}

---@class mtoc.View
---@field room number The screen cells of a row.
---@field wraps boolean
---@field is_highlighted boolean
---@field fences_vanish boolean
---@field converts_math boolean

---@param view mtoc.View
---@param fields table
---@return mtoc.Mark[]
local function ask(view, fields)
  return assert(require('mtoc.native.library').native).marks(vim.tbl_extend('force', view, fields))
end

---Whether tree-sitter hides the rows of code fences, as the queries of 0.11 and later do.
---@param buffer integer
---@return boolean
function M.fences_vanish(buffer)
  local is_active = vim.b[buffer].ts_highlight == true and vim.fn.has('nvim-0.11') == 1
  local query = is_active and vim.treesitter.query.get('markdown', 'highlights')
  return query and (query --[[@as any]]).has_conceal_line == true or false
end

---The marks of one injected document, whose pieces are `ranges` of the buffer.
---@param ranges Range6[] As tree-sitter has them, with bytes.
---@param run [integer, integer]
---@param view mtoc.View
---@return mtoc.Mark[]
local function of_region(ranges, run, view)
  local lines, places = {}, {}
  for _, range in ipairs(ranges) do
    local texts = vim.api.nvim_buf_get_lines(0, range[1], range[4] + (range[5] > 0 and 1 or 0), false)
    for index, text in ipairs(texts) do
      local row, column = range[1] + index - 1, index == 1 and range[2] or 0
      table.insert(lines, text:sub(column + 1, row == range[4] and range[5] or -1))
      table.insert(places, { row, column })
    end
  end
  local first, last = #places, 0
  for index, place in ipairs(places) do
    if run[1] <= place[1] and place[1] < run[2] then
      first, last = math.min(first, index - 1), index
    end
  end
  local marks = first < last
      and ask(view, { text = table.concat(lines, '\n'), first = first, last = last, is_whole = true })
    or {}
  for _, mark in ipairs(marks) do
    local place = places[mark.row + 1]
    mark.row, mark.column = place[1], place[2] + mark.column
    mark.options.end_col = mark.options.end_col and place[2] + mark.options.end_col
  end
  return marks
end

---@param run [integer, integer]
---@param view mtoc.View
---@return mtoc.Mark[]
local function of_injections(run, view)
  local marks = {}
  local ok, parser = pcall(vim.treesitter.get_parser, 0)
  if ok and parser then
    parser:parse(run)
    parser:for_each_tree(function(tree, language)
      local first, _, last = tree:root():range()
      if language:lang() == 'markdown' and first < run[2] and run[1] <= last then
        vim.list_extend(marks, of_region(tree:included_ranges(true), run, view))
      end
    end)
  end
  return marks
end

---A handler that fails is named once, and dropped.
---@param look mtoc.Look
---@param name string
---@param run [integer, integer]
---@return mtoc.Mark[]
local function of_handler(look, name, run)
  local buffer = vim.api.nvim_get_current_buf()
  local tick = vim.api.nvim_buf_get_changedtick(buffer)
  local ok, marks = pcall(function()
    local given = look.handlers[name](buffer, run[1] + 1, run[2]) or {}
    -- Each change would have it called again.
    if not vim.api.nvim_buf_is_loaded(buffer) or vim.api.nvim_buf_get_changedtick(buffer) ~= tick then
      error('it has changed the buffer', 0)
    end
    return vim.tbl_map(function(it)
      if type(it) ~= 'table' or type(it.line) ~= 'number' or type(it.options) ~= 'table' then
        error('its result: expected marks, each with a line and options', 0)
      end
      local stays = it.options.conceal == nil and it.options.virt_text == nil
      return {
        row = it.line - 1,
        column = (it.column or 1) - 1,
        options = it.options,
        key = vim.inspect(it.options),
        stays = stays,
      }
    end, type(given) == 'table' and given or { given })
  end)
  if not ok then
    look.handlers[name] = nil
    vim.notify(
      ('mtoc: render.handlers.%s failed: %s'):format(name, tostring(marks):match('[^\n]*')),
      vim.log.levels.WARN
    )
  end
  return ok and marks --[[@as mtoc.Mark[] ]] or {}
end

---@param look mtoc.Look
---@param runs [integer, integer][]
---@param view mtoc.View
---@return mtoc.Mark[]
function M.marks(look, runs, view)
  local marks = {}
  for _, run in ipairs(runs) do
    vim.list_extend(
      marks,
      look.is_injected and of_injections(run, view)
        or ask(view, { first = run[1], last = run[2], is_whole = look.is_whole })
    )
    for name in pairs(look.handlers) do
      vim.list_extend(marks, of_handler(look, name, run))
    end
  end
  return marks
end

return M
