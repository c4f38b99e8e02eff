-- `:Mtoc undo`, and what an action says of the files that it has changed.
local eq = require('support').eq
local OTHER = { ['other.md'] = '[k](doc.md#knots)\n' }
local PAGE = '# Boat\n\n## ‸Knots\n\nBowline.\n'

local function read(path)
  return vim.fn.filereadable(path) == 1 and table.concat(vim.fn.readfile(path), '\n') .. '\n' or false
end

local function all_is_as_before()
  eq({ read('other.md'), read('doc.md'), read('knots.md') }, { OTHER['other.md'], PAGE:gsub('‸', ''), false })
  eq(vim.bo.modified, false)
end

local function undoes(name, keys)
  return { name, files = OTHER, text = PAGE, keys = keys, says = 'took back', check = all_is_as_before }
end

local function rename_by_server(name)
  return function()
    assert(vim.wait(5000, function()
      return (vim.lsp.get_clients({ bufnr = 0 })[1] or {}).initialized
    end))
    local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, 'utf-8'), { newName = name })
    local _, reply = next(vim.lsp.buf_request_sync(0, 'textDocument/rename', params, 5000))
    vim.lsp.util.apply_workspace_edit(reply.result, 'utf-8')
  end
end

return {
  undoes('a rename', { ':Mtoc heading rename Ties<CR>', ':Mtoc undo<CR>' }),
  undoes('a rename that was saved', { ':Mtoc heading rename Ties<CR>', ':wall<CR>', ':Mtoc undo<CR>' }),
  undoes('an extract that was saved', { ':Mtoc section extract<CR>', ':wall<CR>', ':Mtoc undo<CR>' }),
  undoes('the rest of an extract after u', { ':Mtoc section extract<CR>', 'u', ':Mtoc undo<CR>' }),
  undoes('an extract, from within the new file', {
    ':Mtoc section extract<CR>',
    ':w<CR>:e knots.md<CR>',
    ':Mtoc undo<CR>',
  }),
  undoes('two plans, the last first', {
    ':Mtoc heading rename Ties<CR>',
    ':Mtoc section extract knots.md<CR>',
    ':Mtoc undo<CR>',
    ':Mtoc undo<CR>',
  }),
  vim.tbl_extend('force', undoes('a rename by the server', { rename_by_server('Ties'), ':Mtoc undo<CR>' }), {
    setup = { lsp = true },
    says = 'renamed to ties: mended 1 link, 2 unsaved.*took back',
  }),
  {
    'a move, with its buffer and its folder',
    files = { ['oar.md'] = '[d](doc.md)\n' },
    text = '‸[oar](oar.md)\n',
    keys = { ':split oar.md<CR><C-W>p', ':Mtoc! link move sub/paddle.md<CR>', ':wall<CR>', ':Mtoc undo<CR>' },
    says = 'moved to sub/paddle.md: mended 2 links in 2 files, 2 unsaved',
    check = function()
      eq({ read('oar.md'), vim.fn.isdirectory('sub'), vim.fn.bufloaded('oar.md') }, { '[d](doc.md)\n', 0, 1 })
    end,
  },
  {
    'what was typed since stays, and stays unsaved',
    files = OTHER,
    text = PAGE,
    keys = { ':Mtoc heading rename Ties<CR>', 'GoHitch.<Esc>', ':Mtoc undo<CR>' },
    want = '# Boat\n\n## Knots\n\nBowline.\nHitch.\n',
    says = 'took back "renamed to ties": changed 2 files, 1 unsaved',
  },
  {
    'a later change of the same words refuses the whole',
    files = OTHER,
    text = PAGE,
    keys = { ':Mtoc heading rename Ties<CR>', '$x', ':Mtoc undo<CR>' },
    want = '# Boat\n\n## Tie\n\nBowline.\n',
    says = 'doc.md has changed there since',
    check = function()
      eq(read('other.md'), '[k](doc.md#ties)\n')
    end,
  },
  {
    'a section is not left in a buffer alone',
    text = PAGE,
    keys = { ':Mtoc section extract<CR>', ':w<CR>', 'ggA house<Esc>', ':Mtoc undo<CR>' },
    want = '# Boat house\n\n[Knots](knots.md)\n',
    says = 'save doc.md first',
  },
  {
    'u points to it',
    files = OTHER,
    text = PAGE,
    keys = { ':Mtoc heading rename Ties<CR>', 'u' },
    says = ':mtoc undo takes them back',
  },
  { 'with nothing to undo it says so', text = PAGE, keys = { ':Mtoc undo<CR>' }, says = 'to undo' },
  {
    'a rename by the server does not hide an edit by hand',
    setup = { lsp = true },
    files = { ['other.md'] = '[x](doc.md#oats)\n' },
    text = '## ‸Oats\n\n## Rye\n',
    keys = { 'A milk<Esc>G$', rename_by_server('Barley'), ':Mtoc link mend<CR>' },
    want = '## Oats milk\n\n## Barley\n',
    check = function()
      eq(read('other.md'), '[x](doc.md#oats-milk)\n')
    end,
  },
}
