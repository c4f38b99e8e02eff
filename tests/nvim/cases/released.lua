-- What was public in a release keeps working. `tests/released/` has its names, and files as it stored them.
local support = require('support')
local eq = support.eq

local function released(path)
  return vim.env.PLUGIN .. '/tests/released/' .. path
end

-- A later release has made some abbreviations ambiguous by their letters alone, so each release's names are kept.
local RELEASES = { 'first-names.txt', 'names.txt' }

---The released names of one kind, such as "command" or "option", without that word.
local function names(kind, release)
  local found = {}
  for _, line in ipairs(vim.fn.readfile(released(release or 'names.txt'))) do
    table.insert(found, line:match('^' .. kind .. ' (.*)'))
  end
  assert(#found > 30, kind)
  return found
end

local function each(kind, exists)
  return {
    'every released ' .. kind .. ' remains',
    check = function()
      require('mtoc').get_headings(0)
      eq(
        vim.tbl_filter(function(name)
          return not exists(name)
        end, names(kind)),
        {}
      )
    end,
  }
end

---The words that could follow `group` in the release. The group '' has the first words.
local function words_after(group, release)
  local words = {}
  for _, name in ipairs(names('command', release)) do
    table.insert(words, name:match(group == '' and '^%S+$' or '^' .. vim.pesc(group) .. ' (%S+)$'))
  end
  return words
end

---The word that the release took `prefix` for, if there was just one.
local function released_meaning(prefix, words)
  local matching = vim.tbl_filter(function(word)
    return vim.startswith(word, prefix)
  end, words)
  for _, word in ipairs(matching) do
    if
      word == prefix
      or (vim.list_contains(words, 'insert') and vim.list_contains({ 'insert', 'update', 'remove' }, word))
    then
      return word
    end
  end
  return #matching == 1 and matching[1] or nil
end

---Each abbreviated action of any release, with its full name.
local function abbreviations()
  local meanings = {}
  local function shortened(words, visit)
    for _, word in ipairs(words) do
      for length = 1, #word do
        if released_meaning(word:sub(1, length), words) == word then
          visit(word:sub(1, length), word)
        end
      end
    end
  end
  for _, release in ipairs(RELEASES) do
    shortened(words_after('', release), function(short, first)
      if vim.list_contains(names('function', release), first) then
        meanings[short] = meanings[short] or first
      else
        shortened(words_after(first, release), function(second_short, second)
          local both = short .. ' ' .. second_short
          meanings[both] = meanings[both] or first .. ' ' .. second
        end)
      end
    end)
  end
  return meanings
end

local cases = {
  each('command', function(name)
    local before, word = name:match('^(.-)(%S+)$')
    return vim.list_contains(vim.fn.getcompletion('Mtoc ' .. before, 'cmdline'), word)
  end),
  each('function', function(name)
    local first, second = unpack(vim.split(name:gsub('-', '_'), ' '))
    local found = require('mtoc')[first]
    return type(second and found[second] or found) == 'function'
  end),
  each('mapping', function(name)
    return vim.fn.maparg(name:sub(3), name:sub(1, 1)) ~= ''
      or vim.fn.maparg(name:sub(3), name:sub(1, 1), false, true).callback
  end),
  each('option', function(name)
    local path, default = name:match('^(%S+) (.*)$')
    local value = vim.tbl_get(require('mtoc.config').defaults, unpack(vim.split(path, '.', { plain = true })))
    return default == (type(value) == 'function' and 'function' or vim.inspect(value, { newline = ' ', indent = '' }))
  end),
  each('preset command', function(name)
    require('mtoc').setup({ presets = { 'mkdnflow', 'markdown.nvim', 'link.vim' } })
    return vim.fn.exists(':' .. name) == 2
  end),
  each('writer key', function(name)
    if vim.bo.filetype ~= 'markdown' then
      require('mtoc').setup({ presets = { 'writer' }, lsp = false })
      vim.cmd('enew | setfiletype markdown')
    end
    return vim.fn.maparg(name:sub(3), name:sub(1, 1), false, true).buffer == 1
  end),
  {
    'a stored .mtoc.toml keeps its site, its checks and its notebook',
    check = function()
      for _, name in ipairs({ '.mtoc.toml', 'page.md', 'drafts/idea.md' }) do
        vim.fn.mkdir(vim.fs.dirname('site/' .. name), 'p')
        assert(vim.uv.fs_copyfile(released('stored/site/' .. name), 'site/' .. name))
      end
      assert(support.run({ support.COMMAND, 'check', 'site' }))
      support.run({ support.COMMAND, 'update', '--check', 'site' })
      vim.fn.delete('site/.mtoc.toml')
      eq(vim.system({ support.COMMAND, 'check', 'site' }):wait().code, 1)
    end,
  },
  each('flag', function(name)
    local command, flag = name:match('^(%S+) (%S+)$')
    return support.run({ support.COMMAND, command, '--help' }):find('%s' .. vim.pesc(flag) .. '[%s%[]')
  end),
  {
    'every released abbreviation keeps its meaning',
    text = '',
    check = function()
      local meanings, keymaps = abbreviations(), {}
      eq(
        { meanings['lin m'], meanings['fo c'], meanings['h ne'], meanings.r },
        { 'link move', 'fold close', 'heading next', 'remove' }
      )
      -- A key's description is that of the action to which it resolves.
      local function key(words)
        return '<F5>' .. words:gsub(' ', '_') .. '.'
      end
      for short in pairs(meanings) do
        keymaps[key(short)] = { n = short }
      end
      require('mtoc').setup({ keymaps = keymaps })
      for short, full in pairs(meanings) do
        local plug = ('<Plug>(mtoc-%s)'):format((full:gsub(' ', '-')))
        eq(
          { short, vim.fn.maparg(key(short), 'n', false, true).desc },
          { short, vim.fn.maparg(plug, 'n', false, true).desc }
        )
      end
    end,
  },
}

for _, name in ipairs({ 'autoanchor.md', 'fences.md', 'page.mdx', 'team/page.md' }) do
  table.insert(cases, {
    name .. ' is read as it was stored',
    check = function()
      local path, stored = 'stored/' .. name, vim.fn.readfile(released('stored/' .. name))
      vim.fn.mkdir('stored/team', 'p')
      assert(vim.uv.fs_copyfile(released('stored/team/.mtoc.toml'), 'stored/team/.mtoc.toml'))
      -- With their entries gone, the ToCs can only come back from their fences' options.
      local emptied = vim.tbl_filter(function(line)
        return not line:find('^%s*[-*+%d][.]? ')
      end, stored)
      assert(#emptied < #stored)
      for _, lines in ipairs({ stored, emptied }) do
        vim.fn.writefile(lines, path)
        vim.cmd('edit! ' .. path)
        eq(require('mtoc').update(), lines == emptied)
        eq(vim.fn.getline(1, '$'), stored)
        support.run({ support.COMMAND, 'update', path })
        eq(vim.fn.readfile(path), stored)
      end
    end,
  })
end

return cases
