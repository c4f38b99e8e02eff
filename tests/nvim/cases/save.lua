-- The update on save.
local support = require('support')
local EMPTY, toc, eq = support.EMPTY, support.toc, support.eq
local STALE, FRESH = EMPTY .. '# A\n', toc('* [A](#a)') .. '# A\n'

local function on_disk(path)
  return table.concat(vim.fn.readfile(path, 'b'), '\n')
end

local cases = {
  {
    'after an undo, a note says that the ToC is stale',
    text = STALE,
    keys = { 'Gox<Esc>', 'u', ':w<CR>' },
    says = 'doc.md.*after an undo',
  },
  { 'writing a copy leaves the buffer unmodified', text = STALE, keys = { ':w copy.md<CR>' } },
  {
    ':wq does not swallow the warning',
    files = { ['b.md'] = '<!-- mtoc-end -->\n' },
    check = function()
      assert(
        support
          .run({ vim.v.progpath, '--clean', '--headless', '--cmd', 'set rtp^=$PLUGIN', 'b.md', '+wq' })
          :find('b.md.*line 1')
      )
    end,
  },
  {
    'without filetype detection',
    setup = false,
    before = function()
      vim.cmd('filetype off')
    end,
    text = STALE,
    keys = { ':w<CR>' },
    want = FRESH,
  },
  {
    ':wa updates hidden buffers, each by its own options',
    files = { ['b.md'] = STALE },
    text = 'x\n',
    keys = { ":e b.md<CR>:let b:mtoc = {'toc_list': {'markers': '-'}}<CR>Gox<Esc>:b doc.md<CR>", ':wa<CR>' },
    check = function()
      eq(on_disk('b.md'), toc('- [A](#a)') .. '# A\nx\n')
    end,
  },
  {
    ':wq',
    files = { ['b.md'] = STALE },
    check = function()
      support.run({ vim.v.progpath, '--clean', '--headless', '--cmd', 'set rtp^=$PLUGIN', 'b.md', '+wq' })
      eq(on_disk('b.md'), FRESH)
    end,
  },
  { 'a Markdown filetype counts, whatever the name', file = 'a.qmd', text = STALE, keys = { ':w<CR>' }, want = FRESH },
  { 'other files are not looked at', file = 'a.html', text = STALE, keys = { ':w<CR>' } },
  {
    'a doubled fence gives one warning, and the write goes through',
    text = '<!-- mtoc-start -->\n' .. STALE,
    keys = { 'Gox<Esc>:w<CR>' },
    want = false,
    says = 'line 2',
    check = function(seen)
      eq({ #seen.messages, on_disk('doc.md') }, { 1, '<!-- mtoc-start -->\n' .. STALE .. 'x\n' })
    end,
  },
  {
    'a failing function does not stop the write',
    setup = { headings = { exclude = error } },
    text = STALE,
    keys = { 'Gox<Esc>:w<CR>' },
    want = STALE .. 'x\n',
    says = 'exclude',
    check = function()
      return not vim.bo.modified
    end,
  },
  { 'a buffer that is not modifiable is written as it is', text = STALE, keys = { ':set noma<CR>:w<CR>' } },
  { ':Mtoc auto off', text = STALE, keys = { ':Mtoc auto off<CR>:w<CR>' }, says = 'off' },
  {
    ':Mtoc auto toggles, against the options too',
    setup = { auto_update = false, silent = true },
    text = STALE,
    keys = { ':Mtoc auto<CR>:w<CR>' },
    want = FRESH,
    check = function(seen)
      eq(seen.messages, {})
    end,
  },
  { 'vim.b.mtoc switches it off', text = STALE, keys = { ":let b:mtoc = {'auto_update': v:false}<CR>:w<CR>" } },
  {
    'vim.g.mtoc is a setup',
    setup = false,
    before = function()
      vim.g.mtoc = { toc_list = { markers = '+' } }
    end,
    text = STALE,
    keys = { ':w<CR>' },
    want = toc('+ [A](#a)') .. '# A\n',
  },
  {
    "the last change, the repeat and the registers stay the user's",
    text = STALE .. '‸one\n',
    keys = { 'yiwA!<Esc>', ':w<CR>', 'gg`..p' },
    want = FRESH .. 'one!!on‸e\n',
  },
  {
    'the view stays in every window',
    text = EMPTY .. ('# A\n\n'):rep(60),
    want = false,
    keys = { '70Gzt:split<CR>40Gzt', ':w<CR>' },
    check = function()
      eq({ vim.fn.line('w0'), vim.fn.line('w0', vim.fn.win_getid(2)) }, { 40 + 62, 70 + 62 })
    end,
  },
  {
    'bytes that are not UTF-8 survive',
    text = '',
    want = false,
    keys = {
      function()
        vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.split(EMPTY .. '# a\255b\n\0\200', '\n'))
      end,
      ':w<CR>',
    },
    check = function()
      eq(vim.api.nvim_buf_get_lines(0, 0, -1, true), vim.split(toc('* [a�b](#ab)') .. '# a\255b\n\0\200', '\n'))
    end,
  },
  {
    'DOS line ends stay',
    text = (STALE:gsub('\n', '\r\n')),
    keys = { ':w<CR>' },
    want = FRESH,
    check = function()
      eq(on_disk('doc.md'), (FRESH:gsub('\n', '\r\n')))
    end,
  },
}

table.insert(cases, {
  'prettier and :w settle',
  skip = vim.fn.executable('prettier') == 0 and 'prettier is not installed',
  setup = { toc_list = { markers = '*', indent_size = 4, padding_lines = 0 } },
  text = EMPTY .. '# *A* a_b\n## 2 * 3 [x]\n### __C__ \\_ &amp; `d`\n# ???\n',
  want = false,
  check = function()
    vim.cmd('silent write')
    support.run({ 'prettier', '--write', '--prose-wrap=always', '--print-width=20', 'doc.md' })
    local formatted = on_disk('doc.md')
    assert(formatted:find('\n%- %[_A_'))
    vim.cmd('silent edit | silent write')
    eq(on_disk('doc.md'), formatted)
  end,
})

return cases
