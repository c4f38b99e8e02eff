-- For `links.paste_urls`: lets a paste from the terminal over a selection make a link.
local M = {}

local watching = false

---What the terminal is pasting, while the library looks at it.
---@type string?
local pasted

function M.watch()
  if watching then
    return
  end
  watching = true
  local paste = vim.paste
  ---@diagnostic disable-next-line: duplicate-set-field
  vim.paste = function(lines, phase)
    local is_candidate = vim.b.mtoc_attached and vim.fn.mode():match('^[vV]') and #lines == 1 and phase <= 1
    pasted = is_candidate and lines[1] or nil
    local linked = pasted and assert(require('mtoc.library').native).paste()
    pasted = nil
    return linked or paste(lines, phase)
  end
end

---@param as_put boolean Whether it is the text that `p` would put, rather than the clipboard's.
---@return string
function M.text(as_put)
  local has_clipboard = not as_put and vim.v.register == '"' and vim.fn.has('clipboard') == 1
  return pasted or vim.fn.getreg(has_clipboard and '+' or vim.v.register) --[[@as string]]
end

return M
