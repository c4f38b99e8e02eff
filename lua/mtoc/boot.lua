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

---Waits until the default options would have something to do. `mtoc.autocmds` then takes over the group.
function M.wait()
  local group = vim.api.nvim_create_augroup('mtoc', {})
  vim.api.nvim_create_autocmd('FileType', {
    group = group,
    callback = function(event)
      for _, filetype in ipairs(M.DEFAULTS.filetypes) do
        if event.match:find(filetype, 1, true) or vim.g.mtoc or vim.b.mtoc then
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
