-- Does one job of the benchmark in a fresh Neovim, and prints its figures as JSON.
-- Times are in milliseconds and sizes in bytes.
local job = vim.json.decode(vim.env.JOB)
local SAMPLES = job.samples or 101

local function time(work)
  local start = vim.uv.hrtime()
  work()
  return (vim.uv.hrtime() - start) / 1e6
end

---The median time of `work`, with `prepare` run before each sample and not timed.
local function median(prepare, work)
  local times = {}
  for sample = 1, SAMPLES do
    prepare(sample)
    times[sample] = time(work)
  end
  table.sort(times)
  return times[(SAMPLES + 1) / 2]
end

local function load_plugin()
  if job.folder then
    vim.opt.rtp:prepend(job.folder)
    vim.tbl_map(vim.cmd.source, vim.fn.glob(job.folder .. '/plugin/*', true, true))
    require(job.module).setup(job.options or {})
  end
end

local function open()
  vim.cmd.edit(job.file)
end

local function update()
  vim.api.nvim_command('Mtoc update')
end

local function press(key)
  return function()
    vim.api.nvim_feedkeys(key, 'mtx', false)
  end
end

---Gives a function that adds or removes a letter on the first matching row in the lower part.
local function editor(pattern, column)
  local row = math.floor(vim.fn.line('$') * 0.6)
  while not vim.fn.getline(row + 1):find(pattern) do
    row = assert(row < vim.fn.line('$') and row + 1, 'the document has no row to edit')
  end
  return function(sample)
    vim.api.nvim_buf_set_text(0, row, column, row, column + 1 - sample % 2, { sample % 2 == 1 and 'x' or '' })
    vim.api.nvim_win_set_cursor(0, { row + 1, 0 })
  end
end

local function prose_editor()
  return editor('^[- ]*%u%l+ %l+ %l+', 4)
end

---What malloc has handed out, which leaves out Lua's own heap. Needs glibc.
local function heap()
  local ffi = require('ffi')
  pcall(ffi.cdef, 'struct info { size_t field[10]; }; struct info mallinfo2(void);')
  collectgarbage()
  collectgarbage()
  local info = ffi.C.mallinfo2()
  return tonumber(info.field[4] + info.field[7])
end

local jobs = {}

function jobs.prepare()
  load_plugin()
  open()
  update()
  vim.cmd('silent write')
  return {}
end

function jobs.start_up()
  local log = vim.fn.tempname()
  local plugin = { '--cmd', 'set rtp^=' .. vim.fn.fnameescape(job.folder) }
  vim.system({ vim.v.progpath, '--clean', '--headless', '--startuptime', log, '+quit', unpack(plugin) }):wait()
  local report = table.concat(vim.fn.readfile(log), '\n')
  return { start_up = tonumber(report:match('([%d.]+) +[%d.]+: sourcing [^\n]*plugin/mtoc%.lua')) }
end

function jobs.open()
  load_plugin()
  return { open = time(open) }
end

function jobs.first_update()
  load_plugin()
  open()
  return { first_update = time(update) }
end

function jobs.updates()
  load_plugin()
  open()
  update()
  return { after_prose = median(prose_editor(), update), after_heading = median(editor('^#+ .....', 7), update) }
end

function jobs.keys()
  load_plugin()
  open()
  if not job.folder then
    vim.keymap.set('n', ']]', function()
      vim.cmd("normal! m'")
      vim.api.nvim_win_set_cursor(0, { vim.fn.line('.') + 20, 0 })
    end, { buffer = true })
  end
  local function somewhere(sample)
    vim.api.nvim_win_set_cursor(0, { math.floor(vim.fn.line('$') * (0.3 + 0.5 * sample / SAMPLES)), 0 })
  end
  ---No figure for a key that does not move the cursor.
  local function checked(key, prepare)
    local figure = median(prepare, press(key))
    prepare(1)
    local before = vim.fn.getcurpos()
    press(key)()
    return not vim.deep_equal(before, vim.fn.getcurpos()) and figure or nil
  end
  return {
    heading = checked(']]', somewhere),
    link = checked('\t', somewhere),
    heading_after_edit = checked(']]', prose_editor()),
  }
end

function jobs.typing()
  load_plugin()
  vim.o.undolevels = -1
  local function thousand(buffer)
    return time(function()
      for sample = 1, 1000 do
        vim.api.nvim_buf_set_text(buffer, 5, 0, 5, 1 - sample % 2, { sample % 2 == 1 and 'x' or '' })
      end
    end)
  end
  -- mtoc listens only to a buffer that it has been asked about.
  local heard, unheard = vim.api.nvim_create_buf(false, true), vim.api.nvim_create_buf(false, true)
  for _, buffer in ipairs({ heard, unheard }) do
    vim.api.nvim_buf_set_lines(buffer, 0, -1, true, vim.fn.readfile(job.file))
  end
  require('mtoc').get_headings(heard)
  local differences = {}
  for sample = 1, SAMPLES do
    differences[sample] = (thousand(heard) - thousand(unheard)) / 1000
  end
  table.sort(differences)
  return { typed = differences[(SAMPLES + 1) / 2] }
end

function jobs.folded()
  load_plugin()
  require('mtoc').setup({ folds = true })
  open()
  prose_editor()(1)
  press('zR')()
  return { key = median(function() end, press('Ax\27')) }
end

---A key is an edit with the autocommands of Insert mode. A move is `J` or `K` in the tree.
function jobs.tree()
  vim.treesitter.start = function() end
  load_plugin()
  open()
  local edit = prose_editor()
  local function key()
    return median(function() end, function()
      vim.api.nvim_buf_set_text(0, vim.fn.line('.') - 1, 4, vim.fn.line('.') - 1, 4, { 'x' })
      vim.cmd('doautocmd <nomodeline> CursorMovedI | doautocmd <nomodeline> TextChangedI')
    end)
  end
  edit(1)
  local without = key()
  vim.cmd('Mtoc tree')
  vim.cmd('wincmd p')
  local figures = { key = key() - without }
  vim.cmd('wincmd p')
  local tick = vim.fn.getbufvar(job.file, 'changedtick')
  local keys = { press('J'), press('K') }
  figures.move = median(function()
    keys[1], keys[2] = keys[2], keys[1]
  end, function()
    keys[1]()
  end)
  assert(vim.fn.getbufvar(job.file, 'changedtick') > tick + SAMPLES / 2, 'nothing was moved')
  return figures
end

function jobs.table()
  load_plugin()
  open()
  local rows = {}
  for row = 1, 1000 do
    local cells = {}
    for column = 1, 10 do
      cells[column] = (column == 5 and 'é绿' or 'ab'):rep((row * column) % 7)
    end
    rows[row] = '|' .. table.concat(cells, '|') .. '|'
  end
  table.insert(rows, 2, ('|-'):rep(10) .. '|')
  local function reset()
    vim.api.nvim_buf_set_lines(0, 0, -1, true, rows)
  end
  local format = median(reset, require('mtoc').table.format)
  assert(vim.fn.getline(3) ~= rows[3], 'the table was not formatted')
  return { format = format }
end

---Keys go through the main loop, as typed ones do, so this job runs on while Neovim waits for them.
function jobs.screen()
  vim.o.lines, vim.o.columns = 50, 120
  load_plugin()
  local function is_drawn()
    return not job.renders or #vim.api.nvim_buf_get_extmarks(0, -1, 0, -1, { limit = 1, type = 'virt_text' }) > 0
  end
  local function processor_time()
    local usage = vim.uv.getrusage()
    return (usage.utime.sec + usage.stime.sec) * 1e3 + (usage.utime.usec + usage.stime.usec) / 1e3
  end
  local function cost_of(keys, pause)
    local before, running = processor_time(), coroutine.running()
    vim.api.nvim_input(keys)
    vim.defer_fn(function()
      coroutine.resume(running)
    end, pause)
    coroutine.yield()
    return processor_time() - before
  end
  local function median_cost(keys)
    local times, tick = {}, vim.b.changedtick
    for sample = 1, 11 do
      times[sample] = cost_of(keys, 250)
    end
    assert(vim.b.changedtick >= tick + 11, 'nothing was typed')
    table.sort(times)
    return times[6]
  end
  local first = time(function()
    open()
    assert(vim.wait(20000, is_drawn, 1), 'nothing was rendered')
    vim.cmd.redraw()
  end)
  prose_editor()(1)
  cost_of('zzi', 1000)
  local typed = median_cost('x')
  cost_of('<Esc>0', 1000)
  return { first = first, typed = typed, deleted = median_cost('x') }
end

function jobs.workspace()
  load_plugin()
  open()
  vim.cmd('normal! G')
  local mtoc, before = require('mtoc'), vim.uv.resident_set_memory()
  local longest, last = 0, vim.uv.hrtime()
  vim.uv.new_timer():start(1, 1, function()
    longest, last = math.max(longest, vim.uv.hrtime() - last), vim.uv.hrtime()
  end)
  vim.cmd('copen | wincmd p')
  vim.wait(20)
  longest = 0
  local figures = { index = time(mtoc.link.backlinks) }
  figures.held, figures.memory = longest / 1e6, vim.uv.resident_set_memory() - before
  assert(#vim.fn.getqflist() == 5, 'the backlinks are wrong')
  figures.backlinks = median(function() end, mtoc.link.backlinks)
  figures.check = time(function()
    mtoc.check({ bang = true })
  end)
  return figures
end

function jobs.memory()
  load_plugin()
  vim.o.undolevels = -1
  vim.cmd('filetype plugin off')
  open()
  local mtoc, edit = require('mtoc'), prose_editor()
  local before = heap()
  update()
  mtoc.get_links()
  local cache = heap() - before

  local function growth(rounds, work)
    for round = 1, rounds / 10 do
      work(round)
    end
    local warm = heap()
    for round = 1, rounds do
      work(round)
    end
    return heap() - warm
  end
  local function reopen()
    vim.cmd('bwipeout!')
    open()
  end
  return {
    cache = cache / vim.fn.getfsize(job.file),
    edits = growth(100000, function(round)
      edit(round)
      update()
    end),
    buffers = growth(1000, function()
      reopen()
      update()
    end),
    buffers_unasked = growth(1000, reopen),
  }
end

---A save, and then every action from the middle of the text: at the cursor, and on all lines.
function jobs.hostile()
  package.path = job.folder .. '/tests/nvim/?.lua;' .. package.path
  local sweep = require('sweep')
  load_plugin()
  sweep.watch()
  require('hostile').write(job.document, job.file)
  vim.cmd('noautocmd edit ' .. job.file .. ' | Mtoc attach')
  local figures = { slowest = 0, save = time(function()
    vim.cmd('silent write')
  end) }
  local saved = vim.fn.changenr()
  for _, action in ipairs(sweep.actions()) do
    for _, keys in ipairs({ '', 'VG' }) do
      vim.cmd('silent undo ' .. saved .. ' | cclose | lclose')
      local row = vim.fn.search('mtoc-end', 'w') + 2
      row = keys == '' and math.floor((row + vim.fn.line('$') - 2) / 2) or row
      vim.fn.cursor(row, keys == '' and math.ceil(#vim.fn.getline(row) / 2) or 1)
      if action:find('^heading rename') or action == 'link backlinks' then
        vim.fn.cursor('$', 1)
      end
      local taken = time(function()
        sweep.run(action, keys)
      end)
      if taken > figures.slowest then
        figures.slowest, figures.action = taken, action
      end
    end
  end
  figures.memory = vim.uv.getrusage().maxrss * 1000
  return figures
end

vim.schedule(coroutine.wrap(function()
  local ok, result = pcall(jobs[job.name])
  io.stdout:write(vim.json.encode(ok and result or { failure = result }))
  vim.cmd('qall!')
end))
