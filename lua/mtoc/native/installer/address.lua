-- Says where the prebuilt library for this machine and this source would be.
local places = require('mtoc.native.places')
local process = require('mtoc.native.installer.process')

local M = {}

local PROCESSORS = { x64 = 'x86_64', arm64 = 'aarch64' }
local SYSTEMS = { Linux = 'unknown-linux-gnu', OSX = 'apple-darwin', Windows = 'pc-windows-msvc' }

---It is this process that counts: a system may have both C libraries.
---@return boolean
local function runs_on_musl()
  local maps = io.open('/proc/self/maps')
  local mapped = maps and maps:read('*a') or ''
  return mapped:find('/ld-musl-', 1, true) ~= nil
end

---Rust's name for this Neovim's platform, if libraries are published for it.
---@return string?
function M.target()
  local processor = PROCESSORS[jit.arch]
  local system = jit.os == 'Linux' and runs_on_musl() and 'unknown-linux-musl' or SYSTEMS[jit.os]
  return processor and system and processor .. '-' .. system
end

---The address below which a forge serves the releases of a git remote. A user's name and password are
---left out.
---@param remote string
---@return string?
function M.of_remote(remote)
  local scheme, host, path = remote:match('^([%l+]+)://([^/]+)/(.+)$')
  if not scheme then
    -- `user@host:path`. With a single letter before the colon it is a path on Windows.
    scheme, host, path = 'ssh', remote:match('^([^/:][^/:]+):/?([^/].*)$')
  end
  if not host or not path or scheme == 'file' then
    return nil
  end
  host = host:gsub('^.*@', '')
  if not vim.startswith(scheme, 'http') then
    scheme, host = 'https', host:gsub(':%d*$', ''):gsub('^ssh%.', '')
  end
  return ('%s://%s/%s/releases/download'):format(scheme, host, (path:gsub('/+$', ''):gsub('%.git$', '')))
end

---That of the plugin's own checkout. Git is not left to search, or it would find the user's dotfiles.
---@return string?
function M.of_checkout()
  local remote = process.run({ 'git', '--git-dir', places.root .. '/.git', 'ls-remote', '--get-url' })
  return remote and M.of_remote(vim.trim(remote))
end

---The library's path below such an address. `make release` writes these names.
---@param target string
---@param fingerprint string
---@return string
function M.path(target, fingerprint)
  return ('library-%s/mtoc-%s-%s.%s'):format(fingerprint, target, fingerprint, places.EXTENSION)
end

return M
