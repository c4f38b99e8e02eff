-- Following links through files, notebooks and bibliographies.
local eq = require('support').eq
local PROGRAM = require('support').IS_WINDOWS and 'b.exe' or 'b'
local SEPARATOR = package.config:sub(1, 1)

---A case in which `gx` on `link`, in `sub/a.md`, ends in the file `path`.
local function reaches(name, link, path, files, notebook)
  return {
    name,
    file = 'sub/a.md',
    text = '‸' .. link .. '\n',
    files = files,
    setup = { notebook = notebook },
    keys = { 'gx' },
    want = false,
    check = function()
      eq(vim.fs.normalize(vim.fn.expand('%:p:.')), path)
    end,
  }
end

---A case in which `keys` on `text` hand `target` to the system. `./` is the case's folder.
local function opens(name, text, target, files, keys)
  return {
    name,
    text = text,
    files = files,
    keys = keys or { 'gx' },
    check = function(seen)
      eq(seen.opened, { target and target:find('^%./') and vim.fn.getcwd() .. SEPARATOR .. target:sub(3) or target })
    end,
  }
end

local BIB = '@string{s = "https://s.test"}\n@misc{broken, url = {\n@book{f, file = {:p.pdf:PDF}, url = {https://u.test}}\n'
  .. '@book{u, file = {gone.pdf}, url = {https://u.test/a_b%20c}, doi = {1}}\n@book{d, doi = {10.1/x}}\n@misc{h, howpublished = {\\url{https://h.test}}}\n@misc{s, url = s}\n'
local LIBRARY = { ['refs.bib'] = BIB, ['p.pdf'] = '' }

local function answer(choice)
  return function()
    vim.fn.confirm = function()
      return choice
    end
  end
end

return {
  reaches('/ is the root of the project', '[x](/b.md)', 'b.md', { ['b.md'] = '' }),
  reaches('a wiki page gets its extension', '[[v1.2#h|x]]', 'sub/v1.2.md', { ['sub/v1.2.md'] = '# H\n' }),
  reaches('a wiki page may be in the root', '[[B c]]', 'B c.md', { ['B c.md'] = '' }),
  reaches('an implicit extension', '[x](b)', 'sub/b.txt', { ['sub/b.txt'] = '' }, { implicit_extension = 'txt' }),
  reaches(
    'from the root',
    '[x](b.md)',
    'b.md',
    { ['b.md'] = '', ['index.md'] = '' },
    { perspective = 'root', root_marker = 'index.md' }
  ),
  reaches(
    'the fallback, with no root',
    '[x](b.md)',
    'sub/b.md',
    { ['sub/b.md'] = '' },
    { perspective = 'root', root_marker = 'index.md' }
  ),
  reaches('a transformed path', '[x](b.md)', 'sub/p/b.md', { ['sub/p/b.md'] = '' }, {
    transform_path = function(path)
      return 'p/' .. path
    end,
  }),
  {
    'from the first file, with the working directory',
    file = 'n/a.md',
    text = '‸[x](d/b.md)\n',
    files = { ['n/d/b.md'] = '[y](c.md)\n', ['n/c.md'] = 'c\n' },
    setup = { notebook = { perspective = 'first', chdir = true } },
    keys = { 'gx', 'gx' },
    want = 'c\n',
    check = function()
      eq(vim.fs.basename(vim.fn.getcwd()), 'n')
    end,
  },
  {
    'an absolute path, and a line',
    text = '',
    want = '1\n‸2\n',
    files = { ['b.txt'] = '1\n2\n' },
    keys = {
      function()
        vim.fn.setline(1, ('[x](%s/b.txt#L2)'):format(vim.fn.getcwd()))
      end,
      'gx',
    },
  },
  {
    'the anchors are those of the fence',
    text = '<!-- mtoc-start anchors=mkdocs -->\n<!-- mtoc-end -->\n‸[x](#a_1)\n# A\n# A\n',
    keys = { 'gx' },
    want = false,
    check = function()
      eq(vim.fn.line('.'), 5)
    end,
  },
  {
    'a footnote, there and back',
    text = 'a‸[^1]\n\n[^1]: b\n',
    keys = { 'gx', 'A!<Esc>gx' },
    want = 'a‸[^1]\n\n[^1]: b!\n',
  },
  {
    'a missing file is named, and not opened',
    text = '‸[x](gone.md)\n',
    keys = { 'gx' },
    says = 'no such file.*gone%.md',
  },
  {
    'a folder is picked from',
    text = '‸[x](d)\n',
    files = { ['d/e/b.md'] = 'b\n' },
    before = function()
      vim.ui.select = function(items, _, choose)
        choose(items[1], 1)
      end
    end,
    keys = { 'gx' },
    want = 'b\n',
  },
  {
    'back and forward, and CTRL-O',
    text = 'x ‸[x](b.md)\n',
    files = { ['b.md'] = '[y](#h)\n# H\n' },
    want = 'x ‸[x](b.md)\n',
    keys = {
      'gxgx',
      ':Mtoc link back<CR>:Mtoc link back<CR>',
      function()
        eq({ vim.fn.bufname(), vim.fn.col('.') }, { 'doc.md', 3 })
      end,
      ':Mtoc link forward<CR>',
      '<C-o>',
    },
  },
  {
    'with nohidden, a modified buffer keeps its window',
    text = '‸[x](b.md)\n',
    files = { ['b.md'] = 'b\n' },
    keys = { ':set nohidden<CR>A!<Esc>0gx' },
    want = 'b\n',
    check = function()
      eq({ vim.fn.winnr('$'), vim.fn.getbufline('doc.md', 1) }, { 2, { '[x](b.md)!' } })
    end,
  },
  {
    'a new note from a template',
    text = '‸[My {{date}}](d/n.md)\n',
    keys = { 'gx' },
    want = '# My {{date}}\ndoc.md n.md {{ x }}\n',
    setup = {
      notebook = {
        create_folders = true,
        template = '# {{title}}\n{{ from }} {{ to }} {{ x }}\n',
        placeholders = {
          before = {
            from = function()
              return vim.fn.expand('%:t')
            end,
          },
          after = {
            to = function()
              return vim.fn.expand('%:t')
            end,
          },
        },
      },
    },
    check = function()
      eq({ vim.fn.isdirectory('d'), vim.fn.filereadable('d/n.md') }, { 1, 0 })
    end,
  },
  {
    'a hook takes over, or falls back',
    text = '‸[x](own:a) [y](#h)\n# H\n',
    keys = { 'gx', '$gx' },
    want = '[x](own:a) [y](#h)\n‸# H\n',
    setup = {
      links = {
        on_follow = function(link, fallback)
          return link.dest == 'own:a' or fallback()
        end,
      },
    },
    check = function(seen)
      eq(seen.opened, {})
    end,
  },
  opens('an image', '‸![x](a%20b.png)\n', './a b.png', { ['a b.png'] = '' }),
  opens('a file: link', '‸[x](file:b.md)\n', './b.md', { ['b.md'] = '' }),
  opens('link open', '‸[x](b.md)\n', './b.md', { ['b.md'] = '' }, { ':Mtoc link open<CR>' }),
  opens('a program, once confirmed', '‸[x](file:b.sh)\n', './b.sh', { ['b.sh'] = '' }, { answer(1), 'gx' }),
  opens('a program, refused', '‸[x](file:' .. PROGRAM .. ')\n', nil, { [PROGRAM] = '' }, {
    answer(2),
    function()
      vim.uv.fs_chmod(PROGRAM, 493)
    end,
    'gx',
  }),
  -- Neovim's own fails while tree-sitter's first parse is under way.
  opens("with no link, gx is Neovim's", '`‸https://a.test`\n', 'https://a.test', nil, {
    ':lua vim.treesitter.stop()<CR>gx',
  }),
  opens("a citation's file", '‸@f\n', './p.pdf', LIBRARY),
  opens('its URL, if the file is missing', '[‸@u, p. 1]\n', 'https://u.test/a_b%20c', LIBRARY),
  opens('its DOI', '‸@d\n', 'https://doi.org/10.1/x', LIBRARY),
  opens('how it is published', '‸@h\n', 'https://h.test', LIBRARY),
  opens(
    'a bib file from front matter',
    '---\nbib:\n  - l/r.bib\n---\n‸@s\n',
    'https://s.test',
    { ['l/r.bib'] = BIB }
  ),
  { 'a broken entry is named', text = '‸@broken\n', files = LIBRARY, keys = { 'gx' }, says = 'refs.bib.*broken' },
  {
    'link show',
    text = '‸[x](b.md#c)\n',
    keys = { ':Mtoc link show<CR>' },
    says = 'b%.md#c is .+[/\\]b%.md, which does not exist',
  },
}
