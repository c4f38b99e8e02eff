if vim.g.loaded_mtoc then
  return
end
vim.g.loaded_mtoc = true

if vim.fn.has('nvim-0.10') == 0 then
  vim.notify('mtoc: Neovim 0.10 or later is needed', vim.log.levels.ERROR)
  return
end

if package.loaded['mtoc.autocmds'] then
  return -- setup() came first.
elseif vim.g.mtoc or vim.v.vim_did_enter == 1 or vim.bo.filetype ~= '' then
  require('mtoc.config').activate_presets()
  require('mtoc.autocmds').refresh()
else
  require('mtoc.boot').wait()
end
