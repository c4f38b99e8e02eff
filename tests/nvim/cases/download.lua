-- Installs the prebuilt library from a server on loopback.
local machine = require('machine')
local support = require('support')
local run, eq = support.run, support.eq
local FIRST_USE, FRESH, STALE, PLUGIN = machine.FIRST_USE, machine.FRESH, machine.STALE, machine.PLUGIN
local RELEASES = '/own/fork/releases/download'

local function fingerprint(root)
  return require('mtoc.native.installer.fingerprint')(root or vim.env.PLUGIN)
end

local function git(folder, line)
  run(
    { 'git', '-c', 'user.name=test', '-c', 'user.email=test@test.invalid', unpack(vim.split(line, ' ')) },
    { cwd = folder }
  )
end

---Publishes `file` as this machine's library, and returns its path.
local function publish(file)
  local address = require('mtoc.native.installer.address')
  local path = 'www' .. RELEASES .. '/' .. address.path(address.target(), fingerprint())
  machine.put_library(path, file)
  local tool = vim.fn.executable('sha256sum') == 1 and { 'sha256sum', path } or { 'shasum', '-a', '256', path }
  vim.fn.writefile({ vim.trim(run(tool)) }, path .. '.sha256')
  return path
end

---A checkout without a library, and the server that is its remote.
local function checkout()
  local server = require('server').start(vim.fn.getcwd() .. '/www')
  machine.copy()
  git(PLUGIN, 'init -q')
  git(PLUGIN, 'remote add origin ' .. server.url .. '/own/fork.git')
  return server
end

local cases = {}
local function case(name, check, skip)
  table.insert(cases, { name, files = machine.FILES, skip = machine.SKIP or skip, check = check })
end

for _, program in ipairs({ 'curl', 'wget' }) do
  case('the first use downloads from the remote with ' .. program .. ', and attaches', function()
    local server = checkout()
    publish()
    local output, text = machine.nvim(FIRST_USE, { programs = { 'git', program } })
    machine.said_once(output, 'downloaded the library')
    eq({ text, machine.installed(), #server.asked }, { FRESH, { 'mtoc-N' }, 2 })
    machine.said_once(machine.nvim({ 'Mtoc build' }), 'the library is up to date')
    eq(#server.asked, 2)
  end, vim.fn.executable(program) == 0 and program .. ' is not installed')
end

case('a first command waits for the download, also over a library that does not fit', function()
  checkout()
  publish()
  machine.put_library(PLUGIN .. '/lua/mtoc/lib/mtoc-1.so', 'a.md')
  eq(
    { select(2, machine.nvim({ 'edit a.md', 'Mtoc remove', 'write' })), machine.installed() },
    { '# A\n', { 'mtoc-N' } }
  )
end)

for _, fault in ipairs({
  { 'no file', 'no library is published for this version', function() end },
  {
    'a cut-off download',
    'the download failed',
    function(server)
      publish()
      server.cuts = true
    end,
  },
  {
    'a changed file',
    'the download does not match its checksum',
    function()
      vim.fn.writefile({ 'x' }, publish(), 'a')
    end,
  },
  {
    'a file that is no library',
    'the downloaded library cannot be loaded',
    function()
      publish('a.md')
    end,
  },
  {
    'a library that crashes',
    'the downloaded library crashes',
    function()
      vim.fn.writefile({ 'void abort(void); int luaopen_mtoc(void) { abort(); }' }, 'crash.c')
      run({ 'cc', '-shared', '-fPIC', '-o', 'crash.so', 'crash.c' })
      publish('crash.so')
    end,
  },
  {
    'the library of other source',
    'the downloaded library is from other source',
    function()
      local path = publish()
      vim.fn.writefile({ '' }, PLUGIN .. '/src/lib.rs', 'a')
      local other = path:gsub(fingerprint(), fingerprint(PLUGIN))
      machine.put_library(other, path)
      machine.put_library(other .. '.sha256', path .. '.sha256')
    end,
    cannot_be_compiled = true,
  },
  {
    'no server',
    'the download failed',
    function()
      local unheard = vim.uv.new_tcp()
      unheard:bind('127.0.0.1', 0)
      git(PLUGIN, ('remote set-url origin http://127.0.0.1:%d/own/fork'):format(unheard:getsockname().port))
    end,
  },
}) do
  case(fault[1] .. ' installs nothing, and leads to one line or to a build', function()
    fault[3](checkout())
    local output, text = machine.nvim(FIRST_USE)
    machine.said_once(output, 'cargo was not found, and ' .. fault[2])
    eq({ text, machine.installed() }, { STALE, {} })
    if not fault.cannot_be_compiled then
      machine.give_cargo()
      eq(select(2, machine.nvim(FIRST_USE)), FRESH)
    end
  end)
end

case('the option forbids downloads, or names another address', function()
  local server = checkout()
  publish()
  local forbid = "lua require('mtoc').setup({ library = { download = false } })"
  machine.said_once(machine.nvim({ FIRST_USE[1], forbid, FIRST_USE[2] }), 'cargo was not found, and downloads are off')
  local config = 'vim.g.mtoc = { library = { download = false } }'
  assert(machine.nvim({ 'source ' .. PLUGIN .. '/build.lua' }, { config = config }):find('downloads are off'))
  eq(server.asked, {})
  assert(os.rename('www' .. RELEASES, 'www/mirror'))
  config = ("vim.g.mtoc = { library = { download = '%s/mirror/' } }"):format(server.url)
  eq(select(2, machine.nvim(FIRST_USE, { config = config })), FRESH)
end)

case("a repository around the plugin is not taken for the plugin's", function()
  local server = checkout()
  publish()
  assert(os.rename(PLUGIN .. '/.git', 'site/.git'))
  machine.said_once(machine.nvim(FIRST_USE), 'cargo was not found, and the plugin has no git remote')
  eq(server.asked, {})
end)

case('vim.pack needs no further step', function()
  local server = require('server').start(vim.fn.getcwd() .. '/www')
  publish()
  machine.copy('source')
  for _, line in ipairs({ 'init -q', 'add .', 'commit -qm all', 'clone -q --bare . ../www/own/fork.git' }) do
    git('source', line)
  end
  git('www/own/fork.git', 'repack -qad')
  local config = "vim.opt.packpath:prepend('data/nvim/site') vim.pack.add({ '%s/own/fork.git' }, { confirm = false })"
  local programs = { 'git', 'curl', 'basename', 'sed', 'uname' } -- `git submodule` is a script.
  local output, text = machine.nvim(FIRST_USE, { config = config:format(server.url), programs = programs })
  assert(text == FRESH, output)
end, not vim.pack and 'vim.pack needs Neovim 0.12')

case('only what goes into the library changes the fingerprint, in Lua as in Rust', function()
  machine.copy()
  local entry = require('mtoc.native.open')(machine.library())
  local function fits_after(path, change)
    path = PLUGIN .. '/' .. path
    vim.fn.writefile(vim.split(change(table.concat(vim.fn.readfile(path), '\n')), '\n'), path)
    local fits = fingerprint(PLUGIN) == entry.fingerprint
    eq({ path, entry.is_current(PLUGIN, 'memo') }, { path, fits })
    return fits
  end
  local function appended(text)
    return text .. '\n// more'
  end
  for path in
    ('lua/mtoc/init.lua doc/mtoc.txt src/cli/mod.rs src/main.rs src/text/tests.rs src/text/edit.rs'):gmatch('%S+')
  do
    assert(fits_after(path, appended), path)
  end
  assert(fits_after('src/lib.rs', function(text)
    return text:gsub('\n', '\r\n') .. '\r'
  end))
  for _, path in ipairs({ 'src/text/mod.rs', 'Cargo.toml', 'Cargo.lock', 'native/build.rs' }) do
    assert(not fits_after(path, appended), path)
    run({ 'cp', vim.env.PLUGIN .. '/' .. path, PLUGIN .. '/' .. path })
  end
end)

table.insert(cases, {
  'each form of remote gives an address without a password',
  check = function()
    local of_remote = require('mtoc.native.installer.address').of_remote
    for remote in
      ('https://h.test/o/r https://u:p@h.test/o/r.git/ git@h.test:o/r.git h.test:/o/r ssh://git@ssh.h.test:443/o/r.git'):gmatch(
        '%S+'
      )
    do
      eq({ remote, of_remote(remote) }, { remote, 'https://h.test/o/r/releases/download' })
    end
    for _, remote in ipairs({ '', '/o/r', '../r', 'C:/o/r', 'file:///o/r', 'origin' }) do
      eq({ remote, of_remote(remote) }, { remote })
    end
  end,
})

table.insert(cases, {
  "SHA-256 agrees with Neovim's for every length around two blocks",
  check = function()
    for length = 0, 140 do
      local text = ('é~'):rep(length):sub(1, length)
      eq(require('mtoc.native.installer.sha256')(text), vim.fn.sha256(text))
    end
  end,
})

return cases
