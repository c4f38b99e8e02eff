-- The side window with the headings.
local support = require('support')
local eq = support.eq
local DOC = '# T\n\n## A\n\n- [ ] a\n\n### A1\n\n[x](#gone)\n\n## B\n\n‸b\n'
local OPEN = ':Mtoc tree<CR>'

local function tree_window()
  return vim.iter(vim.api.nvim_tabpage_list_wins(0)):find(function(window)
    return vim.bo[vim.api.nvim_win_get_buf(window)].filetype == 'mtoc-tree'
  end)
end

---A step that checks the tree's titles, with a star on the cursor's.
local function shows(...)
  local want = { ... }
  return function()
    local window = assert(tree_window())
    local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
    local cursor = vim.api.nvim_win_get_cursor(window)[1]
    for index, line in ipairs(lines) do
      lines[index] = line:gsub('▾', ' '):gsub('^  ', '') .. (index == cursor and '*' or '')
    end
    eq(lines, want)
  end
end

local function windows(count)
  return function()
    eq(#vim.api.nvim_list_wins(), count)
  end
end

local function pause()
  vim.wait(20)
end

local function on_screen(name, steps)
  return {
    name,
    files = { ['doc.md'] = DOC },
    check = function()
      local screen = require('screen').open('{ tree = { width = 16 } }')
      for index = 1, #steps, 2 do
        screen:type(steps[index])
        screen:expect(steps[index + 1])
      end
    end,
  }
end

return {
  {
    'it opens on the current section, and Enter goes',
    text = DOC,
    keys = { OPEN, shows('T', '  A', '    A1', '  B*'), 'k<CR>' },
    want = DOC:gsub('‸', ''):gsub('### A1', '‸### A1'),
  },
  {
    'it follows the cursor, edits and other buffers',
    files = { ['o.md'] = '# O', ['x.txt'] = '# no' },
    text = DOC,
    keys = {
      OPEN,
      '<C-w>pgg',
      shows('T*', '  A', '    A1', '  B'),
      'Go## C',
      shows('T', '  A', '    A1', '  B', '  C*'),
      '<Esc>:split o.md<CR>',
      pause,
      shows('O*'),
      ':only<CR>',
      OPEN,
      '<C-w>p:edit x.txt<CR>',
      pause,
      shows('No Markdown here*'),
    },
    want = false,
  },
  {
    'each move is an undo step of its own',
    text = '# ‸A\n# B\n# C\n',
    keys = { OPEN, 'J', '.', shows('B', 'C', 'A*'), '>', shows('B', 'C', '  A*'), 'uu', shows('B', 'A*', 'C'), 'q' },
    want = '# B\n‸# A\n# C\n',
  },
  {
    'r renames, with the links',
    text = '# ‸A\n[a](#a)\n',
    keys = { OPEN, 'r<C-u>New<CR>', shows('New*'), 'q' },
    want = '# New\n[a](#new)\n',
  },
  {
    'a closed branch moves, and stays closed',
    text = '# ‸A\n## A1\n# B\n',
    keys = {
      OPEN,
      '<Tab>J',
      function()
        eq({ vim.fn.foldclosed(1), vim.fn.foldclosed(2) }, { -1, 2 })
      end,
      'q',
    },
    want = '# B\n# A\n## A1\n',
  },
  on_screen('to-dos and broken links are counted, also for a closed branch', {
    OPEN,
    '▾ T      ☐ 1 ✗ 1│# T\n  ▾ A    ☐ 1 ✗ 1│\n      A1     ✗ 1│## A',
    'j<Tab>',
    '▾ T      ☐ 1 ✗ 1│# T\n  ▸ A    ☐ 1 ✗ 1│\n    B           │## A',
  }),
  { ':only in the tree leaves the document', text = DOC, keys = { OPEN, ':only<CR>', pause, windows(1) } },
  {
    'the tree is not split',
    text = DOC,
    keys = { OPEN, ':split<CR>', pause, ':tab split<CR>', pause, windows(2), 'q' },
  },
  {
    'each tab page has its own',
    text = DOC,
    keys = { OPEN, '<C-w>p:tab split<CR>', OPEN, windows(4), '<C-w>p:q<CR>', pause, windows(2) },
  },
  {
    'a tree in another tab page leaves the previous window as it is',
    text = '# ‸A\n',
    want = false,
    keys = {
      OPEN,
      '<C-w>po<CR>- [ ] a<Esc>:tab split<CR>:split<CR>',
      function()
        vim.wait(300)
        eq(vim.fn.winnr('#'), 2)
      end,
    },
  },
  {
    ':bdelete shows the buffer before, beside the tree',
    files = { ['o.md'] = '# O' },
    text = '# ‸A\n',
    keys = { ':edit o.md<CR>', OPEN, '<C-w>p', ':bdelete<CR>', pause, shows('A*') },
  },
  {
    ':q in the last other window quits',
    files = { ['doc.md'] = DOC },
    check = function()
      local screen = require('screen').open('{}')
      screen:type(OPEN .. '<C-w>p:q<CR>')
      eq(vim.fn.jobwait({ screen.channel }, 10000), { 0 })
    end,
  },
  {
    'a session brings it back',
    text = DOC,
    keys = {
      OPEN,
      '<C-w>p:mksession<CR>:Mtoc tree close<CR>',
      ':source Session.vim<CR>',
      pause,
      windows(2),
      shows('T', '  A', '    A1', '  B*'),
    },
  },
  {
    'its side and its keys are options',
    setup = { tree = { side = 'right', keys = { q = false, x = 'close' } } },
    text = DOC,
    keys = {
      OPEN,
      'g?',
      windows(3),
      function()
        eq({ vim.fn.winnr(), vim.fn.maparg('q', 'n') }, { 2, '' })
      end,
      'x',
      pause,
      windows(1),
    },
  },
}
