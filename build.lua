-- lazy.nvim runs this file on install and update, in a coroutine whose yields it shows as progress.
-- A shell command would be killed after two minutes. `nvim -l build.lua` works too.
local root = vim.fn.fnamemodify(assert(debug.getinfo(1, 'S')).source:sub(2), ':p:h')
local build = dofile(root .. '/lua/mtoc/native/build.lua').spawn()

---@type { sleep: fun(milliseconds: integer) }?
local lazy = coroutine.running() and package.loaded['lazy.async'] or nil
local pause = lazy and lazy.sleep or vim.wait
---@type function
local show = lazy and coroutine.yield or print

local shown = 0
repeat
  pause(100)
  while shown < #build.log do
    shown = shown + 1
    show(build.log[shown])
  end
until build.done

if build.failure then
  error('mtoc: ' .. build.failure, 0)
end

-- If this session has looked for the library in vain, let it look again.
local library = package.loaded['mtoc.native.library']
if library and not library.opened then
  library.problem = nil
end
