-- The fingerprint of what goes into the library, before there is one to ask.
-- `native/fingerprint.rs` defines it, and the two must agree.
local bit = require('bit')
local ffi = require('ffi')

local INPUTS = { '.cargo', 'Cargo.lock', 'Cargo.toml', 'native', 'src' }
local NOT_INPUTS = { 'cli', 'main.rs', 'tests', 'tests.rs' }
local TESTS = '\n#[cfg(test)]\nmod tests {'

---@param high integer
---@param low integer
---@return any
local function uint64(high, low)
  return ffi.new('uint64_t', high) --[[@as any]] * 2 ^ 32 + low
end

local FNV_BASIS, FNV_PRIME = uint64(0xcbf29ce4, 0x84222325), uint64(0x100, 0x1b3)

---Adds the inputs at or below a path to `paths`.
---@param root string
---@param path string
---@param paths string[]
local function collect(root, path, paths)
  local kind = (vim.uv.fs_stat(root .. '/' .. path) or {}).type
  if kind == 'directory' then
    for name in vim.fs.dir(root .. '/' .. path) do
      if not vim.startswith(name, '.') and not vim.list_contains(NOT_INPUTS, name) then
        collect(root, path .. '/' .. name, paths)
      end
    end
  elseif kind == 'file' and vim.list_contains({ 'rs', 'toml', 'lock' }, path:match('%.(%a+)$')) then
    table.insert(paths, path)
  end
end

---@param file string
---@return string
local function without_tests(file)
  local handle = assert(io.open(file, 'rb'))
  local text = handle:read('*a'):gsub('\r', '')
  handle:close()
  return text:sub(1, (text:find(TESTS, 1, true) or #text + 1) - 1)
end

---@param root string
---@return string fingerprint Sixteen hexadecimal digits.
return function(root)
  local paths = {}
  for _, path in ipairs(INPUTS) do
    collect(root, path, paths)
  end
  table.sort(paths)
  local hash = FNV_BASIS
  for _, path in ipairs(paths) do
    local text = path .. '\0' .. without_tests(root .. '/' .. path) .. '\0'
    for index = 1, #text do
      hash = bit.bxor(hash, text:byte(index)) * FNV_PRIME
    end
  end
  return bit.tohex(hash)
end
