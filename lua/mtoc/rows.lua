-- Finds rows by Vim patterns and by 'commentstring', which only Neovim can match.
local M = {}

---@param pattern string
---@return integer[] rows From zero.
local function matching(pattern)
  local regex, rows = vim.regex(pattern), {}
  for row = 0, vim.api.nvim_buf_line_count(0) - 1 do
    if regex:match_line(0, row) then
      table.insert(rows, row)
    end
  end
  return rows
end

---@param skip_line string?
---@param heading_before string?
---@param plain boolean
---@return integer[] skipped The rows whose links stay as they are.
---@return integer end_row The row above which a new section of references goes.
function M.for_references(skip_line, heading_before, plain)
  local count = vim.api.nvim_buf_line_count(0)
  local leader = plain and vim.trim(vim.bo.commentstring:match('^(.-)%%s') or '') or ''
  -- The comments of a mail are its quotes, which have an option of their own.
  local comment = leader ~= '' and leader ~= '>' and '^\\s*\\V' .. vim.fn.escape(leader, '\\') or nil
  local skipped = (skip_line or comment) and matching(skip_line or comment --[[@as string]]) or {}

  local end_row = count
  if vim.bo.filetype == 'gitcommit' then
    -- Git drops the comments at the end of a message, and the diff below its scissors.
    end_row = matching('^. -\\+ >8 -\\+$')[1] or count
    for row = end_row, count - 1 do
      table.insert(skipped, row)
    end
    while end_row > 1 and (vim.fn.getline(end_row) .. leader):sub(1, #leader) == leader do
      end_row = end_row - 1
    end
  end
  return skipped, heading_before and table.remove(matching(heading_before)) or end_row
end

return M
