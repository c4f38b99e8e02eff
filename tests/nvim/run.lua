-- Plays each case in a Neovim of its own, in an empty folder. `play.lua` describes a case.
--
--   nvim --clean -l tests/nvim/run.lua [CASE_FILE...]
local here = vim.fs.dirname(vim.fs.normalize(vim.uv.fs_realpath(arg[0])))
local root = vim.fs.dirname(vim.fs.dirname(here))
package.path = here .. '/?.lua;' .. package.path

-- Without a library, each case would start to build one.
vim.opt.runtimepath:prepend(root)
local library = require('mtoc.native.library')
assert(library.try(), library.problem)

io.stdout:setvbuf('no')
local passed, failed, skipped, running = 0, 0, 0, 0

local function start(file, index, name)
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder .. '/.git', 'p')
  local command = { vim.v.progpath, '--clean', '--headless', '-n', '--cmd', 'lua vim.opt.rtp:prepend(vim.env.PLUGIN)' }
  vim.list_extend(command, { '-c', "lua require('play')" })
  local env = { PLUGIN = root, CASE_FILE = file, CASE_INDEX = index, LUA_PATH = package.path }
  running = running + 1
  vim.system(command, { cwd = folder, env = env, timeout = 600000 }, function(result)
    running = running - 1
    if result.stdout == 'ok' and result.code == 0 and result.signal == 0 then
      passed = passed + 1
    else
      failed = failed + 1
      local why = result.stdout ~= '' and result.stdout
        or ('exit %d, signal %d: %s'):format(result.code, result.signal, result.stderr)
      io.stdout:write(('FAIL %s: %s: %s\n'):format(file:match('[^/]*$'), name, why))
    end
  end)
end

local function wait_for_fewer_than(count)
  vim.wait(700000, function()
    return running < count
  end, 10)
end

for _, file in ipairs(#arg > 0 and arg or vim.fn.glob(here .. '/cases/*.lua', true, true)) do
  file = vim.fs.normalize(assert(vim.uv.fs_realpath(file)))
  for index, case in ipairs(dofile(file)) do
    if case.skip then
      skipped = skipped + 1
      io.stdout:write(('SKIP %s: %s: %s\n'):format(file:match('[^/]*$'), case[1], case.skip))
    else
      wait_for_fewer_than(vim.uv.available_parallelism() + 1)
      start(file, index, case[1])
    end
  end
end
wait_for_fewer_than(1)
io.stdout:write(('Neovim %s\n%d passed, %d failed, %d skipped\n'):format(vim.version(), passed, failed, skipped))
os.exit(failed == 0 and passed > 0 and 0 or 1)
