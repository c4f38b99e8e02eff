-- Compiles the library, with cargo's files in Neovim's cache folder.
local places = require('mtoc.native.places')
local process = require('mtoc.native.installer.process')
local progress = require('mtoc.native.installer.progress')
local staging = require('mtoc.native.installer.staging')

local M = {}

local TARGET = places.cache .. '/target'
local COMMON = { '--profile', 'quick', '--locked', '--color', 'never', '--target-dir', TARGET }

---Cargo, also when rustup's folder is not on the path, as in many GUIs.
---@return string?
function M.cargo()
  local home = vim.env.CARGO_HOME or (vim.uv.os_homedir() .. '/.cargo')
  for _, name in ipairs({ 'cargo', home .. '/bin/cargo' }) do
    if vim.fn.executable(name) == 1 then
      return vim.fn.exepath(name)
    end
  end
end

---Cargo goes by the times of files, and so would take the build of another checkout for this one's.
---@param cargo string
---@param fingerprint string
local function forget_other_source(cargo, fingerprint)
  local note = TARGET .. '/fingerprint'
  if vim.uv.fs_stat(note) and vim.fn.readfile(note)[1] ~= fingerprint then
    local command = { cargo, 'clean', '--package', 'mtoc', '--package', 'mtoc-native', unpack(COMMON) }
    process.run(command, { cwd = places.root })
  end
  vim.fn.mkdir(TARGET, 'p')
  vim.fn.writefile({ fingerprint }, note)
end

---@param cargo string
---@return vim.SystemCompleted result
---@return string? first_error
local function run(cargo)
  local meter, unfinished = progress.new(TARGET .. '/quick/deps'), ''
  local result, first_error
  ---@param data string?
  local function read(_, data)
    local lines = vim.split(unfinished .. (data or ''), '[\r\n]')
    unfinished = table.remove(lines)
    for _, line in ipairs(lines) do
      if not progress.read(meter, line) and line:find('%S') then
        process.log((line:gsub('%s+$', '')))
        first_error = first_error or line:match('^error.*%S')
      end
    end
  end
  vim.system(
    { cargo, 'build', '--package', 'mtoc-native', '--message-format', 'json-render-diagnostics', unpack(COMMON) },
    { cwd = places.root, env = progress.ENVIRONMENT, stderr = read },
    function(completed)
      result = completed
    end
  )
  repeat
    process.say('compiling', progress.describe(meter))
  until vim.wait(2000, function()
    return result ~= nil
  end, 20)
  ---@cast result vim.SystemCompleted
  return result, first_error
end

---Where the library is, by cargo's own report: the user's configuration may name a target.
---@param report string One JSON object on each line.
---@return string
local function artifact(report)
  for line in report:gmatch('%b{}') do
    local ok, message = pcall(vim.json.decode, line)
    for _, file in ipairs(ok and message.filenames or {}) do
      if vim.fs.basename(vim.fs.normalize(file)) == places.BUILT_NAME then
        return file
      end
    end
  end
  error('cargo made no ' .. places.BUILT_NAME, 0)
end

---@param cargo string
---@param fingerprint string
---@return string? failure
function M.install(cargo, fingerprint)
  forget_other_source(cargo, fingerprint)
  local result, first_error = run(cargo)
  if result.code ~= 0 or result.signal ~= 0 then
    local reason = first_error or 'cargo was stopped'
    local is_old = reason:find('rustc [%d.]+ is not supported') or reason:find('failed to parse')
    return ('the build failed (%s)%s'):format(reason, is_old and '; try rustup update' or '')
  end
  return staging.install('the built library', function(file)
    return (select(2, vim.uv.fs_copyfile(artifact(result.stdout or ''), file)))
  end)
end

return M
