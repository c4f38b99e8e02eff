-- Says how far a build has come.
local M = {}

---With these, cargo draws its bar although it has no terminal.
M.ENVIRONMENT = { CARGO_TERM_PROGRESS_WHEN = 'always', CARGO_TERM_PROGRESS_WIDTH = '200' }

---`codegen-units` of the profile `quick`.
local PARTS = 16

---@class mtoc.Meter
---@field folder string Where the compiler puts its object files.
---@field started integer
---@field step string
---@field parts integer How many parts of mtoc itself are done.

---@param folder string
---@return mtoc.Meter
function M.new(folder)
  return { folder = folder, started = os.time(), step = 'the library', parts = 0 }
end

---Takes note of a line of cargo's.
---@param meter mtoc.Meter
---@param line string
---@return boolean is_bar
function M.read(meter, line)
  local done, all, names = line:match('^%s*Building %[.-%]%s+(%d+)/(%d+):?%s*(.-)%s*$')
  if done then
    meter.step = names == 'mtoc' and names or ('%s of %s: %s'):format(done, all, names)
  elseif line:find('^%s*Download') then
    meter.step = 'the library: fetching its crates'
  end
  return done ~= nil or line:find('^%s*%u%l+ %[.-%]') ~= nil and not line:find('Finished')
end

---Half of the time goes into one crate, of which cargo says nothing. Its object files tell.
---@param meter mtoc.Meter
local function count_parts(meter)
  local count = 0
  for name in vim.fs.dir(meter.folder) do
    count = count + (name:find('^mtoc%-.*%-cgu%.%d+%.rcgu%.o$') and 1 or 0)
  end
  meter.parts = math.max(meter.parts, math.min(count, PARTS))
end

---@param meter mtoc.Meter
---@return string
function M.describe(meter)
  local step = meter.step
  if step == 'mtoc' then
    count_parts(meter)
    step = ('mtoc itself: %d of %d parts'):format(meter.parts, PARTS)
  end
  return ('%s (%d s)'):format(step, os.time() - meter.started)
end

return M
