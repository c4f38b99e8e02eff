-- Each function that a user can give, doing its worst, under every action and a save.
local eq = require('support').eq
local sweep = require('sweep')

local OPTIONS = {
  'headings.exclude',
  'headings.filter',
  'toc_list.indent_size',
  'toc_list.label',
  'toc_list.item_formatter',
  'toc_list.post_processor',
  'anchors.slug',
  'links.file_name',
  'links.on_follow',
  'notebook.transform_path',
  'notebook.placeholders.before.a',
  'notebook.placeholders.after.a',
  'folds.title',
  'folds.objects.a.prep',
  'render.handlers.a',
  'on_attach',
}
local TEXT = { '<!-- mtoc-start -->', '<!-- mtoc-end -->', '# a', '[b](new.md) word', '## c', 'd' }
local running

local MISDEEDS = {
  throws = function()
    error('no')
  end,
  ['throws a table'] = function()
    error({})
  end,
  ['returns a function'] = function()
    return print
  end,
  ['returns a table that holds itself'] = function()
    local it = {}
    it[1] = it
    return it
  end,
  ['returns bytes and lines'] = function()
    return '\255\0\n#'
  end,
  yields = function()
    coroutine.yield()
  end,
  ['edits the buffer'] = function()
    vim.fn.append(0, 'added')
    return 'x'
  end,
  ['empties the buffer'] = function()
    vim.api.nvim_buf_set_lines(0, 0, -1, true, {})
    return 'x'
  end,
  ['wipes the buffer'] = function()
    vim.cmd('bwipeout!')
    return 'x'
  end,
  ['runs the action again'] = function()
    vim.cmd('Mtoc ' .. running)
    return 'x'
  end,
  ['asks for the ToC, and sets the options'] = function()
    require('mtoc').update_config({ silent = true })
    return require('mtoc').get_toc()
  end,
}

local function options_with(path, misdeed)
  local options = { render = {}, folds = { objects = { a = { pattern = 'a' } } }, notebook = { template = '{{ a }}' } }
  local names, place = vim.split(path, '.', { plain = true }), options
  local last = table.remove(names)
  for _, name in ipairs(names) do
    place[name] = place[name] or {}
    place = place[name]
  end
  place[last] = misdeed
  return options
end

local function open()
  vim.cmd('silent! noautocmd only | silent! %bwipeout!')
  vim.fn.writefile(TEXT, 'doc.md')
  pcall(vim.cmd.edit, 'doc.md')
  return vim.fn.bufnr()
end

local function try(misdeed)
  local faults = sweep.watch()
  for _, path in ipairs(OPTIONS) do
    local calls = 0
    running = 'attach'
    require('mtoc').setup(options_with(path, function(...)
      calls = calls + 1
      return misdeed(...)
    end))
    for _, action in ipairs({
      'update',
      'insert',
      'outline',
      'check',
      'heading rename x',
      'heading number',
      'heading yank',
      'link create',
      'link follow',
      'link move x',
      'link backlinks',
      'fold close',
      'render on',
    }) do
      running = action
      open()
      local before, tick = sweep.lines(), vim.fn.changenr()
      vim.fn.cursor(action:find('^link') and 4 or 3, action == 'link create' and 14 or 1)
      sweep.run(action, 'zR')
      -- After an error in 'foldtext', Neovim tries it again only for an earlier line.
      vim.fn.foldtextresult(4)
      vim.fn.foldtextresult(3)
      if vim.fn.bufname() == 'doc.md' then
        vim.cmd('silent undo ' .. tick)
        eq({ path, action, sweep.lines() }, { path, action, before })
      end
      eq({ path, action, faults, vim.fn.execute('messages'):match('E5%d%d%d[^\n]*') }, { path, action, {} })
    end
    assert(calls > 0, path)

    running = 'update'
    local buffer = open()
    vim.fn.append('$', 'typed')
    local is_written = pcall(vim.cmd, 'silent write') and vim.list_contains(vim.fn.readfile('doc.md'), 'typed')
    -- Unless the function itself has done away with the text.
    assert(
      is_written or not vim.api.nvim_buf_is_valid(buffer) or vim.fn.search('typed', 'nw') == 0 or vim.fn.bufname() == '',
      path
    )
  end
end

local cases = {}
for name, misdeed in vim.spairs(MISDEEDS) do
  local check = function()
    try(misdeed)
  end
  table.insert(cases, { 'a function that ' .. name, text = false, setup = false, check = check })
end

table.insert(cases, {
  'a notifier that fails in mtoc again ends in an error, and not in a crash',
  text = 'a',
  check = function()
    vim.notify = function()
      require('mtoc').remove()
    end
    local ok, why = pcall(require('mtoc').remove)
    eq({ ok, tostring(why):match('called from within itself') }, { false, 'called from within itself' })
    eq(require('mtoc').insert(), true)
  end,
})
table.insert(cases, {
  'a function that would be called again makes no edit',
  text = table.concat(TEXT, '\n'),
  setup = { anchors = {
    slug = function(text)
      require('mtoc').get_headings()
      return text
    end,
  } },
  keys = { ':Mtoc update<CR>' },
  says = 'anchors.slug failed: it has called mtoc',
})
table.insert(cases, {
  'on_attach may set options',
  text = 'a',
  setup = {
    on_attach = function()
      require('mtoc').update_config({ silent = true })
    end,
  },
  check = function()
    eq(require('mtoc.config').opts.silent, true)
  end,
})
return cases
