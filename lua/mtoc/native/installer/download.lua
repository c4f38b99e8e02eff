-- Downloads the prebuilt library.
local address = require('mtoc.native.installer.address')
local process = require('mtoc.native.installer.process')
local sha256 = require('mtoc.native.installer.sha256')
local staging = require('mtoc.native.installer.staging')

local M = {}

---Both give up on a network that is silent for ten seconds.
local CURL = 'curl --fail --silent --show-error --location --globoff --max-filesize 100000000 '
  .. '--connect-timeout 10 --speed-limit 100 --speed-time 10'
local WGET = 'wget -T 10'

---@param url string
---@param file string
---@return string[]?
local function command_for(url, file)
  if vim.fn.executable('curl') == 1 then
    local redirects = vim.startswith(url, 'https:') and '=https' or '=http,https'
    return vim.list_extend(vim.split(CURL, ' '), { '--proto-redir', redirects, '--output', file, '--url', url })
  elseif vim.fn.executable('wget') == 1 then
    -- BusyBox's tries once, and has no flag for that.
    local is_gnu = (process.run({ 'wget', '--version' }) or ''):find('GNU')
    return vim.list_extend(vim.split(WGET .. (is_gnu and ' -t 1 -nv' or ''), ' '), { '-O', file, '--', url })
  end
end

---@param url string
---@param file string
---@return string? content
---@return string why Why there is none.
local function get(url, file)
  local command = command_for(url, file)
  if not command then
    return nil, 'there is neither curl nor wget to download the library with'
  end
  process.log('Getting ' .. url:gsub('//[^/]*@', '//'))
  local output, why = process.run(command)
  if not output then
    local is_absent = why:find('%f[%w]404%f[%W]')
    return nil, is_absent and 'no library is published for this version' or ('the download failed (%s)'):format(why)
  end
  local handle = assert(io.open(file, 'rb'))
  local content = handle:read('*a')
  handle:close()
  return content, ''
end

---@param url string
---@param file string
---@return string? failure
local function get_verified(url, file)
  local checksum, why = get(url .. '.sha256', file)
  if not checksum then
    return why
  end
  local content, failure = get(url, file)
  if not content then
    return failure
  elseif sha256(content) ~= checksum:lower():match('^%x+') then
    return 'the download does not match its checksum'
  end
end

---@param source boolean|string? The option `library.download`.
---@param fingerprint string
---@return string? failure
function M.install(source, fingerprint)
  if source == false then
    return 'downloads are off'
  end
  local target = address.target()
  local base = type(source) == 'string' and source:gsub('/+$', '') or address.of_checkout()
  if not target then
    return ('no library is published for %s on %s'):format(jit.os, jit.arch)
  elseif not base then
    return 'the plugin has no git remote to download the library from'
  end
  process.say('downloading', 'the library')
  return staging.install('the downloaded library', function(file)
    return get_verified(base .. '/' .. address.path(target, fingerprint), file)
  end)
end

return M
