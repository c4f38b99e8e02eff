-- `:Mtoc tree`: one side window for each tab page, and its life among the other windows.
local source = require('mtoc.ui.tree.source')
local view = require('mtoc.ui.tree.view')

local M = {}

local GROUP = 'mtoc.tree'

---@class mtoc.TreeLook
---@field side 'left'|'right'
---@field width integer
---@field keys [string, string][]

---By tab page.
---@type table<integer, mtoc.Tree>
local trees = {}

---@return mtoc.Tree?
local function current()
  return trees[vim.api.nvim_get_current_tabpage()]
end

---The windows of the current tab page that do not float, other than those of `tree`.
---@param tree mtoc.Tree
---@return integer[]
local function other_windows(tree)
  return vim.tbl_filter(function(window)
    return vim.api.nvim_win_get_buf(window) ~= tree.view.buffer and vim.api.nvim_win_get_config(window).relative == ''
  end, vim.api.nvim_tabpage_list_wins(0))
end

---@param work fun(tree: mtoc.Tree, event: string)
---@return fun(event: vim.api.keyset.create_autocmd.callback_args?)
local function with_tree(work)
  return function(event)
    local tree = current()
    if tree and vim.api.nvim_win_is_valid(tree.view.window) and vim.fn.getcmdwintype() == '' then
      work(tree, event and event.event or '')
    end
  end
end

---@param buffer integer?
---@return boolean
local function is_listed(buffer)
  return buffer ~= nil and vim.fn.buflisted(buffer) == 1
end

---Opens the tree, and stays in the current window.
local function open_beside()
  local window = vim.api.nvim_get_current_win()
  M.open()
  vim.api.nvim_set_current_win(window)
end

---A tree is neither left alone in its tab page, as by `:only`, nor split.
local tidy = with_tree(function(tree)
  for _, window in ipairs(vim.fn.win_findbuf(tree.view.buffer)) do
    if window ~= tree.view.window then
      pcall(vim.api.nvim_win_close, window, true)
    end
  end
  if current() == tree and #other_windows(tree) == 0 then
    -- `:bdelete` has closed the window only because the tree's was there.
    local was_deleted = not is_listed(tree.buffer)
    M.close()
    if was_deleted then
      open_beside()
    end
  elseif current() == tree then
    source.choose(tree)
  end
end)

---So that `:q` in the last other window closes the tab page, or Neovim. If it fails, the tree comes back.
local before_quit = with_tree(function(tree)
  local window = vim.api.nvim_get_current_win()
  local others = vim.tbl_filter(function(other)
    return vim.fn.win_gettype(other) == ''
  end, other_windows(tree))
  if vim.deep_equal(others, { window }) then
    M.close()
    vim.schedule(function()
      if vim.api.nvim_get_current_win() == window then
        open_beside()
      end
    end)
  end
end)

local function watch()
  local group = vim.api.nvim_create_augroup(GROUP, {})
  ---@param events vim.api.keyset.events[]
  ---@param callback function
  local function on(events, callback)
    vim.api.nvim_create_autocmd(events, { group = group, nested = true, callback = callback })
  end
  on(
    { 'CursorMoved', 'CursorMovedI', 'TextChanged', 'TextChangedI', 'InsertLeave' },
    with_tree(function(tree, event)
      if tree.source == vim.api.nvim_get_current_win() and vim.b.mtoc_attached then
        source.follow(tree, true)
        if event == 'TextChanged' or event == 'InsertLeave' then
          source.count_later(tree)
        end
      end
    end)
  )
  on({ 'BufWritePost', 'FocusGained', 'ShellCmdPost', 'TabEnter' }, with_tree(source.count_later))
  on({ 'BufEnter', 'WinEnter', 'WinClosed', 'FileType', 'BufReadPost' }, function()
    vim.schedule(tidy)
  end)
  on({ 'WinNew' }, function()
    -- A copy of the tree's window may be in a new tab page.
    local window = vim.api.nvim_get_current_win()
    vim.schedule(function()
      local is_copy = vim.api.nvim_win_is_valid(window)
        and vim.bo[vim.api.nvim_win_get_buf(window)].filetype == 'mtoc-tree'
      if is_copy and not trees[vim.api.nvim_win_get_tabpage(window)] then
        pcall(vim.api.nvim_win_close, window, true)
      end
    end)
  end)
  on({ 'QuitPre' }, before_quit)
  on({ 'ColorScheme' }, view.define_highlights)
end

---@param tab integer
---@param tree mtoc.Tree
local function forget(tab, tree)
  trees[tab] = trees[tab] ~= tree and trees[tab] or nil
  tree.timer:close()
  view.forget(tree.view)
  if not next(trees) then
    vim.api.nvim_create_augroup(GROUP, {})
  end
end

---Opens the tree of this tab page, if need be, and goes to the current section in it.
---@return boolean
function M.open()
  local tree, tab = current(), vim.api.nvim_get_current_tabpage()
  if not tree then
    local look = assert(require('mtoc.native.library').native).tree_options()
    tree = { view = view.open(look.side, look.width), timer = assert(vim.uv.new_timer()) } --[[@as mtoc.Tree]]
    trees[tab] = tree
    vim.api.nvim_create_autocmd('BufWipeout', {
      buffer = tree.view.buffer,
      callback = function()
        forget(tab, tree)
      end,
    })
    require('mtoc.ui.tree.keys').map(tree, look.keys)
    vim.bo[tree.view.buffer].filetype = 'mtoc-tree'
    watch()
  end
  source.choose(tree)
  source.count(tree)
  vim.api.nvim_set_current_win(tree.view.window)
  return true
end

---@return boolean Whether there was a tree.
function M.close()
  local tree = current()
  if not tree then
    return false
  end
  local was_focused = vim.api.nvim_get_current_win() == tree.view.window
  if #other_windows(tree) == 0 then
    local listed = vim.fn.getbufinfo({ buflisted = 1 })
    table.sort(listed, function(left, right)
      return left.lastused > right.lastused
    end)
    local buffer = is_listed(tree.buffer) and tree.buffer or listed[1] and listed[1].bufnr
    vim.api.nvim_command(buffer and 'vertical sbuffer ' .. buffer or 'vnew')
  end
  vim.api.nvim_buf_delete(tree.view.buffer, { force = true })
  if was_focused and tree.source and vim.api.nvim_win_is_valid(tree.source) then
    vim.api.nvim_set_current_win(tree.source)
  end
  return true
end

---@return boolean
function M.toggle()
  return M.close() or M.open()
end

---A session has only the name of a tree's buffer. Puts a tree in the place of each such window.
---@param buffer integer
function M.revive(buffer)
  local here = vim.api.nvim_get_current_win()
  if not vim.api.nvim_buf_is_valid(buffer) or not require('mtoc.native.library').try() then
    return
  end
  local tabs = vim.tbl_map(vim.api.nvim_win_get_tabpage, vim.fn.win_findbuf(buffer))
  for _, tree in pairs(trees) do
    if tree.view.buffer == buffer then
      return
    end
  end
  vim.api.nvim_buf_delete(buffer, { force = true })
  for _, tab in ipairs(vim.tbl_filter(vim.api.nvim_tabpage_is_valid, tabs)) do
    vim.api.nvim_set_current_tabpage(tab)
    open_beside()
  end
  if vim.api.nvim_win_is_valid(here) then
    vim.api.nvim_set_current_win(here)
  end
end

return M
