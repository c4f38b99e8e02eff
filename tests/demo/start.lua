-- Fills in the sample's ToC. Without a terminal, prints the result and quits.
vim.cmd('Mtoc update')
vim.cmd('silent write')
if vim.list_contains(vim.v.argv, '--headless') then
  io.stdout:write(table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n'), '\n')
  vim.cmd('quit')
end
