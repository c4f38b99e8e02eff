-- The places at which links were followed, for each window.
local M = {}

---@class mtoc.Place
---@field buffer integer
---@field name string
---@field cursor [integer, integer]

---@alias mtoc.History { back: mtoc.Place[], forward: mtoc.Place[] }

local LIMIT = 100

---@return mtoc.History
local function history()
  return vim.w.mtoc_history or { back = {}, forward = {} }
end

---@return mtoc.Place
local function here()
  local buffer = vim.api.nvim_get_current_buf()
  return { buffer = buffer, name = vim.api.nvim_buf_get_name(buffer), cursor = vim.api.nvim_win_get_cursor(0) }
end

---Shows a buffer, in a new window if this one would have to give up unsaved changes or may not change.
---@param buffer integer
local function show(buffer)
  local is_kept = vim.bo.bufhidden == 'hide' or (vim.o.hidden and vim.bo.bufhidden == '') or vim.o.autowriteall
  local must_stay = vim.wo.winfixbuf or (vim.bo.modified and not is_kept)
  if buffer == vim.api.nvim_get_current_buf() then
    vim.api.nvim_command("normal! m'")
    return
  elseif must_stay then
    local inherited = history()
    vim.api.nvim_command('split')
    vim.w.mtoc_history = inherited
  end
  vim.bo[buffer].buflisted = true
  vim.api.nvim_command('buffer ' .. buffer)
end

---Notes the cursor's place before a link is followed.
function M.leave()
  local back = history().back
  table.insert(back, here())
  vim.w.mtoc_history = { back = vim.list_slice(back, math.max(1, #back - LIMIT + 1)), forward = {} }
end

---@param path string
function M.edit(path)
  M.leave()
  show(vim.fn.bufadd(path))
end

---@param steps integer Negative to go back.
---@return boolean moved
function M.step(steps)
  local lists, place = history(), here()
  local from, to = lists.back, lists.forward
  if steps > 0 then
    from, to = to, from
  end
  if #from == 0 then
    return false
  end
  for _ = 1, math.min(math.abs(steps), #from) do
    table.insert(to, place)
    place = table.remove(from)
  end
  vim.w.mtoc_history = lists
  show(vim.api.nvim_buf_is_valid(place.buffer) and place.buffer or vim.fn.bufadd(place.name))
  require('mtoc.editor').move(math.max(1, math.min(place.cursor[1], vim.fn.line('$'))), place.cursor[2], false)
  return true
end

return M
