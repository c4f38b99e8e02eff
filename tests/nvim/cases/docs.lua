-- The documentation is in step with the product.
local eq = require('support').eq

local function read(path)
  return table.concat(vim.fn.readfile(vim.env.PLUGIN .. '/' .. path), '\n')
end

local function update_with(lines)
  vim.fn.append(0, vim.split(lines:gsub('^%s+', ''):gsub('\n    ', '\n'), '\n'))
  if not lines:find('mtoc-end', 1, true) then
    vim.fn.append(1, '<!-- mtoc-end -->')
  end
  assert(require('mtoc').update(), lines)
end

-- By language. A warning or an error from mtoc fails the case.
local RUNNERS = {
  markdown = update_with,
  lua = function(lines)
    assert(loadstring(lines))()
    assert(require('mtoc').insert() and require('mtoc').link.next())
  end,
  toml = function(lines)
    vim.fn.writefile(vim.split(lines, '\n'), '.mtoc.toml')
    assert(require('mtoc').insert())
  end,
  [''] = function(lines)
    for line in lines:gmatch('%S[^\n]*') do
      if line:find('^format=') then
        assert(require('mtoc').insert(line))
      elseif line:find('^<Plug>') then
        assert(vim.fn.maparg(line, 'n') ~= '', line)
      else
        vim.cmd(line:find('^:') and line or 'lua ' .. line)
      end
    end
  end,
}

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
      for path in pairs(require('mtoc.native.library').load().defaults()) do
        assert(help:find('\n' .. vim.pesc(path) .. '%s'), path)
      end
    end,
  },
  {
    'the help has a tag for every action',
    check = function()
      local help, count = read('doc/mtoc.txt'), 0
      require('mtoc.native.library').load()
      for _, map in ipairs(vim.api.nvim_get_keymap('n')) do
        local action = map.lhs:match('^<Plug>%(mtoc%-(.*)%)$')
        count = count + (action and 1 or 0)
        assert(not action or help:find('*:Mtoc-' .. action .. '*', 1, true), action)
      end
      assert(count > 10)
    end,
  },
  {
    "the page for people who switch has the presets' keys",
    check = function()
      local page = read('doc/switching.md')
      local keys = vim.tbl_map(function(map)
        return map[2]
      end, vim.list_slice(require('mtoc.presets.link_vim').keys))
      for _, name in ipairs({ 'mkdnflow', 'markdown_nvim' }) do
        vim.list_extend(keys, vim.tbl_keys(require('mtoc.presets.' .. name).options.keymaps))
      end
      for _, key in ipairs(keys) do
        assert(page:find('`' .. key .. '`', 1, true), key)
      end
    end,
  },
  {
    'the types name every option',
    check = function()
      local types = read('lua/mtoc/types.lua')
      for path in pairs(require('mtoc.native.library').load().defaults()) do
        assert(types:find('%f[%w_]' .. path:match('[^.]*$') .. "[?']"), path)
      end
    end,
  },
  {
    'every link in the help leads somewhere',
    check = function()
      local help = read('doc/mtoc.txt')
      local tags = table.concat(vim.fn.readfile(vim.env.VIMRUNTIME .. '/doc/tags'), '\n')
      for tag in help:gmatch('[%s(]|([^%s|]+)|') do
        assert(help:find('*' .. tag .. '*', 1, true) or tags:find('\n' .. tag .. '\t', 1, true), tag)
      end
    end,
  },
  {
    'every example in the help and the README runs',
    text = 'x',
    want = false,
    check = function()
      local examples = {}
      for language, lines in read('doc/mtoc.txt'):gmatch('%s>(%l*)\n(.-)\n<') do
        -- Text shows a result, and is nothing to run.
        table.insert(examples, language ~= 'text' and { language, lines } or nil)
      end
      for language, lines in read('README.md'):gmatch('\n```(%l+)\n(.-)\n```') do
        -- These install it, from an address that the reader fills in.
        table.insert(examples, not lines:find('URL') and { language, lines } or nil)
      end
      for _, example in ipairs(examples) do
        require('mtoc').setup()
        vim.fn.delete('.mtoc.toml')
        vim.api.nvim_buf_set_lines(0, 0, -1, true, { 'x', '', '# A', 'TODO [a](#a)' })
        vim.fn.cursor(1, 1)
        RUNNERS[example[1]](example[2])
        eq({ example, require('mtoc.native.library').native.problems() }, { example, {} })
      end
      assert(#examples > 14)
    end,
  },
}
