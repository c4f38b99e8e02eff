-- Making links and references, and the presets for that.
local eq = require('support').eq
local MKDNFLOW, MARKDOWN, LINK_VIM =
  { presets = { 'mkdnflow' } }, { presets = { 'markdown.nvim' } }, { presets = { 'link.vim' } }

local function register(text)
  return function()
    vim.fn.setreg('"', text)
  end
end

return {
  {
    'gl is an operator, and repeats',
    setup = MARKDOWN,
    text = '‸a é c\n\nd e f\n',
    keys = { 'gl2w', 'G0.' },
    want = '[a é]() c\n\n[d e](‸) f\n',
  },
  {
    'a selection, repeated by its size',
    setup = MARKDOWN,
    text = '‸aé b\n\ncd e\n',
    keys = { 'vlgl', 'G0.' },
    want = '[aé]() b\n\n[cd]() e\n',
  },
  {
    'a selection by a range',
    text = 'x ‸Big Cat y\n',
    keys = { 'v2e:Mtoc link create<CR>' },
    want = 'x ‸[Big Cat](big-cat.md) y\n',
  },
  {
    'a command repeats, and undoes in one step',
    text = '‸[a](b) [c](d) [e](f)\n',
    keys = { ':Mtoc link remove<CR>', 'w.', 'w.', 'u' },
    want = 'a c [e](f)\n',
  },
  {
    'a URL gets its text typed',
    text = 'x https://‸a.test.\n',
    keys = { ':Mtoc link create<CR>', 'A<Esc>' },
    want = 'x [A](https://a.test).\n',
  },
  {
    'a heading is linked by its real anchor',
    text = '# Tea!\n# Tea?\n\n‸#Tea?\n',
    keys = { 'v$:Mtoc link create<CR>' },
    want = '# Tea!\n# Tea?\n\n[Tea?](#tea-1)\n',
  },
  {
    'the wiki style',
    setup = { links = { style = 'wiki', name_is_source = true } },
    text = 'C‸at\n',
    keys = { ':Mtoc link create<CR>' },
    want = '[[Cat]]\n',
  },
  { 'link paste', text = 'c‸at\n', keys = { register('a b\n'), ':Mtoc link paste<CR>' }, want = '[cat](<a b>)\n' },
  {
    'p over a selection links a URL, and puts anything else',
    setup = MARKDOWN,
    text = '‸a b c\n',
    keys = { register('x://y'), 'vp', ":let @z = 'Z'<CR>$v\"zp" },
    want = '[a](x://y) b Z\n',
  },
  {
    'so does a paste from the terminal',
    setup = MARKDOWN,
    text = '‸a b\n',
    keys = {
      'v',
      function()
        vim.api.nvim_paste('x://y', true, -1)
      end,
      '$v',
      function()
        vim.api.nvim_paste('Z', true, -1)
      end,
    },
    want = '[a](x://y) Z\n',
  },
  {
    'a tag is unique, and its link can be yanked',
    setup = MKDNFLOW,
    text = '# A b\n\n‸A b\n',
    keys = { 'v$<M-CR>', 'yaa', 'o<Esc>p' },
    want = '# A b\n\n[A b]{#a-b-1}\n[A b](#a-b-1)\n',
  },
  {
    'a heading is yanked with its file, into a register',
    setup = MKDNFLOW,
    text = '# A\n# ‸*A*\n',
    keys = { '"ayfa' },
    check = function()
      eq(vim.fn.getreg('a'), ('[*A*](%s#a-1)'):format(vim.fs.normalize(vim.fn.expand('%:p'))))
    end,
  },
  {
    'Enter makes a link, follows it, and Backspace returns',
    setup = MKDNFLOW,
    text = '‸Cat\n',
    keys = {
      '<CR>',
      '<CR>',
      function()
        assert(vim.fn.bufname():find('_cat%.md$'))
      end,
      '<BS>',
    },
    want = ('[Cat](%s_cat.md)\n'):format(os.date('%Y-%m-%d')),
  },
  {
    'a key that does not apply does what it did',
    setup = MKDNFLOW,
    text = '‸- -\nab\n',
    keys = { '<CR>', '<Del>' },
    want = '- -\n‸b\n',
  },
  {
    'or what the user had mapped',
    before = function()
      vim.keymap.set('n', 'Q', 'A!<Esc>')
    end,
    setup = { keymaps = { Q = 'link remove' } },
    text = '‸[a](b)\n',
    keys = { 'Q', 'Q' },
    want = 'a!\n',
  },
  { 'an unknown preset', setup = { presets = { 'emacs' } }, says = 'presets.*emacs' },
  {
    'a reference while typing',
    before = function()
      vim.g.link_use_default_mappings, vim.g.link_heading = 1, ''
    end,
    setup = LINK_VIM,
    text = '',
    keys = { 'i[a](b)<C-g>c and<Esc>' },
    want = '[a][0] and\n\n[0]: b\n',
  },
  {
    'a mail',
    setup = LINK_VIM,
    file = 'a.eml',
    text = '> x://q\nVim x://v\n-- \nMe\n',
    keys = { ":let b:link_heading_before = '^-- $' | let b:link_start_index = 1<CR>:LinkConvertAll<CR>" },
    want = '> x://q\nVim [1]\n\nLinks:\n\n[1]: x://v\n\n-- \nMe\n',
  },
  {
    'a commit message',
    file = '.git/COMMIT_EDITMSG',
    text = 'Fix x://a\n\n# x://b\n# ------ >8 ------\n+x://c\n',
    keys = { ':%Mtoc ref convert<CR>' },
    want = 'Fix [0]\n\nLinks:\n\n[0]: x://a\n\n# x://b\n# ------ >8 ------\n+x://c\n',
  },
  {
    'the headers and the signature of a mail stay',
    file = 'a.eml',
    text = 'To:\nList-Id: a\n <x://l>\n\nVim x://v\n-- \nx://me\n',
    keys = { ':%Mtoc ref convert<CR>' },
    want = 'To:\nList-Id: a\n <x://l>\n\nVim [0]\n\nLinks:\n\n[0]: x://v\n\n-- \nx://me\n',
  },
  {
    'the trailers of a commit stay last',
    file = '.git/COMMIT_EDITMSG',
    text = 'fix: x://a\n\nLink: x://b\n\n# c\n',
    keys = { ':%Mtoc ref convert<CR>' },
    want = 'fix: [0]\n\nLinks:\n\n[0]: x://a\n\nLink: x://b\n\n# c\n',
  },
  {
    'a selection that cannot be a link is told why',
    setup = { presets = { 'markdown.nvim' } },
    text = '‸- a\n- b\n',
    keys = { 'Vjgl<Esc>' },
    want = '- a\n- b\n',
    says = 'one paragraph',
  },
  {
    'the links of a ToC stay inline',
    text = require('support').toc('* [A](#a)') .. '# A\n',
    keys = { ':%Mtoc ref convert<CR>' },
  },
  {
    'jump, peek and inline',
    text = '‸x [a][n]\n\n[n]: b\n',
    keys = {
      ':Mtoc ref peek<CR>:Mtoc ref jump<CR>',
      function()
        eq(vim.fn.line('.'), 3)
      end,
      ':Mtoc ref jump<CR>:Mtoc ref inline<CR>',
    },
    want = 'x ‸[a](b)\n',
    says = '%[n%]: b',
  },
}
