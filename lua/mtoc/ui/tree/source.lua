-- Keeps a tree in step with the Markdown window that it is about.
local view = require('mtoc.ui.tree.view')

local M = {}

---How long the text must rest before to-dos and links are counted again.
local REST_MS = 150

---@class mtoc.Tree
---@field view mtoc.TreeView
---@field source integer? The window.
---@field buffer integer? What that showed when the entries were made.
---@field revision integer? That of the buffer's headings then.
---@field timer uv.uv_timer_t
---@field last_deed fun()? What `.` repeats.

---@return mtoc.Native
local function native()
  return assert(require('mtoc.native.library').native)
end

---@param window integer?
---@return boolean
function M.shows_markdown(window)
  return window ~= nil
    and vim.api.nvim_win_is_valid(window)
    and vim.b[vim.api.nvim_win_get_buf(window)].mtoc_attached == true
    and vim.api.nvim_win_get_config(window).relative == ''
end

---Runs `work` in the tree's Markdown window, if it has one.
---@param tree mtoc.Tree
---@param work fun()
function M.within(tree, work)
  if tree.source == vim.api.nvim_get_current_win() then
    work()
  elseif M.shows_markdown(tree.source) then
    vim.api.nvim_win_call(tree.source --[[@as integer]], work)
  end
end

---Counts the to-dos and the broken links, and again once the index is there.
---@param tree mtoc.Tree
function M.count(tree)
  -- Work in another tab page would make Neovim forget the previous window of this one.
  local is_in_sight = vim.list_contains(vim.api.nvim_tabpage_list_wins(0), tree.view.window)
  if not (is_in_sight and M.shows_markdown(tree.source)) then
    return
  end
  M.within(tree, function()
    M.follow(tree, false)
    local todos, broken, is_final = native().tree_counts()
    view.show_counts(tree.view, todos, broken)
    if not is_final then
      M.count_later(tree)
    end
  end)
end

---@param tree mtoc.Tree
function M.count_later(tree)
  tree.timer:start(
    REST_MS,
    0,
    vim.schedule_wrap(function()
      M.count(tree)
    end)
  )
end

---Follows the headings and the cursor of the current window, which is the tree's source.
---It runs for each typed key, and so does little unless a heading has changed.
---@param tree mtoc.Tree
---@param with_cursor boolean Whether the tree's cursor goes to the current section.
function M.follow(tree, with_cursor)
  local buffer = vim.api.nvim_get_current_buf()
  local revision, index = native().tree_place(vim.api.nvim_win_get_cursor(0)[1])
  if buffer ~= tree.buffer then
    view.show(tree.view, {}, '')
    M.count_later(tree)
  end
  if buffer ~= tree.buffer or revision ~= tree.revision then
    tree.buffer, tree.revision = buffer, revision
    view.show(
      tree.view,
      vim.json.decode(native().tree_entries()),
      revision and 'No headings' or 'The buffer is too large'
    )
  end
  view.mark(tree.view, index or 0, with_cursor)
end

---Takes the current window as the source if it shows Markdown, or else keeps or finds another.
---@param tree mtoc.Tree
function M.choose(tree)
  local windows = { vim.api.nvim_get_current_win(), tree.source or 0, unpack(vim.api.nvim_tabpage_list_wins(0)) }
  tree.source = vim.tbl_filter(function(window)
    return window ~= 0 and M.shows_markdown(window)
  end, windows)[1]
  if not tree.source then
    tree.buffer = nil
    return view.show(tree.view, {}, 'No Markdown here')
  end
  local is_in_tree = vim.api.nvim_get_current_win() == tree.view.window
  M.within(tree, function()
    M.follow(tree, not is_in_tree)
  end)
end

return M
