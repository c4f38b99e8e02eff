-- Builds `require('mtoc.config').defaults` from the library's defaults and the shim's.

---@param item table<string, string|integer>
---@param format string
---@return string
local function item_formatter(item, format)
  return (format:gsub('%${([%w_]+)}', item))
end

---@param lines string[]
---@return string[]
local function post_processor(lines)
  return lines
end

---@param early table
---@return table
return function(early)
  local result = vim.deepcopy(early) --[[@as table]]
  result.toc_list = { item_formatter = item_formatter, post_processor = post_processor }
  local native = require('mtoc.native.library').load()
  for path, value in pairs(native and native.defaults() or {}) do
    local names, place = vim.split(path, '.', { plain = true }), result
    for index = 1, #names - 1 do
      place[names[index]] = place[names[index]] or {}
      place = place[names[index]]
    end
    place[names[#names]] = value
  end
  return result
end
