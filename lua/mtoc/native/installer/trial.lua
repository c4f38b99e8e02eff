-- Loads the library that its argument names, uses it, and prints `works` or what is wrong with it.
vim.opt.runtimepath:prepend(vim.fn.fnamemodify(assert(arg[0]), ':p:h:h:h:h:h'))

---@param file string
---@return string
local function verdict_on(file)
  local entry, _, detail = require('mtoc.native.open')(file)
  if not entry then
    -- The system's words start with the path, which is a temporary one.
    return detail and ('cannot be loaded (%s)'):format((detail:gsub(vim.pesc(file) .. ':? ?', '')))
      or 'is from other source'
  end
  local native = entry.start()
  -- A panic that could not unwind on this system would take the user's editor with it.
  ---@diagnostic disable-next-line: duplicate-set-field
  vim.notify = function() end
  native.panic('a trial')
  vim.api.nvim_buf_set_lines(0, 0, -1, true, { '# A' })
  return #native.api.get_headings() == 1 and 'works' or 'gives wrong answers'
end

io.stdout:write(verdict_on(assert(arg[1])))
