-- :checkhealth mtoc
local M = {}

---@param native mtoc.Native
local function report_sites(native)
  vim.health.start('mtoc: sites')
  local buffers = vim.tbl_filter(function(buffer)
    return vim.api.nvim_buf_is_loaded(buffer) and vim.b[buffer].mtoc_attached == true
  end, vim.api.nvim_list_bufs())
  for _, buffer in ipairs(buffers) do
    local name = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ':~:.')
    vim.health.info(('%s: %s'):format(name ~= '' and name or '[No Name]', vim.api.nvim_buf_call(buffer, native.site)))
  end
  if #buffers == 0 then
    vim.health.info('no Markdown buffer is open')
  end
end

function M.check()
  local health, library = vim.health, require('mtoc.native.library')
  local native, cargo = library.try(), require('mtoc.native.installer.compile').cargo()
  local progress, log = require('mtoc.native.build').progress(), require('mtoc.native.places').log

  health.start('mtoc: library')
  if native then
    health.ok('loaded ' .. library.opened)
  elseif progress then
    health.warn('not ready yet; ' .. progress)
  else
    health.error(library.problem or '')
  end
  if vim.uv.fs_stat(log) then
    health.info('the log of the last install is ' .. log)
  end
  if cargo then
    health.ok(vim.trim(vim.system({ cargo, '--version' }):wait().stdout or cargo))
  else
    health.info('cargo was not found; it is needed only where no library can be downloaded')
  end

  if native then
    health.start('mtoc: options')
    local problems = native.problems()
    problems[#problems + 1] = require('mtoc.autocmds').problem
    for _, problem in ipairs(problems) do
      health.warn(problem)
    end
    if #problems == 0 then
      health.ok('all are valid')
    end
    report_sites(native)
  end

  health.start('mtoc: rendering')
  local program = require('mtoc.ui.render.latex').PROGRAM
  if vim.fn.executable(program) == 1 then
    health.ok(program .. ' was found')
  else
    health.info(program .. ' was not found, so LaTeX is shown as it is written; it comes with pylatexenc')
  end
end

return M
