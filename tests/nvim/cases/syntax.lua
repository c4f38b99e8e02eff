-- A file is read in the syntax of its site.
local eq = require('support').eq
local MKDOCS = { ['mkdocs.yml'] = '' }

local function titles()
  return vim.tbl_map(function(heading)
    return heading.text
  end, require('mtoc').get_headings(0))
end

return {
  {
    'an .mdx file gets a filetype, keys and fences that compile',
    setup = false,
    file = 'a.mdx',
    text = '‸# T\n\n<A>\n    ## B\n</A>\n',
    keys = { ':Mtoc insert<CR>', ']]' },
    want = '# T\n{/* mtoc-start */}\n\n* [B](#b)\n\n{/* mtoc-end */}\n\n<A>\n    ‸## B\n</A>\n',
    check = function()
      return vim.bo.filetype == 'markdown.mdx'
    end,
  },
  {
    "the user's filetype for .mdx stays, and its ToC is updated on save",
    setup = false,
    before = function()
      vim.filetype.add({ extension = { mdx = 'jsx' } })
    end,
    file = 'a.mdx',
    text = '{/* mtoc-start */}\n{/* mtoc-end */}\n\n## B\n',
    keys = { ':w<CR>' },
    want = '{/* mtoc-start */}\n\n* [B](#b)\n\n{/* mtoc-end */}\n\n## B\n',
    check = function()
      return vim.bo.filetype == 'jsx'
    end,
  },
  {
    'an anchor mark in MDX is a comment of MDX, and goes again',
    file = 'a.mdx',
    text = '‸x\n\n## B\n',
    keys = {
      ':Mtoc insert autoanchor<CR>',
      function()
        eq(vim.fn.getline(vim.fn.line('$') - 1), '<a name="b"></a> {/* mtoc */}')
      end,
      ':Mtoc remove<CR>',
    },
    want = 'x\n\n## B\n',
  },
  {
    'b:mtoc names the site at once, and checkhealth says why',
    text = '#A\n\n## B {#b}\n',
    check = function()
      eq(titles(), { 'B {#b}' })
      vim.b.mtoc = { site = 'mkdocs' }
      eq(titles(), { 'A', 'B' })
      vim.cmd.checkhealth('mtoc')
      return vim.fn.search('doc.md: MkDocs, by the option `site`; read as Python-Markdown') > 0
    end,
  },
  { 'a wrong site is named', setup = { site = 'hugp' }, text = 'a\n', says = 'site.*one of auto, github' },
  {
    'a README beside the configuration is read on the forge',
    files = MKDOCS,
    file = 'README.md',
    text = '#A\n',
    check = function()
      return #titles() == 0
    end,
  },
  {
    'lists and new ToCs nest by four spaces on MkDocs',
    files = MKDOCS,
    file = 'docs/a.md',
    text = '- a\n- ‸b\n\n## C { #c }\n\n### D\n',
    keys = { ':Mtoc list indent<CR>', 'j:Mtoc insert anchors=mkdocs<CR>' },
    want = '- a\n    - b\n\n<!-- mtoc-start anchors=mkdocs -->\n\n* [C](#c)\n    * [D](#d)\n\n<!-- mtoc-end -->\n## C { #c }\n\n### D\n',
  },
  {
    "on Jekyll, a template's bar is no border and attributes stay with their heading",
    files = { ['_config.yml'] = '' },
    text = '# T\n{: .a }\n\n|‸a|\n|-|\n|{{ b | c }}|\n',
    keys = { ':Mtoc table format<CR>', 'gg:Mtoc insert<CR>' },
    want = false,
    check = function()
      return vim.fn.getline(2) == '{: .a }' and vim.fn.getline(vim.fn.line('$') - 2) == '| a           |'
    end,
  },
  {
    'ref convert leaves what Hugo could not link by a label',
    files = { ['hugo.toml'] = '' },
    file = 'content/a.md',
    text = '{{< b >}}\n[c](x://c)\n{{< /b >}}\n\n[d]({{< ref "a" >}}) [e](x://e)\n',
    keys = { ':%Mtoc ref convert<CR>' },
    want = '{{< b >}}\n[c](x://c)\n{{< /b >}}\n\n[d]({{< ref "a" >}}) [e][0]\n\n## Links\n\n[0]: x://e\n',
  },
  {
    'a definition is kept where the parser may have missed its use',
    text = '‸[a][1]\n\n!!! note\n\n    [b][1] [c][2]\n\n[1]: x\n[2]: y\n',
    keys = { ':Mtoc ref inline<CR>', ':Mtoc ref reformat<CR>' },
    want = '[a](x)\n\n!!! note\n\n    [b][1] [c][2]\n\n[1]: x\n[2]: y\n',
    says = 'kept the definition of %[1%], which line 5 may use',
  },
  {
    'and so is one between the fences',
    text = '<!-- mtoc-start -->\n\n[a]: x\n\n<!-- mtoc-end -->\n\n## B\n\n[a]\n',
    keys = { ':Mtoc update<CR>', ':Mtoc remove<CR>' },
    says = 'line 3: the definition of %[a%] is kept',
  },
  {
    'a save keeps the entries behind a code fence that is not closed',
    text = '<!-- mtoc-start -->\n\n* [B](#b)\n\n<!-- mtoc-end -->\n‸\n## B\n',
    keys = { 'i```<Esc>:w<CR>' },
    want = '<!-- mtoc-start -->\n\n* [B](#b)\n\n<!-- mtoc-end -->\n```\n## B\n',
    says = 'line 6: this block is never closed',
  },
}
