-- Compiles the library and installs it. It needs no other module, so that `build.lua` can run it
-- while an older mtoc is loaded.
local M = {}

local root = vim.fn.fnamemodify(assert(debug.getinfo(1, 'S')).source:sub(2), ':p:h:h:h:h')

---@class mtoc.Build
---@field log string[] What cargo has said so far.
---@field done boolean
---@field failure string? One line.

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

---Where the library is, by cargo's own report: its name and folder depend on the target.
---@param report string One JSON object on each line.
---@return string
local function artifact(report)
  for line in report:gmatch('[^\n]+') do
    local message = vim.json.decode(line)
    for _, file in ipairs(message.filenames and message.target.name == 'mtoc' and message.filenames or {}) do
      if file:match('%.so$') or file:match('%.dylib$') or file:match('%.dll$') then
        return file
      end
    end
  end
  error('cargo made no library', 0)
end

---Installs by rename and under a new name, since writing to a loaded library crashes Neovim.
---@param file string
local function install(file)
  local folder = root .. '/lua/mtoc/lib'
  local name = ('mtoc-%d.%s'):format(os.time(), file:match('%a+$'))
  vim.fn.mkdir(folder, 'p')
  assert(vim.uv.fs_copyfile(file, folder .. '/incoming'))
  assert(vim.uv.fs_rename(folder .. '/incoming', folder .. '/' .. name))
  for other in vim.fs.dir(folder) do
    if other ~= name then
      vim.uv.fs_unlink(folder .. '/' .. other) -- Windows refuses while it is loaded; the next build will do.
    end
  end
end

---Starts a build.
---@param on_done? fun(build: mtoc.Build)
---@return mtoc.Build
function M.spawn(on_done)
  ---@type mtoc.Build
  local build = { log = {}, done = false }
  ---@param failure string?
  local function finish(failure)
    build.done, build.failure = true, failure
    if on_done then
      on_done(build)
    end
  end

  local cargo = M.cargo()
  if not cargo then
    finish('cargo was not found; install Rust with rustup, then run :Mtoc build')
    return build
  end
  local arguments = 'build --release --locked --lib --no-default-features --features nvim '
    .. '--target-dir target --color never --message-format json-render-diagnostics'
  local partial = ''
  vim.system(
    { cargo, unpack(vim.split(arguments, ' ')) },
    {
      cwd = root,
      stderr = function(_, data)
        local lines = vim.split(partial .. (data or ''), '\r?\n')
        partial = table.remove(lines)
        vim.list_extend(build.log, lines)
      end,
    },
    vim.schedule_wrap(function(result)
      if result.code ~= 0 or result.signal ~= 0 then
        local reason = table.concat(build.log, '\n'):match('%f[^\n%z]error[^\n]*') or 'cargo was stopped'
        return finish(('the build failed (%s); run make in %s for the whole log'):format(reason, root))
      end
      local ok, why = pcall(function()
        install(artifact(result.stdout))
      end)
      finish(not ok and ('the library could not be installed: %s'):format(why) or nil)
    end)
  )
  return build
end

---@param build mtoc.Build
local function report(build)
  local library = require('mtoc.native.library')
  if build.failure then
    vim.notify('mtoc: ' .. build.failure, vim.log.levels.ERROR)
  elseif library.opened then
    library.problem = library.problem and 'the library has been rebuilt; restart Neovim'
    vim.notify('mtoc: built; restart Neovim to use the new library')
  else
    library.problem = nil
    require('mtoc.autocmds').refresh()
    vim.notify('mtoc: built')
  end
end

---@type mtoc.Build?
local running

---`:Mtoc build`. It goes on in the background, except without a UI, where a script waits for it.
---@return boolean
function M.start()
  if running and not running.done then
    vim.notify('mtoc: still building: ' .. vim.trim(running.log[#running.log] or ''))
    return false
  end
  vim.notify('mtoc: building; the first time takes a minute or two')
  local build = M.spawn(report)
  running = build
  while not build.done and #vim.api.nvim_list_uis() == 0 do
    vim.wait(100)
  end
  return not build.failure
end

return M
