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
  screen('a page with tree-sitter', ON, PAGE, { START .. 'rx', DRAWN, 'ry', 'y' .. DRAWN:sub(2) }),
  screen('brackets that are no link stay', ON, 'x\nm[i][j] [sic] [a](b)\n', { START .. 'ry', 'y\nm[i][j] [sic] a' }),
  screen(
    'a view that is scrolled sideways is raw',
    ON,
    'xxxx\n- a [b](c)\n',
    { STOP .. ':set nowrap\r$2zl', 'xx\na [b](c)', 'zH', 'xxxx\n● a b' }
  ),
  screen('a page without', ON, PAGE, { STOP .. 'ry', 'y' .. DRAWN:sub(2) }),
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
}
