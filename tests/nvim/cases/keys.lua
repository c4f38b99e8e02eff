-- Who owns a key, and how the motions behave in each mode.
local eq = require('support').eq
local SECTIONS = '# A\n\none\n\n## B\n\ntwo\n\n## C\n'

local function is_ours(key, mode)
  return vim.startswith(vim.fn.maparg(key, mode or 'n', false, true).desc or '', 'mtoc')
end

return {
  { 'a Visual selection grows', text = '‸' .. SECTIONS, keys = { 'V2]]kd' }, want = '‸## C\n' },
  { 'in Select mode the keys are text', text = '‸x\n\n# A\n', keys = { 'gh]]<Esc>' }, want = ']]\n\n# A\n' },
  {
    'an operator takes a count and repeats',
    text = '‸# A\n# B\n# C\n# D\n# E\n# F\n',
    keys = { 'd2]]', '.' },
    want = '‸# E\n# F\n',
  },
  { 'with nowhere to go, the operator is dropped', text = '‸x\n', keys = { '>]]', 'c<Tab>A!<Esc>' }, want = 'x!\n' },
  { 'd<Tab> deletes up to the link', text = '‸see [a](b)\n', keys = { 'd<Tab>' }, want = '‸[a](b)\n' },
  {
    'folds open',
    text = '‸' .. SECTIONS,
    keys = { ':3,9fold<CR>gg]]' },
    check = function()
      eq({ vim.fn.line('.'), vim.fn.foldclosed('.') }, { 5, -1 })
    end,
  },
  { 'CTRL-I still jumps', text = '‸# A [a](b)\n# B\n', keys = { ']]<C-o><C-i>' }, want = '# A [a](b)\n‸# B\n' },
  {
    'with no link ahead, Tab jumps as it did',
    text = '‸# A\n# B\n',
    keys = { ']]<C-o><Tab>' },
    want = '# A\n‸# B\n',
  },
  {
    'link motions leave no jump',
    text = '‸x\n\n[a](b)\n',
    keys = { ':clearjumps<CR><Tab>' },
    check = function()
      eq(vim.fn.getjumplist()[1], {})
    end,
  },
  {
    'patterns instead of links',
    setup = { motions = { patterns = { '%f[%w]TODO' } } },
    text = '‸[a](b) `TODO` TODO\n',
    keys = { '<Tab>' },
    want = '[a](b) `TODO` ‸TODO\n',
  },
  {
    '<Plug> mappings',
    text = SECTIONS .. '‸x\n',
    keys = { ':nmap gp <lt>Plug>(mtoc-heading-parent)<CR>gp' },
    want = '‸' .. SECTIONS .. 'x\n',
  },
  {
    'Lua functions say whether they moved',
    text = '‸' .. SECTIONS,
    check = function()
      eq({ require('mtoc').heading.next(2), vim.fn.line('.'), require('mtoc').heading.next() }, { true, 9, false })
    end,
  },
  {
    "the user's ftplugin wins",
    files = {
      ['after/ftplugin/markdown.lua'] = "vim.keymap.set('n', ']]', function() vim.g.mine = true end, { buffer = true })",
    },
    before = function()
      vim.opt.rtp:append(vim.fn.getcwd() .. '/after')
    end,
    text = SECTIONS,
    keys = { ']]' },
    check = function()
      return vim.g.mine == true and is_ours('[[')
    end,
  },
  {
    'no_plugin_maps leaves only the keys asked for',
    before = function()
      vim.g.no_plugin_maps = 1
    end,
    setup = { keymaps = { gn = 'heading next' } },
    text = 'x\n',
    check = function()
      eq({ is_ours(']]'), is_ours('<Tab>'), is_ours('gn') }, { false, false, true })
    end,
  },
  {
    'keymaps = false gives Neovim its keys back',
    text = '‸' .. SECTIONS,
    keys = {
      function()
        require('mtoc').setup({ keymaps = false })
      end,
    },
    check = function()
      eq({ is_ours(']]'), vim.fn.maparg(']]', 'n', false, true).buffer, vim.fn.maparg('<Tab>', 'n') }, { false, 1, '' })
    end,
  },
  {
    'a wrong keymap is named, and the others apply',
    setup = { keymaps = { ga = 'link nope', gb = 'link next', ['<tab>'] = false } },
    text = 'x\n',
    says = 'keymaps.*link nope',
    check = function()
      return is_ours('gb') and not is_ours('<Tab>')
    end,
  },
  {
    'another filetype has none of the keys',
    text = 'x\n',
    keys = { ':set ft=python<CR>' },
    check = function()
      eq(
        vim.tbl_filter(function(map)
          return (map.desc or ''):find('^mtoc')
        end, vim.api.nvim_buf_get_keymap(0, '')),
        {}
      )
      assert(vim.fn.maparg(']]', 'n'):find('Python'))
    end,
  },
  {
    'the keys outlive :e',
    text = 'x\n',
    keys = { ':e<CR>' },
    check = function()
      return is_ours(']]') and is_ours('gO') and is_ours('[[', 'x')
    end,
  },
  {
    ':Mtoc attach, and on_attach',
    file = 'a.txt',
    setup = {
      on_attach = function(buffer)
        vim.b[buffer].seen = true
      end,
    },
    text = '‸x\n# A\n',
    keys = { ':Mtoc attach<CR>]]' },
    want = 'x\n‸# A\n',
    check = function()
      return vim.b.seen == true
    end,
  },
  {
    'gO lists the headings, and Enter goes there',
    setup = { headings = { exclude = 'B' } },
    text = SECTIONS,
    keys = {
      'gO',
      function()
        eq(vim.fn.getline(1, '$'), { 'A', '  C' })
      end,
      'j<CR>',
    },
    want = SECTIONS:gsub('## C', '‸## C'),
  },
  {
    'outline! lists the omitted ones, down to a level',
    setup = { headings = { exclude = 'B' } },
    text = SECTIONS .. '### D\n',
    keys = { 'gO', ':Mtoc outline! 2<CR>' },
    want = 'A\n  B\n  C\n',
  },
}
