-- Installs outside the checkout, from the archive of `make dist` and from git.
local support = require('support')
local run, eq = support.run, support.eq
local STALE, FRESH = support.EMPTY .. '# A\n', support.toc('* [A](#a)') .. '# A\n'
local FILES, PLUGIN = { ['a.md'] = STALE }, 'site/pack/x/start/mtoc'

local function unpack_archive()
  vim.fn.mkdir(vim.fs.dirname(PLUGIN), 'p')
  run({ 'tar', '-C', vim.fs.dirname(PLUGIN), '-xzf', vim.env.PLUGIN .. '/target/dist/mtoc.tar.gz' })
end

local function remove_library()
  vim.fn.delete(PLUGIN .. '/lua/mtoc/lib', 'rf')
end

---Runs Ex commands in a Neovim that knows only `site`. Returns its output, and `a.md` afterwards.
local function nvim(commands, env)
  local command =
    { vim.v.progpath, '--clean', '--headless', '-n', '--cmd', 'set packpath^=' .. vim.fn.getcwd() .. '/site' }
  for _, line in ipairs(commands) do
    vim.list_extend(command, { '-c', line })
  end
  local output = run(vim.list_extend(command, { '-c', 'sleep 20m | qall!' }), { env = env })
  return output, table.concat(vim.fn.readfile('a.md', 'b'), '\n')
end

local function fails_once(name, spoil, message)
  return {
    name,
    files = FILES,
    check = function()
      unpack_archive()
      spoil()
      local output, text = nvim({
        "lua vim.keymap.set('n', 'x', require('mtoc').heading.next)",
        'edit a.md',
        'normal Gox',
        'write',
        'edit',
      })
      eq({ select(2, output:gsub('mtoc: ', '')), output:find(message) ~= nil, text }, { 1, true, STALE .. 'x\n' })
      assert(nvim({ 'checkhealth mtoc', '%print' }):find('ERROR[^\n]*' .. message))
    end,
  }
end

---Lends the checkout's compiled dependencies, so that a build takes seconds.
local function warm(folder)
  vim.fn.mkdir(folder .. '/target', 'p')
  run({ 'cp', '-Rp', vim.env.PLUGIN .. '/target/release', folder .. '/target' })
end

local cases = {
  {
    'the archive works as it is',
    files = FILES,
    check = function()
      unpack_archive()
      local output, text = nvim({ 'edit a.md', 'write', 'help mtoc', 'checkhealth mtoc', '%print' })
      eq({ text, output:match('OK loaded'), output:match('ERROR') or output:match('E%d+:') }, { FRESH, 'OK loaded' })
    end,
  },
  fails_once('a missing library', remove_library, 'not built; run :Mtoc build'),
  fails_once('a stale library', function()
    vim.fn.writefile({ '' }, PLUGIN .. '/src/lib.rs', 'a')
  end, 'older than the plugin; run :Mtoc build'),
  fails_once('a broken library', function()
    vim.fn.writefile({ 'x' }, vim.fn.glob(PLUGIN .. '/lua/mtoc/lib/*'))
  end, 'cannot be loaded; run :Mtoc build'),
  {
    'a build without Rust says what to install',
    files = FILES,
    check = function()
      unpack_archive()
      assert(nvim({ 'Mtoc build' }, { PATH = '/nowhere', CARGO_HOME = '/nowhere' }):find('install Rust'))
    end,
  },
}

table.insert(cases, {
  'vim.pack from a git URL, then :Mtoc build',
  skip = not vim.pack and 'vim.pack needs Neovim 0.12',
  files = FILES,
  check = function()
    local here = vim.fn.getcwd()
    unpack_archive()
    remove_library()
    assert(os.rename(PLUGIN, 'mtoc'))
    run({
      'sh',
      '-c',
      'git init -q && git add . && git -c user.name=test -c user.email=test@test.invalid commit -qm all',
    }, { cwd = 'mtoc' })
    local env = {
      XDG_DATA_HOME = here .. '/data',
      XDG_CONFIG_HOME = here .. '/config',
      CARGO_TARGET_DIR = here .. '/elsewhere',
    }
    local add = {
      'set packpath^=' .. here .. '/data/nvim/site',
      ("lua vim.pack.add({ 'file://%s/mtoc' }, { confirm = false, load = true })"):format(here),
    }
    nvim(add, env)
    warm('data/nvim/site/pack/core/opt/mtoc')
    local output, text = nvim({ add[1], add[2], 'edit a.md', 'Mtoc build', 'write' }, env)
    eq({ output:match('mtoc: built'), text }, { 'mtoc: built', FRESH })
  end,
})

return cases
