-- Below the limits all works, however odd the file. Past one, it is named and the save goes through.
local hostile = require('hostile')
local support = require('support')
local eq = support.eq

local function open(path)
  -- Neovim's own highlighters take long over these.
  vim.cmd('noautocmd edit ' .. path)
  vim.cmd('Mtoc attach')
end

local cases = {}
for _, name in ipairs(hostile.NAMES) do
  table.insert(cases, {
    name,
    text = false,
    setup = { folds = true, render = true },
    check = function()
      hostile.write(name, 'doc.md')
      open('doc.md')
      vim.cmd('silent write')
      eq(vim.list_contains(vim.fn.readfile('doc.md'), '* [Last](#last)'), true)
      vim.fn.cursor('$', 1)
      eq(require('mtoc').heading.rename('End'), true)
      eq(vim.fn.search('#last', 'nw'), 0)
    end,
  })
end

local function past(name, text, says, setup)
  table.insert(cases, {
    name,
    text = 'a',
    want = false,
    setup = setup,
    keys = {
      function()
        vim.fn.setline(1, vim.split(text, '\n'))
      end,
      ':write<CR>',
    },
    says = says,
    check = function()
      eq(table.concat(vim.fn.readfile('doc.md'), '\n'), text)
    end,
  })
end

past('a file of nothing but definitions', ('[a]:b\n\n'):rep(200000) .. 'x', 'over the limit of links', {
  folds = true,
  render = true,
})

local function fenced(options)
  return ('<!-- mtoc-start %s -->\n<!-- mtoc-end -->\n'):format(options)
end
local headings = ('# ' .. ('a'):rep(60) .. '\n'):rep(5000)
past(
  'a buffer that outgrows the limit',
  support.EMPTY .. ('# a\n' .. ('word\n'):rep(99)):rep(2200) .. 'b',
  'over the limit of 1 mb %(max_size%)',
  { max_size = 1, folds = true, lsp = true }
)
past('too many ToCs', support.EMPTY:rep(1001) .. '# a', 'limit of 1000 tocs')
past('too many headings', support.EMPTY .. ('#\n'):rep(250001) .. 'a', 'limit of 250000 headings')
past('too long a fence', fenced(('exclude=a '):rep(7000)) .. '# a', 'limit of 64 kb')
past('too much output', fenced('format=' .. ('{=1000::}'):rep(9)) .. headings .. 'b', 'limit of 16 mb')
past('patterns that are each just quick enough', fenced(('exclude=.-.-b '):rep(99)) .. headings .. 'b', 'limit of work')
past(
  'ToCs that each make their own anchors',
  fenced('levels=6 replacements=a=>N'):rep(200):gsub('()N', '%1') .. headings .. 'b',
  'limit of work'
)

table.insert(cases, {
  'in a buffer over the limit, a key for typing does what it did',
  text = ('word '):rep(25e4) .. '\n- ‸a',
  setup = { max_size = 1, keymaps = { ['<CR>'] = 'enter' } },
  keys = { 'A<CR>b<Esc>' },
  want = ('word '):rep(25e4) .. '\n- a\nb',
})
table.insert(cases, {
  'a buffer over the limit is unread in a rename, which goes on',
  text = '# a',
  files = { ['big.md'] = ('[a](doc.md#a) '):rep(1e5), ['small.md'] = '[a](doc.md#a)' },
  setup = { max_size = 1 },
  keys = { support.commands('call bufload(bufadd("big.md"))', 'Mtoc heading rename b') },
  want = '# b',
  says = 'could not read 1 file',
  check = function()
    eq(vim.fn.readfile('small.md'), { '[a](doc.md#b)' })
  end,
})
table.insert(cases, {
  'a list that is too deep is not edited',
  text = ('- '):rep(101) .. 'a',
  keys = { ':Mtoc list toggle<CR>' },
  says = 'limit of 100 levels',
})
return cases
