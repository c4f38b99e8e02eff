-- The buffers of a workspace, and the wait for its index.
local M = {}

---@param is_done fun(): boolean
function M.wait(is_done)
  if not vim.wait(2 ^ 30, is_done, 1) then
    error('interrupted; nothing was changed', 0)
  end
end

---The loaded buffers of files.
---@return { id: integer, path: string, is_attached: boolean }[]
function M.buffers()
  local buffers = {}
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    local name = vim.api.nvim_buf_get_name(buffer)
    if vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].buftype == '' and name ~= '' then
      table.insert(buffers, { id = buffer, path = name, is_attached = vim.b[buffer].mtoc_attached == true })
    end
  end
  return buffers
end

---@param path string
---@return integer buffer
function M.load(path)
  local buffer = vim.fn.bufadd(path)
  -- A swap file gives an error, though the buffer is loaded.
  local _, why = pcall(vim.fn.bufload, buffer)
  if not vim.api.nvim_buf_is_loaded(buffer) then
    error(('%s cannot be loaded: %s'):format(path, why), 0)
  end
  return buffer
end

---Gives a buffer the name that its file now has. Its text and its undo history stay, and nothing is written.
---@param buffer integer
---@param path string
function M.follow_move(buffer, path)
  vim.api.nvim_buf_call(buffer, function()
    local old, view = vim.api.nvim_buf_get_name(0), vim.fn.winsaveview()
    local unsaved = vim.bo.modified and vim.api.nvim_buf_get_lines(0, 0, -1, true)
    local format, marks = vim.bo.fileformat, vim.fn.getmarklist(buffer)
    local encoding = vim.bo.fileencoding ~= '' and ' ++enc=' .. vim.bo.fileencoding or ''
    vim.api.nvim_buf_set_name(0, path)
    -- Until it has read the file, Neovim refuses to write over it.
    vim.api.nvim_command('silent! keepalt edit!' .. encoding)
    if unsaved then
      vim.api.nvim_buf_set_lines(0, 0, -1, true, unsaved)
      vim.bo.fileformat = format
      for _, mark in ipairs(marks) do
        vim.fn.setpos(mark.mark, mark.pos)
      end
    end
    vim.fn.winrestview(view)
    for _, other in ipairs(vim.api.nvim_list_bufs()) do
      if vim.api.nvim_buf_get_name(other) == old and not vim.api.nvim_buf_is_loaded(other) then
        vim.api.nvim_buf_delete(other, {})
      end
    end
  end)
end

return M
