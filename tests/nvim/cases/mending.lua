-- Headings that are edited by hand, and the links that they leave behind.
local eq = require('support').eq
local ON_SAVE = { links = { mend_on_save = true } }
local OTHER = { ['b.md'] = '[x](doc.md#tea)\n', ['.git/HEAD'] = '' }

local function other_is(text)
  return function()
    eq(vim.fn.readfile('b.md'), { text })
    return true
  end
end

local function told(seen)
  return vim.tbl_filter(function(message)
    return message:find('link mend', 1, true) ~= nil
  end, seen.messages)
end

return {
  {
    'a save tells once of a link in another file, and writes only its own',
    files = OTHER,
    text = '## ‸Tea\n',
    keys = { 'A time<Esc>:w<CR>', 'ox<Esc>:w<CR>' },
    want = '## Tea time\nx\n',
    says = 'links still use #tea; run :mtoc link mend',
    check = function(seen)
      vim.wait(5000, function()
        return #told(seen) > 0
      end)
      vim.cmd('silent write')
      vim.wait(100)
      eq(#told(seen), 1)
      return other_is('[x](doc.md#tea)')()
    end,
  },
  {
    'link mend follows a heading through saves, a cut and a paste',
    files = OTHER,
    text = '## ‸Tea\nhot\n## B\n[y](#tea)\n',
    keys = { 'A time<Esc>:w<CR>', '2ddGp', 'As<Esc>:w<CR>', ':Mtoc link mend<CR>' },
    want = '## B\n[y](#tea-times)\n## Tea times\nhot\n',
    says = 'mended 2 links in 2 files, 1 unsaved',
    check = other_is('[x](doc.md#tea-times)'),
  },
  {
    'a twin above takes no link',
    setup = ON_SAVE,
    text = '‸## Tea\n[x](#tea)\n',
    keys = { 'O## Tea<Esc>:w<CR>', 'Gox<Esc>:w<CR>' },
    want = '## Tea\n## Tea\n[x](#tea-1)\nx\n',
  },
  {
    'the links join the undo step, and stay right after the undo',
    setup = ON_SAVE,
    text = '## ‸Tea\n[x](#tea)\n',
    keys = {
      'As<Esc>:w<CR>',
      function()
        eq(vim.fn.getline(2), '[x](#teas)')
      end,
      'u:w<CR>',
    },
  },
  {
    'a deleted heading gives its links to no other',
    setup = ON_SAVE,
    text = '‸## Tea\n\n[x](#tea)\n',
    keys = { 'ddO## Milk<CR>new<Esc>:w<CR>', ':Mtoc link mend<CR>' },
    want = '## Milk\nnew\n\n[x](#tea)\n',
    says = '1 not mended',
  },
  {
    'a rename is not mended a second time',
    setup = ON_SAVE,
    text = '## ‸A\n## A\n[x](#a) [y](#a-1)\n',
    keys = { ':Mtoc heading rename B<CR>', ':w<CR>', ':Mtoc link mend<CR>' },
    want = '## B\n## A\n[x](#b) [y](#a)\n',
  },
  {
    'links that an undo has taken back are right again',
    text = '[one](#a) [two](#a-1)\n## ‸A\n## A\n',
    keys = { 'Ax<Esc>:w<CR>', ':Mtoc link mend<CR>', ':w<CR>', 'uu:w<CR>', ':Mtoc link mend<CR>' },
    says = 'no link needs mending',
  },
  {
    'links are mended back when the edit is thrown away',
    files = OTHER,
    text = '## ‸Tea\nhot\n',
    keys = { 'Ax<Esc>:Mtoc link mend<CR>', ':e!<CR>', ':Mtoc link mend<CR>' },
    check = other_is('[x](doc.md#tea)'),
  },
  {
    'a note is renamed where it lies, and its title does not stand in for its name',
    files = { ['.obsidian/a'] = '', ['Note.md'] = '# Note\n' },
    file = 'sub/a.md',
    text = '‸[[Note]]\n',
    keys = { ':Mtoc! link move<CR><BS><BS><BS>s<CR>' },
    want = '[[Notes]]\n',
    check = function()
      return vim.fn.filereadable('Notes.md') == 1
    end,
  },
  {
    'numbers reach other files',
    files = OTHER,
    text = '## Tea\n',
    keys = { ':Mtoc heading number<CR>' },
    want = '## 1. Tea\n',
    check = other_is('[x](doc.md#1-tea)'),
  },
  {
    'on a generated site, a new ToC and a yank have its anchors',
    files = { ['mkdocs.yml'] = '' },
    file = 'docs/a.md',
    text = '‸x\n## A & B\n',
    keys = { ':Mtoc insert<CR>', 'G:Mtoc heading yank<CR>' },
    want = 'x\n<!-- mtoc-start anchors=auto -->\n\n* [A & B](#a-b)\n\n<!-- mtoc-end -->\n## A & B\n',
    check = function()
      return vim.fn.getreg('"') == '[A & B](#a-b)'
    end,
  },
  {
    'gx finds an anchor in included text',
    files = { ['mkdocs.yml'] = '', ['part.md'] = 'x\n# In\n' },
    file = 'docs/a.md',
    text = '‸[a](#in)\n\n--8<-- "part.md"\n',
    keys = { 'gx' },
    want = 'x\n‸# In\n',
  },
  {
    'gx takes the only link of a line',
    text = '‸see [a](#a)\n# A\n',
    keys = { 'gx' },
    want = 'see [a](#a)\n‸# A\n',
  },
  {
    "gx follows Quarto's cross-reference into another chapter",
    files = { ['_quarto.yml'] = '', ['b.qmd'] = 'x\n\n# B {#sec-b}\n' },
    file = 'a.qmd',
    text = 'See ‸@sec-b.\n',
    keys = { 'gx' },
    want = false,
    check = function()
      return vim.fn.expand('%:t') == 'b.qmd' and vim.fn.line('.') == 3
    end,
  },
}
