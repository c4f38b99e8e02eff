-- The command line, the queries, and what happens when something goes wrong.
local support = require('support')
local eq = support.eq

local function completes(line)
  return vim.fn.getcompletion(line, 'cmdline')
end

return {
  {
    'the library waits until it is needed',
    setup = { toc_list = { markers = '-' } },
    file = 'a.lua',
    text = 'x = 1\n',
    keys = { ':w<CR>' },
    check = function()
      eq(package.loaded['mtoc.native'], nil)
    end,
  },
  {
    ':Mtoc loads it, with its range',
    file = 'a.txt',
    text = 'x\n# A\n',
    keys = { ':1Mtoc u<CR>' },
    want = '* [A](#a)\n# A\n',
  },
  {
    'it can be loaded in a coroutine that is then collected',
    check = function()
      coroutine.wrap(function()
        require('mtoc').get_headings()
      end)()
      collectgarbage()
      collectgarbage()
      vim.fn.setline(1, '# A')
      eq(require('mtoc').get_headings()[1].anchor, 'a')
    end,
  },
  {
    'completion',
    check = function()
      assert(vim.list_contains(completes('Mtoc '), 'insert'))
      eq(
        { completes('1,2Mtoc! u'), completes('Mtoc he p'), completes('Mtoc auto o'), completes('Mtoc x ') },
        { { 'update', 'undo' }, { 'prev', 'parent', 'prev-sibling', 'promote' }, { 'on', 'off' }, {} }
      )
    end,
  },
  { 'an unknown action', text = 'x\n', keys = { ':Mtoc link fly<CR>' }, says = 'no action .link fly' },
  { 'an ambiguous action', text = 'x\n', keys = { ':Mtoc a<CR>' }, says = 'auto or attach' },
  { 'a wrong argument', text = '# A\n', keys = { ':Mtoc outline deep<CR>' }, says = 'number.*deep' },
  {
    'a buffer that is not modifiable',
    text = 'x\n# A\n',
    keys = { ':set noma<CR>:Mtoc<CR>' },
    says = 'not modifiable',
  },
  {
    'wrong options are named, and the rest applies',
    setup = { toc_list = { marker = '+', padding_lines = 0 }, filetypes = 3, auto_update = { events = 'Nope' } },
    text = support.EMPTY .. '# A\n',
    keys = { ':w<CR>' },
    want = '<!-- mtoc-start -->\n* [A](#a)\n<!-- mtoc-end -->\n# A\n',
    says = 'nope.*filetypes.*toc_list%.markers',
  },
  {
    'a panic is one line, and Neovim goes on',
    text = '‸x\n# A\n',
    keys = {
      function()
        require('mtoc.native.library').native.panic('boom\nbang')
      end,
      ']]',
    },
    want = 'x\n‸# A\n',
    says = '^mtoc: internal error[^\n]*boom bang$',
  },
  {
    'Lua actions take a range and a bang',
    text = 'x\n# A\n',
    want = support.toc('* [A](#a)') .. '# A\n',
    keys = {
      function()
        eq({ require('mtoc').update({ range = { 1, 1 }, bang = true }), require('mtoc').update() }, { true, false })
      end,
    },
  },
  {
    'queries read any buffer',
    text = '# A *b*\n\né [c](<d e> "f")\n',
    want = false,
    keys = { ':enew<CR>' },
    check = function()
      local mtoc, buffer = require('mtoc'), vim.fn.bufnr('doc.md')
      eq(mtoc.get_headings(buffer), { { level = 1, text = 'A b', anchor = 'a-b', line = 1 } })
      eq(mtoc.get_toc(buffer), { '* [A *b*](#a-b)' })
      eq(mtoc.get_links(buffer), {
        {
          kind = 'inline',
          image = false,
          text = 'c',
          destination = 'd e',
          title = 'f',
          line = 3,
          column = 4,
          end_line = 3,
          end_column = 17,
        },
      })
    end,
  },
  {
    "the library imports none of Neovim's C functions",
    skip = support.IS_WINDOWS and 'make test-windows looks at the imports',
    check = function()
      local symbols = support
        .run({ 'nm', jit.os == 'OSX' and '-u' or '-Du', require('mtoc.native.places').libraries()[1] })
        :gsub(' _', ' ')
      assert(symbols:find('lua_pcall'))
      eq(symbols:match('%snvim_%S*') or symbols:match('%sapi_%S*') or symbols:match('%sarena_%S*'), nil)
    end,
  },
}
