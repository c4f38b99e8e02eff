-- The documentation is in step with the product.
local eq = require('support').eq

local function read(path)
  return table.concat(vim.fn.readfile(vim.env.PLUGIN .. '/' .. path), '\n')
end

return {
  {
    'the pages have current ToCs',
    check = function()
      for _, page in ipairs({ 'README.md', 'doc/switching.md' }) do
        vim.cmd.edit(vim.env.PLUGIN .. '/' .. page)
        eq(require('mtoc').update(), false)
      end
    end,
  },
  {
    'the help names every option',
    check = function()
      local help = read('doc/mtoc.txt')
      for path in pairs(require('mtoc.library').load().defaults()) do
        assert(help:find('\n' .. vim.pesc(path) .. '%s'), path)
      end
    end,
  },
  {
    'the help has a tag for every action',
    check = function()
      local help, count = read('doc/mtoc.txt'), 0
      require('mtoc.library').load()
      for _, map in ipairs(vim.api.nvim_get_keymap('n')) do
        local action = map.lhs:match('^<Plug>%(mtoc%-(.*)%)$')
        count = count + (action and 1 or 0)
        assert(not action or help:find('*:Mtoc-' .. action .. '*', 1, true), action)
      end
      assert(count > 10)
    end,
  },
  {
    'the examples in the help run',
    text = 'x\n\n# A\n',
    want = false,
    check = function()
      local count = 0
      for example in read('doc/mtoc.txt'):gmatch('>lua\n(.-)\n<') do
        assert(loadstring(example))()
        count = count + 1
      end
      eq({ count > 2, require('mtoc.library').native.problems() }, { true, {} })
    end,
  },
}
