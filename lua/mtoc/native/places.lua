-- Where the plugin, its library and the leavings of a build are.
local M = {}

M.root = vim.fs.normalize(vim.fn.fnamemodify(assert(debug.getinfo(1, 'S')).source:sub(2), ':p:h:h:h:h'))

---The folders of the library. The second serves a plugin whose own folder is read-only.
M.folders = { M.root .. '/lua/mtoc/lib', vim.fn.stdpath('data') .. '/mtoc' }

M.cache = vim.fn.stdpath('cache') .. '/mtoc'
M.log = M.cache .. '/install.log'

---What cargo calls the library, and so what a packager may call it.
M.BUILT_NAME = ({ Windows = 'mtoc.dll', OSX = 'libmtoc.dylib' })[jit and jit.os] or 'libmtoc.so'
M.EXTENSION = M.BUILT_NAME:match('%a+$')

---The libraries that were installed in a folder, the newest first. Each has its time in its name,
---because a loaded file must never be overwritten, and on Windows cannot even be replaced.
---@param folder string
---@return string[]
function M.installed_in(folder)
  local files = {}
  local scan = vim.uv.fs_scandir(folder)
  while scan do
    local name = vim.uv.fs_scandir_next(scan)
    if not name then
      break
    elseif name:match('^mtoc%-%d+%.%a+$') then
      table.insert(files, folder .. '/' .. name)
    end
  end
  table.sort(files, function(left, right)
    return left > right
  end)
  return files
end

---The files that may be the library, in the order in which they are tried.
---@return string[]
function M.libraries()
  local packaged = M.folders[1] .. '/' .. M.BUILT_NAME
  local files = { M.installed_in(M.folders[1])[1] }
  table.insert(files, vim.uv.fs_stat(packaged) and packaged or nil)
  table.insert(files, M.installed_in(M.folders[2])[1])
  return files
end

return M
