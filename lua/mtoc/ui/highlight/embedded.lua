-- Colours code, front matter and HTML by their own languages' parsers.
local M = {}

local MAX_KNOWN = 64

---@class mtoc.Embedded
---@field language string
---@field first_row integer
---@field text string
---@field columns integer[] For each row, where its part of `text` starts.

---@class mtoc.Parsed
---@field parser vim.treesitter.LanguageTree
---@field rows table<integer, mtoc.Colour[]> From zero, as far as they have been asked for.

---By language and text, so that a block is parsed again only when it has changed itself.
---@type table<string, mtoc.Parsed>
local known = {}
local count = 0

---@type table<string, string|false>
local languages = {}

---The parser's name for what a fence says, if there is such a parser.
---@param name string
---@return string|false
local function language_of(name)
  if languages[name] == nil then
    local function has_parser(language)
      return language ~= nil and #vim.api.nvim_get_runtime_file('parser/' .. language .. '.*', false) > 0
    end
    local plain = name:lower():match('^[%w_+#-]+$')
    local language = plain and (vim.treesitter.language.get_lang(plain) or plain:gsub('-', '_'))
    if plain and not has_parser(language) then
      local filetype = vim.filetype.match({ filename = 'a.' .. plain })
      language = filetype and (vim.treesitter.language.get_lang(filetype) or filetype)
    end
    languages[name] = has_parser(language) and language or false
  end
  return languages[name]
end

---@param parsed mtoc.Parsed
---@param text string
---@param first integer
---@param last integer Exclusive.
local function capture(parsed, text, first, last)
  for row = first, last - 1 do
    parsed.rows[row] = {}
  end
  parsed.parser:parse({ first, last })
  parsed.parser:for_each_tree(function(tree, own)
    local query = vim.treesitter.query.get(own:lang(), 'highlights')
    if not query then
      return
    end
    for id, node in query:iter_captures(tree:root(), text, first, last) do
      local name, top, left, bottom, right = query.captures[id] or '_', node:range()
      local is_colour = not name:find('^_') and not name:find('^n?o?spell') and name ~= 'conceal'
      for row = math.max(top, first), is_colour and math.min(bottom, last - 1) or -1 do
        local group = ('@%s.%s'):format(name, own:lang())
        table.insert(parsed.rows[row], { row == top and left or 0, row == bottom and right or #text, group })
      end
    end
  end)
end

---@param block mtoc.Embedded
---@param first integer
---@param last integer
---@param rows table<integer, mtoc.Colour[]>
local function add(block, first, last, rows)
  local language = language_of(block.language)
  if not language then
    return
  end
  local key = language .. '\n' .. block.text
  if not known[key] then
    known, count = count < MAX_KNOWN and known or {}, count % MAX_KNOWN + 1
    known[key] = { parser = vim.treesitter.get_string_parser(block.text, language), rows = {} }
  end
  local parsed = known[key]
  local top, bottom = math.max(0, first - block.first_row), math.min(#block.columns, last - block.first_row)
  for row = top, bottom - 1 do
    if not parsed.rows[row] then
      capture(parsed, block.text, row, bottom)
    end
    local shift = block.columns[row + 1] or 0
    for _, colour in ipairs(parsed.rows[row]) do
      table.insert(rows[block.first_row + row], { shift + colour[1], shift + colour[2], colour[3] })
    end
  end
end

---Adds the colours of a block to those of the rows from `first` to before `last`.
---@param block mtoc.Embedded
---@param first integer
---@param last integer
---@param rows table<integer, mtoc.Colour[]>
function M.add(block, first, last, rows)
  -- A parser or a query that is broken would fail again with each redraw.
  if not pcall(add, block, first, last, rows) then
    languages[block.language] = false
  end
end

return M
