-- Selections and operators.
local M = {}

local OPERATOR = "v:lua.require'mtoc.input.selection'.operator"

---The row and column of the first byte and of the last, from zero. A block has one for each row.
---@alias mtoc.Span [integer, integer, integer, integer]

---The last byte of the character at a column, with its combining marks.
---@param line integer
---@param column integer From one.
---@return integer column From zero.
local function last_byte(line, column)
  local text = vim.fn.getline(line) --[[@as string]]
  return column - 2 + math.max(1, #vim.fn.strcharpart(text:sub(column), 0, 1, true))
end

---@param position [integer, integer, integer, integer] As from getpos().
---@return [integer, integer] columns The first and the last on the screen.
local function cells(position)
  return vim.fn.virtcol({ position[2], position[3], position[4] }, true) --[[@as [integer, integer] ]]
end

---@return boolean
local function is_after_dollar()
  return vim.fn.getcurpos()[5] == vim.v.maxcol
end

---@param first [integer, integer, integer, integer]
---@param last [integer, integer, integer, integer]
---@param mode string As from visualmode().
---@param exclusive boolean
---@param to_the_end boolean Whether a block reaches to the end of each line, as after `$`.
---@return mtoc.Span[]
local function between(first, last, mode, exclusive, to_the_end)
  if first[2] > last[2] or (first[2] == last[2] and first[3] > last[3]) then
    first, last = last, first
  end
  if mode == 'V' then
    return { { first[2] - 1, 0, last[2] - 1, vim.v.maxcol } }
  elseif mode == 'v' and exclusive and last[3] == 1 and last[2] > first[2] then
    return { { first[2] - 1, first[3] - 1, last[2] - 2, vim.v.maxcol } }
  elseif mode == 'v' then
    local column = exclusive and math.max(0, last[3] - 2) or last_byte(last[2], last[3])
    return { { first[2] - 1, first[3] - 1, last[2] - 1, column } }
  end
  local a, b = cells(first), cells(last)
  local left, right = math.min(a[1], b[1]), math.max(a[2], b[2])
  if to_the_end then
    right = vim.v.maxcol
  elseif exclusive and b[1] > a[2] then
    right = b[1] - 1
  end
  local spans = {}
  for line = first[2], last[2] do
    if vim.fn.virtcol({ line, '$' }) > left then
      local from, to = vim.fn.virtcol2col(0, line, left), vim.fn.virtcol2col(0, line, right)
      table.insert(spans, { line - 1, from - 1, line - 1, last_byte(line, to) })
    end
  end
  return spans
end

---@return boolean
local function is_visual()
  return vim.fn.mode():match('^[vV\22]') ~= nil
end

---@return mtoc.Span[]?
function M.current()
  if is_visual() then
    return between(
      vim.fn.getpos('v'),
      vim.fn.getpos('.'),
      vim.fn.mode(),
      vim.o.selection == 'exclusive',
      is_after_dollar()
    )
  end
end

---@return mtoc.Span[]?
function M.last()
  local first, last = vim.fn.getpos("'<"), vim.fn.getpos("'>")
  if first[2] > 0 and last[2] <= vim.fn.line('$') and vim.fn.visualmode() ~= 'V' then
    return { { first[2] - 1, first[3] - 1, last[2] - 1, last[3] - 1 } }
  end
end

---@param span mtoc.Span
function M.set_last(span)
  vim.fn.setpos("'<", { 0, span[1] + 1, span[2] + 1, 0 })
  vim.fn.setpos("'>", { 0, span[3] + 1, span[4] + 1, 0 })
end

---What a command's range means: the last selection if it has those lines, or else the whole lines.
---@param first integer
---@param last integer
---@return mtoc.Span[]
function M.of_range(first, last)
  if vim.fn.line("'<") == first and vim.fn.line("'>") == last then
    local from, to, exclusive = vim.fn.getpos("'<"), vim.fn.getpos("'>"), vim.o.selection == 'exclusive'
    -- The marks do not tell of a `$`, but little else takes a corner past its line's end.
    local is_past = not exclusive and to[4] == 0 and to[3] > math.max(1, #vim.fn.getline(last))
    return between(from, to, vim.fn.visualmode(), exclusive, is_past)
  end
  return { { first - 1, 0, last - 1, vim.v.maxcol } }
end

---@param motion 'char'|'line'|'block'
---@return mtoc.Span[]
function M.of_operator(motion)
  return between(
    vim.fn.getpos("'["),
    vim.fn.getpos("']"),
    ({ char = 'v', line = 'V' })[motion] or '',
    false,
    is_after_dollar()
  )
end

---@param first integer
---@param last integer
function M.select_lines(first, last)
  if is_visual() then
    vim.api.nvim_command('normal! \27')
  end
  vim.api.nvim_win_set_cursor(0, { first, 0 })
  vim.api.nvim_command('normal! V')
  vim.api.nvim_win_set_cursor(0, { last, 0 })
end

---Runs `g@` for `.` to repeat, which also ends a selection. The library does nothing this time.
function M.record()
  local view = vim.fn.winsaveview()
  vim.o.operatorfunc = OPERATOR
  vim.api.nvim_command(is_visual() and 'normal! g@' or 'silent! normal! g@l')
  vim.fn.winrestview(view)
end

---@return string? key Nothing for Escape or CTRL-C.
function M.read_key()
  local ok, key = pcall(vim.fn.getcharstr)
  return ok and key ~= '\27' and key or nil
end

local NAMESPACE = vim.api.nvim_create_namespace('mtoc.typing')

---The extmark of the place where the typing is to go on after an operator.
local TYPING = 1

function M.await_motion()
  vim.o.operatorfunc = OPERATOR
  vim.api.nvim_buf_del_extmark(0, NAMESPACE, TYPING)
  -- After CTRL-O, Insert mode is back by the time that these keys are read.
  local escape = "<Cmd>lua require('mtoc.input.selection').note_typing()<CR><C-o>"
  local keys = (vim.fn.mode(true) == 'n' and '' or escape) .. (vim.v.count > 0 and vim.v.count or '') .. 'g@'
  vim.api.nvim_feedkeys(vim.keycode(keys), 'ni', false)
end

function M.note_typing()
  vim.api.nvim_buf_set_extmark(0, NAMESPACE, vim.fn.line('.') - 1, vim.fn.col('.') - 1, { id = TYPING })
end

function M.resume_typing()
  local place = vim.api.nvim_buf_get_extmark_by_id(0, NAMESPACE, TYPING, {})
  if vim.api.nvim_buf_del_extmark(0, NAMESPACE, TYPING) then
    vim.api.nvim_win_set_cursor(0, { place[1] + 1, place[2] })
  end
end

---@param motion string
function M.operator(motion)
  assert(require('mtoc.native.library').native).operator(motion)
  -- A link without a destination has put the cursor where that goes.
  local is_placed = vim.api.nvim_get_current_line():find('^%]%(%)', math.max(1, vim.fn.col('.') - 2))
  if vim.fn.mode(true):find('^ni') and not is_placed then
    vim.api.nvim_feedkeys(vim.keycode("<Cmd>lua require('mtoc.input.selection').resume_typing()<CR>"), 'ni', false)
  end
end

return M
