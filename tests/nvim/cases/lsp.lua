-- The language server, through Neovim's own client.
local eq = require('support').eq
local FILES = { ['s/é.md'] = '# 绿 A\n\ntext\n\n## B\n\n😀 [x](../doc.md#ü)\n' }

local function wait(condition)
  assert(vim.wait(5000, condition, 5), 'it did not happen')
end

local function clients()
  return vim.lsp.get_clients({ name = 'mtoc', bufnr = 0 })
end

local function request(method, params)
  params = vim.tbl_extend('error', params or {}, vim.lsp.util.make_position_params(0, 'utf-8'))
  local _, response = next(assert(vim.lsp.buf_request_sync(0, method, params, 5000)))
  eq(response.err or response.error, nil)
  return response.result
end

local function case(name, text, body, want)
  return {
    name,
    setup = { lsp = true },
    files = FILES,
    text = text,
    want = want,
    keys = {
      function()
        wait(function()
          return #clients() == 1
        end)
      end,
      body,
    },
  }
end

local function choose(title)
  vim.ui.select = function(items, _, chosen)
    chosen(vim.iter(items):find(function(item)
      return item.action.title == title
    end))
  end
  local tick = vim.b.changedtick
  vim.lsp.buf.code_action()
  wait(function()
    return vim.b.changedtick > tick
  end)
end

local function other(line)
  return vim.fn.getbufline(vim.fn.bufnr('s/é.md'), line)[1]
end

return {
  case('diagnostics follow the text', '绿 [x](s/é.md#c)\n', function()
    wait(function()
      return #vim.diagnostic.get(0) == 1
    end)
    local found = vim.diagnostic.get(0)[1]
    eq({ found.col, found.end_col, found.code }, { 8, 17, 'missing-anchor' })
    vim.fn.setline(1, '[x](s/é.md#b)')
    vim.cmd('doautocmd TextChanged')
    wait(function()
      return #vim.diagnostic.get(0) == 0
    end)
  end, false),
  case('completion, with a preview', '😀 [x](s/é.md#绿‸)\n', function()
    local items = request('textDocument/completion').items
    eq({ #items, items[1].label, items[1].textEdit.range.start.character }, { 1, '绿-a', 17 })
    assert(request('completionItem/resolve', items[1]).documentation.value:find('^# 绿 A\n\ntext'))
  end),
  case('definition', '😀 [‸x](s/é.md#b)\n', function()
    vim.lsp.buf.definition()
    wait(function()
      return vim.fn.getline('.') == '## B'
    end)
  end, false),
  case('hover', '[‸x](s/é.md#b)\n', function()
    assert(request('textDocument/hover').contents.value:find('^## B'))
  end),
  case('references', '# ‸Ü\n', function()
    local item = vim.lsp.util.locations_to_items(request('textDocument/references'), 'utf-8')[1]
    eq({ vim.fs.basename(item.filename), item.lnum, item.col }, { 'é.md', 7, 10 })
  end),
  case('symbols', '# A\n## B\n# C\n', function()
    local symbols = request('textDocument/documentSymbol')
    eq({ #symbols, symbols[1].children[1].name, symbols[1].range['end'].line }, { 2, 'B', 2 })
    eq(request('workspace/symbol', { query = '绿' })[1].name, '绿 A')
  end),
  case('rename', '# ‸Ü\n', function()
    vim.lsp.buf.rename('Ö 绿')
    wait(function()
      return other(7) == '😀 [x](../doc.md#ö-绿)'
    end)
  end, '# Ö 绿\n'),
  case('rename from a link', '[‸x](s/é.md#b)\n', function()
    vim.ui.input = function(options, done)
      done(options.default .. 'c')
    end
    vim.lsp.buf.rename()
    wait(function()
      return other(5) == '## Bc'
    end)
  end, '[x](s/é.md#bc)\n'),
  case('a file manager moves a folder', '[x](s/é.md)\n', function()
    local uri = function(name)
      return vim.uri_from_fname(vim.fn.getcwd() .. '/' .. name)
    end
    vim.lsp.util.apply_workspace_edit(
      request('workspace/willRenameFiles', { files = { { oldUri = uri('s'), newUri = uri('t/u') } } }),
      'utf-8'
    )
    eq(other(7), '😀 [x](../../doc.md#ü)')
  end, '[x](t/u/é.md)\n'),
  case('code actions', '# Title\n绿 [‸x](#titel)\n', function()
    choose('Change to #title')
    choose('Turn links into references')
  end, '# Title\n绿 [x][0]\n\n## Links\n\n[0]: #title\n'),
  case('the client leaves with the filetype, and stops', 'x\n', function()
    local id = clients()[1].id
    vim.cmd('set ft=text')
    eq(clients(), {})
    local client = vim.lsp.get_client_by_id(id)
    client.rpc.terminate()
    wait(function()
      return vim.lsp.get_client_by_id(id) == nil
    end)
  end),
  case('a name is completed as it is typed between angle brackets', '[x](<my n‸>)', function()
    vim.fn.writefile({}, 'my note.md')
    local item = request('textDocument/completion').items[1]
    eq({ item.filterText, item.textEdit.newText }, { 'my note.md', 'my%20note.md' })
  end),
}
