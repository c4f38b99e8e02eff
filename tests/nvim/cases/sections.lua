-- Moving, shifting, selecting and extracting sections.
local support = require('support')
local eq, toc = support.eq, support.toc
local WRITER = { presets = { 'writer' } }
local THREE = '## ‸A\n\na\n\n## B\n\nb\n\n## C\n\nc\n'

local function file_is(path, text)
  eq(table.concat(vim.fn.readfile(path), '\n'), text)
end

local function closed_headings()
  return vim.tbl_map(
    vim.fn.getline,
    vim.tbl_filter(function(line)
      return vim.fn.foldclosed(line) == line
    end, vim.fn.range(1, vim.fn.line('$')))
  )
end

return {
  {
    'a count moves further',
    setup = WRITER,
    text = THREE,
    keys = { 'jj2\\j' },
    want = '## B\n\nb\n\n## C\n\nc\n\n## A\n\n‸a\n',
  },
  {
    'a dot repeats a move with its count',
    setup = WRITER,
    text = '# ‸A\n# B\n# C\n# D\n# E\n# F\n',
    keys = { '2\\j', '.' },
    want = '# B\n# C\n# D\n# E\n# ‸A\n# F\n',
  },
  {
    'the ToC follows, and one u takes all back',
    text = toc('* [A](#a)', '* [B](#b)') .. '\n## A\n\n## B\n\n‸b\n',
    keys = {
      ':Mtoc section up<CR>',
      function()
        eq({ vim.fn.getline(3), vim.fn.getline('.') }, { '* [B](#b)', 'b' })
      end,
      'u',
    },
    want = toc('* [A](#a)', '* [B](#b)') .. '\n## A\n\n## B\n\n‸b\n',
  },
  {
    'marks go with both sections',
    text = THREE,
    keys = { '3Gma7Gmbgg:Mtoc section down<CR>' },
    want = '## B\n\nb\n\n## ‸A\n\na\n\n## C\n\nc\n',
    check = function()
      eq({ vim.fn.getline("'a"), vim.fn.getline("'b") }, { 'a', 'b' })
    end,
  },
  {
    'a manual fold goes along',
    text = THREE,
    keys = { ':Mtoc fold close<CR>:Mtoc section down<CR>' },
    want = false,
    check = function()
      eq({ closed_headings(), vim.fn.foldclosedend('.') }, { { '## A' }, 7 })
    end,
  },
  {
    'so do computed folds',
    setup = { folds = true },
    text = THREE,
    keys = { '5Gzogg', ':Mtoc section down 2<CR>' },
    want = false,
    check = function()
      eq(closed_headings(), { '## C', '## A' })
    end,
  },
  {
    'numbers follow, and the links of other files with them',
    files = { ['o.md'] = '[a](doc.md#1-a)' },
    text = '[b](#2-b)\n\n## ‸1. A\n\n## 2. B\n',
    keys = { ':Mtoc section down<CR>' },
    want = '[b](#1-b)\n\n## 1. B\n\n## ‸2. A\n',
    check = function()
      file_is('o.md', '[a](doc.md#2-a)')
    end,
  },
  {
    'u says that other files stay, and link mend takes them back',
    files = { ['o.md'] = '[a](doc.md#n)' },
    text = '## ‸N\n\none\n\n## N\n\ntwo\n',
    keys = { ':Mtoc section down<CR>', 'u', ':Mtoc link mend<CR>' },
    says = 'other files are still changed',
    check = function()
      file_is('o.md', '[a](doc.md#n)')
    end,
  },
  {
    'u brings the closed folds back',
    setup = { folds = true },
    text = THREE,
    keys = { ':Mtoc section down<CR>', 'u' },
    check = function()
      eq(closed_headings(), { '## A', '## B', '## C' })
    end,
  },
  {
    'an extracted section leaves the ToC of another tool too',
    text = '<!-- toc -->\n- [A](#a)\n- [B](#b)\n<!-- /toc -->\n\n## ‸A\n\n## B\n',
    keys = { ':Mtoc section extract<CR>' },
    want = '<!-- toc -->\n- [B](#b)\n<!-- /toc -->\n\n[A](a.md)\n\n## B\n',
  },
  {
    'links stay with their twins',
    text = '[two](#n-1)\n\n## N\n\none [me](#n)\n\n## ‸N\n\ntwo\n',
    keys = { ':Mtoc section up<CR>' },
    want = '[two](#n)\n\n## N\n\ntwo\n\n## N\n\none [me](#n-1)\n',
  },
  { 'a shift is refused whole', text = '## ‸A\n###### B\n', keys = { ':Mtoc section demote<CR>' }, says = 'level 6' },
  { 'the last section stays', text = '# A\n# ‸B\n', keys = { ':Mtoc section down<CR>' }, says = 'last section' },
  { 'da# and a dot', setup = WRITER, text = THREE, keys = { 'da#', '.' }, want = '## C\n\nc\n' },
  { 'ci#', setup = WRITER, text = THREE, keys = { 'ci#x<Esc>' }, want = THREE:gsub('‸', ''):gsub('\na\n', '\nx\n') },
  {
    'ci# types into an empty section',
    setup = WRITER,
    text = '# ‸A\n\n# B\n',
    keys = { 'ci#x<Esc>' },
    want = '# A\nx\n\n# B\n',
  },
  { 'an empty inside cancels the operator', setup = WRITER, text = '# ‸A\n\n# B\n', keys = { 'di#' } },
  {
    'a repeat takes the parent',
    setup = WRITER,
    text = '# T\n## A\n‸a\n## B\n# U\n',
    keys = { 'va#a#d' },
    want = '# U\n',
  },
  { 'so does a count', setup = WRITER, text = '# T\n## A\n‸a\n## B\n# U\n', keys = { 'd2a#' }, want = '# U\n' },
  { 'siblings are motions', setup = WRITER, text = '‸## A\n### A1\n## B\n', keys = { 'd][' }, want = '## B\n' },
  {
    'an extracted section keeps all its links',
    files = { ['o.md'] = '[x](doc.md#bait) [[doc#Bait]] [y](doc.md#n-1)', ['rod.png'] = '' },
    text = '# Fish\n\n[b](#bait)\n\n## ‸Gear\n\n![r][] [up](#fish) [in](#bait)\n\n### Bait\n### N\n\n## N\n\n[r]: rod.png\n',
    keys = { ':Mtoc section extract sub/gear<CR>' },
    want = '# Fish\n\n[b](sub/gear.md#bait)\n\n[Gear](sub/gear.md)\n\n## N\n',
    check = function()
      file_is('sub/gear.md', '# Gear\n\n![r][] [up](../doc.md#fish) [in](#bait)\n\n## Bait\n## N\n\n[r]: ../rod.png')
      file_is('o.md', '[x](sub/gear.md#bait) [[gear#Bait]] [y](doc.md#n)')
    end,
  },
  {
    'without a path it is named after the heading',
    text = '# T\n\n## ‸1. Why not?\n\n## 2. B\n',
    keys = { ':Mtoc section extract<CR>' },
    want = '# T\n\n[Why not?](why-not.md)\n\n## 1. B\n',
  },
  {
    'it never overwrites',
    files = { ['a.md'] = 'mine' },
    text = '## ‸A\n',
    keys = { ':Mtoc section extract<CR>' },
    says = 'already exists',
    check = function()
      file_is('a.md', 'mine')
    end,
  },
  {
    'in MDX it takes its imports along',
    file = 'doc.mdx',
    files = { ['Box.js'] = '' },
    text = "import Box from './Box.js'\nimport No from 'no'\n\n## ‸A\n\n<Box />\n",
    keys = { ':Mtoc section extract s/a<CR>' },
    want = false,
    check = function()
      file_is('s/a.mdx', "import Box from '../Box.js'\n\n# A\n\n<Box />")
    end,
  },
  {
    'breadcrumbs are for Markdown buffers alone',
    text = '# T\n### X\n## A *b*\n> # Q\n\n‸x\n',
    check = function()
      local crumbs = require('mtoc').get_breadcrumbs
      eq(crumbs(), { { level = 1, text = 'T', line = 1 }, { level = 2, text = 'A b', line = 3 } })
      eq({ #crumbs(0, 1), crumbs(vim.api.nvim_create_buf(false, true)) }, { 1, {} })
    end,
  },
}
