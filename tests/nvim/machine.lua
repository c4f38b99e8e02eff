-- A user's machine in the case's folder: a copy of the plugin, a home, and a Neovim that knows only those.
local support = require('support')
local run = support.run

local M = { PLUGIN = 'site/pack/x/start/mtoc' }
M.STALE, M.FRESH = support.EMPTY .. '# A\n', support.toc('* [A](#a)') .. '# A\n'
M.FILES = { ['a.md'] = M.STALE }
M.SKIP = support.NOT_ON_WINDOWS

---Edits `a.md`, waits until mtoc has attached or complained, and saves.
M.FIRST_USE = {
  'edit a.md',
  "lua vim.wait(30000, function() return vim.b.mtoc_attached or vim.fn.execute('messages'):find('mtoc: ') end)",
  'write',
}

---The library that the checkout runs.
function M.library()
  return require('mtoc.native.places').libraries()[1]
end

---Copies the plugin without its library.
function M.copy(to)
  to = to or M.PLUGIN
  vim.fn.mkdir(to, 'p')
  for name in ('.cargo Cargo.lock Cargo.toml build.lua doc lua native plugin src'):gmatch('%S+') do
    run({ 'cp', '-R', vim.env.PLUGIN .. '/' .. name, to })
  end
  vim.fn.delete(to .. '/lua/mtoc/lib', 'rf')
end

function M.put_library(path, from)
  vim.fn.mkdir(vim.fs.dirname(path), 'p')
  assert(vim.uv.fs_copyfile(from or M.library(), path))
end

---The names in the copy's folder for libraries, with `N` for a number.
function M.installed()
  return vim.tbl_map(function(path)
    return (vim.fs.basename(path):gsub('%d+%.%a+$', 'N'))
  end, vim.fn.glob(M.PLUGIN .. '/lua/mtoc/lib/*', true, true))
end

---Gives the machine a cargo that runs `script`, or else one that delivers the checkout's library.
function M.give_cargo(script)
  local built = vim.fn.getcwd() .. '/built/' .. require('mtoc.native.places').BUILT_NAME
  M.put_library(built)
  vim.fn.mkdir('bin', 'p')
  local deliver = ("echo '%s'"):format(vim.json.encode({ filenames = { built } }))
  vim.fn.writefile({ '#!/bin/sh', 'echo "$@" >>' .. vim.fn.getcwd() .. '/cargo-calls', script or deliver }, 'bin/cargo')
  vim.fn.setfperm('bin/cargo', 'rwx------')
end

---Runs Ex commands, after the Lua in `config`. Returns the output, and `a.md` afterwards. The path
---has only `programs`, by default git and curl, and what `give_cargo` has made.
function M.nvim(commands, options)
  options = options or {}
  local here = vim.fn.getcwd()
  vim.fn.mkdir('bin', 'p')
  for _, program in ipairs(options.programs or { 'git', 'curl' }) do
    vim.uv.fs_symlink(vim.fn.exepath(program), 'bin/' .. program)
  end
  local env = { PATH = here .. '/bin', CARGO_HOME = here .. '/nowhere', no_proxy = '127.0.0.1' }
  for _, kind in ipairs({ 'cache', 'config', 'data', 'state' }) do
    env[('XDG_%s_HOME'):format(kind:upper())] = here .. '/' .. kind
  end
  local command = { vim.v.progpath, '--clean', '--headless', '-n', '--cmd', 'set packpath^=' .. here .. '/site' }
  vim.list_extend(command, { '--cmd', 'lua ' .. (options.config or '_ = nil') })
  for _, line in ipairs(commands) do
    vim.list_extend(command, { '-c', line })
  end
  vim.list_extend(command, { '-c', 'sleep 20m | qall!' })
  local output = run(command, { env = vim.tbl_extend('force', env, options.env or {}) })
  return output, table.concat(vim.fn.readfile('a.md', 'b'), '\n')
end

---Fails unless mtoc has said one thing, which matches `pattern`.
function M.said_once(output, pattern)
  assert(select(2, output:gsub('mtoc: ', '')) == 1 and output:find('mtoc: ' .. pattern), output)
end

return M
