-- What must not get in the way, day after day: undo, folds, and ToCs that are empty, bare or another tool's.
local support = require('support')
local eq, toc = support.eq, support.toc
local LISTED = toc('* [B](#b)', '* [C](#c)')
local DOCTOC = '<!-- START doctoc -->\n\n- [A](#a)\n%s\n<!-- END doctoc -->\n\n## A\n### B\n### C\n'

local function on(line)
  return function()
    eq(vim.fn.getline('.'), line)
  end
end

local function closed(...)
  local want = { ... }
  return function()
    eq(vim.tbl_map(vim.fn.foldclosed, vim.fn.range(1, vim.fn.line('$'))), want)
  end
end

return {
  {
    'u and CTRL-R after a save stay at the edit',
    text = LISTED .. '\n## B\n\n## ‸C\n',
    keys = { 'o## D<CR>d<Esc>gg:w<CR>', 'u', on('## C'), '<C-r>', on('d') },
    want = false,
  },
  {
    'so does u after a rename',
    text = LISTED .. '\n## B\n\n## ‸C\n',
    keys = { ':Mtoc heading rename D<CR>', 'u', on('## C') },
  },
  {
    'Esc folds away nothing that was typed',
    setup = { folds = true },
    text = '‸',
    keys = { 'i## A<CR>a<CR>## B<CR>b<Esc>', closed(-1, -1, -1, -1) },
    want = false,
  },
  {
    'a file with one title opens on its sections',
    setup = { folds = true },
    text = '# T\n## A\na\n## B\nb\n',
    keys = { closed(-1, 2, 2, 4, 4) },
  },
  { 'so does one with none', setup = { folds = true }, text = '## A\na\n## B\nb\n', keys = { closed(1, 1, 3, 3) } },
  {
    'a section that has grown has one fold',
    text = '# ‸A\na\n# B\n',
    keys = {
      ':Mtoc fold close<CR>:Mtoc fold open<CR>job<Esc>gg:Mtoc fold close<CR>',
      closed(1, 1, 1, -1),
      'zo',
      closed(-1, -1, -1, -1),
    },
    want = false,
  },
  { 'a section of blank lines folds', text = '# ‸A\n\n# B\n', keys = { ':Mtoc fold close<CR>', closed(1, 1, -1) } },
  {
    'an empty ToC says why',
    text = '# A\n‸x\n',
    keys = { ':Mtoc insert<CR>' },
    want = false,
    says = 'no heading is below.*before_toc',
  },
  {
    'an insert parts no comment from its heading',
    text = '‸<!-- toc omit heading -->\n## A\n## B\n',
    keys = { ':Mtoc insert<CR>' },
    want = toc('* [B](#b)') .. '<!-- toc omit heading -->\n## A\n## B\n',
  },
  {
    'a bare list takes in no text',
    text = '‸\nA\n-\n',
    keys = { ':Mtoc insert fences=false<CR>' },
    want = '\n* [A](#a)\n\nA\n-\n',
  },
  {
    "another tool's depth is kept, with a word on how to change it",
    text = DOCTOC:format(''),
    keys = { ':Mtoc update<CR>' },
    says = 'max_level=6',
  },
  {
    'that way works, and lasts',
    text = DOCTOC:format(''),
    keys = { ':Mtoc update max_level=6<CR>', ':Mtoc update<CR>' },
    want = DOCTOC:format('  - [B](#b)\n  - [C](#c)\n'),
  },
}
