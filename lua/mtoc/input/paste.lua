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
  ---The line so far, while a paste that comes in pieces may yet be a URL.
  ---@type string?
  local held
  ---@diagnostic disable-next-line: duplicate-set-field
  vim.paste = function(lines, phase)
    if phase <= 1 then
      held = vim.b.mtoc_attached and vim.fn.mode():match('^[vV]') and '' or nil
    end
    if not held then
      return paste(lines, phase)
    end
    local all, is_last = { held .. (lines[1] or ''), unpack(lines, 2, math.min(#lines, 2)) }, phase == -1 or phase == 3
    held = #all == 1 and not is_last and all[1] or nil
    pasted = #all == 1 and is_last and all[1] or nil
    local is_taken = held ~= nil or (pasted and assert(require('mtoc.native.library').native).paste())
    pasted = nil
    return is_taken or paste(vim.list_extend(all, lines, 3), is_last and -1 or 1)
  end
end

---What `p` would put, or what the terminal is pasting.
---@return string
function M.text_to_put()
  return pasted or vim.fn.getreg(vim.v.register) --[[@as string]]
end

---The text of the register that was named, or else of the clipboard if there is one.
---@return string
function M.clipboard()
  local has_clipboard = vim.v.register == '"' and vim.fn.has('clipboard') == 1
  return vim.fn.getreg(has_clipboard and '+' or vim.v.register) --[[@as string]]
end

return M
