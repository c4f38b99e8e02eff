-- Stops the other highlighters of the current buffer, and starts them again.
local M = {}

---What coloured a buffer, or has tried to since.
---@class mtoc.Highlighters
---@field filetype string
---@field language string? Tree-sitter's.
---@field syntax string?
---@field has_plain_spelling boolean? Whether 'spelloptions' lacked `noplainbuffer`.

---@return mtoc.Highlighters
function M.note()
  return { filetype = vim.bo.filetype }
end

---@param before mtoc.Highlighters
local function stop_tree_sitter(before)
  local active = vim.treesitter.highlighter.active[vim.api.nvim_get_current_buf()]
  before.language = active and active.tree:lang() or before.language
  -- It would load the syntax file in its place.
  vim.api.nvim_command('noautocmd lua vim.treesitter.stop()')
end

---It costs little if there is nothing to stop.
---@param before mtoc.Highlighters
function M.silence(before)
  if vim.b.ts_highlight then
    stop_tree_sitter(before)
  end
  if vim.bo.syntax ~= '' then
    before.syntax = vim.bo.syntax
    vim.api.nvim_command('noautocmd setlocal syntax=')
    vim.api.nvim_command('syntax clear')
    vim.b.current_syntax = nil
  end
  if not vim.bo.spelloptions:find('noplainbuffer', 1, true) then
    before.has_plain_spelling = true
    vim.opt_local.spelloptions:append('noplainbuffer')
  end
end

---@param before mtoc.Highlighters
function M.restore(before)
  if before.has_plain_spelling and not vim.b.ts_highlight then
    vim.opt_local.spelloptions:remove('noplainbuffer')
  end
  if before.filetype ~= vim.bo.filetype then
    return -- The new filetype brings its own.
  elseif before.language then
    pcall(vim.treesitter.start, 0, before.language)
  elseif before.syntax then
    vim.bo.syntax = before.syntax
  end
end

return M
