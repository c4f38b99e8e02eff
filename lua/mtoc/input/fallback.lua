-- Does what a key did before mtoc mapped it.
local M = {}

local EARLIER, PLAIN = '<Plug>(mtoc_fallback)', '<Plug>(mtoc_plain)'

---The key that is being passed on, as bytes.
local passed = ''

---@param mode string
---@param key string
---@return table? map As `maparg()` gives it.
function M.global_mapping(mode, key)
  local keys = vim.keycode(key)
  for _, map in ipairs(vim.api.nvim_get_keymap(mode)) do
    if map.lhsraw == keys or map.lhsrawalt == keys then
      return map
    end
  end
end

---A mapping may start with its own key, which is then not mapped again. Its copy must not come back to mtoc either.
---@param keys any What the mapping gives.
---@return any
function M.unlooped(keys)
  local loops = type(keys) == 'string' and vim.startswith(keys, passed)
  return loops and vim.keycode(PLAIN) .. keys:sub(#passed + 1) or keys
end

---The fields in which the copy of a mapping differs, if it is remapped.
---@param map table
---@return table
local function without_loop(map)
  if map.expr == 1 and not map.callback then
    return { rhs = ("v:lua.require'mtoc.input.fallback'.unlooped(%s)"):format(map.rhs) }
  elseif map.expr == 1 then
    local function callback()
      local keys = map.callback()
      return M.unlooped(map.replace_keycodes == 1 and type(keys) == 'string' and vim.keycode(keys) or keys)
    end
    return { callback = callback, replace_keycodes = 0 }
  end
  local rhs = map.rhs or ''
  for length = 1, math.min(#rhs, 32) do
    if vim.keycode(rhs:sub(1, length)) == passed then
      return { rhs = PLAIN .. rhs:sub(length + 1) }
    end
  end
  return {}
end

---With the count and the register that were typed.
---@param mode string
---@param key string
---@return boolean Whether the key did anything before.
function M.run(mode, key)
  local earlier = M.global_mapping(mode, key)
  for _, loan in ipairs(vim.b.mtoc_keys or {}) do
    earlier = loan.mode == mode and loan.key == key and loan.replaced or earlier
  end
  passed = vim.keycode(key)
  if earlier then
    local place = { lhs = EARLIER, lhsraw = vim.keycode(EARLIER), buffer = 0 }
    local copy = vim.tbl_extend('force', earlier, place, earlier.noremap == 0 and without_loop(earlier) or {})
    copy.lhsrawalt = nil
    if mode == 'i' and copy.rhs and copy.expr == 0 then
      -- Another plugin may have built its mapping around ours.
      copy.rhs = copy.rhs:gsub(require('mtoc.input.typing').PATTERN, function()
        return copy.noremap == 0 and PLAIN or key
      end)
    end
    vim.fn.mapset(mode, false, copy)
    vim.api.nvim_set_keymap(mode, PLAIN, key, { noremap = true })
    vim.api.nvim_feedkeys(place.lhsraw, 'mi', false)
  elseif key:lower():find('leader>') then
    return false -- Its letters would run as commands of their own.
  else
    vim.api.nvim_feedkeys(passed, 'ni', false)
  end
  if mode ~= 'i' then
    local register = vim.v.register ~= '"' and '"' .. vim.v.register or ''
    -- After CTRL-O, Insert mode is back by the time that these keys are read.
    local escape = vim.fn.mode(true):find('^ni') and vim.keycode('<C-o>') or ''
    vim.api.nvim_feedkeys(escape .. register .. (vim.v.count > 0 and vim.v.count or ''), 'ni', false)
  end
  return true
end

return M
