-- What the keys of a tree do.
local source = require('mtoc.ui.tree.source')

local M = {}

---@class mtoc.TreeDeed
---@field about string
---@field run fun(tree: mtoc.Tree)

---Puts the source's cursor on the heading of the tree's line, and runs `work` there.
---@param tree mtoc.Tree
---@param work fun()
local function at_entry(tree, work)
  local index = vim.fn.foldclosed('.') > 0 and vim.fn.foldclosed('.') or vim.fn.line('.')
  source.within(tree, function()
    local entry = vim.json.decode(assert(require('mtoc.native.library').native).tree_entries())[index]
    if entry then
      if vim.fn.line('.') ~= entry.line then
        vim.api.nvim_command("normal! m'")
      end
      vim.api.nvim_win_set_cursor(0, { entry.line, 0 })
      work()
      source.follow(tree, true)
    end
  end)
end

---Neovim ends an undo step only in the buffer that keys are typed in.
local function end_undo_step()
  vim.api.nvim_command('let &l:undolevels = &l:undolevels')
end

---@param group string
---@param name string
---@return fun(tree: mtoc.Tree)
local function changing(group, name)
  return function(tree)
    local count = group == 'section' and vim.v.count1 or nil
    tree.last_deed = function()
      at_entry(tree, function()
        end_undo_step()
        require('mtoc')[group][name](count)
        end_undo_step()
        source.count_later(tree)
      end)
    end
    tree.last_deed()
  end
end

---@param command 'undo'|'redo'
---@return fun(tree: mtoc.Tree)
local function stepping(command)
  return function(tree)
    local count = vim.v.count1
    source.within(tree, function()
      if not vim.bo.modifiable then
        return vim.notify('mtoc: the buffer is not modifiable', vim.log.levels.ERROR)
      end
      for _ = 1, count do
        vim.api.nvim_command('silent ' .. command)
        require('mtoc.ui.undo').settle()
      end
      source.follow(tree, true)
      source.count_later(tree)
    end)
  end
end

---@param tree mtoc.Tree
local function peek(tree)
  at_entry(tree, function()
    vim.api.nvim_command('normal! zvzt')
  end)
end

---@type table<string, mtoc.TreeDeed>
local DEEDS = {
  go = {
    about = 'Go to the heading',
    run = function(tree)
      peek(tree)
      if source.shows_markdown(tree.source) then
        vim.api.nvim_set_current_win(tree.source --[[@as integer]])
      end
    end,
  },
  peek = { about = 'Show the heading, and stay', run = peek },
  down = { about = 'Move the section down', run = changing('section', 'down') },
  up = { about = 'Move the section up', run = changing('section', 'up') },
  promote = { about = 'Raise the section', run = changing('section', 'promote') },
  demote = { about = 'Lower the section', run = changing('section', 'demote') },
  rename = { about = 'Rename the heading, and mend its links', run = changing('heading', 'rename') },
  ['repeat'] = {
    about = 'Repeat the last of these',
    run = function(tree)
      if tree.last_deed then
        tree.last_deed()
      end
    end,
  },
  undo = { about = 'Undo in the document', run = stepping('undo') },
  redo = { about = 'Redo in the document', run = stepping('redo') },
  fold = {
    about = 'Close or open the branch; so do zc, zo, zM and zR',
    run = function()
      pcall(vim.api.nvim_command, 'normal! za')
    end,
  },
  close = {
    about = 'Close the tree',
    run = function()
      require('mtoc.ui.tree').close()
    end,
  },
}

---Lists the keys in a floating window, until the next key.
---@param keys [string, string][]
local function show_help(keys)
  local lines, width = {}, 0
  for _, key in ipairs(keys) do
    table.insert(lines, (' %-7s %s '):format(key[1], (DEEDS[key[2]] or { about = 'List the keys' }).about))
  end
  table.insert(lines, (' %-7s %s '):format('/', 'Search'))
  for _, line in ipairs(lines) do
    width = math.max(width, vim.api.nvim_strwidth(line))
  end
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
  vim.bo[buffer].bufhidden = 'wipe'
  local place = { relative = 'editor', row = 1, col = 2, width = width, height = #lines }
  local look = { style = 'minimal', border = 'rounded', focusable = false, noautocmd = true }
  local window = vim.api.nvim_open_win(buffer, false, vim.tbl_extend('error', place, look))
  local listener = vim.api.nvim_create_namespace('mtoc.tree.help')
  vim.on_key(function()
    vim.on_key(nil, listener)
    vim.schedule(function()
      pcall(vim.api.nvim_win_close, window, true)
    end)
  end, listener)
end

---@param tree mtoc.Tree
---@param keys [string, string][] Each with the name of its deed.
function M.map(tree, keys)
  for _, key in ipairs(keys) do
    local deed = DEEDS[key[2]]
      or {
        about = 'List the keys',
        run = function()
          show_help(keys)
        end,
      }
    vim.keymap.set('n', key[1], function()
      deed.run(tree)
    end, { buffer = tree.view.buffer, nowait = true, desc = 'mtoc: ' .. deed.about })
  end
end

return M
