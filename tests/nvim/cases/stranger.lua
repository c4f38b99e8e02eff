-- A stranger's repository, in `repo/`: nothing in it runs, and nothing outside it is written.
local support = require('support')
local sweep = require('sweep')
local eq, commands = support.eq, support.commands

local OUTSIDE = '# Secret\n[a](repo/doc.md#a) [b](b.md)'
local NAMES = {
  '`touch ran`.md',
  '$(touch ran).md',
  'a|!touch ran.md',
  '+!touch ran.md',
  '-c.md',
  '%:h #.md',
  "');os.execute('touch ran')--.md",
}

local function case(name, fields)
  fields.files = vim.tbl_extend('error', { ['outside.md'] = OUTSIDE, ['repo/.git/HEAD'] = '' }, fields.files or {})
  local check = fields.check
  return vim.tbl_extend('force', fields, {
    name,
    file = 'repo/doc.md',
    check = function(...)
      eq(vim.fn.glob('**/ran', true, true), {})
      eq(table.concat(vim.fn.readfile('outside.md'), '\n'), OUTSIDE)
      if check then
        return check(...)
      end
    end,
  })
end

local function link(target, name)
  return function()
    assert(vim.uv.fs_symlink(target, 'repo/' .. name))
  end
end

local odd = { files = {}, lines = { '---', 'bib: "`touch ran`"', '---', '# a' } }
for _, name in ipairs(NAMES) do
  odd.files['repo/' .. name] = '[a](doc.md#a)'
  vim.list_extend(odd.lines, { ('[x](<%s>) @k'):format(vim.uri_encode(name)), '## ' .. name })
end

return {
  case('names of files and headings stay text', {
    skip = support.NOT_ON_WINDOWS,
    files = odd.files,
    text = support.EMPTY .. table.concat(odd.lines, '\n'),
    want = false,
    setup = { lsp = true, folds = true, render = true, notebook = { chdir = true } },
    keys = {
      function()
        local faults, folder = sweep.watch(), vim.fn.getcwd()
        for _, action in ipairs(sweep.actions()) do
          for row = 1, vim.fn.line('$') do
            vim.fn.cursor(row, 1)
            sweep.run(action)
          end
          vim.cmd('silent undo 0')
        end
        vim.cmd('silent wall')
        vim.api.nvim_set_current_dir(folder)
        eq(faults, {})
      end,
    },
  }),
  case('a fence cannot give a function', {
    text = '<!-- mtoc-start filter="os.execute(\'touch ran\')" -->\n<!-- mtoc-end -->\n# a',
    keys = { ':write<CR>' },
    says = 'filter: expected a function',
  }),
  case('.mtoc.toml holds only the options of a ToC', {
    files = { ['repo/.mtoc.toml'] = 'max_size = 1024\n[notebook]\ncreate_folders = true' },
    text = support.EMPTY .. '# a',
    keys = { ':write<CR>' },
    says = 'max_size: no such option',
  }),
  case('a .mtoc.toml that nests without end is an error', {
    files = { ['repo/.mtoc.toml'] = 'exclude = ' .. ('['):rep(3e4) .. (']'):rep(3e4) },
    text = support.EMPTY .. '# a',
    keys = { ':write<CR>' },
    says = 'mtoc.toml: line 1',
  }),
  case('files that are links to a device are not read', {
    skip = support.NOT_ON_WINDOWS,
    before = function()
      for _, name in ipairs({ '.mtoc.toml', 'mkdocs.yml', 'a.bib', 'b.md', '.git/config' }) do
        link('/dev/zero', name)()
      end
    end,
    text = '<!-- mtoc-start anchors=auto -->\n<!-- mtoc-end -->\n[b](b.md#c) ‸@key',
    want = false,
    keys = { commands('write', 'Mtoc! check', 'Mtoc link follow') },
    says = '@key',
  }),
  case('a .gitignore that is a link to a device is named', {
    skip = support.NOT_ON_WINDOWS,
    before = link('/dev/zero', '.gitignore'),
    text = '# a',
    keys = { commands('Mtoc! check') },
    says = 'gitignore is not a regular file',
  }),
  case('a rename does not write through a link', {
    skip = support.NOT_ON_WINDOWS,
    before = function()
      link('../outside.md', 'b.md')()
      link('..', 'up')()
    end,
    text = '# a',
    keys = { commands('Mtoc heading rename b') },
    want = '# b',
  }),
  case('moving a link to a file leaves that file alone', {
    skip = support.NOT_ON_WINDOWS,
    before = link('../outside.md', 'b.md'),
    text = '[b](b.md)',
    keys = { commands('Mtoc! link move sub/b.md') },
    want = '[b](sub/b.md)',
  }),
  case('a file is not moved in or out through a linked folder', {
    skip = support.NOT_ON_WINDOWS,
    before = link('..', 'up'),
    files = { ['repo/c.md'] = '' },
    text = '[b](up/outside.md)\n[c](c.md)',
    keys = { commands('Mtoc! link move in.md', '2', 'Mtoc! link move up/c.md', 'Mtoc! link move .git/hooks/c.md') },
    check = function(got)
      eq(select(2, table.concat(got.messages):gsub('is outside the workspace', '')), 3)
    end,
    says = 'outside',
  }),
  case('the language server renames no heading outside', {
    text = '[b](../outside.md#secret)',
    setup = { lsp = true },
    check = function()
      assert(vim.wait(5000, function()
        return #vim.lsp.get_clients() == 1
      end))
      local params = vim.tbl_extend('error', vim.lsp.util.make_position_params(0, 'utf-8'), { newName = 'b' })
      local _, response = next(assert(vim.lsp.buf_request_sync(0, 'textDocument/rename', params, 5000)))
      eq((response.err or response.error).message:match('outside the workspace'), 'outside the workspace')
    end,
  }),
}
