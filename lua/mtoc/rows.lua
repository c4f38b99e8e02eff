-- Finds rows by Vim patterns and by 'commentstring', which only Neovim can match.
local M = {}

---@param pattern string
---@return integer[] rows From zero.
local function matching(pattern)
  local ok, regex = pcall(vim.regex, pattern)
  if not ok then
    error(('an option of `references` is no Vim pattern: %s'):format(pattern), 0)
  end
  local rows = {}
  for row = 0, vim.api.nvim_buf_line_count(0) - 1 do
    if regex:match_line(0, row) then
      table.insert(rows, row)
    end
  end
  return rows
end

---@param number integer
---@return string
local function line(number)
  return vim.fn.getline(number) --[[@as string]]
end

---The row above the trailers that end a commit message, where git looks for them.
---@param end_row integer
---@return integer
local function above_trailers(end_row)
  local row = vim.fn.prevnonblank(end_row)
  while row > 0 and line(row):find('^[%w-]+: ') do
    row = row - 1
  end
  return row > 0 and line(row) == '' and row - 1 or end_row
end

---How many rows the headers of a mail take.
---@return integer
local function header_rows()
  local rows = 0
  while line(rows + 1):find('^[%w-]+:%f[%s%z]') or (rows > 0 and line(rows + 1):find('^%s+%S')) do
    rows = rows + 1
  end
  -- One line of that shape may as well be the first of the text.
  return (rows > 1 or line(1):find('^Subject:')) and rows or 0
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

  local first, last = 0, count
  if vim.bo.filetype == 'gitcommit' then
    -- Git drops the comments at the end of a message, and the diff below its scissors.
    last = matching('^. -\\+ >8 -\\+$')[1] or count
    while last > 1 and (line(last) .. leader):sub(1, #leader) == leader do
      last = last - 1
    end
    last = above_trailers(last)
  elseif vim.bo.filetype == 'mail' then
    first, last = header_rows(), table.remove(matching('^-- $')) or count
  end
  vim.list_extend(skipped, vim.fn.range(0, first - 1))
  vim.list_extend(skipped, vim.fn.range(last, count - 1))
  return skipped, heading_before and table.remove(matching(heading_before)) or last
end

return M
