-- Defines :Mtoc. Until the library takes it over, it is a stand-in that loads the library.
local M = {}

---@alias mtoc.Run fun(command: vim.api.keyset.create_user_command.command_args)
---@alias mtoc.Complete fun(lead: string, line: string, cursor: integer): string[]

---The command as it is now defined.
---@type { run: mtoc.Run, complete: mtoc.Complete }
local current

---@param run mtoc.Run
---@param complete mtoc.Complete
function M.define(run, complete)
  current = { run = run, complete = complete }
  vim.api.nvim_create_user_command('Mtoc', run, {
    nargs = '*',
    range = true,
    bang = true,
    complete = complete,
    desc = 'Markdown: tables of contents, headings and links',
  })
end

function M.define_stand_in()
  if package.loaded['mtoc.native'] then
    return
  end
  M.define(function(command)
    if command.args ~= '' and vim.startswith('build', vim.trim(command.args)) then
      require('mtoc.build').start()
    elseif require('mtoc.library').demand() then
      current.run(command)
    end
  end, function(...)
    return require('mtoc.library').load() and current.complete(...) or { 'build' }
  end)
end

return M
