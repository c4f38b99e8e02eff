-- Says when the numbers of lists are to be put in order: after each change of the user's, but not after an undo.
local M = {}

local GROUP = vim.api.nvim_create_augroup('mtoc.renumber', {})

function M.stop()
  vim.api.nvim_clear_autocmds({ group = GROUP, buffer = 0 })
end

function M.start()
  M.stop()
  local newest = vim.fn.undotree().seq_last
  vim.api.nvim_create_autocmd({ 'TextChanged', 'InsertLeave' }, {
    group = GROUP,
    buffer = 0,
    callback = function()
      local number = vim.fn.changenr()
      -- After an undo, the number is that of an older change. With a redo, that of the newest is back.
      local is_new = number >= newest and vim.bo.modified and vim.bo.modifiable
      newest = math.max(newest, number)
      assert(require('mtoc.native.library').native).after_change(is_new)
    end,
  })
end

return M
