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
  local native = require('mtoc.library').load()
  for path, value in pairs(native and native.defaults() or {}) do
    local group, name = path:match('^(.-)%.(.*)$')
    if group then
      result[group] = result[group] or {}
      result[group][name] = value
    else
      result[path] = value
    end
  end
  return result
end
