-- All that runs at start-up: a stand-in for :Mtoc, and a watch for the first Markdown buffer.
local M = {}

---The defaults that are needed before the library is loaded.
M.DEFAULTS = {
  filetypes = { 'markdown', 'rmd', 'quarto', 'pandoc' },
  auto_update = {
    enabled = true,
    events = { 'BufWritePre' },
    pattern = '*.{md,mdown,mkd,mkdn,markdown,mdwn}',
  },
}

vim.api.nvim_create_user_command('Mtoc', function(command)
  require('mtoc.native.library').run(command)
end, {
  nargs = '*',
  range = -1,
  bang = true,
  complete = function(...)
    local native = require('mtoc.native.library').load()
    return native and native.complete(...) or { 'build' }
  end,
})

---Whether the current buffer is MDX, whichever filetype the user has given that.
---@return boolean
function M.is_mdx()
  return vim.bo.filetype == 'mdx' or vim.bo.filetype ~= '' and vim.api.nvim_buf_get_name(0):lower():sub(-4) == '.mdx'
end

-- Neovim has no filetype for MDX, and guesses `conf` from a heading at the top. Any other is the user's.
vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile', 'BufFilePost' }, {
  group = vim.api.nvim_create_augroup('mtoc.mdx', {}),
  pattern = '*.mdx',
  desc = 'mtoc: give MDX a filetype if it has none',
  nested = true,
  callback = function(event)
    if vim.g.did_load_filetypes and not vim.filetype.match({ filename = event.file }) then
      vim.cmd(vim.bo.filetype == 'conf' and 'setlocal filetype=markdown.mdx' or 'setfiletype FALLBACK markdown.mdx')
    end
  end,
})

vim.api.nvim_create_autocmd('SessionLoadPost', {
  group = vim.api.nvim_create_augroup('mtoc.session', {}),
  pattern = 'mtoc://tree/*',
  desc = 'mtoc: bring a tree back',
  callback = function(event)
    vim.api.nvim_command('redraw') -- Or the message about the buffer's name would wait for a key.
    vim.schedule(function()
      require('mtoc.ui.tree').revive(event.buf)
    end)
  end,
})

---Waits until the default options would have something to do. `mtoc.autocmds` then takes over the group.
function M.wait()
  local group = vim.api.nvim_create_augroup('mtoc', {})
  vim.api.nvim_create_autocmd('FileType', {
    group = group,
    callback = function(event)
      for _, filetype in ipairs(M.DEFAULTS.filetypes) do
        if event.match:find(filetype, 1, true) or vim.g.mtoc or vim.b.mtoc or M.is_mdx() then
          require('mtoc.config').activate_presets()
          return require('mtoc.autocmds').refresh()
        end
      end
    end,
  })
  vim.api.nvim_create_autocmd('BufWritePre', {
    group = group,
    pattern = M.DEFAULTS.auto_update.pattern,
    callback = function()
      require('mtoc.autocmds').refresh()
      vim.api.nvim_exec_autocmds('BufWritePre', { group = 'mtoc.save' })
    end,
  })
end

return M
