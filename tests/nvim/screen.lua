-- Another Neovim, to type into and to read the screen of.
local support = require('support')

local Screen = {}
Screen.__index = Screen

local READ = [[
  local rows = {}
  for row = 1, ... do
    local cells = {}
    for column = 1, vim.o.columns do
      cells[column] = vim.fn.screenstring(row, column)
    end
    rows[row] = table.concat(cells):gsub(' +$', '')
  end
  return rows
]]

---Opens `doc.md` on a screen of 60 columns, after `setup()` with `options`, which is Lua source.
function Screen.open(options)
  local init = 'lua vim.opt.rtp:prepend(%q) vim.o.laststatus = 0 vim.o.columns = 60 require("mtoc").setup(%s)'
  local command =
    { vim.v.progpath, '--clean', '--embed', '--headless', '-n', '--cmd', init:format(support.ROOT, options) }
  local environment = { PATH = vim.fn.getcwd() .. (support.IS_WINDOWS and ';' or ':') .. vim.env.PATH }
  table.insert(command, 'doc.md')
  local screen = setmetatable({ channel = vim.fn.jobstart(command, { rpc = true, env = environment }) }, Screen)
  screen:lua('')
  return screen
end

function Screen:lua(source, ...)
  return vim.rpcrequest(self.channel, 'nvim_exec_lua', source, { ... })
end

function Screen:type(keys)
  vim.rpcrequest(self.channel, 'nvim_input', keys)
end

---Waits until the top of the screen is `text`.
function Screen:expect(text)
  local want, got = vim.split(text, '\n'), nil
  vim.wait(10000, function()
    -- While it waits for a key, Neovim answers nothing else.
    got = vim.rpcrequest(self.channel, 'nvim_get_mode').blocking and { 'blocked' } or self:lua(READ, #want)
    return vim.deep_equal(got, want)
  end, 10)
  support.eq(got, want)
end

return Screen
