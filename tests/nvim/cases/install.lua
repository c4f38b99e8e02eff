-- Installs outside the checkout without a download: from the archive, from a package and from source.
local machine = require('machine')
local support = require('support')
local run, eq = support.run, support.eq
local FIRST_USE, FRESH, STALE, PLUGIN = machine.FIRST_USE, machine.FRESH, machine.STALE, machine.PLUGIN
local LIB = PLUGIN .. '/lua/mtoc/lib'

local cases = {}
local function case(name, check, skip)
  table.insert(cases, { name, files = machine.FILES, skip = machine.SKIP or skip, check = check })
end

local function built_name()
  return require('mtoc.native.places').BUILT_NAME
end

local function change_source()
  vim.fn.writefile({ '' }, PLUGIN .. '/src/lib.rs', 'a')
end

local archive = support.ROOT .. '/target/dist/mtoc.tar.gz'
case('the archive works as it is', function()
  vim.fn.mkdir(vim.fs.dirname(PLUGIN), 'p')
  run({ 'tar', '-C', vim.fs.dirname(PLUGIN), '-xzf', archive })
  local output, text = machine.nvim({ 'edit a.md', 'write', 'help mtoc', 'checkhealth mtoc', '%print' })
  eq({ text, output:match('OK loaded'), output:match('ERROR') or output:match('E%d+:') }, { FRESH, 'OK loaded' })
end, not vim.uv.fs_stat(archive) and 'there is no archive; run make dist')

for name, fault in pairs({
  missing = { function() end, 'is not built' },
  stale = {
    function()
      machine.put_library(LIB .. '/mtoc-1.so')
      machine.nvim({ 'edit a.md' })
      change_source()
    end,
    'is older than the plugin',
  },
  broken = {
    function()
      machine.put_library(LIB .. '/mtoc-1.so', 'a.md')
    end,
    'cannot be loaded',
  },
}) do
  case(('with a %s library and no cargo, one line says what to install'):format(name), function()
    machine.copy()
    fault[1]()
    assert(machine.nvim({ 'checkhealth mtoc', '%print' }):find('ERROR[^\n]*' .. fault[2] .. '; run :Mtoc build'))
    local map = "lua vim.keymap.set('n', 'x', require('mtoc').heading.next)"
    local output, text = machine.nvim({ map, FIRST_USE[1], FIRST_USE[2], 'normal Gox', 'write', 'edit' })
    machine.said_once(output, 'cargo was not found, and the plugin has no git remote.*install Rust')
    eq(text, STALE .. 'x\n')
  end)
end
table.sort(cases, function(left, right)
  return left[1] < right[1]
end)

case('the first use compiles, away from the plugin, and attaches', function()
  machine.copy()
  machine.give_cargo()
  local output, text = machine.nvim(FIRST_USE)
  machine.said_once(output, 'built')
  eq({ text, machine.installed() }, { FRESH, { 'mtoc-N' } })
  assert(vim.fn.readfile('cargo-calls')[1]:find('target%-dir %S*/cache/nvim/mtoc/target'))
end)

case(':Mtoc build compiles only with a bang if the library is current', function()
  machine.copy()
  machine.give_cargo()
  machine.put_library(LIB .. '/mtoc-1.so')
  machine.said_once(machine.nvim({ 'Mtoc build' }), 'the library is up to date')
  eq(vim.uv.fs_stat('cargo-calls'), nil)
  machine.said_once(machine.nvim({ 'Mtoc build!' }), 'built the library')
  machine.said_once(machine.nvim({ 'edit a.md', 'Mtoc! build' }), 'built the library; restart')
  eq({ #vim.fn.readfile('cargo-calls'), machine.installed() }, { 2, { 'mtoc-N' } })
end)

case('a failed build names its first error and the whole log', function()
  machine.copy()
  machine.give_cargo([[printf 'Building [=> ] 1/9: a\rwarning: w\nerror: no linker\nerror: two\n' >&2; exit 101]])
  machine.said_once(machine.nvim(FIRST_USE), 'the build failed %(error: no linker%); the log is %S*install%.log')
  assert(table.concat(vim.fn.readfile('cache/nvim/mtoc/install.log'), '\n'):find('warning: w\n.*error: two'))
end)

case("a packager's library serves by cargo's name or by the option", function()
  machine.copy()
  machine.put_library(LIB .. '/' .. built_name())
  eq(select(2, machine.nvim({ 'edit a.md', 'write' })), FRESH)
  assert(os.rename(LIB .. '/' .. built_name(), 'elsewhere.so'))
  local setup = "lua require('mtoc').setup({ library = { path = 'elsewhere.so' } })"
  eq(select(2, machine.nvim({ 'edit a.md', setup, 'Mtoc remove', 'write' })), '# A\n')
  change_source()
  machine.give_cargo()
  machine.said_once(machine.nvim({ setup, unpack(FIRST_USE) }), 'the file of library.path is from other source')
end)

case('a plugin whose folder cannot be written gets its library among the data', function()
  machine.copy()
  machine.give_cargo()
  -- Permissions would not stop root.
  vim.fn.writefile({}, LIB)
  eq(select(2, machine.nvim(FIRST_USE)), FRESH)
  eq(#vim.fn.glob('data/nvim/mtoc/mtoc-*', true, true), 1)
end)

local compiled = support.ROOT .. '/target/quick'
case(
  'build.lua compiles with the real cargo, and shows how far it is',
  function()
    machine.copy()
    -- With the checkout's compiled dependencies, only mtoc itself is left.
    vim.fn.mkdir('cache/nvim/mtoc/target', 'p')
    run({ 'cp', '-Rp', compiled, 'cache/nvim/mtoc/target' })
    local env = { XDG_CACHE_HOME = vim.fn.getcwd() .. '/cache', CARGO_TARGET_DIR = vim.fn.getcwd() .. '/elsewhere' }
    local output = run({ vim.v.progpath, '--clean', '-l', PLUGIN .. '/build.lua' }, { env = env })
    assert(output:find('mtoc itself: %d+ of 16 parts') and output:find('mtoc: built'), output)
    eq(select(2, machine.nvim({ 'edit a.md', 'write' })), FRESH)
    -- The source and one library take about 15 MB. A second library or cargo's files would not fit.
    assert(tonumber(run({ 'du', '-sk', PLUGIN }):match('%d+')) < 20000)
  end,
  not vim.pack and 'one release of Neovim is enough for it' or not vim.uv.fs_stat(compiled) and 'nothing is compiled'
)

return cases
