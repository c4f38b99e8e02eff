-- Opens one file as the library, without starting it.
local places = require('mtoc.native.places')

---@class mtoc.Entry
---@field fingerprint string That of the source from which it was built.
---@field is_current fun(root: string, memo: string): boolean Whether that is the source in `root`.
---@field start fun(): mtoc.Native

---@param file string
---@return mtoc.Entry? entry
---@return string? problem What is wrong with the library, without a subject.
---@return string? detail What the system said.
return function(file)
  package.loaded['mtoc.native'] = nil
  local load, why = package.loadlib(file, 'luaopen_mtoc')
  if load then
    why = select(2, pcall(load))
  end
  ---@type mtoc.Entry?
  local entry = package.loaded['mtoc.native']
  if not entry then
    return nil, 'cannot be loaded', tostring(why):match('[^\r\n]*')
  elseif not entry.is_current(places.root, places.cache .. '/checked') then
    return nil, 'is older than the plugin'
  end
  return entry
end
