-- How a project is read: `:Mtoc site`, changes to its configuration, and its navigation.
local support = require('support')
local eq = support.eq
local NAV = 'nav:\n  - "Sails": sails.md # keep\n'

local function findings()
  vim.cmd('Mtoc check')
  return vim.tbl_map(function(item)
    return item.text
  end, vim.fn.getqflist())
end

local function for_another_site()
  local sections = {}
  for number = 1, 12 do
    sections[number] = ('## A%d & B\n\n[x](#a%d--b)\n'):format(number, number)
  end
  return table.concat(sections, '\n')
end

return {
  {
    'site shows the routes with their links',
    file = 'docs/a.md',
    files = { ['docusaurus.config.js'] = 'export default {}\n' },
    text = '[a](/docs/a)\n',
    keys = { ':Mtoc site<CR>' },
    says = 'route: /docs is docs; too few links to tell',
  },
  {
    'a buffer follows a change to the configuration',
    file = 'docs/a.md',
    files = { ['mkdocs.yml'] = 'site_name: Boats\n' },
    text = '# Two Words\n\n[x](#two_words)\n',
    check = function()
      eq(#findings(), 1)
      vim.cmd('cclose')
      vim.fn.writefile({ 'markdown_extensions: [{ toc: { separator: _ } }]' }, 'mkdocs.yml')
      eq(findings(), {})
    end,
  },
  {
    'a move mends navigation in its buffer, with its quotes and comments',
    file = 'docs/a.md',
    files = { ['mkdocs.yml'] = NAV, ['docs/sails.md'] = '' },
    text = '[‸s](sails.md)\n',
    keys = { ':call bufload(bufadd("mkdocs.yml"))<CR>:Mtoc! link move rig/sails.md<CR>' },
    want = '[s](rig/sails.md)\n',
    says = 'mended 2 links',
    check = function()
      eq(vim.fn.getbufline('mkdocs.yml', 2), { '  - "Sails": rig/sails.md # keep' })
    end,
  },
  {
    'anchors that are all spelled for another site make one finding',
    file = 'docs/a.md',
    files = { ['mkdocs.yml'] = 'site_name: Boats\n' },
    text = for_another_site(),
    check = function()
      local found = findings()
      eq(#found, 1)
      assert(found[1]:find('12 of 12 links spell their anchor in another way than MkDocs', 1, true), found[1])
    end,
  },
}
