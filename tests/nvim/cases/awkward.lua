-- Every action at every place of awkward documents: none fails inside, and `u` takes back what it did.
local eq = require('support').eq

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

local ARGUMENTS = {
  ['heading rename'] = 'x',
  ['link move'] = 'x',
  ['link add'] = 'x',
  ['table new'] = '2 1',
  ['style toggle'] = 'b',
  ['style toggle-line'] = 'c',
  ['style delete'] = 'i',
  ['style change'] = 'i c',
}

local function actions()
  local names = {}
  for _, word in ipairs(vim.fn.getcompletion('Mtoc ', 'cmdline')) do
    local is_group = type(require('mtoc')[word]) == 'table'
    for _, second in ipairs(is_group and vim.fn.getcompletion('Mtoc ' .. word .. ' ', 'cmdline') or { '' }) do
      table.insert(names, word ~= 'build' and vim.trim(word .. ' ' .. second) or nil)
    end
  end
  assert(#names > 60)
  return names
end

local function lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, true)
end

local function sweep(document, prepare)
  return function()
    local faults = {}
    vim.notify = function(message)
      table.insert(
        faults,
        (
          message:find('internal error')
          or message:find('%.lua:%d')
          or message:find('E%d+:')
          or message:find('error converting')
        )
            and message
          or nil
      )
    end
    vim.fn.confirm = function()
      return 2
    end
    vim.cmd('set filetype=markdown')
    vim.fn.setline(1, document)
    local buffer, window, text = vim.fn.bufnr(), vim.fn.win_getid(), lines()
    prepare()
    for _, name in ipairs(actions()) do
      for row, line in ipairs(document) do
        for column = 0, #line do
          for _, selecting in ipairs({ '', column % 4 == 0 and 'vl' or nil }) do
            vim.cmd('let &undolevels = &undolevels')
            local before = vim.fn.changenr()
            vim.api.nvim_win_set_cursor(0, { row, column })
            vim.api.nvim_feedkeys(
              vim.keycode(('%s<Cmd>Mtoc %s %s<CR>\28\14'):format(selecting, name, ARGUMENTS[name] or '')),
              'nx',
              false
            )
            vim.api.nvim_set_current_win(window)
            if vim.fn.bufnr() ~= buffer then
              vim.api.nvim_set_current_buf(buffer)
            end
            if vim.fn.changenr() ~= before then
              vim.cmd('silent undo')
            end
            eq({ name, row, column, lines(), faults }, { name, row, column, text, {} })
          end
        end
      end
    end
  end
end

local cases = {}
local function add(name, document, prepare)
  table.insert(
    cases,
    { name, text = false, setup = { render = true, folds = true, silent = true }, keys = { sweep(document, prepare) } }
  )
end
for name, document in vim.spairs(DOCUMENTS) do
  add(name, document, function() end)
end
for _, setting in ipairs({ 'nomodifiable', 'buftype=nofile' }) do
  add(setting, { '# a', '1. [b](c)' }, function()
    vim.cmd.setlocal(setting)
  end)
end
return cases
