-- What several case files need.
local M = {}

M.ROOT = vim.fs.normalize(vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h'))
M.COMMAND = vim.env.MTOC or M.ROOT .. '/target/debug/mtoc'
M.IS_WINDOWS = vim.fn.has('win32') == 1
M.NOT_ON_WINDOWS = M.IS_WINDOWS and "it needs Unix's programs, symbolic links or file names"
M.EMPTY = '<!-- mtoc-start -->\n<!-- mtoc-end -->\n'

---Entries between the default fences.
function M.toc(...)
  return '<!-- mtoc-start -->\n\n' .. table.concat({ ... }, '\n') .. '\n\n<!-- mtoc-end -->\n'
end

---A case in which `body` follows an empty ToC, and an update lists `entries`.
function M.lists(name, body, entries, setup)
  local want = M.toc(unpack(entries)) .. '\n' .. body
  return { name, text = M.EMPTY .. '\n' .. body, setup = setup, keys = { ':Mtoc update<CR>' }, want = want }
end

---A step that runs Ex commands.
function M.commands(...)
  local lines = { ... }
  return function()
    vim.tbl_map(vim.api.nvim_command, lines)
  end
end

function M.eq(got, want)
  if not vim.deep_equal(got, want) then
    error(('got %s, want %s'):format(vim.inspect(got), vim.inspect(want)), 2)
  end
end

---Runs a program that must succeed, and returns all that it printed.
function M.run(command, options)
  local result = vim.system(command, options):wait()
  assert(result.code == 0 and result.signal == 0, vim.inspect(result))
  return result.stdout .. result.stderr
end

return M
