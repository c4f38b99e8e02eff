-- No text is lost: to a save, to another program's write, or to an edit during a wait.
local support = require('support')
local eq, toc = support.eq, support.toc

local function read(path)
  return table.concat(vim.fn.readfile(path), '\n')
end

---A step in which another program adds a line to a file.
local function arrives(path)
  return function()
    vim.fn.writefile({ 'Pulled.' }, path, 'a')
    vim.uv.fs_utime(path, os.time() + 5, os.time() + 5)
  end
end

local function many_files()
  vim.fn.mkdir('notes')
  for index = 1, 600 do
    vim.fn.writefile({ '# Note' }, ('notes/%d.md'):format(index), 'S')
  end
end

local function with_a_section_added(name, keys)
  return {
    name .. ' is refused if the text changes during the wait',
    before = many_files,
    text = '## First\n\n## ‸Second\n',
    keys = { keys },
    meanwhile = function()
      vim.api.nvim_buf_set_lines(0, 0, 0, true, { '## Added', '' })
    end,
    want = '## Added\n\n## First\n\n## Second\n',
    says = 'changed in the meantime',
  }
end

local CONFLICT = '<<<<<<< HEAD\n| a | 1 |\n=======\n| a | 2 |\n>>>>>>> topic\n'

return {
  {
    'a save keeps a paragraph that was typed above the end fence',
    text = toc('* [B](#b)') .. '\n## B\n',
    keys = { '5GORead this first.<Esc>:w<CR>' },
    want = toc('* [B](#b)'):gsub('<!%-%- mtoc%-end', 'Read this first.\n%0') .. '\n## B\n',
    says = 'line 5: this text would be lost',
  },
  {
    'no save drops words that were typed after an entry, but an update does',
    text = toc('* ‸[B](#b)') .. '\n## B\n',
    keys = {
      'A ask first<Esc>:w<CR>',
      'GoText.<Esc>:w<CR>',
      function()
        eq(vim.fn.readfile('doc.md')[3], '* [B](#b) ask first')
      end,
      ':Mtoc update<CR>',
    },
    want = toc('* [B](#b)') .. '\n## B\nText.\n',
    says = 'would drop what you typed',
  },
  {
    'no action rewrites a conflict marker',
    text = '| ‸Tea | Heat |\n|---|---|\n' .. CONFLICT,
    keys = { ':Mtoc table format<CR>' },
    says = 'line 3: that would rewrite a conflict marker',
  },
  {
    'an extract takes no conflict into another file',
    text = '‸' .. CONFLICT,
    keys = { ':Mtoc section extract a.md<CR>' },
    says = 'conflict marker',
    check = function()
      eq(vim.fn.filereadable('a.md'), 0)
    end,
  },
  with_a_section_added('a rename', ':Mtoc heading rename New<CR>'),
  with_a_section_added('an extract', ':Mtoc section extract<CR>'),
  {
    'a move reads a hidden buffer again whose file is newer',
    files = { ['oven.md'] = '[back](doc.md)\n' },
    text = '‸[oven](oven.md)\n',
    keys = { ':e oven.md<CR>', ':e doc.md<CR>', arrives('oven.md'), ':Mtoc! link move sub/oven.md<CR>', ':wall<CR>' },
    want = '[oven](sub/oven.md)\n',
    check = function()
      eq(read('sub/oven.md'), '[back](../doc.md)\nPulled.')
    end,
  },
  {
    'a changed buffer is not moved while its file is newer, however often that is asked',
    text = '‸[self](doc.md)\n',
    keys = { 'A typed<Esc>0', arrives('doc.md'), ':Mtoc! link move new.md<CR>', ':Mtoc! link move new.md<CR>' },
    want = '[self](doc.md) typed\n',
    says = 'doc.md has changed on disk.*doc.md has changed on disk',
  },
  {
    'a link follows a heading whose title was empty at a save',
    setup = { links = { mend_on_save = true } },
    text = '[see](#rope)\n\n## ‸Rope\n',
    keys = { 'D:w<CR>', 'AChain<Esc>:w<CR>' },
    want = '[see](#chain)\n\n## Chain\n',
    says = '#rope',
  },
  {
    'a footnote mark leaves a shortcut reference a link',
    text = 'See [the ‸atlas] first.\n\n[the atlas]: a.md\n',
    keys = { ':Mtoc footnote add<CR>', 'Old.<Esc>' },
    want = 'See [the atlas][][^1] first.\n\n[the atlas]: a.md\n\n[^1]: Old.\n',
  },
  {
    'a line break in a cell goes after the tag that it would cut',
    setup = { keymaps = { ['<S-CR>'] = { i = 'table break' } } },
    text = '| a |\n|---|\n| <kbd>T‸ab</kbd> b |\n',
    keys = { 'i<S-CR><Esc>' },
    want = false,
    check = function()
      eq(vim.fn.getline(3), '| <kbd>Tab</kbd><br>b |')
    end,
  },
  {
    'an address without a scheme is opened, and is no new note',
    setup = { presets = { 'mkdnflow' } },
    text = '[‸shop](www.example.org/clay)\n',
    keys = { '<CR>' },
    check = function(seen)
      eq(seen.opened, { 'https://www.example.org/clay' })
    end,
  },
}
