-- Checks, backlinks and renames across files.
local eq = require('support').eq

local function disk(path)
  return table.concat(vim.fn.readfile(path), '\n')
end

local function listed(...)
  local want = { ... }
  return function()
    eq(
      vim.tbl_map(function(item)
        local name = vim.fs.normalize(vim.fn.fnamemodify(vim.fn.bufname(item.bufnr), ':.'))
        return ('%s:%d:%d'):format(name, item.lnum, item.col)
      end, vim.fn.getqflist()),
      want
    )
  end
end

-- Steps would otherwise run while an action waits for the index.
local function run(command)
  return function()
    vim.cmd(command)
  end
end

return {
  {
    'a check sees unsaved text, and files that have changed',
    files = { ['b.md'] = '# B\n', ['c.md'] = 'é [x](b.md#b)\n' },
    text = '[x](b.md#b)\n',
    keys = {
      run('Mtoc! check'),
      listed(),
      function()
        vim.fn.writefile({ '# C' }, 'b.md')
      end,
      run('Mtoc! check'),
      listed('c.md:1:8', 'doc.md:1:5'),
      run('Mtoc check'),
      listed('doc.md:1:5'),
      ':split b.md<CR>A b<Esc>0wdw:wincmd p<CR>',
      run('Mtoc! check'),
      listed(),
    },
  },
  {
    'a buffer without a name is checked',
    text = false,
    keys = { ':set ft=markdown<CR>i[a](#b)<Esc>', run('Mtoc check') },
    check = function()
      eq(vim.fn.getqflist()[1].bufnr, vim.fn.bufnr())
    end,
  },
  {
    "the anchors of other files come from the user's function",
    setup = { anchors = {
      slug = function(_, slug)
        return 'x' .. slug
      end,
    } },
    files = { ['b.md'] = '# B\n' },
    text = '[x](b.md#xb)\n[x](b.md#b)\n',
    keys = { run('Mtoc! check'), listed('doc.md:2:5') },
  },
  {
    'backlinks to a heading, and to the file',
    files = { ['s/b.md'] = '[[doc]]\n[x](../doc.md#a)\n' },
    text = '# A\n\nx\n',
    keys = {
      run('Mtoc link backlinks'),
      listed('s/b.md:2:5'),
      'G',
      run('Mtoc link backlinks'),
      listed('s/b.md:1:3', 's/b.md:2:5'),
    },
  },
  {
    'without a project, only the folder is searched',
    before = function()
      vim.fn.delete('.git', 'rf')
    end,
    files = { ['b.md'] = '[x](doc.md)\n', ['s/b.md'] = '[x](../doc.md)\n' },
    text = 'x\n',
    keys = { run('Mtoc link backlinks'), listed('b.md:1:5') },
  },
  {
    'a rename edits buffers, which undo, and writes the other files',
    files = { ['b.md'] = '[x](doc.md#a)\n', ['c.md'] = '[x](doc.md#a)\n' },
    text = require('support').toc('* [A](#a)') .. '# ‸A\n',
    keys = {
      ':split b.md<CR>:wincmd p<CR>',
      run('Mtoc heading rename É b'),
      function()
        eq(
          { vim.fn.getline(3), vim.fn.getbufline('b.md', 1), disk('b.md'), disk('c.md') },
          { '* [É b](#é-b)', { '[x](doc.md#é-b)' }, '[x](doc.md#a)', '[x](doc.md#é-b)' }
        )
        eq(#vim.fn.getqflist(), 4)
      end,
      'u',
    },
  },
  {
    'nothing changes if a buffer cannot',
    files = { ['b.md'] = '[x](doc.md#a)\n', ['c.md'] = '[x](doc.md#a)\n' },
    text = '# A\n',
    says = 'not modifiable',
    keys = { ':split b.md<CR>:set noma<CR>:wincmd p<CR>', run('Mtoc heading rename B') },
    check = function()
      eq(disk('c.md'), '[x](doc.md#a)')
    end,
  },
  {
    'a move shows its plan and takes no for an answer',
    files = { ['b.md'] = '' },
    text = '[x](b.md)\n',
    keys = {
      function()
        vim.fn.confirm = function(question)
          vim.g.asked = question
          return 2
        end
      end,
      run('Mtoc link move s/'),
    },
    check = function()
      eq({ vim.g.asked, vim.fn.isdirectory('s') }, { 'Move b.md to s/b.md\n  mend 1 link in doc.md', 0 })
    end,
  },
  {
    'the buffer of a moved file goes with it, unsaved',
    files = { ['b.md'] = '[x](doc.md)\n' },
    text = '[x](b.md)\n',
    want = '[x](s/c.md)\n',
    keys = {
      ':split b.md<CR>A!<Esc>:wincmd p<CR>',
      run('Mtoc! link move s/c'),
      function()
        eq(disk('s/c.md'), '[x](doc.md)')
      end,
      ':wall<CR>',
    },
    check = function()
      eq({ disk('s/c.md'), vim.fn.filereadable('b.md'), vim.fn.bufexists('b.md') }, { '[x](../doc.md)!', 0, 0 })
    end,
  },
  {
    "from another perspective, a link that starts from its file's folder is mended too",
    setup = { notebook = { perspective = 'first' } },
    files = { ['b.md'] = '', ['s/c.md'] = '[x](../b.md) [y](b.md)\n' },
    text = '[x](b.md)\n',
    want = '[x](t/b.md)\n',
    keys = { run('Mtoc! link move t/') },
    check = function()
      eq(disk('s/c.md'), '[x](../t/b.md) [y](t/b.md)')
    end,
  },
  {
    'a move out of the workspace is refused',
    files = { ['b.md'] = '' },
    text = '[x](b.md)\n',
    keys = { run('Mtoc! link move ../b.md') },
    says = 'outside',
  },
  {
    'a wiki page is found anywhere',
    files = { ['s/t/B.md'] = 'b\n' },
    text = '[[b]]\n',
    want = 'b\n',
    keys = { run('Mtoc link follow') },
  },
}
