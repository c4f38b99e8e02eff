-- Following, making and converting links.
local function in_file(name)
  return function()
    return vim.fs.normalize(vim.fn.expand('%:p:.')) == name
  end
end
return {
  {
    'gx reaches the second of two equal headings',
    text = '‸[x](#tips-1)\n\n## Tips\n## Tips\n',
    keys = { 'gx' },
    want = '[x](#tips-1)\n\n## Tips\n‸## Tips\n',
  },
  {
    'an encoded anchor, and back',
    text = 'a ‸[x](#caf%C3%A9)\n\n## Café\n',
    keys = { 'gx', 'A!<Esc>', '<C-o>' },
    want = 'a ‸[x](#caf%C3%A9)\n\n## Café!\n',
  },
  {
    'a URL goes whole to the opener',
    text = '‸[w](https://a.test/Ash_(tree)#bark)\n',
    keys = { 'gx' },
    check = function(seen)
      return vim.deep_equal(seen.opened, { 'https://a.test/Ash_(tree)#bark' })
    end,
  },
  {
    'a path is relative to its file',
    file = 'b/page.md',
    files = { ['b/seed list.md'] = 'x\n\n# Top\n' },
    text = '‸[n](seed%20list.md#top)\n',
    keys = { 'gx' },
    want = 'x\n\n‸# Top\n',
    check = in_file('b/seed list.md'),
  },
  {
    'a path is never a command',
    skip = require('support').NOT_ON_WINDOWS,
    files = { ['a|b %.md'] = 'here\n' },
    text = '‸[n](<a|b %25.md>)\n',
    keys = { 'gx' },
    want = 'here\n',
  },
  {
    'a wrapped reference definition',
    text = 'Read [the ‸map][m].\n\n[m]:\n  https://a.test/map\n  "Map"\n',
    keys = { 'gx' },
    check = function(seen)
      return seen.opened[1] == 'https://a.test/map'
    end,
  },
  { 'a missing anchor is named', text = '‸[x](#gone)\n', keys = { 'gx' }, says = 'gone' },
  {
    'remove keeps the text',
    text = '今天[绿‸茶](t.md)了\n',
    keys = { ':Mtoc link remove<CR>' },
    want = '今天绿茶了\n',
  },
  {
    'convert leaves code alone, and twice is once',
    text = '[Vim](https://a.test/~v "T") `[x](y)` [again](https://a.test/~v "T")\n',
    keys = { ':%Mtoc ref convert<CR>', ':%Mtoc ref convert<CR>' },
    want = '[Vim][0] `[x](y)` [again][0]\n\n## Links\n\n[0]: https://a.test/~v "T"\n',
  },
  {
    'reformat renumbers, merges and drops',
    text = '[a][5] [b][2] [c][9]\n\n## Links\n\n[2]: https://b.test\n[5]: https://a.test\n[7]: https://unused.test\n[9]: https://a.test\n',
    keys = { ':Mtoc ref reformat<CR>' },
    want = '[a][0] [b][1] [c][0]\n\n## Links\n\n[0]: https://a.test\n[1]: https://b.test\n',
  },
}
