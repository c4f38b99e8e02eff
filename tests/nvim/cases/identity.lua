-- A file is one file, however it is reached. The cases hold on every file system; `make test-folding`
-- plays them on one that ignores letter case and normalization.
local support = require('support')
local eq, commands = support.eq, support.commands
local COMPOSED, DECOMPOSED = 'caf\195\169.md', 'cafe\204\129.md'

---Whether the temporary folder takes two names for the same.
local function confuses(name, other)
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder)
  vim.fn.writefile({}, folder .. '/' .. name)
  return vim.uv.fs_stat(folder .. '/' .. other) ~= nil
end
local NEEDS_FOLDED_CASE = not confuses('a', 'A') and 'this file system tells letter case apart'
local NEEDS_NORMALIZATION = not confuses(DECOMPOSED, COMPOSED) and 'this file system does not normalize names'

local function found()
  return vim.tbl_map(function(item)
    return item.text
  end, vim.fn.getqflist())
end

local function names(folder)
  return vim.fn.sort(vim.fn.readdir(folder, "v:val != '.git'"))
end

local function symlink(target, name)
  return function()
    assert(vim.uv.fs_symlink(target, name))
  end
end

return {
  {
    'a path that only some systems would find is reported on all',
    files = { ['Docs/Guide.md'] = '# G', ['Docs/a.png'] = '', ['Docs/readme.md'] = '# R' },
    text = '[a](Docs/guide.md) [b](docs/a.png) [c](Docs\\Guide.md) [d](Docs#r) [[guide#G]]\n',
    keys = { commands('Mtoc! check') },
    check = function()
      eq(found(), {
        'Docs/guide.md differs in letter case from Docs/Guide.md',
        'docs/a.png differs in letter case from Docs/a.png',
        'Docs\\Guide.md differs in its slashes from Docs/Guide.md',
      })
    end,
  },
  {
    'a move through a link in the wrong case mends the right ones too',
    files = { ['Guide.md'] = '# G', ['other.md'] = '[g](Guide.md) [[guide]]' },
    text = '‸[a](guide.md)\n',
    keys = { commands('Mtoc! link move manual.md') },
    want = '[a](manual.md)\n',
    check = function()
      eq(vim.fn.readfile('other.md'), { '[g](manual.md) [[manual]]' })
    end,
  },
  {
    'a file and a folder can be moved to another case',
    files = { ['readme.md'] = 'r', ['docs/a.md'] = '' },
    text = '‸[a](readme.md)\n[b](docs) [c](docs/a.md)\n',
    keys = { commands('Mtoc! link move README.md', '2', 'Mtoc! link move Docs') },
    want = '[a](README.md)\n[b](Docs) [c](Docs/a.md)\n',
    check = function()
      eq(
        { names('.'), names('Docs'), vim.fn.readfile('README.md') },
        { { 'Docs', 'README.md', 'doc.md' }, { 'a.md' }, { 'r' } }
      )
    end,
  },
  {
    "a move into a folder writes the folder's own case",
    skip = NEEDS_FOLDED_CASE,
    files = { ['a.md'] = '', ['Docs/b.md'] = '' },
    text = '‸[a](a.md)\n',
    keys = { commands('Mtoc! link move docs/') },
    want = '[a](Docs/a.md)\n',
  },
  {
    'a file that was opened in the wrong case is the same file',
    skip = NEEDS_FOLDED_CASE,
    files = { ['Docs/Guide.md'] = '# G\n![](a.png) [g](#g)', ['Docs/a.png'] = '', ['b.md'] = '[g](Docs/Guide.md#g)' },
    keys = { commands('edit docs/guide.md', 'Mtoc heading rename H', 'Mtoc! check') },
    check = function()
      eq(
        { vim.fn.getline(2), vim.fn.readfile('b.md'), found() },
        { '![](a.png) [g](#h)', { '[g](Docs/Guide.md#h)' }, {} }
      )
      vim.cmd.write()
      eq(support.run({ support.COMMAND, 'check', 'docs' }), '')
    end,
  },
  {
    'a decomposed name has the backlinks of its composed links',
    files = { [DECOMPOSED] = '# C', ['b.md'] = ('[c](%s#c)\n[[%s#C]]'):format(COMPOSED, COMPOSED:sub(1, -4)) },
    keys = { commands('edit ' .. DECOMPOSED, 'Mtoc! link backlinks') },
    check = function()
      eq(#found(), 2)
    end,
  },
  {
    'where names are normalized, the composed link is the right one',
    skip = NEEDS_NORMALIZATION,
    files = { [DECOMPOSED] = '' },
    text = ('[a](%s) [b](%s)\n'):format(COMPOSED, DECOMPOSED),
    keys = { commands('Mtoc check') },
    check = function()
      eq(found(), { ('%s differs in the encoding of its accents from %s'):format(DECOMPOSED, COMPOSED) })
    end,
  },
  {
    'an open file counts once, with either separator',
    files = { ['s/t/a.md'] = '[x](gone.md)', ['s/t/b.md'] = '[x](gone.md)' },
    keys = { commands('edit s/t/a.md', 'edit ' .. vim.fn.getcwd():gsub('\\', '/') .. '/s/t/b.md', 'Mtoc! check') },
    check = function()
      eq(#found(), 2)
    end,
  },
  {
    'links through a symlinked folder follow a rename and a move',
    skip = support.NOT_ON_WINDOWS,
    files = { ['real/a.md'] = '# A', ['b.md'] = '[a](alias/a.md#a)' },
    before = symlink('real', 'alias'),
    text = '‸[a](real/a.md)\n',
    keys = { commands('split real/a.md', 'Mtoc heading rename B', 'wq', 'Mtoc! link move real/c.md') },
    want = '[a](real/c.md)\n',
    check = function()
      eq(vim.fn.readfile('b.md'), { '[a](real/c.md#b)' })
    end,
  },
  {
    "a file manager's move through a symlinked folder gets its edits",
    skip = support.NOT_ON_WINDOWS,
    files = { ['a.md'] = '' },
    before = symlink('.', 'alias'),
    setup = { lsp = true },
    text = '[a](a.md)\n',
    want = false,
    check = function()
      vim.wait(5000, function()
        return #vim.lsp.get_clients({ bufnr = 0 }) > 0
      end)
      local alias = vim.uri_from_fname(vim.fn.getcwd() .. '/alias')
      local files = { { oldUri = alias .. '/a.md', newUri = alias .. '/b.md' } }
      local _, response = next(vim.lsp.buf_request_sync(0, 'workspace/willRenameFiles', { files = files }, 5000))
      vim.lsp.util.apply_workspace_edit(response.result, 'utf-8')
      eq(vim.fn.getline(1), '[a](b.md)')
    end,
  },
  {
    'a symlinked home that is a repository is no workspace',
    skip = support.NOT_ON_WINDOWS,
    files = { ['private/a.md'] = '[x](gone.md)' },
    before = function()
      symlink('.', 'home')()
      vim.env.HOME = vim.fn.getcwd() .. '/home'
    end,
    text = '[x](lost.md)\n',
    keys = { commands('Mtoc! check') },
    check = function()
      eq(found(), { 'no such file: lost.md' })
    end,
  },
}
