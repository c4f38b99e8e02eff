-- Colouring from the parse, on the screen of another Neovim.
local eq = require('support').eq

local GROUPS_AT = [[
  local names = {}
  for _, cell in ipairs(...) do
    local colour = vim.api.nvim__inspect_cell(1, cell[1] - 1, cell[2] - 1)[2].foreground
    table.insert(names, _G.NAMES[colour or 0] or '')
  end
  return names
]]

---Gives some groups a colour of their own, by which a cell tells its group.
local NAME_THE_COLOURS = [[
  vim.api.nvim__inspect_cell(1, 0, 0)
  vim.cmd('highlight clear Normal')
  _G.NAMES = { 'markup.heading.1', 'markup.strong', 'markup.raw.block', 'markup.link.url', 'keyword' }
  for colour, name in ipairs(_G.NAMES) do
    vim.api.nvim_set_hl(0, '@' .. name, { fg = colour })
  end
  vim.cmd('redraw!')
]]

---`steps` are keys to type, each followed by the groups that `cells` must then have.
local function colours(name, options, text, cells, steps)
  local function play()
    local child = require('screen').open(options)
    child:lua(NAME_THE_COLOURS)
    for index = 1, #steps, 2 do
      child:type(steps[index])
      vim.wait(10000, function()
        return vim.deep_equal(child:lua(GROUPS_AT, cells), steps[index + 1])
      end, 10)
      eq(child:lua(GROUPS_AT, cells), steps[index + 1])
    end
  end
  return { name, text = false, files = { ['doc.md'] = text }, keys = { play } }
end

local ON = '{ highlight = true }'

local function highlighters(tree_sitter, syntax)
  return function()
    vim.cmd('doautocmd SafeState')
    eq({ vim.b.ts_highlight == true, vim.bo.syntax }, { tree_sitter, syntax })
  end
end

return {
  colours('prose and code, by its own parser', ON, '# a\n**b** [c](d)\n```lua\nlocal e\n```\n', {
    { 1, 3 },
    { 2, 3 },
    { 2, 11 },
    { 3, 1 },
    { 4, 1 },
  }, { '', { 'markup.heading.1', 'markup.strong', 'markup.link.url', 'markup.raw.block', 'keyword' } }),
  colours('a fence that is typed changes the rows below', ON, '\n# a\n', { { 2, 3 } }, {
    'i``',
    { 'markup.heading.1' },
    '`',
    { 'markup.raw.block' },
    '<BS>',
    { 'markup.heading.1' },
  }),
  colours('the preview of :s', ON, 'x a\n', { { 1, 3 } }, { ':s/x/#', { 'markup.heading.1' }, '<Esc>', { '' } }),
  colours('rendering implies it, in Insert mode too', '{ render = true }', '# a\n', { { 1, 3 } }, {
    'A',
    { 'markup.heading.1' },
  }),
  {
    'tree-sitter is stopped whenever it starts, and comes back',
    setup = { highlight = true },
    text = '# a\n',
    keys = {
      highlighters(false, ''),
      ':lua vim.treesitter.start()<CR>',
      highlighters(false, ''),
      function()
        eq(vim.treesitter.get_parser(0, 'markdown'):parse()[1]:root():type(), 'document')
      end,
      ':Mtoc highlight off<CR>',
      highlighters(true, ''),
    },
  },
  {
    'the syntax file comes back',
    text = '# a\n',
    keys = {
      ':lua vim.treesitter.stop()<CR>:set syntax=markdown<CR>:Mtoc highlight<CR>',
      highlighters(false, ''),
      ':Mtoc highlight<CR>',
      highlighters(false, 'markdown'),
    },
  },
  {
    'highlight = false keeps it off under rendering',
    setup = { render = true, highlight = false },
    text = '# a\n',
    keys = { ':lua vim.treesitter.start()<CR>', highlighters(true, '') },
  },
  {
    'spelling is checked in prose only',
    setup = { highlight = true },
    text = '‸The `qqa` [word](qqb)\n\n    qqc\n\nAnd qqd',
    keys = { ':set spell<CR>]s' },
    want = 'The `qqa` [word](qqb)\n\n    qqc\n\nAnd ‸qqd',
  },
}
