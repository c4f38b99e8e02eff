-- Where options come from: commands, Lua, `.mtoc.toml`, and the files of a project.
local support = require('support')
local EMPTY, toc, lists, eq = support.EMPTY, support.toc, support.lists, support.eq
local BODY = '# A\n## B\n'

local function site(name, file, files, anchor)
  return {
    'anchors=auto: ' .. name,
    file = file,
    files = files,
    text = '# 1 v1.2 & ![a](b)²\n',
    check = function()
      eq(require('mtoc').get_headings(0, { anchors = 'auto' })[1].anchor, anchor)
    end,
  }
end

local function remote(url)
  return '[remote "fork"]\n\turl = https://gitea.test/a\n[remote "origin"]\n\turl = ' .. url .. '\n'
end

return {
  {
    'later sources win',
    setup = { toc_list = { markers = '+', title = 'T', footer = 'F', padding_lines = 0 } },
    file = 'sub/a.md',
    files = { ['.mtoc.toml'] = 'title = "toml"\nfooter = "toml"\nmarkers = ["-"]\n[rename]\nA = "a"\n' },
    text = '<!-- mtoc-start markers=1. -->\n<!-- mtoc-end -->\n# A\n',
    keys = { ":let b:mtoc = {'toc_list': {'footer': 'b'}}<CR>:w<CR>" },
    want = '<!-- mtoc-start markers=1. -->\ntoml\n\n1. [a](#a)\n\nb\n<!-- mtoc-end -->\n# A\n',
  },
  {
    '.mtoc.toml is read again when it changes',
    files = { ['.mtoc.toml'] = 'max_level = 2\n' },
    text = EMPTY .. BODY,
    keys = {
      ':w<CR>',
      ':w<CR>',
      function()
        vim.fn.writefile({ 'max_level = 1' }, '.mtoc.toml')
      end,
      ':w<CR>',
    },
    want = toc('* [A](#a)') .. BODY,
  },
  {
    'a wrong .mtoc.toml is named with its line, and stops only the ToC',
    files = { ['.mtoc.toml'] = '# c\nmax_levl = 2\n' },
    text = '‸' .. EMPTY .. BODY,
    keys = { ':w<CR>', ']]' },
    want = EMPTY .. '‸' .. BODY,
    says = 'mtoc.toml: line 2: option max_levl',
  },
  {
    'broken TOML',
    files = { ['.mtoc.toml'] = '\ntitle = \n' },
    text = EMPTY,
    keys = { ':Mtoc<CR>' },
    says = 'mtoc.toml: line 2',
  },
  {
    'quoted arguments go into the fence as typed',
    text = 'x\n# A\n',
    keys = { ':Mtoc insert title="## My \\"ToC\\" | %"<CR>', ':Mtoc update links=none<CR>' },
    want = 'x\n<!-- mtoc-start title="## My \\"ToC\\" | %" links=none -->\n\n## My "ToC" | %\n\n* A\n\n<!-- mtoc-end -->\n# A\n',
  },
  {
    'options from Lua go into the fence',
    text = 'x\n' .. BODY,
    keys = {
      function()
        require('mtoc').insert({ levels = { 2, 3 }, title = 'a\nb' })
      end,
      ':w<CR>',
    },
    want = 'x\n<!-- mtoc-start levels=2 levels=3 title=a\\nb -->\n\na\nb\n\n* [B](#b)\n\n<!-- mtoc-end -->\n' .. BODY,
  },
  {
    'a wrong argument changes nothing',
    text = EMPTY .. BODY,
    keys = { ':Mtoc update anchors=myspace<CR>' },
    says = 'anchors: expected one of github',
  },
  {
    'options are completed',
    check = function()
      eq(vim.fn.getcompletion('Mtoc insert skip=1 m', 'cmdline'), { 'min_level=', 'max_level=', 'markers=' })
      eq(vim.fn.getcompletion('Mtoc u anchors=gi', 'cmdline'), { 'anchors=github', 'anchors=gitlab', 'anchors=gitea' })
    end,
  },
  {
    'get_toc takes flat options, functions too',
    text = BODY,
    check = function()
      eq(require('mtoc').get_toc(0, { min_level = 2, label = string.lower }), { '* [b](#b)' })
    end,
  },
  lists('hooks for the filter, the label and the slug', '# A\n# A\n## B\n', { '* [A1](#x-a)', '* [A1](#x-a-1)' }, {
    headings = {
      filter = function(heading)
        return heading.anchor ~= 'x-b'
      end,
    },
    toc_list = {
      label = function(label, heading)
        return label .. heading.level
      end,
    },
    anchors = {
      slug = function(_, slug)
        return 'x-' .. slug
      end,
    },
  }),
  site('the pages of MkDocs', 'pages/a.md', { ['mkdocs.yml'] = 'docs_dir: "pages"\n' }, '1-v12-2'),
  site('a file beside those pages', 'notes/a.md', { ['mkdocs.yml'] = '', ['docs/b.md'] = '' }, '1-v12--'),
  site(
    'a README is read on the forge',
    'README.md',
    { ['.vitepress/a'] = '', ['.git/config'] = remote('git@gitlab.test:a/b.git') },
    '1-v12--a²'
  ),
  site('only the host counts', 'a.md', { ['.git/config'] = remote('https://github.com/gitlab/b') }, '1-v12--'),
  {
    ':Mtoc convert',
    text = '<!-- TOC depthTo:1 -->\n<!-- /TOC -->\n' .. BODY,
    keys = { ':Mtoc convert<CR>', ':w<CR>' },
    want = toc('- [A](#a)'):gsub('start', 'start before_toc=true max_level=1') .. BODY,
  },
  {
    'numbers, links and the ToC change in one undo step',
    text = '# T\n' .. toc('* [A](#a)') .. '## No <!-- omit in toc -->\n## A\n[x](#a) ‸y\n',
    keys = {
      ':Mtoc heading number<CR>',
      function()
        eq(
          table.concat(vim.fn.getline(1, '$'), '\n'),
          '# T\n' .. toc('* [1. A](#1-a)') .. '## No <!-- omit in toc -->\n## 1. A\n[x](#1-a) y'
        )
        eq(vim.fn.col('.'), 11)
      end,
      'u',
    },
  },
  { 'unnumber', text = '## 1. A\n[x](#1-a)\n', keys = { ':Mtoc heading unnumber<CR>' }, want = '## A\n[x](#a)\n' },
}
