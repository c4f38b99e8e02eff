-- Every action at every place of awkward documents: none fails inside, and `u` takes back what it did.
local eq = require('support').eq
local sweep = require('sweep')

local DOCUMENTS = {
  empty = { '' },
  ['bytes that are no text'] = { '# a\255', '- [x] b\nc [d\254](\255#e)', '|\255|\n|', '|-|-|' },
  ['carriage returns'] = {
    '<!-- mtoc-start -->\r',
    '<!-- mtoc-end -->\r',
    'a\r',
    '==\r',
    '1. b\rc\r',
    '-\r',
    '|d|\r',
    '|-|\r',
  },
  ['right to left, and emoji'] = {
    '## שָׁלוֹם',
    '> 9. 👩‍👩‍👧 *é́* [[ع|ب]]',
    '',
    '|🇩🇪|`ب`',
    '|:-|-:',
  },
  ['half-written markup'] = { '---', '- - [', '\t1)', '[^a]: [b][', '[0]: <', '|', '<h2>', '**`$', '```' },
  links = { '# [a](#a)', '[![b][]][0] <c:d> e://f [g]{#h} @i [^j]', '', '[b]: #', '[0]:', ' k', '[^j]: l' },
}

local function everywhere(document, setting)
  return function()
    local faults = sweep.watch()
    vim.cmd('set filetype=markdown')
    vim.api.nvim_buf_set_lines(0, 0, -1, true, {})
    vim.fn.setline(1, document)
    local text = sweep.lines()
    vim.cmd.setlocal(setting or 'modifiable')
    for _, action in ipairs(sweep.actions()) do
      for row, line in ipairs(document) do
        for column = 0, #line do
          for _, selecting in ipairs({ '', column % 4 == 0 and 'vl' or nil }) do
            local before = vim.fn.changenr()
            vim.api.nvim_win_set_cursor(0, { row, column })
            sweep.run(action, selecting)
            if vim.fn.changenr() ~= before then
              vim.cmd('silent undo')
            end
            eq({ action, row, column, sweep.lines(), faults }, { action, row, column, text, {} })
          end
        end
      end
    end
  end
end

local cases = {}
local function add(name, text, keys)
  local setup = { render = true, folds = true, silent = true }
  local skip = require('support').IS_WINDOWS and 'under Wine, so many actions take too long'
  table.insert(
    cases,
    { name, skip = skip, text = text, want = false, files = { ['c.md'] = '# c' }, setup = setup, keys = keys }
  )
end

-- These buffers have no name.
for name, document in vim.spairs(DOCUMENTS) do
  add(name, false, { everywhere(document) })
end
local SHORT = { '# a', '1. [b](c.md)' }
for _, setting in ipairs({ 'nomodifiable', 'readonly', 'buftype=nofile', 'winfixbuf' }) do
  add(setting, 'a', { everywhere(SHORT, setting) })
end
add('the command-line window', 'a', {
  'q:',
  function()
    eq(vim.fn.getcmdwintype(), ':')
  end,
  everywhere(SHORT),
  '<C-\\><C-n>',
})
return cases
