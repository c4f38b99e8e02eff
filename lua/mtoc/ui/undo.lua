-- Keeps the cursor at the user's place when `u` or CTRL-R takes a step that also changed the ToC or
-- far links. Neovim would put it on the topmost line of the step.
local folds = require('mtoc.ui.folds')

local M = {}

local GROUP = vim.api.nvim_create_augroup('mtoc.undo', {})

---@class mtoc.UndoStep
---@field before vim.fn.winsaveview.ret
---@field after vim.fn.winsaveview.ret
---@field is_joined boolean Whether the step began with an edit of the user's.
---@field is_far boolean Whether other files changed with it.
---@field folds [integer, integer][][] The closed folds, before and after.

---@class mtoc.UndoTrack
---@field steps table<integer, mtoc.UndoStep> By change number.
---@field seen integer The change number at the last look.
---@field newest integer The highest that has been seen.
---@field last_line integer The first line of the last change, which after an undo is the step's oldest.

---@type table<integer, mtoc.UndoTrack>
local tracks = {}

---Puts the cursor right, if the last change of the current buffer undid or redid one of our steps.
function M.settle()
  local track = tracks[vim.api.nvim_get_current_buf()]
  if not track then
    return
  end
  local seen, now = track.seen, vim.fn.changenr()
  local is_redo = seen < now and now <= track.newest
  track.seen, track.newest = now, math.max(now, track.newest)
  local undone = now < seen and (track.steps[now + 1] or seen == now + 1 and track.steps[seen])
  local step = is_redo and track.steps[now] or undone
  if not step then
    return
  end
  local place = is_redo and step.after or step.before
  if step.is_joined and not is_redo and place.lnum ~= track.last_line then
    place = vim.tbl_extend('force', place, { lnum = track.last_line, col = 0, curswant = 0 })
  end
  vim.fn.winrestview(place)
  vim.api.nvim_win_set_cursor(0, { vim.fn.line('.'), vim.fn.col('.') - 1 })
  if not step.is_joined then
    folds.close_again(step.folds[is_redo and 2 or 1] or {})
  elseif vim.o.foldopen:find('undo') then
    vim.api.nvim_command('normal! zv')
  end
  if step.is_far and not is_redo then
    vim.notify('mtoc: other files are still changed; :Mtoc undo takes them back', vim.log.levels.INFO)
  end
end

---@param buffer integer
---@return mtoc.UndoTrack
local function track_of(buffer)
  if not tracks[buffer] then
    local track = { steps = {}, seen = 0, newest = 0, last_line = 1 }
    tracks[buffer] = track
    vim.api.nvim_buf_attach(buffer, false, {
      on_lines = function(_, _, _, first)
        track.last_line = first + 1
      end,
      on_reload = function() end,
      on_detach = function()
        tracks[buffer] = nil
      end,
    })
    vim.api.nvim_clear_autocmds({ group = GROUP, buffer = buffer })
    vim.api.nvim_create_autocmd('TextChanged', { group = GROUP, buffer = buffer, callback = M.settle })
  end
  return tracks[buffer]
end

---The view, with the cursor at the user's last edit if the step is that one.
---@param is_joined boolean
---@return vim.fn.winsaveview.ret
local function view(is_joined)
  local edit = is_joined and vim.api.nvim_buf_get_mark(0, '.')
  local place = edit and edit[1] > 0 and { lnum = edit[1], col = edit[2], curswant = edit[2] } or {}
  return vim.tbl_extend('force', vim.fn.winsaveview(), place) --[[@as vim.fn.winsaveview.ret]]
end

---To be called before a change.
---@param is_joined boolean Whether it joins the step of the user's last edit.
---@param is_far boolean Whether other files change with it.
---@return fun() finish To be called after it.
function M.start(is_joined, is_far)
  local before, tick, closed = view(is_joined), vim.b.changedtick, is_joined and {} or folds.closed()
  return function()
    local buffer = vim.api.nvim_get_current_buf()
    -- A buffer that is in no window has no cursor to keep.
    if tick == vim.b.changedtick or vim.fn.win_gettype() == 'autocmd' then
      return
    end
    local track, number = track_of(buffer), vim.fn.changenr()
    local step = track.steps[number] or { before = before, is_joined = is_joined, is_far = is_far, folds = { closed } }
    step.after, step.folds[2] = view(step.is_joined), #closed > 0 and folds.closed() or {}
    track.steps[number] = step
    track.seen, track.newest = number, math.max(number, track.newest)
  end
end

return M
