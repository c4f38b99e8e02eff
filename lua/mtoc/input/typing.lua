-- The keys of Insert mode, which abbreviations, snippets and other plugins have a say in.
local M = {}

---Matches what `command()` gives, in another plugin's mapping.
M.PATTERN = "<[Cc][Mm][Dd]>lua require%('mtoc%.input%.typing'%)%.press%(%d+%)<[Cc][Rr]>"

---Each key that has been mapped, by its number.
---@type string[]
local keys = {}

---The right-hand side for a key of the current buffer. It is text, since plugins that pair brackets build on that.
---@param key string
---@param action function
---@return string
function M.command(key, action)
  local number = vim.fn.index(keys, key) + 1
  number = number > 0 and number or #keys + 1
  keys[number] = key
  vim.b.mtoc_typing = vim.tbl_extend('force', vim.b.mtoc_typing or {}, { [key] = action })
  return ("<Cmd>lua require('mtoc.input.typing').press(%d)<CR>"):format(number)
end

---@param number integer
function M.resume(number)
  vim.b.mtoc_typing[keys[number]]()
end

---@param number integer
function M.press(number)
  local key = assert(keys[number])
  if not (vim.b.mtoc_typing or {})[key] then
    -- Another plugin has copied the mapping to all buffers.
    vim.api.nvim_feedkeys(vim.keycode(key), 'ni', false)
  elseif key:lower():find('tab>$') and package.loaded['vim.snippet'] and vim.snippet.active() then
    require('mtoc.input.fallback').run('i', key)
  elseif vim.keycode(key):find('^%s$') and vim.fn.pumvisible() == 0 and #vim.fn.maplist(1) > 0 then
    -- A mapped key no longer ends an abbreviation, so CTRL-] does that first.
    local resume = ("<C-]><Cmd>lua require('mtoc.input.typing').resume(%d)<CR>"):format(number)
    vim.api.nvim_feedkeys(vim.keycode(resume), 'ni', false)
  else
    M.resume(number)
  end
end

return M
