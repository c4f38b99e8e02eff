-- Decides which buffers get mtoc's keys and the update on save, without loading the library.
local config = require('mtoc.config')

local M = {}

local SAVE_GROUP = 'mtoc.save'
local removed = false

---Whether the current buffer has one of the configured filetypes. MDX counts as `markdown`.
---@return boolean
function M.is_markdown()
  local filetypes = config.early('filetypes')
  filetypes = type(filetypes) == 'table' and filetypes or { filetypes }
  for part in vim.bo.filetype:gmatch('[^.]+') do
    if vim.list_contains(filetypes, part) then
      return true
    end
  end
  return require('mtoc.boot').is_mdx() and vim.list_contains(filetypes, 'markdown')
end

---@param keep_manual boolean Whether a buffer that was attached by hand stays attached.
local function attach_or_detach(keep_manual)
  local wanted = M.is_markdown() or (keep_manual and vim.b.mtoc_attached)
  local native = (wanted or vim.b.mtoc_attached) and require('mtoc.native.library').load()
  if native then
    (wanted and native.attach or native.detach)()
  end
  local hosts = config.early('render', 'filetypes')
  if not wanted and vim.list_contains(type(hosts) == 'table' and hosts or { hosts }, vim.bo.filetype) then
    require('mtoc').render('on')
  end
end

---Whether the current buffer is updated on save.
---@param name_matches? boolean Whether its name is known to match `auto_update.pattern`.
---@return boolean
function M.updates_on_save(name_matches)
  if vim.b.mtoc_auto ~= nil then
    return vim.b.mtoc_auto
  end
  local enabled = config.early('auto_update', 'enabled')
  local _, own_pattern = config.early('auto_update', 'pattern')
  return enabled and not removed and (name_matches or not own_pattern and M.is_markdown())
end

---@type [string, integer][]
local pending = {}

local function show_pending()
  for _, message in ipairs(pending) do
    vim.notify(message[1], message[2])
  end
  pending = {}
end

---@param event vim.api.keyset.create_autocmd.callback_args
local function update(event)
  local name = vim.api.nvim_buf_get_name(0)
  local is_copy = event.event == 'BufWritePre' and vim.fs.normalize(event.match) ~= vim.fs.normalize(name)
  -- Writing a copy of an unmodified buffer must not make it modified.
  local native = not (is_copy and not vim.bo.modified) and require('mtoc.native.library').load()
  if not native then
    return
  end
  local message, level = native.on_save()
  if message then
    -- The "written" message would wipe out one that came before it.
    table.insert(pending, { ('mtoc: %s: ToC not updated: %s'):format(vim.fs.basename(name), message), level })
    vim.schedule(show_pending)
  end
end

---@param events any Unchecked: Neovim knows which events there are.
---@param pattern string|string[]
local function define_save(events, pattern)
  local group = vim.api.nvim_create_augroup(SAVE_GROUP, {})
  vim.api.nvim_create_autocmd('VimLeavePre', { group = group, callback = show_pending })
  local name_matches = false
  vim.api.nvim_create_autocmd(events, {
    group = group,
    pattern = pattern,
    desc = 'mtoc: note that the name matches auto_update.pattern',
    callback = function()
      name_matches = true
    end,
  })
  vim.api.nvim_create_autocmd(events, {
    group = group,
    desc = 'mtoc: update the ToC',
    callback = function(event)
      local wanted = M.updates_on_save(name_matches)
      name_matches = false
      if wanted and event.buf == vim.api.nvim_get_current_buf() then
        update(event)
      end
    end,
  })
end

---What Neovim has against `auto_update.events` or `.pattern`.
---@type string?
M.problem = nil

local function start_saving()
  local ok, why = pcall(define_save, config.early('auto_update', 'events'), (config.early('auto_update', 'pattern')))
  M.problem = not ok and 'option auto_update: ' .. tostring(why):gsub('^.-:%d+: ', '') or nil
  if M.problem then
    vim.notify('mtoc: ' .. M.problem, vim.log.levels.WARN)
    local default = require('mtoc.boot').DEFAULTS.auto_update
    define_save(default.events, default.pattern)
  end
end

---Overrides the options for the current buffer.
---@param on boolean
function M.switch_update(on)
  vim.b.mtoc_auto = on
  if on then
    start_saving()
  end
end

function M.stop_saving()
  M.refresh() -- Ends the wait of `mtoc.boot`, which would start it again.
  removed = true
  vim.api.nvim_create_augroup(SAVE_GROUP, {})
end

---Asks until the index, which is built in the background, has the answer.
---@param native mtoc.Native
---@param buffer integer
local function tell_of_stranded_links(native, buffer)
  if vim.api.nvim_buf_is_loaded(buffer) and not vim.api.nvim_buf_call(buffer, native.after_write) then
    vim.defer_fn(function()
      tell_of_stranded_links(native, buffer)
    end, 20)
  end
end

---@param event vim.api.keyset.create_autocmd.callback_args
local function note_headings(event)
  local is_own_file = vim.fs.normalize(event.match) == vim.fs.normalize(vim.api.nvim_buf_get_name(0))
  local native = vim.b.mtoc_attached and is_own_file and require('mtoc.native.library').try()
  if native and native.before_write() then
    vim.schedule(function()
      tell_of_stranded_links(native, event.buf)
    end)
  end
end

---Brings the autocommands and the open buffers in line with the options.
function M.refresh()
  removed = false
  local group = vim.api.nvim_create_augroup('mtoc', {})
  -- Unlike an ftplugin, this runs after Neovim's own, which would replace our keys.
  vim.api.nvim_create_autocmd('FileType', {
    group = group,
    desc = 'mtoc: map or unmap the keys',
    callback = function()
      attach_or_detach(false)
    end,
  })
  vim.api.nvim_create_autocmd({ 'FileChangedShellPost', 'BufReadPost', 'BufWritePost' }, {
    group = group,
    desc = 'mtoc: remember that a changed buffer has a newer file',
    callback = function(event)
      local is_behind = event.event == 'FileChangedShellPost' and vim.bo[event.buf].modified
      vim.b[event.buf].mtoc_is_behind = is_behind or nil
    end,
  })
  vim.api.nvim_create_autocmd('BufWritePre', {
    group = group,
    desc = 'mtoc: notice headings that were edited by hand',
    callback = note_headings,
  })
  start_saving()
  -- Its first name also costs a buffer its own autocommands.
  vim.api.nvim_create_autocmd({ 'BufFilePost', 'BufNew' }, {
    group = group,
    desc = 'mtoc: follow a buffer to its new name and workspace',
    nested = true,
    callback = function(event)
      if event.buf == vim.api.nvim_get_current_buf() and vim.b.mtoc_attached then
        attach_or_detach(true)
      end
    end,
  })
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.api.nvim_get_option_value('filetype', { buf = buffer }) ~= '' then
      vim.api.nvim_buf_call(buffer, function()
        attach_or_detach(true)
      end)
    end
  end
end

return M
