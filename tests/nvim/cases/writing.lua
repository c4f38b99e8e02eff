-- Writing with the preset `writer`, and what ranges and counts mean.
local eq = require('support').eq

local WRITER = { presets = { 'writer' }, lsp = false, render = false }
local TABLE = '| n   | v   |\n| --- | --- |\n| ‸a   | 10  |\n| b   | 9   |\n'

local function writes(name, text, keys, want, setup)
  return { name, setup = setup or WRITER, text = text, keys = { keys }, want = want }
end

local function refuses(name, keys, says)
  return { name, setup = WRITER, text = '# ‸A\n\n[b](c)\n\n# D\n', keys = { keys }, says = says }
end

---In another Neovim, whose main loop sends the events that follow a change.
local function renumbers(name, text, keys, want)
  local function play()
    local child = require('screen').open('{ lists = { renumber = true } }')
    for index, key in ipairs(keys) do
      child:type(key)
      child:expect(want[index])
    end
  end
  return { name, text = false, files = { ['doc.md'] = text }, keys = { play } }
end

return {
  writes(
    'steps with code, and a paragraph after them',
    '‸\n',
    'i1. Run:<CR>```sh<CR>ls<CR>```<CR>Stop<CR><CR>Done<Esc>',
    '1. Run:\n   ```sh\n   ls\n   ```\n2. Stop\n\nDone\n'
  ),
  writes(
    'a table from its first bar',
    '‸\n',
    'i| a<Tab>b<CR>c<Tab>d<Tab>e<S-CR>f<CR><CR>Done<Esc>',
    '| a      | b   |\n| ------ | --- |\n| c      | d   |\n| e<br>f |     |\n\nDone\n'
  ),
  writes('a quote goes on, and ends', '> ‸a\n', 'A<CR>b<CR><CR>c<Esc>', '> a\n> b\n\nc\n'),
  writes(
    'CTRL-T and CTRL-D keep the place',
    '1. a\n2. ‸bd\n3. e\n',
    'a<C-t>c<Esc>jA<C-t><C-d>f<Esc>',
    '1. a\n   1. bcd\n2. ef\n'
  ),
  writes('Tab before the text nests', '- a\n- ‸b\n', 'i<Tab><Esc>', '- a\n  - b\n'),
  writes('o after a colon nests', '- ‸a:\n', 'ob<Esc>', '- a:\n  - b\n'),
  writes('o in a quote and on a header', '> ‸a\n\n|b|\n|-|\n', 'oc<Esc>jjo|d|<Esc>', '> a\n> c\n\n|b|\n|-|\n|d|\n'),
  writes('o after CTRL-O', '‸a\n', 'A<C-o>o- b<C-o>oc<Esc>', 'a\n- b\n- c\n'),
  writes(
    'a style and a footnote after CTRL-O',
    '‸a bc\n',
    'A<C-o>\\biw d<C-o>\\fe<Esc>',
    'a **bc** d[^1]\n\n[^1]: e\n'
  ),
  writes('gv has the styled text', 'a ‸b c\n', 'v\\bgv\\igv\\bgvU', 'a *B* c\n'),
  writes('a footnote, and the way back', '‸a b\n', '\\fc<Esc><C-o>a!<Esc>', 'a[^1]! b\n\n[^1]: c\n'),
  writes('a path is one word', 'in ‸trips/Oslo.\n', ':Mtoc link create<CR>', 'in [trips/Oslo](trips/Oslo.md).\n'),
  writes('an image names a note', '![‸a b](c.png)\n', ':Mtoc link create<CR>', '[![a b](c.png)](a-b.md)\n'),
  writes('a citation is no word to link', '@‸a1\n', '<CR>', '@a1\n', { presets = { 'mkdnflow' } }),
  writes('a sort, reversed', TABLE, 'f1\\ts\\tS', (TABLE:gsub('‸', ''))),
  writes(
    'a table from the clipboard',
    '‸x\n',
    ':let @" = "a\\tb\\n"<CR>:Mtoc table import!<CR>',
    'x\n\n| a   | b   |\n| --- | --- |\n'
  ),

  writes('a count of rows, and a dot', TABLE, '2\\to.:2,$g/^[ |]*$/s/ /x/<CR>:v/x/d<CR>', ('|x    |     |\n'):rep(4)),
  writes('a count of lines', '- ‸a\n- b\n- c\n', '2\\x', '- [ ] a\n- [ ] b\n- c\n'),
  writes(
    'a range of tables',
    '‸x\n\n|a|\n|-|\n\n> |b|\n> |-|\n',
    ':%Mtoc table format<CR>',
    'x\n\n| a   |\n| --- |\n\n> | b   |\n> | --- |\n'
  ),
  writes(
    'a range of links',
    '‸[a](b) ![c](d)\n\n[e](f)\n[g](h)\n',
    ':1,3Mtoc link remove<CR>',
    'a ![c](d)\n\ne\n[g](h)\n'
  ),
  writes('a range of rows', TABLE, ':3,4Mtoc table delete-row<CR>', '| n   | v   |\n| --- | --- |\n'),
  writes('a range of one line names the place', '‸x\n\n# a\n', ':3Mtoc heading rename b<CR>', 'x\n\n# b\n'),
  refuses('a range that means nothing', ':%Mtoc heading number<CR>', 'takes no range'),
  refuses('several lines for one place', ':%Mtoc heading rename x<CR>', 'one place'),
  refuses('several sections', ':%Mtoc section demote<CR>', 'more than one section'),
  refuses('a count that means nothing', '3\\T', 'takes no count'),
  refuses('the same through <Plug>', '3<Plug>(mtoc-insert)', 'takes no count'),
  {
    "a script is not refused for another command's count",
    text = '‸|a|\n|-|\n',
    before = function()
      vim.keymap.set('n', 'Q', function()
        eq(require('mtoc').table.format(), true)
      end)
    end,
    keys = { '3Q' },
    want = '| a   |\n| --- |\n',
  },

  renumbers('numbers follow dd and p, and u takes both back', '1. a\n2. b\n3. c\n', { 'dd', 'p', 'u', 'u', '<C-r>' }, {
    '1. b\n2. c\n~',
    '1. b\n2. a\n3. c',
    '1. b\n2. c\n~',
    '1. a\n2. b\n3. c',
    '1. b\n2. c\n~',
  }),
}
