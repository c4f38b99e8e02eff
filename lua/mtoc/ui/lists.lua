-- The quickfix list, and the outline in the location list.
local M = {}

---@param name string
---@param items { filename: string?, bufnr: integer? }[]
---@param current string What the items call the current buffer, which may have no name.
function M.fill_quickfix(name, items, current)
  for _, item in ipairs(items) do
    if item.filename == current then
      item.filename, item.bufnr = nil, vim.api.nvim_get_current_buf()
    end
  end
  local title = 'mtoc: ' .. name
  local action = vim.fn.getqflist({ title = true }).title == title and 'r' or ' '
  vim.fn.setqflist({}, action, { title = title, items = items })
end

---Opens the quickfix window, or closes it if there are no items.
function M.show_quickfix()
  local window = vim.api.nvim_get_current_win()
  vim.api.nvim_command('botright cwindow')
  vim.api.nvim_set_current_win(window)
end

---Goes from a location list to the window that it belongs to.
function M.leave_outline()
  local window = vim.fn.getloclist(0, { filewinid = true }).filewinid
  if window ~= 0 then
    vim.api.nvim_set_current_win(window)
  end
end

---@param items { lnum: integer, col: integer, text: string, bufnr: integer? }[]
---@param current integer
function M.show_outline(items, current)
  local texts = {}
  for index, item in ipairs(items) do
    item.bufnr, texts[index] = vim.api.nvim_get_current_buf(), item.text
  end
  local title = 'Outline'
  vim.fn.setloclist(0, {}, vim.fn.getloclist(0, { title = true }).title == title and 'r' or ' ', {
    title = title,
    items = items,
    idx = current,
    quickfixtextfunc = function(info)
      return vim.list_slice(texts, info.start_idx, info.end_idx)
    end,
  })
  vim.api.nvim_command('lopen')
end

return M
