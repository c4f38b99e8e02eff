-- Rendering, on the screen of another Neovim.
local eq = require('support').eq

---`steps` are keys to type, each followed by the top of the screen that they must lead to.
local function screen(name, options, text, steps, files)
  local function play()
    vim.fn.setfperm('latex2text', 'rwx------')
    local child = require('screen').open(options)
    for index = 1, #steps, 2 do
      child:type(steps[index])
      child:expect(steps[index + 1])
    end
  end
  local skip = files and files.latex2text and require('support').NOT_ON_WINDOWS
  return {
    name,
    skip = skip,
    text = false,
    files = vim.tbl_extend('error', files or {}, { ['doc.md'] = text }),
    keys = { play },
  }
end

local ON = '{ render = true }'
local START, STOP = ':lua vim.treesitter.start()\r', ':lua vim.treesitter.stop()\r:set syntax=markdown\r'
local UNCOLOURED = '{ render = true, highlight = false }'
local LINKED = 'x\nSee [it](https://a.test/' .. ('y'):rep(50) .. ') for more.\nz\n'
local PAGE = 'x\n## A\n- [x] **b** [c](d)\n\n> [!NOTE]\n\n|a|b|\n|-|-:|\n|[绿](e)|`f` [1] &lt;\\||\n||[[g]]|\n'
local DRAWN = [[
x
 ▊ A
☑ b c

▌ ● Note

┌────┬──────────┐
│ a  │        b │
├────┼──────────┤
│ 绿 │ f [1] <| │
│    │        g │
└────┴──────────┘]]

local function options()
  return { vim.wo.conceallevel, vim.wo.concealcursor }
end

local function marks()
  return vim.api.nvim_buf_get_extmarks(0, vim.api.nvim_create_namespace('mtoc.render'), 0, -1, {})
end

return {
  screen('a page with tree-sitter', UNCOLOURED, PAGE, { START .. 'rx', DRAWN, 'ry', 'y' .. DRAWN:sub(2) }),
  screen(
    'brackets that are no link stay',
    UNCOLOURED,
    'x\nm[i][j] [sic] [a](b)\n',
    { START .. 'ry', 'y\nm[i][j] [sic] a' }
  ),
  screen(
    'a view that is scrolled sideways is raw',
    ON,
    'xxxx\n- a [b](c)\n',
    { STOP .. ':set nowrap\r$2zl', 'xx\na [b](c)', 'zH', 'xxxx\n● a b' }
  ),
  screen('a page in our own colours', ON, PAGE, { 'ry', 'y' .. DRAWN:sub(2) }),
  screen('a page with the syntax file', UNCOLOURED, PAGE, { STOP .. 'ry', 'y' .. DRAWN:sub(2) }),
  screen("the cursor's line and Insert mode are raw", ON, '# *a*\n- b\n', {
    '',
    '# *a*\n● b',
    'j',
    '█ a\n- b',
    'A',
    '# *a*\n- b',
    'c\27k',
    '# *a*\n● bc',
    ':Mtoc render\r',
    '# *a*\n- bc',
  }),
  screen('a hidden URL leaves no hole, and hides no match', ON, LINKED, {
    '',
    'x\nSee it for more.',
    ':set nolinebreak\r/more\rgg',
    'x\nSee it\n for more.',
    ':nohlsearch\r',
    'x\nSee it for more.',
    'jj',
    'x\nSee it for more.\n\nz',
  }),
  screen(
    'a row that is left over does not part a paragraph',
    ON,
    'x\nOne two three four five [six](' .. ('y'):rep(20) .. ') seven eight nine.\nz\n',
    { '', 'x\nOne two three four five six\nseven eight nine.\nz' }
  ),
  screen('a wide table wraps in its cells', ON, 'x\n\n|a|b|\n|-|-|\n|c|' .. ('word '):rep(12) .. '|\n', {
    '',
    table.concat({
      'x',
      '',
      '┌───┬' .. ('─'):rep(54) .. '┐',
      '│ a │ b' .. (' '):rep(52) .. '│',
      '├───┼' .. ('─'):rep(54) .. '┤',
      '│ c │ ' .. ('word '):rep(10) .. '   │',
      '│   │ word word' .. (' '):rep(44) .. '│',
      '└───┴' .. ('─'):rep(54) .. '┘',
    }, '\n'),
  }),
  screen('each window has its own width and cursor', ON, '- a\n- one two three four five\n', {
    ':20vsplit\r',
    '- a                 │● a\n● one two three four│● one two three four five\n  five              │~',
    ':setlocal nowrap\rjzl',
    ' a                  │● a\n one two three four │● one two three four five',
  }),
  screen('a substitution is seen while it is typed and confirmed', ON, LINKED, {
    ':set nolinebreak\r:%s/more/less',
    'x\nSee [it](https://a.test/' .. ('y'):rep(36) .. '\n' .. ('y'):rep(14) .. ') for less.',
    '<Esc>',
    'x\nSee it for more.',
  }),
  screen(
    'a sign or a text of another plugin, which comes unasked',
    ON,
    'x\n- ' .. ('word '):rep(11) .. 'end\n- ' .. ('a '):rep(31),
    {
      [[:lua vim.defer_fn(function() vim.api.nvim_buf_set_extmark(0, vim.api.nvim_create_namespace('a'), 2, 0, { sign_text = 'S', virt_text = { { '!' } } }) end, 50)]]
        .. '\r',
      '  x\n  ● ' .. ('word '):rep(10) .. 'word\n    end\nS ● ' .. ('a '):rep(27) .. 'a\n  a a a  !',
    }
  ),
  screen('a diff is raw', ON, 'x\n[a](old)\n', {
    ':set diffopt+=foldcolumn:0\r:vert diffsplit new.md\r',
    'x' .. (' '):rep(29) .. '│x\n[a](new)' .. (' '):rep(22) .. '│[a](old)',
    ':diffoff!\r',
    'x' .. (' '):rep(29) .. '│x\na' .. (' '):rep(29) .. '│a',
  }, { ['new.md'] = 'x\n[a](new)\n' }),
  screen(
    'markers stand beside the bar of a box',
    '{ render = true, site = "docusaurus" }',
    'x\n:::tip[*A*]\n- b\n- [ ] c\n\n> d\n:::\n',
    {
      '',
      'x\n▌ ★ A\n▌ ● b\n▌ ☐ c\n▌\n▌ ▌ d',
    }
  ),
  screen('code shows its language', ON, 'x\n```lua\n# a\n```\ny\n', { STOP, 'x\nlua\n# a\n\ny' }),
  screen(
    'splits, and a fold that opens',
    ON,
    'x\n' .. ('- a\n'):rep(500) .. '- b\n',
    { ':2,400fold\rgg', 'x', 'zR', 'x\n● a\n● a', ':3split\rG', '● a\n● a\n- b' }
  ),
  screen(
    'links alone, in every mode',
    '{ links = { conceal = true } }',
    'x\n- [a](b) [[c|d]]\n',
    { 'Ay', 'xy\n- a d' }
  ),
  screen(
    'LaTeX goes through latex2text',
    ON,
    'x\n$\\odd$ b\n\n$$\n\\rare\n$$\n',
    { '', 'x\n\\ODD b\n\n$$\n\\rare\n$$\n\\RARE' },
    { latex2text = '#!/bin/sh\ntr -d "$" | tr a-z A-Z\n' }
  ),
  screen(
    'handlers replace and add',
    [[{ render = { handlers = { bullet = false, mine = function(_, first) return { { line = first + 1, options = { virt_text = { { '!' } } } } } end } } }]],
    'x\n- a\n',
    { '', 'x\n- a !' }
  ),
  screen('injected Markdown', [[{ render = { filetypes = 'lua' } }]], 'x\n', {
    [[:lua vim.treesitter.query.set('lua', 'injections', '((string_content) @injection.content (#set! injection.language "markdown"))')]]
      .. '\r:e a.lua\rG',
    'local a = [[█ b\n● c\n]]\n-- # d',
  }, { ['a.lua'] = 'local a = [[# b\n- c\n]]\n-- # d\n' }),
  {
    'the options are given back',
    setup = { render = true },
    before = function()
      vim.o.concealcursor = 'n'
    end,
    text = '# a\n',
    want = false,
    keys = {
      function()
        eq(options(), { 2, '' })
      end,
      'i',
      function()
        eq(options(), { 0, 'n' })
      end,
      '<Esc>:split<CR>:enew<CR>',
      function()
        eq(options(), { 0, 'n' })
      end,
      ':q<CR>:setlocal conceallevel=1<CR>:Mtoc render off<CR>',
      function()
        eq({ options(), marks() }, { { 1, 'n' }, {} })
      end,
    },
  },
  {
    'only what is in sight has marks, and only what changes gets new ones',
    setup = { render = true },
    text = 'x\n' .. ('- a\n'):rep(1000),
    want = false,
    keys = {
      function()
        vim.g.before = marks()
        assert(#vim.g.before > 10 and #vim.g.before < 40)
      end,
      'ry',
      function()
        eq(marks(), vim.g.before)
      end,
    },
  },
  {
    'a buffer over the limit is left raw',
    setup = { render = { max_size = 0.000004 } },
    text = 'x\n- a\n',
    keys = { ':Mtoc render on<CR>' },
    says = 'max_size',
    check = function()
      eq(marks(), {})
    end,
  },
  {
    'a handler that fails is named',
    setup = { render = { handlers = {
      mine = function()
        error('no')
      end,
    } } },
    text = 'x\n',
    keys = { 'l' },
    says = 'handlers.mine failed',
  },
  {
    'the groups outlast a colour scheme',
    setup = { render = true },
    text = 'x\n',
    keys = { ':colorscheme habamax<CR>' },
    check = function()
      eq(vim.api.nvim_get_hl(0, { name = 'MtocH1' }).link, 'Title')
    end,
  },
  {
    "the tints follow the scheme, except the user's own",
    setup = { render = true },
    text = 'x\n',
    keys = { ':highlight MtocH2Bg guibg=#123456<CR>:highlight Normal guibg=#000000 guifg=#646464<CR>' },
    check = function()
      vim.cmd('doautocmd ColorScheme')
      eq(
        { vim.api.nvim_get_hl(0, { name = 'MtocCode' }).bg, vim.api.nvim_get_hl(0, { name = 'MtocH2Bg' }).bg },
        { 0x060606, 0x123456 }
      )
    end,
  },
}
