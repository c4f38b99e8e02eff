-- mtoc does as Neovim's help says, whatever the user has set or mapped.
local support = require('support')
local eq, commands = support.eq, support.commands

local function styled(name, setting, text, keys, want)
  local setup = { presets = 'markdown.nvim' }
  return { name, before = commands('set ' .. setting), setup = setup, text = text, keys = { keys }, want = want }
end

local function typed(name, before, want)
  local setup = { keymaps = { ['<CR>'] = { i = 'enter' } } }
  return { name, before = before, setup = setup, text = 'a', keys = { 'A<CR><Esc>' }, want = want }
end

local function rename(name, title)
  return function()
    assert(vim.wait(5000, function()
      return #vim.lsp.get_clients({ bufnr = 0 }) == 1
    end))
    vim.lsp.buf.rename(title)
    assert(vim.wait(5000, function()
      return vim.fn.getbufoneline(name, 1):find(title:lower()) ~= nil
    end))
  end
end

local function link_to_real()
  assert(vim.uv.fs_symlink('real.md', 'link.md'))
end

local function map_tab()
  vim.keymap.set('n', '<Tab>', 'x')
end

return {
  styled('a block in virtual space', 'virtualedit=block', '‸abcdefgh\nab', '<C-v>j5lgsb', '**abcdef**gh\n**ab**'),
  styled('an exclusive block', 'selection=exclusive', '‸abcd\nabcd', '<C-v>j2lgsb', '**ab**cd\n**ab**cd'),
  styled('an exclusive end in column 1', 'selection=exclusive', 'ab ‸cd\nef', 'vj0gsb', 'ab **cd**\nef'),
  styled(
    'a block with $, by command',
    'hidden',
    '‸abcdefgh\nab',
    '<C-v>j$:Mtoc style toggle b<CR>',
    '**abcdefgh**\n**ab**'
  ),
  styled('an operator after CTRL-O', 'hidden', '‸ab cd', 'i<C-o>gseb<Esc>', '**ab** cd'),

  typed('a mapping that starts with its own key', commands('imap <CR> <CR>x'), 'a\nx'),
  typed('an expression that gives its own key', commands([[imap <expr> <CR> "\<CR>x"]]), 'a\nx'),
  typed('a function that gives its own key', function()
    vim.keymap.set('i', '<CR>', function()
      return '<CR>x'
    end, { expr = true, remap = true })
  end, 'a\nx'),
  {
    "a plugin that builds its mapping around mtoc's, for all buffers",
    setup = { keymaps = { ['<CR>'] = { i = 'enter' } } },
    text = 'a',
    keys = {
      function()
        vim.cmd('inoremap <CR> ' .. vim.fn.maparg('<CR>', 'i', false, true).rhs .. 'x')
      end,
      'A<CR><Esc>:new<CR>ib<CR><Esc>ggyG:quit!<CR>Gp',
    },
    want = 'a\nx\nb\nx',
  },
  {
    'an active snippet keeps <Tab>',
    before = commands('inoremap <Tab> <Cmd>lua vim.snippet.jump(1)<CR>'),
    setup = { keymaps = { ['<Tab>'] = 'tab' } },
    text = '|‸a|b|\n|-|-|',
    keys = { 'i<Cmd>lua vim.snippet.expand("($1)$2!")<CR>', 'x', '<Tab>', 'y<Esc>' },
    want = '|(x)y!a|b|\n|-|-|',
  },
  {
    'a buffer that was deleted is rendered again',
    setup = { render = true },
    text = '*a*',
    keys = { 'l', ':bdelete<CR>', ':edit doc.md<CR>', 'l' },
    check = function()
      eq(vim.wo.conceallevel, 2)
    end,
  },
  {
    "a mapping to one of Neovim's functions is the user's",
    before = function()
      vim.keymap.set('n', '<Tab>', vim.cmd.bnext)
    end,
    text = 'a',
    check = function()
      eq(vim.fn.maparg('<Tab>', 'n', false, true).buffer, 0)
    end,
  },
  {
    'a mapping that is made after the file opens wins',
    text = '‸ab [c](d)',
    keys = { map_tab, '<Tab>', '<Tab>' },
    want = ' [c](d)',
  },
  {
    'the register of a key that is passed on is not mapped',
    before = commands('nnoremap " x', 'nnoremap _ "', 'nnoremap gx yl'),
    setup = { keymaps = { gx = 'link follow' } },
    text = '‸ab',
    keys = { '_agx' },
    check = function()
      eq(vim.fn.getreg('a'), 'a')
    end,
  },

  {
    'line 0 is above the first',
    text = '# A',
    keys = { ':0Mtoc insert<CR>' },
    want = support.toc('* [A](#a)') .. '# A',
  },
  {
    "a command on Neovim's own command line has the cursor on the first line",
    files = { ['a.md'] = '- a' },
    check = function()
      local nvim = { vim.v.progpath, '--clean', '--headless', '-n', '--cmd', 'lua vim.opt.rtp:prepend(vim.env.PLUGIN)' }
      support.run(vim.list_extend(nvim, { 'a.md', '+Mtoc list toggle', '+wq' }))
      eq(vim.fn.readfile('a.md'), { '- [ ] a' })
    end,
  },
  { 'elsewhere, line 0 is the first', text = '- a', keys = { ':0Mtoc list toggle<CR>' }, want = '- [ ] a' },
  { 'CTRL-C at a prompt gives up quietly', text = '# A', keys = { ':Mtoc heading rename<CR>', '<C-c>' } },
  {
    'a URL that is pasted in pieces',
    setup = { links = { paste_urls = true } },
    text = '‸ab',
    keys = {
      'viw',
      function()
        vim.api.nvim_paste('x://y', false, 1)
        vim.api.nvim_paste('z', false, 3)
      end,
    },
    want = '[ab](x://yz)',
  },
  {
    'a $ in a name is not left for Neovim to expand',
    files = { ['$HOME.pdf'] = '' },
    text = '[a]($HOME.pdf)',
    keys = { 'gx' },
    check = function(got)
      eq(vim.fs.basename(vim.uri_to_fname(got.opened[1])), '$HOME.pdf')
    end,
  },

  {
    'a file that is open under the name of a link is edited once',
    files = { ['real.md'] = '[x](doc.md#a)' },
    skip = support.NOT_ON_WINDOWS,
    before = link_to_real,
    setup = { lsp = true },
    text = '# A',
    keys = { ':call bufload(bufadd("link.md"))<CR>', rename('link.md', 'Longer') },
    want = '# Longer',
    check = function()
      eq(
        { vim.fn.getbufline('link.md', 1), vim.fn.readfile('real.md') },
        { { '[x](doc.md#longer)' }, { '[x](doc.md#a)' } }
      )
    end,
  },
  {
    'and its own headings can be renamed',
    files = { ['real.md'] = '# A', ['b.md'] = '[x](real.md#a)' },
    skip = support.NOT_ON_WINDOWS,
    before = link_to_real,
    text = false,
    keys = { commands('edit link.md', 'Mtoc heading rename B') },
    check = function()
      eq(vim.fn.readfile('b.md'), { '[x](real.md#b)' })
    end,
  },
  {
    'under a new name, a buffer joins the server of that workspace',
    files = { ['other/.git/HEAD'] = '', ['other/b.md'] = '[x](new.md#a)' },
    setup = { lsp = true },
    text = false,
    keys = {
      ':set filetype=markdown<CR>i# A<Esc>:write first.md<CR>',
      ':saveas other/new.md<CR>',
      rename('other/b.md', 'Longer'),
    },
  },
  {
    'a file is not moved onto the name of a buffer',
    files = { ['b.md'] = '' },
    text = '[x](b.md)',
    keys = { commands('call bufload(bufadd("c.md"))', 'Mtoc! link move c.md') },
    says = 'a buffer is already named',
  },
  {
    'a moved buffer keeps its marks and its line ends',
    files = { ['b.md'] = 'a\nb' },
    text = '[x](b.md)',
    keys = { ':split b.md<CR>jmaAc<Esc>:set fileformat=dos<CR><C-w>p', commands('Mtoc! link move c.md', 'wincmd p') },
    want = 'a\nbc',
    check = function()
      eq({ vim.fn.line("'a"), vim.bo.fileformat }, { 2, 'dos' })
    end,
  },
  {
    'a moved link leaves out what transform_path adds',
    files = { ['days/1.md'] = '' },
    setup = { notebook = {
      transform_path = function(path)
        return 'days/' .. path
      end,
    } },
    text = '[x](1.md)',
    keys = { commands('Mtoc! link move 2.md') },
    want = '[x](2.md)',
    check = function()
      eq(vim.fn.readdir('days'), { '2.md' })
    end,
  },
}
