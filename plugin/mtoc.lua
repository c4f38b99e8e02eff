if vim.g.loaded_mtoc then
  return
end
vim.g.loaded_mtoc = true

if vim.fn.has('nvim-0.10') == 0 then
  vim.notify('mtoc: Neovim 0.10 or later is needed', vim.log.levels.ERROR)
  return
end

require('mtoc.autocmds').start()
