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

---Has Neovim read the Markdown buffers again that another program has left behind their files. It
---does so by itself only for those in sight.
function M.reload_stale_others()
  for _, buffer in ipairs(M.buffers()) do
    local id = buffer.id
    local is_read_again = vim.bo[id].autoread or (vim.bo[id].autoread == nil and vim.go.autoread)
    if buffer.is_attached and is_read_again and not vim.bo[id].modified and id ~= vim.api.nvim_get_current_buf() then
      if vim.uv.fs_stat(buffer.path) then
        vim.api.nvim_command('silent! checktime ' .. id)
      end
    end
  end
end

---Neovim tells of a change only once, so the answer is kept in `b:mtoc_is_behind` until the next
---read or write.
---@param buffer integer
---@return boolean
function M.is_behind_its_file(buffer)
  local id = vim.api.nvim_create_autocmd('FileChangedShell', {
    buffer = buffer,
    callback = function()
      vim.b[buffer].mtoc_is_behind = vim.v.fcs_reason == 'conflict' or vim.v.fcs_reason == 'changed' or nil
    end,
  })
  pcall(vim.api.nvim_command, 'silent checktime ' .. buffer)
  vim.api.nvim_del_autocmd(id)
  return vim.b[buffer].mtoc_is_behind == true
end

---Whether the file of the current buffer has the buffer's lines.
---@return boolean
local function is_as_its_file()
  local is_read, lines = pcall(vim.fn.readfile, vim.api.nvim_buf_get_name(0))
  return is_read and vim.deep_equal(lines, vim.api.nvim_buf_get_lines(0, 0, -1, true))
end

---@param was_saved boolean
---@return boolean is_saved
function M.settle_after_undo(was_saved)
  if was_saved or is_as_its_file() then
    -- No formatter is to make more of it than an undo.
    pcall(vim.api.nvim_command, 'silent noautocmd update')
  end
  return not vim.bo.modified
end

---@param buffer integer
function M.close(buffer)
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    vim.api.nvim_win_call(window, function()
      local other = vim.fn.bufnr('#')
      vim.api.nvim_command(other ~= buffer and vim.fn.buflisted(other) == 1 and 'buffer ' .. other or 'enew')
    end)
  end
  if vim.api.nvim_buf_is_valid(buffer) then
    vim.api.nvim_buf_delete(buffer, { force = true })
  end
end

---@param level integer
---@param buffers integer[]
---@param messages string[] For none of them unsaved, for one, and so on.
function M.notify_by_unsaved(level, buffers, messages)
  local function notify()
    local unsaved = vim.tbl_filter(function(buffer)
      return vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].modified
    end, buffers)
    vim.notify('mtoc: ' .. messages[#unsaved + 1], level)
  end
  -- A scheduled function would run while a client is still waiting for the edits.
  vim.api.nvim_create_autocmd('SafeState', { once = true, callback = notify })
end

---Neovim refuses to write a renamed buffer over a file that it has not read. A write that does
---nothing lifts that.
local function adopt_file_unread()
  local id = vim.api.nvim_create_autocmd('BufWriteCmd', { buffer = 0, callback = function() end })
  pcall(vim.api.nvim_command, 'silent write!')
  vim.api.nvim_del_autocmd(id)
end

---Gives a buffer the name that its file now has. Its unsaved text and its undo history stay, and
---nothing is written.
---@param buffer integer
---@param path string
function M.follow_move(buffer, path)
  vim.api.nvim_buf_call(buffer, function()
    local old, view = vim.api.nvim_buf_get_name(0), vim.fn.winsaveview()
    local encoding = vim.bo.fileencoding ~= '' and ' ++enc=' .. vim.bo.fileencoding or ''
    vim.api.nvim_buf_set_name(0, path)
    if vim.bo.modified then
      adopt_file_unread()
    else
      vim.api.nvim_command('silent! keepalt edit!' .. encoding)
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
