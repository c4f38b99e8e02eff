-- Whatever happens to a buffer, its kept document equals a fresh parse.
local support = require('support')
local eq = support.eq

local function view(buffer)
  local mtoc = require('mtoc')
  return { mtoc.get_headings(buffer), mtoc.get_links(buffer), mtoc.get_toc(buffer) }
end

local function assert_fresh(context)
  local copy = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(copy, 0, -1, true, vim.api.nvim_buf_get_lines(0, 0, -1, true))
  assert(vim.deep_equal(view(0), view(copy)), 'the document has drifted: ' .. tostring(context))
  vim.api.nvim_buf_delete(copy, { force = true })
end

local FILLER = ('words '):rep(60)
-- stylua: ignore
local ROWS = {
  '', '', '', '', FILLER, FILLER, FILLER, '# A', '## é [a]', 'B', '===', '---', '```', '<!--', '-->', '- item',
  '  - [b](c)', '> q', '    code', '[a]: /1', '[A]: /2', '[a] x://y', 'n[^n]', '[^n]: o', '<h2>R</h2>', 'a|b', '-|-',
}
-- In each, `@` is a random row and `?` a random line number.
-- stylua: ignore
local EDITS = {
  'o@<Esc>', 'O@<CR>@<Esc>', 'cc@<Esc>', 'A@<Esc>', 'Rab<Esc>', 'dd', '3dd', 'dap', 'x', 'J', '3J', 'yyp', 'dwP', 'p',
  'u', 'u', '3u', '<C-r>', 'g-', '.', '>j', '<lt>j', 'gqq', 'g~j', 'r<CR>', 'I<BS><Esc>', 'Vjjr#', '<C-v>jjI# <Esc>',
  ':m ?<CR>', ':.,+2m ?<CR>', ':t ?<CR>', ':%s/A/Z/<CR>', ':%s/item/a\\rb/<CR>', ':%s/=\\n//<CR>', ':g/^B/d<CR>',
  ':.,+5sort<CR>', ':w<CR>', ':w<CR>', ':e!<CR>', ':?r doc.md<CR>', ':%d<CR>u', ':%d<CR>i@<Esc>u2u', ':Mtoc update<CR>',
}

local function pick(list)
  return list[math.random(#list)]
end

local function random_edits(seed)
  return {
    'random edits, seed ' .. seed,
    text = '',
    want = false,
    check = function()
      -- Random edits break the fences. Any other complaint is a fault.
      local notify = vim.notify
      vim.notify = function(message, level)
        return message:find('fence') or notify(message, level)
      end
      math.randomseed(seed)
      vim.o.fsync = false
      local lines = vim.split('x\n' .. support.EMPTY, '\n')
      for _ = 1, 150 do
        table.insert(lines, pick(ROWS))
      end
      vim.fn.setline(1, lines)
      vim.cmd('silent write')
      for round = 1, 150 do
        local typed = {}
        for _ = 1, math.random(4) do
          local count = vim.fn.line('$')
          local keys = vim.keycode((count > 600 and ':150,$d<CR>' or pick(EDITS)):gsub('%?', math.random(count)) .. '')
          table.insert(typed, math.random(count) .. 'G' .. keys:gsub('@', function()
            return pick(ROWS)
          end))
          vim.cmd('silent! normal ' .. typed[#typed])
          vim.cmd('let &l:undolevels = &l:undolevels')
        end
        assert_fresh(round .. vim.inspect(typed))
      end
    end,
  }
end

local function ask()
  view(0)
end

local cases = {
  {
    'a preview of :s is seen, and then forgotten',
    text = '# Aa\n',
    want = '# Aax\n',
    keys = {
      ask,
      ':%s/Aa/Bb',
      function()
        vim.api.nvim_create_autocmd('CmdlineChanged', { callback = ask })
        vim.api.nvim_buf_attach(0, false, {
          preview = true,
          on_lines = function()
            vim.g.seen = require('mtoc').get_headings()[1].text
          end,
        })
      end,
      'b',
      '<BS>',
      '<Esc>',
      assert_fresh,
      'Ax<Esc>',
      assert_fresh,
    },
    check = function()
      eq(vim.g.seen ~= nil, true)
    end,
  },
  {
    'a question from an earlier listener',
    text = '# A\n\n# B\n',
    want = false,
    keys = {
      function()
        vim.api.nvim_buf_attach(0, false, { on_lines = ask })
      end,
      ask,
      'O# C<Esc>',
      assert_fresh,
      'Gdd',
      assert_fresh,
    },
  },
  {
    'a file that changed on disk',
    text = '# A\n',
    want = '# B\n',
    keys = {
      ask,
      function()
        vim.fn.writefile({ '# B' }, 'doc.md')
        vim.uv.fs_utime('doc.md', 1, 1)
      end,
      ':checktime<CR>',
      assert_fresh,
    },
  },
  {
    'a buffer that is unloaded and loaded again',
    text = '# A\n',
    want = '# B\n',
    keys = {
      ask,
      ':enew | bunload #<CR>',
      function()
        vim.fn.writefile({ '# B' }, 'doc.md')
      end,
      ':b doc.md<CR>',
      assert_fresh,
    },
  },
  {
    'a settled ToC notices an edit to itself, and new options',
    text = support.toc('* [A](#a)') .. '# A\n',
    keys = {
      ':Mtoc u<CR>',
      '3GAx<Esc>:Mtoc u<CR>',
      ':Mtoc u<CR>',
      ":let b:mtoc = {'toc_list': {'markers': '+'}}<CR>:Mtoc u<CR>",
    },
    want = support.toc('+ [A](#a)') .. '# A\n',
  },
  {
    'a function is asked on every update',
    setup = { toc_list = {
      indent_size = function()
        return vim.bo.shiftwidth
      end,
    } },
    text = support.EMPTY .. '# A\n## B\n',
    keys = { ':Mtoc u<CR>', ':Mtoc u<CR>', ':set sw=3<CR>:Mtoc u<CR>' },
    want = support.toc('* [A](#a)', '   * [B](#b)') .. '# A\n## B\n',
  },
  {
    'after an edit, only its rows are read',
    text = support.EMPTY .. ('# A\n\ntext\n\n'):rep(500),
    want = false,
    check = function()
      local editor, rows = require('mtoc.editor'), 0
      local read = editor.read
      vim.cmd('silent write')
      ask()
      editor.read = function(first, last)
        rows = rows + last - first
        return read(first, last)
      end
      vim.cmd('normal 900GAx')
      vim.cmd('normal 1900GAx')
      vim.cmd('silent write')
      ask()
      eq(rows, 2)
    end,
  },
}
for seed = 1, tonumber(vim.env.MTOC_SEEDS) or 4 do
  table.insert(cases, random_edits(seed))
end
return cases
