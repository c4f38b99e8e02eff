-- What users of markdown-toc.nvim have in their configs and fingers.
local support = require('support')
local EMPTY, toc, lists, eq = support.EMPTY, support.toc, support.lists, support.eq

local function wrapping(change)
  return {
    toc_list = {
      item_formatter = function(item, format)
        change(item)
        return require('mtoc.config').defaults.toc_list.item_formatter(item, format)
      end,
    },
  }
end

return {
  {
    'bare :Mtoc inserts',
    text = '‸x\n## A\n',
    keys = { ':Mtoc<CR>' },
    want = '‸x\n' .. toc('* [A](#a)') .. '## A\n',
  },
  {
    'bare :Mtoc with broken fences inserts nothing',
    text = '<!-- mtoc-end -->\n## A\n',
    keys = { ':Mtoc<CR>' },
    says = 'line 1',
  },
  {
    'a selection and a bang on the command',
    text = '<!-- old -->\n<!-- /old -->\n## A\n',
    keys = { 'Vj:Mtoc!<CR>' },
    want = toc('* [A](#a)') .. '## A\n',
  },
  {
    'a range mends a lone fence',
    text = '<!-- mtoc-start -->\n* x\n## A\n',
    keys = { ':1,2Mtoc! update<CR>' },
    want = toc('* [A](#a)') .. '## A\n',
  },
  {
    'a range chooses the ToC to remove',
    text = EMPTY .. 'x\n' .. EMPTY,
    keys = { ':4Mtoc rem<CR>' },
    want = EMPTY .. 'x\n',
  },
  {
    'with no headings the fences stay empty',
    text = 'x\n',
    keys = { ':Mtoc i<CR>' },
    want = 'x\n<!-- mtoc-start -->\n\n<!-- mtoc-end -->\n',
  },
  {
    'fences = false',
    setup = { fences = false },
    text = 'x\n## A\n',
    keys = { ':Mtoc<CR>', ':w<CR>' },
    want = 'x\n* [A](#a)\n## A\n',
  },
  {
    'fences = false, and no headings',
    setup = { fences = false },
    text = 'x\n',
    keys = { ':Mtoc<CR>' },
    says = 'no headings',
  },
  {
    'own fence texts and padding',
    setup = { fences = { start_text = 'T', end_text = 'T' }, toc_list = { padding_lines = 0 } },
    text = 'x\n## A\n',
    keys = { ':Mtoc<CR>', 'Go## B<Esc>:w<CR>' },
    want = 'x\n<!-- T -->\n* [A](#a)\n* [B](#b)\n<!-- T -->\n## A\n## B\n',
  },
  {
    'before_toc inserts at the cursor',
    setup = { headings = { before_toc = true } },
    text = '# A\n‸\n',
    keys = { ':Mtoc<CR>' },
    want = '# A\n\n' .. toc('* [A](#a)'),
  },
  lists(
    'exclude by a list',
    '# CHANGELOG\n# A\n# License\n',
    { '* [A](#a)' },
    { headings = { exclude = { 'CHANGELOG', 'License' } } }
  ),
  lists(
    'exclude by a function',
    '# API\n# Use\n',
    { '* [Use](#use)' },
    { headings = {
      exclude = function(title)
        return title:upper() == title
      end,
    } }
  ),
  lists(
    'indent by shiftwidth',
    '# A\n## B\n',
    { '* [A](#a)', '    * [B](#b)' },
    { toc_list = {
      indent_size = function()
        return vim.bo.shiftwidth
      end,
    } }
  ),
  lists('no indent', '# A\n## B\n', { '1. [A](#a)', '1. [B](#b)' }, { toc_list = { indent_size = 0, markers = '1.' } }),
  lists(
    'a format string',
    '# A ${link}\n## B\n',
    { '* A ${link} ${x}', '* B ${x}' },
    { toc_list = { item_format_string = '${marker} ${name} ${x}' } }
  ),
  lists(
    'a link from the name',
    '# A b\n',
    { '* [A b](#A_b)' },
    wrapping(function(item)
      item.link = item.name:gsub(' ', '_')
    end)
  ),
  lists(
    'a percent sign in a name',
    '# 5% b\n',
    { '* [5% B](#5-b)' },
    wrapping(function(item)
      item.name = item.name:upper()
    end)
  ),
  lists('depth and raw_line', '## A ##\n#### B\n', { '1 ## A ##', '2 #### B' }, {
    toc_list = {
      item_formatter = function(item)
        return item.depth .. ' ' .. item.raw_line
      end,
    },
  }),
  lists('a post-processor that adds a heading', '# Index\n', { '## Index', '* [Index](#index-1)' }, {
    toc_list = {
      post_processor = function(lines)
        return { '## Index', unpack(lines) }
      end,
    },
  }),
  {
    'a function that returns nothing',
    setup = { toc_list = { item_formatter = function() end } },
    text = EMPTY .. '# A\n',
    keys = { ':Mtoc<CR>' },
    says = 'item_formatter.*string',
  },
  {
    'a function that edits the buffer',
    setup = wrapping(function()
      vim.fn.append(0, 'x')
      require('mtoc').get_headings()
    end),
    text = EMPTY .. '# A\n',
    keys = { ':Mtoc<CR>' },
    want = 'x\n' .. EMPTY .. '# A\n',
    says = 'changed',
  },
  {
    'update_config keeps the other options',
    setup = { toc_list = { markers = '-' }, auto_update = false },
    text = EMPTY .. '# A\n## B\n',
    keys = {
      function()
        require('mtoc').update_config({ toc_list = { indent_size = 4 } })
      end,
      ':Mtoc<CR>',
    },
    want = toc('- [A](#a)', '    - [B](#b)') .. '# A\n## B\n',
    check = function()
      local config = require('mtoc.config')
      eq(
        { config.opts.toc_list.indent_size, config.opts.auto_update.enabled, config.opts.fences.start_text },
        { 4, false, 'mtoc-start' }
      )
      eq(
        { config.defaults.toc_list.indent_size, config.defaults.auto_update.enabled, config.defaults.headings.exclude },
        { 2, true, {} }
      )
    end,
  },
  {
    'the defaults are valid options',
    text = EMPTY .. '# A\n',
    keys = {
      function()
        require('mtoc').setup(require('mtoc.config').defaults)
      end,
      ':w<CR>',
    },
    want = toc('* [A](#a)') .. '# A\n',
  },
  {
    'remove_autocmds',
    text = EMPTY .. '# A\n',
    keys = {
      function()
        require('mtoc').remove_autocmds()
      end,
      ':w<CR>',
    },
  },
  {
    'own events and pattern',
    setup = { auto_update = { events = 'InsertLeave', pattern = '*.txt' } },
    file = 'a.txt',
    text = EMPTY,
    keys = { 'Go# A<Esc>' },
    want = toc('* [A](#a)') .. '# A\n',
  },
  {
    'an own pattern shuts out other names',
    setup = { auto_update = { pattern = 'README.md' } },
    text = EMPTY .. '# A\n',
    keys = { ':w<CR>' },
  },
  {
    'patterns match as they do in Lua',
    text = '',
    want = false,
    keys = {
      function()
        local parts = {
          'a',
          'b',
          '.',
          '%a',
          '%D',
          '[^a]',
          '[a-b]',
          '%b()',
          '%f[%w]',
          '(a)',
          '(b*)',
          '*',
          '-',
          '+',
          '?',
          '%(',
          '^',
          '$',
        }
        local words = { 'ab', 'a1b', 'b(a(1))', 'aab ba', 'x', 'ba-a', 'a$' }
        vim.fn.setline(
          1,
          vim.tbl_map(function(word)
            return '# ' .. word
          end, words)
        )
        math.randomseed(5)
        for _ = 1, 400 do
          local pattern = ''
          for _ = 1, math.random(5) do
            pattern = pattern .. parts[math.random(#parts)]
          end
          vim.b.mtoc = { headings = { exclude = pattern }, toc_list = { item_format_string = '${name}' } }
          eq({ pattern, require('mtoc').get_toc() }, {
            pattern,
            vim.tbl_filter(function(word)
              return not word:match(pattern)
            end, words),
          })
        end
      end,
    },
  },
}
