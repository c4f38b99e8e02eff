-- Lists, tables, styles and folds under real keys.
local eq = require('support').eq
local MKDNFLOW, MARKDOWN = { presets = { 'mkdnflow' } }, { presets = { 'markdown.nvim' } }
local TYPING = { keymaps = { ['<CR>'] = 'enter', ['<Tab>'] = 'tab', ['<S-Tab>'] = 'shift-tab' } }
local SECTIONS = '# A\n\na\n\n## B\n\n```\n# no\n```\n\n# C\n\nc\n'

local function levels()
  return table.concat(vim.tbl_map(vim.fn.foldlevel, vim.fn.range(1, vim.fn.line('$'))))
end

return {
  {
    'Enter in Replace mode is a line break',
    setup = TYPING,
    text = '‸- a\n',
    keys = { '$R<CR><Esc>' },
    want = '- \na\n',
  },
  {
    'Enter and Tab end an abbreviation',
    setup = TYPING,
    text = '- a\n',
    keys = { ':iab teh the<CR>A teh<CR>teh<Tab><Esc>' },
    want = '- a the\n- the   \n',
  },
  {
    'o takes a count, and is repeated',
    setup = MKDNFLOW,
    text = '‸1. a\n2. c\n',
    keys = { '2ob<Esc>G.' },
    want = '1. a\n2. b\n3. b\n4. c\n5. b\n',
  },
  { 'o and its text are one undo step', setup = MKDNFLOW, text = '‸1. a\n2. c\n', keys = { 'o', 'b', '<Esc>', 'u' } },
  {
    'a list is typed with Enter and Tab',
    setup = TYPING,
    text = '',
    keys = { 'i1. a:<CR>b<CR><CR>c<CR><Tab>d<CR><S-Tab>e<CR><CR>f<Tab>g<Esc>' },
    want = '1. a:\n   1. b\n2. c\n   1. d\n3. e\n\nf   g\n',
  },
  { 'and undone by one u', setup = TYPING, text = '- ‸a\n', keys = { 'A<CR>b<CR>c<Esc>', 'u' } },
  {
    'Enter falls back to another plugin',
    setup = TYPING,
    text = 'a\n',
    want = 'a<>\n',
    keys = {
      function()
        vim.keymap.set('i', '<CR>', function()
          return '<lt>>'
        end, { expr = true })
      end,
      'A<CR><Esc>',
    },
  },
  {
    'o and O add items, and elsewhere lines',
    setup = MKDNFLOW,
    text = '‸1. a\n\nx\n',
    keys = { 'ob<Esc>', 'Oc<Esc>', 'Goy<Esc>' },
    want = '1. a\n2. c\n3. b\n\nx\ny\n',
  },
  {
    'to-dos over a selection, and repeated',
    setup = MKDNFLOW,
    text = '‸- a\n- b\n- c\n',
    keys = { 'Vj<C-Space>', 'G<C-Space>', '.' },
    want = '- [ ] a\n- [ ] b\n- [-] c\n',
  },
  {
    'a table is typed with Tab',
    setup = { presets = { 'mkdnflow' }, tables = { extend_rows = true } },
    text = '',
    keys = { ':MkdnTable 2 1<CR>', 'ié́́<Tab>👩<Tab>long<Tab>d<Tab>e<S-Tab><Esc>' },
    want = '| é́́    | 👩  |\n| ---- | --- |\n| long | d   |\n| e    |     |\n',
  },
  {
    'a row is added again by .',
    setup = MKDNFLOW,
    text = '|‸a|\n|-|\n',
    keys = { '\\ir', '.' },
    want = '| a   |\n| --- |\n|     |\n| ‸    |\n',
  },
  {
    'marks stay in a long table',
    text = '|‸a|\n|-|\n' .. ('|b|\n'):rep(100),
    keys = { '50Gma:Mtoc table format<CR>' },
    want = false,
    check = function()
      eq(vim.fn.line("'a"), 50)
    end,
  },
  {
    'bytes that are not UTF-8 are not rewritten',
    text = '',
    want = false,
    says = 'utf%-8',
    keys = {
      function()
        vim.fn.setline(1, { '|a\255|b|', '|-|-|' })
      end,
      ':Mtoc table format<CR>',
    },
    check = function()
      eq(vim.fn.getline(1), '|a\255|b|')
    end,
  },
  {
    'gss, ds and cs',
    setup = MARKDOWN,
    text = '‸***a b***\n\n`c`\n\n**d *e***\n',
    keys = { 'gssb', '3Gdsc', 'Gllcsbi' },
    want = '*a b*\n\nc\n\n*d *e**\n',
  },
  {
    'a style over a block selection',
    setup = MARKDOWN,
    text = '- ‸绿 a\n- cd e\n-\n',
    keys = { '<C-v>jjgsc' },
    want = false,
    check = function()
      eq(vim.fn.getline(1, 3), { '- `绿` a', '- `cd` e', '-' })
    end,
  },
  { 'Escape cancels a style', setup = MARKDOWN, text = '‸a\n', keys = { 'gsiw<Esc>' } },
  {
    'styles have their own keys and texts',
    setup = { presets = { 'markdown.nvim' }, styles = { emphasis = { key = 'e', text = '_' } } },
    text = '‸a b\n',
    keys = { 'gsiwe', '$:Mtoc style toggle-line strong<CR>' },
    want = '**_a_ b**\n',
  },
  {
    'headings move by + and -, which elsewhere are motions',
    setup = MKDNFLOW,
    text = '## ‸A\n\nx\n',
    keys = { '2-', '+', 'G-' },
    want = '### A\n‸\nx\n',
  },
  {
    'MDInsertToc',
    setup = MARKDOWN,
    text = '# A\n## B\n### C\n‸\n',
    keys = { ':MDInsertToc 2 - .<CR>' },
    want = '# A\n## B\n### C\n- [A](#a)\n  1. [B](#b)\n\n',
  },
  {
    'the later preset gets a key',
    setup = { presets = { 'mkdnflow', 'markdown.nvim' } },
    text = '‸x\n# A\n',
    want = 'x\n‸# A\n',
    keys = {
      function()
        -- No two presets share a key as they are.
        require('mtoc.presets.markdown_nvim').options.keymaps.yaa = 'heading next'
        require('mtoc').setup({ presets = { 'mkdnflow', 'markdown.nvim' } })
      end,
      'yaa',
    },
  },
  {
    'Enter folds a section, and unfolds it',
    setup = MKDNFLOW,
    text = '‸' .. SECTIONS,
    keys = {
      '<CR>',
      function()
        eq(vim.fn.foldclosedend(1), 9)
        assert(vim.fn.foldtextresult(1):find('⣏ # A ⣹.*🧮 1.*9 lines'))
      end,
      '<CR>',
      '<CR>',
      '<CR>',
    },
    check = function()
      eq({ vim.fn.foldclosed(1), vim.fn.foldlevel(1) }, { -1, 1 })
    end,
  },
  {
    'folds follow the edits',
    setup = { folds = true },
    text = SECTIONS,
    want = false,
    keys = {
      function()
        eq(levels(), '1111222222111')
      end,
      'zR7Gdd',
      function()
        eq(levels(), '111122111111')
      end,
      'u',
      function()
        eq(levels(), '1111222222111')
      end,
      '3GI### <Esc>',
      function()
        eq(levels(), '1133222222111')
      end,
      'Gx',
    },
  },
  {
    'the fold options are given back',
    setup = { folds = true },
    text = SECTIONS,
    want = false,
    keys = {
      ':split<CR>:enew<CR>',
      function()
        eq(vim.wo.foldmethod, 'manual')
      end,
      ':q<CR>:set ft=text<CR>',
    },
    check = function()
      eq({ vim.wo.foldmethod, vim.wo.foldtext }, { 'manual', 'foldtext()' })
    end,
  },
}
